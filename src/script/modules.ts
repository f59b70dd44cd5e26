/** Module scripts. QuickJS loads them synchronously, so a whole graph is fetched before any of it is imported. */
import { type ImportSpecifier, parse } from 'es-module-lexer/minimal';
import { decode } from '../base/encoding.ts';
import type { LoadedResource } from '../base/resources.ts';
import type { ScriptHost } from './host/host.ts';
import { ImportMap } from './import-map.ts';
import { GuestError } from './wire.ts';

const JAVASCRIPT_TYPE = /^\s*(?:text|application)\/(?:x-)?(?:java|ecma)script\s*(?:;|$)/i;
const JSON_TYPE = /^[^;]*[/+]json\s*(?:;|$)/i;
const MAY_CALL_IMPORT = /\bimport\s*\(/;
/** The lexer's marks for a static import. An `import()` has the position of its parenthesis instead. */
const STATIC = -1;

interface Module {
  /** What its specifiers resolve against. */
  readonly url: string;
  readonly source: string;
  readonly specifiers: readonly string[];
}

export class ModuleMap {
  readonly #host: ScriptHost;
  readonly #modules = new Map<string, Module>();
  importMap = new ImportMap();

  constructor(host: ScriptHost) {
    this.#host = host;
  }

  forgetImportMap(): void {
    this.importMap = new ImportMap();
  }

  /** For QuickJS, which knows a module by its key: its address before redirects. */
  keyOf(specifier: string, referrer: string): string {
    const module = this.#modules.get(referrer);
    return module ? this.importMap.resolve(specifier, module.url) : specifier;
  }

  sourceOf(key: string): string {
    const module = this.#modules.get(key);
    if (!module) throw new GuestError('TypeError', `Failed to fetch dynamically imported module: ${key}`);
    return module.source;
  }

  /** Gives the key for a module that is written in the document. */
  addInline(source: string): string {
    const { baseUrl } = this.#host.document;
    const key = `${baseUrl}#module-${this.#modules.size}`;
    this.#modules.set(key, this.#compile(source, baseUrl));
    return key;
  }

  /** Fetches a module and all that it imports. */
  async fetchGraph(key: string, seen = new Set<string>()): Promise<void> {
    if (seen.has(key)) return;
    seen.add(key);
    const module = this.#modules.get(key) ?? (await this.#fetch(key));
    const keys = module.specifiers.map((specifier) => this.importMap.resolve(specifier, module.url));
    await Promise.all(keys.map((each) => this.fetchGraph(each, seen)));
  }

  /** Turns each `import()` into a call that can wait for the network. */
  withImportsRouted(source: string, url: string): string {
    if (!MAY_CALL_IMPORT.test(source)) return source;
    const calls = importsOf(source).filter(({ d }) => d >= 0);
    let routed = '';
    let position = 0;
    for (const { ss: start, d: parenthesis } of calls) {
      routed += `${source.slice(position, start)}__importModule(${JSON.stringify(url)},`;
      position = parenthesis + 1;
    }
    return routed + source.slice(position);
  }

  async #fetch(url: string): Promise<Module> {
    const { resources } = this.#host;
    await this.#host.loaded(() => resources.get(url, 'script').state === 'pending');
    const resource = resources.get(url, 'script');
    const refusal = resource.state === 'loaded' && this.#whyRefused(resource);
    if (refusal) {
      const where = { url: this.#host.document.url };
      this.#host.warn({ code: 'load-failed', what: url, where, why: `The module was not run: ${refusal}.` });
    }
    if (resource.state !== 'loaded' || refusal) {
      throw new GuestError('TypeError', `Failed to fetch dynamically imported module: ${url}`);
    }
    const text = decode(resource.bytes, 'utf-8');
    const isJson = JSON_TYPE.test(resource.contentType ?? '');
    const module = this.#compile(isJson ? `export default JSON.parse(${JSON.stringify(text)})` : text, resource.url);
    this.#modules.set(url, module);
    return module;
  }

  /** Modules are fetched with CORS, and must come as JavaScript or JSON. */
  #whyRefused({ url, contentType = '', allowedOrigin }: LoadedResource): string | undefined {
    const { protocol, origin } = new URL(url);
    if (protocol === 'file:') return /\.m?js(?:[?#]|$)/.test(url) ? undefined : 'its file is not JavaScript';
    if (!JAVASCRIPT_TYPE.test(contentType) && !JSON_TYPE.test(contentType)) {
      return `its content type is ${contentType || 'unknown'}`;
    }
    const own = URL.parse(this.#host.document.url)?.origin;
    const isAllowed = protocol === 'data:' || origin === own || allowedOrigin === '*' || allowedOrigin === own;
    return isAllowed ? undefined : 'it is of another origin, which did not allow it (CORS)';
  }

  #compile(text: string, url: string): Module {
    const specifiers = importsOf(text).flatMap(({ d, n }) => (d === STATIC && n !== undefined ? n : []));
    const meta = text.includes('import.meta') ? `import.meta.url=${JSON.stringify(url)};` : '';
    return { url, specifiers, source: meta + this.withImportsRouted(text.replace(/^#!/, '//'), url) };
  }
}

/** A source that cannot be read has none. QuickJS then names the syntax error. */
function importsOf(source: string): readonly ImportSpecifier[] {
  try {
    return parse(source)[0];
  } catch {
    return [];
  }
}
