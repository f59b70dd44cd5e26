/** The `tw` prop: Tailwind 3's classes as a style object. */
import { LRUCache } from 'lru-cache';
import type { TailwindConfig } from '../types.ts';
import type { Style } from './readings.ts';
import { type Draft, finish } from './tailwind/draft.ts';
import { Theme } from './tailwind/theme.ts';
import { draftOf } from './tailwind/utilities.ts';
import { rankOf, type Viewport } from './tailwind/variants.ts';

interface Resolved {
  readonly style: Style;
  readonly unknown: readonly string[];
}

/** What plugins add: a style, or other classes. */
type Added = ReadonlyMap<string, string | object>;

/** A colon that is not in square brackets. */
const VARIANT_END = /:(?![^[]*\])/;
const IMPORTANT_RANK = 2 ** 30;

function addedBy({ plugins = [] }: TailwindConfig, theme: Theme): Added {
  const added = new Map<string, string | object>();
  const addUtilities = (utilities: object): void => {
    for (const [name, utility] of Object.entries(utilities)) added.set(name.replace(/^\./, ''), utility);
  };
  for (const plugin of plugins) {
    const handler = typeof plugin === 'function' ? plugin : plugin.handler;
    handler({ addUtilities, addComponents: addUtilities, theme: theme.at });
  }
  return added;
}

/** The classes whose variants hold, without them, the weakest first. */
function activeClasses(tw: string, theme: Theme, viewport: Viewport): string[] {
  const active: { name: string; rank: number }[] = [];
  for (const word of tw.match(/\S+/g) ?? []) {
    const variants = word.split(VARIANT_END);
    const name = variants.pop() ?? '';
    const rank = variants.reduce((sum, variant) => sum + (rankOf(variant, theme, viewport) ?? Number.NaN), 0);
    if (Number.isNaN(rank)) continue;
    active.push(name.startsWith('!') ? { name: name.slice(1), rank: rank + IMPORTANT_RANK } : { name, rank });
  }
  return active.sort((a, b) => a.rank - b.rank).map(({ name }) => name);
}

function resolve(tw: string, config: TailwindConfig, viewport: Viewport): Resolved {
  const theme = new Theme(config.theme);
  const added = addedBy(config, theme);
  // Tailwind's sizes include the padding and border, even under browser layout.
  const draft: Draft = { boxSizing: 'border-box' };
  const unknown: string[] = [];
  const apply = (classes: string, expanding: readonly string[]): void => {
    for (const name of activeClasses(classes, theme, viewport)) {
      const utility = (expanding.includes(name) ? undefined : added.get(name)) ?? draftOf(name, theme);
      if (utility === undefined) unknown.push(name);
      else if (typeof utility === 'string') apply(utility, [...expanding, name]);
      else for (const [key, value] of Object.entries(utility)) draft[key] = String(value);
    }
  };
  apply(tw, []);
  return { style: finish(draft), unknown };
}

const cache = new LRUCache<string, Resolved>({
  maxSize: 2 ** 20,
  sizeCalculation: (_resolved, key) => 256 + 16 * key.length,
});

function resolveWithDefaults(tw: string, viewport: Viewport): Resolved {
  const key = `${viewport.width} ${viewport.height} ${tw}`;
  let resolved = cache.get(key);
  if (!resolved) {
    resolved = resolve(tw, {}, viewport);
    cache.set(key, resolved);
  }
  return resolved;
}

/** A config can hold functions, and so has no content to key a cache by. It is consulted in place, never merged. */
export function twToStyle(
  tw: string,
  config: TailwindConfig | undefined,
  viewport: Viewport,
  onUnknown?: (className: string) => void,
): Style {
  const { style, unknown } = config ? resolve(tw, config, viewport) : resolveWithDefaults(tw, viewport);
  for (const name of unknown) onUnknown?.(name);
  return style;
}
