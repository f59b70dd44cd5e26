/** Finds where a warning's cause was written. It searches the sources, so that pages without warnings keep no records. */
import type { LoadedResource } from '../base/resources.ts';
import type { SourceLocation, Warning } from '../base/warning.ts';
import { type Document, descendants, describeElement, type Element } from '../dom/node.ts';

const ADDRESS_ATTRIBUTES = new Set(['src', 'href', 'poster', 'data', 'background']);
const CSS_ADDRESS = /(?:url\(|@import|image-set\()\s*(?:"([^"\n]*)"|'([^'\n]*)'|(?!url\()([^\s"'()]+)\s*\))/gi;
const START_TAG = /<(?:"[^"]*"|'[^']*'|[^"'>]){1,10000}>/y;
/** A search may read the whole page, so their number is bounded. */
const MAX_SEARCHES = 500;
const NOT_SHOWN = new Set(['script', 'style', 'title', 'noscript']);
const SHOWN_ATTRIBUTES = ['value', 'placeholder', 'alt'];

/** The text of a document or a style sheet. */
class SourceFile {
  readonly text: string;
  readonly url: string;
  readonly #baseUrl: string;
  readonly #lineStarts = [0];
  #addresses: Map<string, SourceLocation> | undefined;

  constructor(text: string, url: string, baseUrl: string) {
    this.text = text;
    this.url = url;
    this.#baseUrl = baseUrl;
    for (const { index, 0: end } of text.matchAll(/\r\n?|\n/g)) this.#lineStarts.push(index + end.length);
  }

  /** Where its CSS first names each address. */
  get addresses(): Map<string, SourceLocation> {
    if (this.#addresses) return this.#addresses;
    this.#addresses = new Map();
    for (const match of this.text.matchAll(CSS_ADDRESS)) {
      const written = (match[1] ?? match[2] ?? match[3]).replace(/&quot;|&#39;/g, '').replaceAll('&amp;', '&');
      const address = resolve(written, this.#baseUrl);
      if (!this.#addresses.has(address))
        this.#addresses.set(address, { url: this.url, line: this.lineAt(match.index) });
    }
    return this.#addresses;
  }

  startOf(line: number): number {
    return this.#lineStarts[line - 1] ?? this.text.length;
  }

  lineAt(offset: number): number {
    let [low, high] = [1, this.#lineStarts.length];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.startOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The line of the first match from the start of line `from` on. */
  lineOf(pattern: RegExp, from = 1): number | undefined {
    const start = this.startOf(from);
    const index = this.text.slice(start).search(pattern);
    return index < 0 ? undefined : this.lineAt(start + index);
  }
}

const resolve = (address: string, base: string): string =>
  (URL.parse(address.trim(), base)?.href ?? address.trim()).split('#', 1)[0];

const literal = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

/** A long address is cut short in its warning, and then only counts if no other starts like it. */
function lookUp(addresses: Map<string, SourceLocation>, what: string, base: string): SourceLocation | undefined {
  if (!what.endsWith('…')) return addresses.get(resolve(what, base));
  const alike = [...addresses].filter(([address]) => address.startsWith(what.slice(0, -1)));
  return alike.length === 1 ? alike[0][1] : undefined;
}

export class Places {
  readonly #document: Document;
  readonly #html: SourceFile;
  readonly #loadedSheets: () => LoadedResource[];
  readonly #sheets = new Map<string, SourceFile>();
  #searches = 0;
  #attributeAddresses: Map<string, SourceLocation> | undefined;

  constructor(document: Document, html: string, loadedSheets: () => LoadedResource[]) {
    this.#document = document;
    this.#html = new SourceFile(html, document.url, document.baseUrl);
    this.#loadedSheets = loadedSheets;
  }

  /** The most exact place that can be found, and at the least the document. */
  of(warning: Warning): SourceLocation {
    const { url = this.#document.url, line, ...rest } = warning.where;
    const where = line ? warning.where : (this.#search(warning) ?? { url, ...rest });
    return warning.code === 'missing-glyph' ? where : this.#withinTag(where, warning);
  }

  #search({ code, what, where }: Warning): SourceLocation | undefined {
    if (code.endsWith('-css') || ++this.#searches > MAX_SEARCHES) return undefined;
    if (code === 'missing-glyph') return this.#ofCharacter(what.slice(0, what.lastIndexOf(' (')));
    if (code === 'undeclared-encoding') return this.#inSources(/[^\0-\x7f]/);
    if (code === 'bad-image') return this.#ofAddress(where.url ?? what);
    if (code === 'load-failed' || code === 'bad-font') return this.#ofAddress(what);
    if (code !== 'unsupported-script') return undefined;
    const member = /[\w$]+(?=\W*$)/.exec(what.slice(0, 200))?.[0];
    const line = member && this.#html.lineOf(new RegExp(`\\b${literal(member)}\\b`), this.#html.lineOf(/<script/i));
    return line ? { url: this.#html.url, line } : undefined;
  }

  #ofAddress(what: string): SourceLocation | undefined {
    const base = this.#document.baseUrl;
    this.#attributeAddresses ??= this.#indexAttributes();
    let where = lookUp(this.#attributeAddresses, what, base);
    for (const source of this.#sources()) where ??= lookUp(source.addresses, what, base);
    // A script may have added its element since the index was made.
    return where ?? lookUp(this.#indexAttributes(), what, base) ?? this.#ofQuotedFile(what);
  }

  /** As a script, or a later option of `image-set()`, names it. */
  #ofQuotedFile(address: string): SourceLocation | undefined {
    const name = address.slice(address.lastIndexOf('/') + 1);
    return name && name.length < 200 ? this.#inSources(new RegExp(`["'\`/]${literal(name)}["'\`]`)) : undefined;
  }

  #indexAttributes(): Map<string, SourceLocation> {
    const index = new Map<string, SourceLocation>();
    for (const element of descendants(this.#document).reverse()) {
      if (element.localName === 'a') continue;
      for (const { name, value } of element.attributes) {
        const addresses =
          name === 'srcset' ? value.split(/,?\s+|(?<=\d[wx]),/) : ADDRESS_ATTRIBUTES.has(name) && [value];
        for (const address of addresses || []) index.set(resolve(address, this.#document.baseUrl), this.#at(element));
      }
    }
    return index;
  }

  #ofCharacter(cluster: string): SourceLocation | undefined {
    const code = cluster.codePointAt(0) ?? 0;
    const hex = code.toString(16);
    const written = new RegExp(`${literal(cluster)}|&#0*${code}\\b|(?:&#x|\\\\)0*${hex}(?![\\da-f])`, 'i');
    for (const element of descendants(this.#document)) {
      if (NOT_SHOWN.has(element.localName)) continue;
      if (SHOWN_ATTRIBUTES.some((name) => element.getAttribute(name)?.includes(cluster))) return this.#at(element);
      if (!element.childNodes.some((child) => child.kind === 'text' && child.data.includes(cluster))) continue;
      return this.#at(element, this.#html.lineOf(written, element.line || 1));
    }
    return this.#inSources(written);
  }

  #inSources(pattern: RegExp): SourceLocation | undefined {
    for (const source of this.#sources()) {
      const line = source.lineOf(pattern);
      if (line) return { url: source.url, line };
    }
    return undefined;
  }

  /** An element knows the line on which its start tag ends. In a tag of several lines, the cause is further up. */
  #withinTag(where: SourceLocation, { code, what }: Warning): SourceLocation {
    const html = this.#html;
    const { url, line, element } = where;
    if (url !== html.url || !line || !element) return where;
    const start = html.text.lastIndexOf(`<${element.split(/[#.]/, 1)[0]}`, html.startOf(line + 1) - 1);
    if (start < 0 || start >= html.startOf(line)) return where;
    START_TAG.lastIndex = start;
    const tag = START_TAG.exec(html.text)?.[0];
    if (!tag || html.lineAt(start + tag.length - 1) !== line) return where;
    const name = code.endsWith('-css') ? literal(what.split(':', 1)[0]) : '(?:src|srcset|href|poster|data)';
    const cause = code === 'unsupported-html' ? 0 : tag.search(new RegExp(`(?<![\\w-])${name}\\s*[:=]`, 'i'));
    return { ...where, line: html.lineAt(start + Math.max(cause, 0)) };
  }

  #at(element: Element, line = element.line || undefined): SourceLocation {
    return { url: this.#document.url, line, element: describeElement(element) };
  }

  #sources(): SourceFile[] {
    for (const { url, bytes } of this.#loadedSheets())
      if (!this.#sheets.has(url)) this.#sheets.set(url, new SourceFile(new TextDecoder().decode(bytes), url, url));
    return [this.#html, ...this.#sheets.values()];
  }
}
