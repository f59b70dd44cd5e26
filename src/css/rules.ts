/** Finds the sheets of a document, and the parts of them that hold for a medium. */
import { activeLimits, warnOfLimit } from '../base/budget.ts';
import { decode } from '../base/encoding.ts';
import { RecurringCache } from '../base/recurring-cache.ts';
import { essenceOf, type LoadedResource, type Resources } from '../base/resources.ts';
import type { Warn } from '../base/warning.ts';
import {
  type Document,
  descendants,
  type Element,
  HTML_NAMESPACE,
  isHtml,
  type ShadowRoot,
  SVG_NAMESPACE,
} from '../dom/node.ts';
import type { AtRule } from './at-rules.ts';
import type { SheetOrigin } from './declaration.ts';
import type { FontFaceRule } from './font-face.ts';
import { formsSheet, isFormElement } from './html/forms.ts';
import { userAgentSheets } from './html/user-agent.ts';
import { DEFAULTS_RANK, HINT_RANK, Layer } from './layers.ts';
import { type MediaEnvironment, matchesMedia, mediaKeyOf } from './media.ts';
import { environment } from './properties/environment.ts';
import { type ScriptedStyles, scriptedStyles } from './scripted.ts';
import { type Group, parseSheet, type StyleSheet } from './sheet.ts';
import { sheetEncoding } from './syntax/encoding.ts';
import { estimateParsedSize } from './syntax/statements.ts';
import { parseTokens } from './syntax/tokens.ts';
import { resolveUrl } from './values/grammar.ts';
import { Input } from './values/input.ts';

/** A sheet as one document uses it. */
export interface ActiveSheet {
  readonly sheet: StyleSheet;
  /** The layer of each group whose conditions hold. */
  readonly layers: ReadonlyMap<Group, Layer>;
  /** The element that brings it in. */
  readonly owner: Element | undefined;
  /** The tree that it styles. Absent for the user agent's, which style every tree. */
  readonly tree: Document | ShadowRoot | undefined;
}

export interface RuleSet {
  /** In the order of the cascade, with the user agent's first. */
  readonly sheets: readonly ActiveSheet[];
  readonly hasShadowTrees: boolean;
  readonly fontFaces: readonly FontFaceRule[];
  /** Of two that define the same name, the later wins. */
  readonly atRules: readonly AtRule[];
  readonly media: MediaEnvironment;
  /** What `<meta name="color-scheme">` says that the page supports. */
  readonly colorSchemes: readonly string[];
}

/** Sheets that import each other several times over would multiply without this bound. */
const MAX_IMPORTS = 1000;

const sheetCache = new RecurringCache<StyleSheet>({ maxSize: 48 * 2 ** 20 });

function cachedSheet(contentKey: string, line: number, origin: SheetOrigin, readText: () => string): StyleSheet {
  const key = `${origin.mode} ${line} ${origin.url} ${origin.baseUrl} ${contentKey}`;
  let sheet = sheetCache.get(key);
  if (!sheet) {
    const text = readText();
    sheet = parseSheet({ text, line }, origin);
    sheetCache.set(key, sheet, { size: key.length + estimateParsedSize(text) });
  }
  return sheet;
}

/** The origin of the CSS that is written in a document itself. */
export const originOf = ({ url, baseUrl, mode }: Document): SheetOrigin => ({
  url,
  baseUrl,
  mode: mode === 'quirks' ? 'quirks' : 'standard',
});

/** What led to a sheet. */
interface Referrer {
  readonly layer: Layer;
  readonly encoding: string;
  /** The addresses of the sheets that import it. */
  readonly chain: readonly string[];
  /** How many `@import` rules lead to it. */
  readonly imports?: number;
  readonly tree: ActiveSheet['tree'];
}

class RuleCollector {
  readonly sheets: ActiveSheet[] = [];
  readonly fontFaces: FontFaceRule[] = [];
  readonly definitions: { rule: AtRule; layer: Layer }[] = [];
  colorSchemes: readonly string[] | undefined;
  readonly #document: Document;
  readonly #media: MediaEnvironment;
  readonly #mediaKey: string;
  readonly #resources: Resources;
  readonly #warn: Warn;
  readonly #scripted: ScriptedStyles | undefined;
  #owner: Element | undefined;
  #importsLeft = MAX_IMPORTS;
  /** Of the sheets with a title, only those with the first one apply (CSSOM 6.2). */
  #preferredTitle: string | undefined;

  constructor(document: Document, media: MediaEnvironment, resources: Resources, warn: Warn) {
    this.#document = document;
    this.#media = media;
    this.#mediaKey = mediaKeyOf(media);
    this.#resources = resources;
    this.#warn = warn;
    this.#scripted = scriptedStyles.get(document);
  }

  addSheet(sheet: StyleSheet, referrer: Referrer): void {
    const { root, items } = sheet;
    const layers = new Map([[root, referrer.layer]]);
    for (const item of items) {
      const { group } = item;
      const layer = layers.get(item.type === 'group' ? (group.parent ?? root) : group);
      if (!layer) continue;
      if (item.type === 'warning') this.#warn(item.warning);
      else if (item.type === 'font-face') {
        // Chrome takes no fonts from a shadow tree.
        if (referrer.tree === this.#document) this.fontFaces.push(item.rule);
      } else if (item.type === 'definition') this.definitions.push({ rule: item.rule, layer });
      else if (item.type === 'import') this.#addImport(item.url, { ...referrer, layer });
      else if (this.#holds(group)) layers.set(group, group.layer ? layer.descend(group.layer) : layer);
    }
    this.sheets.push({ sheet, layers, owner: this.#owner, tree: referrer.tree });
  }

  addText(text: string, line: number, referrer: Referrer, origin = originOf(this.#document)): void {
    this.addSheet(
      cachedSheet(`text ${text}`, line, origin, () => text),
      referrer,
    );
  }

  addElement(element: Element, referrer: Referrer): void {
    this.#owner = element;
    if (element.localName === 'style' && [HTML_NAMESPACE, SVG_NAMESPACE].includes(element.namespaceURI)) {
      if (!this.#applies(element, false)) return;
      const source = element.textContent;
      const edit = this.#scripted?.edits.get(element);
      // A sheet that a script made has no lines in the document.
      this.addText(edit?.source === source ? edit.text : source, element.line || Number.NEGATIVE_INFINITY, referrer);
    } else if (isHtml(element, 'meta') && element.getAttribute('name')?.toLowerCase() === 'color-scheme') {
      const content = new Input(parseTokens(element.getAttribute('content') ?? ''));
      this.colorSchemes ??= content.readAll(environment.colorScheme.grammar);
    } else if (isHtml(element, 'link') && !element.hasAttribute('disabled')) {
      const relations = element.getAttribute('rel')?.toLowerCase().split(/\s+/) ?? [];
      const href = element.getAttribute('href')?.trim();
      if (!href || !relations.includes('stylesheet') || !this.#applies(element, relations.includes('alternate')))
        return;
      const url = resolveUrl(href, this.#document.baseUrl);
      const edit = this.#scripted?.edits.get(element);
      if (edit?.source === url)
        this.addText(edit.text, 1, referrer, { ...originOf(this.#document), url, baseUrl: url });
      else this.#addLinked(url, { ...referrer, encoding: element.getAttribute('charset') ?? referrer.encoding });
    }
  }

  #holds(group: Group): boolean {
    if (!group.media) return true;
    if (group.verdict?.mediaKey !== this.#mediaKey)
      group.verdict = { mediaKey: this.#mediaKey, holds: matchesMedia(group.media, this.#media) };
    return group.verdict.holds;
  }

  #applies(element: Element, isAlternate: boolean): boolean {
    if (!['', 'text/css'].includes(essenceOf(element.getAttribute('type')))) return false;
    const title = element.getAttribute('title');
    if (title && !isAlternate) this.#preferredTitle ??= title;
    if (title ? title !== this.#preferredTitle : isAlternate) return false;
    const media = element.getAttribute('media');
    return !media || matchesMedia(parseTokens(media), this.#media);
  }

  #addImport(url: string, referrer: Referrer): void {
    if (referrer.chain.includes(url)) return;
    const imports = (referrer.imports ?? 0) + 1;
    if (imports > activeLimits().importDepth)
      warnOfLimit('importDepth', url, 'The sheet is imported too deeply, so it was left out');
    else if (this.#importsLeft-- > 0) this.#addLinked(url, { ...referrer, imports });
    else if (this.#importsLeft === -1)
      this.#refuse(url, `A page may import at most ${MAX_IMPORTS} sheets, so the rest were left out.`);
  }

  #addLinked(url: string, referrer: Referrer): void {
    const resource = this.#resources.get(url, 'stylesheet');
    if (resource.state !== 'loaded') return;
    if (!this.#hasUsableType(resource)) {
      this.#refuse(
        url,
        `Its content type is ${essenceOf(resource.contentType)}, not text/css, so the sheet was left out.`,
      );
      return;
    }
    const encoding = sheetEncoding(resource.bytes, resource.contentType, referrer.encoding);
    const { mode, baseUrl } = originOf(this.#document);
    const origin = { url: resource.url, baseUrl: resource.url.startsWith('data:') ? baseUrl : resource.url, mode };
    const sheet = cachedSheet(`${encoding} ${resource.id}`, 1, origin, () => decode(resource.bytes, encoding));
    this.addSheet(sheet, { ...referrer, encoding, chain: [...referrer.chain, url, resource.url] });
  }

  /** In quirks mode, a sheet from the document's own origin may have any type (HTML 4.6.7.23). */
  #hasUsableType({ url, contentType }: LoadedResource): boolean {
    if (['', 'text/css', 'application/x-unknown-content-type'].includes(essenceOf(contentType))) return true;
    return this.#document.mode === 'quirks' && URL.parse(url)?.origin === URL.parse(this.#document.url)?.origin;
  }

  #refuse(url: string, why: string): void {
    this.#warn({ code: 'load-failed', what: url, where: { url: this.#document.url }, why });
  }
}

/** The document and its shadow trees, each before those inside it. */
function treesOf(document: Document): { tree: Document | ShadowRoot; elements: Element[] }[] {
  const trees: ReturnType<typeof treesOf> = [{ tree: document, elements: descendants(document) }];
  for (const { elements } of trees)
    for (const { shadowRoot } of elements)
      if (shadowRoot) trees.push({ tree: shadowRoot, elements: descendants(shadowRoot) });
  return trees;
}

export function collectRules(
  document: Document,
  media: MediaEnvironment,
  resources: Resources,
  warn: Warn,
  defaults?: string,
): RuleSet {
  const collector = new RuleCollector(document, media, resources, warn);
  const userAgent: Referrer = { layer: new Layer(), encoding: 'utf-8', chain: [], tree: undefined };
  for (const sheet of userAgentSheets(document.mode === 'quirks')) collector.addSheet(sheet, userAgent);
  const trees = treesOf(document);
  if (trees.some(({ elements }) => elements.some(isFormElement))) collector.addSheet(formsSheet(), userAgent);
  if (defaults !== undefined) {
    const layer = new Layer();
    layer.rank = DEFAULTS_RANK;
    collector.addText(
      defaults,
      1,
      { ...userAgent, layer },
      { url: undefined, baseUrl: 'about:blank', mode: 'standard' },
    );
  }
  const scripted = scriptedStyles.get(document);
  const layers = trees.map(({ tree, elements }) => {
    const author: Referrer = { layer: new Layer(), encoding: document.encoding, chain: [], tree };
    for (const element of elements) collector.addElement(element, author);
    for (const { text } of scripted?.adopted.get(tree) ?? []) collector.addText(text, 1, author);
    return author.layer;
  });
  // An outer tree's declarations beat those of the trees inside it, unless they are important (CSS Cascade 5, 6.1).
  layers.reduceRight((rank, layer) => layer.assignRanks(rank), HINT_RANK + 1);
  if (scripted) collector.fontFaces.push(...scripted.fontFaces);
  return {
    sheets: collector.sheets,
    hasShadowTrees: trees.length > 1,
    fontFaces: collector.fontFaces,
    atRules: collector.definitions.sort((a, b) => a.layer.rank - b.layer.rank).map(({ rule }) => rule),
    media,
    colorSchemes: collector.colorSchemes ?? [],
  };
}
