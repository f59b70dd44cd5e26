/** Import maps (HTML §8.1.5). */
import { GuestError } from './wire.ts';

type SpecifierMap = Map<string, string | undefined>;

const asUrl = (specifier: string, base: string): string | undefined =>
  URL.parse(specifier, /^\.{0,2}\//.test(specifier) ? base : undefined)?.href;

/** The keys that are `name`, or a folder of it, the longest first. */
const keysFor = (map: Map<string, unknown>, name: string): string[] =>
  [...map.keys()]
    .filter((key) => key === name || (key.endsWith('/') && name.startsWith(key)))
    .sort((a, b) => b.length - a.length);

export class ImportMap {
  readonly #imports: SpecifierMap = new Map();
  readonly #scopes = new Map<string, SpecifierMap>();

  /** Earlier entries win. Throws for what is not JSON. */
  add(json: string, base: string): void {
    const { imports, scopes } = JSON.parse(json);
    merge(this.#imports, imports, base);
    for (const [prefix, entries] of Object.entries(scopes ?? {})) {
      const scope = URL.parse(prefix, base)?.href;
      if (scope) this.#scopes.set(scope, merge(this.#scopes.get(scope) ?? new Map(), entries, base));
    }
  }

  resolve(specifier: string, base: string): string {
    const url = asUrl(specifier, base);
    const name = url ?? specifier;
    for (const map of [...keysFor(this.#scopes, base).flatMap((key) => this.#scopes.get(key) ?? []), this.#imports]) {
      const [key] = keysFor(map, name);
      const target = key === undefined ? undefined : map.get(key);
      if (target) return target + name.slice(key.length);
    }
    if (url) return url;
    throw new GuestError(
      'TypeError',
      `Failed to resolve module specifier "${specifier}". Relative references must start with either "/", "./", or "../".`,
    );
  }
}

function merge(map: SpecifierMap, entries: unknown, base: string): SpecifierMap {
  for (const [specifier, target] of Object.entries(entries ?? {})) {
    const key = asUrl(specifier, base) ?? specifier;
    if (!map.has(key)) map.set(key, asUrl(String(target), base));
  }
  return map;
}
