/** What a page says about its own picture, in `<meta name="shot" content='{…}'>`. */
import { type DefaultTreeAdapterTypes, parse } from 'parse5';
import { decode } from '../base/encoding.ts';
import type { Rect } from '../base/geometry.ts';
import { markupEncoding, transportEncoding } from '../dom/encoding.ts';
import type { Viewport } from './browser.ts';
import { PageError, reasonOf } from './errors.ts';

export interface PageSettings {
  readonly viewport?: Partial<Viewport>;
  readonly screenshot?: { readonly fullPage?: boolean; readonly omitBackground?: boolean; readonly clip?: Rect };
  readonly selector?: string;
  /** The codes of the warnings that the page is meant to cause, which `--strict` lets pass. */
  readonly warnings?: readonly string[];
}

const TAG = '<meta name="shot">';
const KINDS: Readonly<Record<string, string>> = {
  viewport: 'an object',
  screenshot: 'an object',
  selector: 'a string',
  warnings: 'a list',
};

export function pageSettingsOf(bytes: Uint8Array): PageSettings {
  const marked = transportEncoding(bytes, undefined);
  // Few pages have the tag, and the others should not be parsed twice.
  if (!/name\s*=\s*["']?shot\b/i.test(decode(bytes, marked ?? 'utf-8'))) return {};
  const content = findContent(parse(decode(bytes, marked ?? markupEncoding(bytes) ?? 'utf-8')));
  return content === undefined ? {} : parseSettings(content);
}

function findContent(root: DefaultTreeAdapterTypes.Node): string | undefined {
  const pending = [root];
  for (const node of pending) {
    if ('childNodes' in node) for (const child of node.childNodes) pending.push(child);
    if (!('tagName' in node) || node.tagName !== 'meta') continue;
    const attributes = new Map(node.attrs.map(({ name, value }) => [name, value]));
    if (attributes.get('name')?.toLowerCase() === 'shot') return attributes.get('content');
  }
  return undefined;
}

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  return value !== null && typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** The values inside `viewport` and `screenshot` are checked by the calls that take them. */
function parseSettings(content: string): PageSettings {
  let settings: PageSettings;
  try {
    settings = JSON.parse(content);
  } catch (error) {
    throw new PageError(`${TAG} is not valid JSON: ${reasonOf(error)}`);
  }
  if (kindOf(settings) !== 'an object') throw new PageError(`${TAG} must hold a JSON object`);
  for (const [key, value] of Object.entries(settings)) {
    if (!Object.hasOwn(KINDS, key)) {
      throw new PageError(`${TAG} has an unknown key "${key}": it takes ${Object.keys(KINDS).join(', ')}`);
    }
    if (kindOf(value) !== KINDS[key]) throw new PageError(`"${key}" in ${TAG} must be ${KINDS[key]}`);
  }
  return settings;
}
