/** Finds reftests by their links (https://web-platform-tests.org/writing-tests/reftests.html). */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { descendants, type Element } from '../../src/dom/node.ts';
import { parseHtml } from '../../src/dom/parse.ts';

export type Range = readonly [min: number, max: number];

/** How much a picture may differ: in any one channel, and in how many pixels. */
export interface Fuzz {
  readonly difference: Range;
  readonly pixels: Range;
}

export interface Reference {
  /** From the root, with a leading slash, or `about:blank`. */
  readonly url: string;
  readonly relation: 'match' | 'mismatch';
  readonly fuzz: Fuzz | undefined;
}

export interface Reftest {
  /** From the root, with forward slashes. */
  readonly path: string;
  readonly references: readonly Reference[];
  /** Why it cannot be run, if it cannot. */
  readonly skip: string | undefined;
}

const PAGE = /\.(?:html?|xht|xhtml)$/;
const NOT_A_TEST =
  /^\.|^(?:node_modules|references?|resources|support|tools)$|-(?:ref|notref|manual|print)\d*\.|^(?:not)?ref-/;
const ORIGIN = 'http://checkout.invalid';

/** What XML allows and HTML would misread: CDATA sections, and empty tags of elements that are not void. */
export const xhtmlToHtml = (text: string): string =>
  text
    .replace(/<\?xml[^>]*>|<!\[CDATA\[|\]\]>/g, '')
    .replace(/<(?!br\b)([a-z][\w:-]*)((?:\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*\/>/gi, '<$1$2></$1>')
    // XML documents are never in quirks mode.
    .replace(/^\ufeff?(?:\s*<!doctype[^>]*>)?/i, '<!DOCTYPE html>');

export const isXhtml = (path: string): boolean => /\.xht(?:ml)?$/.test(path);

function pagesIn(root: string, folder = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (NOT_A_TEST.test(entry.name)) return [];
    if (entry.isDirectory()) return pagesIn(root, `${folder}${entry.name}/`);
    return PAGE.test(entry.name) ? folder + entry.name : [];
  });
}

const elementsOf = (path: string, text: string): Element[] =>
  descendants(parseHtml(isXhtml(path) ? xhtmlToHtml(text) : text));

const needsScripts = (elements: readonly Element[]): boolean =>
  elements.some(
    (element) =>
      element.localName === 'script' ||
      element.attributes.some(
        ({ name, value }) => name.startsWith('on') || (name === 'class' && value.includes('reftest-wait')),
      ),
  );

export const urlOf = (path: string): string => `/${path.split('/').map(encodeURIComponent).join('/')}`;

function resolveLink(href: string, path: string): string {
  const url = URL.parse(href, ORIGIN + urlOf(path));
  return url?.origin === ORIGIN ? url.href.slice(ORIGIN.length) : href;
}

/** `maxDifference=15;totalPixels=0-300`, where the names are optional and a lone number is exact. */
function parseFuzz(text: string): Fuzz {
  const parts = text.split(';');
  if (parts[0].includes('totalPixels') || parts[1]?.includes('maxDifference')) parts.reverse();
  const [difference, pixels = [0, 0]] = parts.map((part): Range => {
    const [min = 0, max = min] = part.match(/\d+/g)?.map(Number) ?? [];
    return [min, max];
  });
  return { difference, pixels };
}

function referencesOf(path: string, elements: readonly Element[]): Reference[] {
  const fuzzes = new Map<string, Fuzz>();
  for (const meta of elements.filter((each) => each.localName === 'meta' && each.getAttribute('name') === 'fuzzy')) {
    const content = meta.getAttribute('content') ?? '';
    const colon = content.lastIndexOf(':');
    fuzzes.set(colon < 0 ? '' : resolveLink(content.slice(0, colon), path), parseFuzz(content.slice(colon + 1)));
  }
  return elements.flatMap((element) => {
    const relation = element.localName === 'link' ? element.getAttribute('rel')?.trim() : undefined;
    if (relation !== 'match' && relation !== 'mismatch') return [];
    const url = resolveLink(element.getAttribute('href') ?? '', path);
    return { url, relation, fuzz: fuzzes.get(url) ?? fuzzes.get('') };
  });
}

function problemWith({ url }: Reference, root: string): string | undefined {
  if (url === 'about:blank') return undefined;
  const file = join(root, url.replace(/[?#].*/, '').replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent));
  if (!url.startsWith('/') || !existsSync(file)) return 'its reference is missing';
  if (!PAGE.test(file)) return 'its reference is not HTML';
  return needsScripts(elementsOf(file, readFileSync(file, 'utf8'))) ? 'its reference needs scripts' : undefined;
}

export function findReftests(root: string, filter: RegExp): Reftest[] {
  const paths = pagesIn(root).filter((path) => filter.test(path));
  return paths.sort().flatMap((path) => {
    const text = readFileSync(join(root, path), 'utf8');
    if (!/rel\s*=\s*["']?\s*(?:mis)?match/.test(text)) return [];
    const elements = elementsOf(path, text);
    const references = referencesOf(path, elements);
    if (references.length === 0) return [];
    const skip = needsScripts(elements)
      ? 'it needs scripts'
      : references.map((each) => problemWith(each, root)).find(Boolean);
    return { path, references, skip };
  });
}
