/** What scripts may ask of style and layout. */
import type { Rect } from '../../../base/geometry.ts';
import { matchesMedia, SCREEN } from '../../../css/media.ts';
import { SLOTS } from '../../../css/properties/table.ts';
import { originOf } from '../../../css/rules.ts';
import { supportsCondition, supportsDeclaration } from '../../../css/supports.ts';
import { parseTokens } from '../../../css/syntax/tokens.ts';
import { parseTransform } from '../../../image/svg-syntax.ts';
import { GuestError, type NodeId } from '../../wire.ts';
import { elementOf, idOrNull, idsOf } from '../dom/nodes.ts';
import type { Operations, ScriptHost } from '../host.ts';
import { DeclarationList, isProperty } from './declarations.ts';
import { FontFaces } from './fonts.ts';
import {
  clientBoxOf,
  clientRectsOf,
  clipsAround,
  inViewport,
  observedBoxesOf,
  offsetBoxOf,
  offsetParentOf,
  scrollersAround,
  scrollingElementOf,
  scrollPositionOf,
  scrollSizeOf,
  scrollTo,
} from './geometry.ts';
import { innerTextOf } from './inner-text.ts';
import { isRendered } from './nodes.ts';
import { resolvedValue } from './resolved.ts';
import {
  constructedSheet,
  createScriptedStyles,
  nestedRulesOf,
  sheetSourceOf,
  sheetTextOf,
  splitRules,
} from './sheets.ts';
import { clustersOf, objectBoxOf, pathOf, scopeOf } from './svg.ts';
import { textRectsOf } from './text-rects.ts';

const listOf = (host: ScriptHost, text: string): DeclarationList =>
  new DeclarationList(String(text), originOf(host.document));
const createFontFaces = (host: ScriptHost): FontFaces => new FontFaces(host);
const fontsOf = (host: ScriptHost): FontFaces => host.stateOf(createFontFaces);
const optionalElement = (host: ScriptHost, id: NodeId | null): ReturnType<typeof elementOf> | undefined =>
  id === null ? undefined : elementOf(host, id);

const declarations = {
  isProperty: (_: ScriptHost, name: string) => isProperty(String(name)),
  declarationText: (host: ScriptHost, text: string) => listOf(host, text).text,
  declaredNames: (host: ScriptHost, text: string) => listOf(host, text).names,
  declaredValue: (host: ScriptHost, text: string, name: string) => listOf(host, text).valueOf(String(name)),
  isImportant: (host: ScriptHost, text: string, name: string) => listOf(host, text).isImportant(String(name)),
  /** The block's new text, or null if it stays the same. */
  declare(host: ScriptHost, text: string, name: string, value: string, important: boolean): string | null {
    const list = listOf(host, text);
    const before = list.text;
    list.set(String(name), String(value), Boolean(important));
    const after = list.text;
    return after === before ? null : after;
  },
  computedNames: (): string[] => SLOTS.map(({ name }) => name).sort(),
  resolvedValue: (host: ScriptHost, id: NodeId, pseudo: string, name: string) =>
    resolvedValue(host, elementOf(host, id), String(pseudo), String(name)),
  supports(_: ScriptHost, condition: string): boolean {
    const tokens = parseTokens(String(condition));
    return supportsCondition(tokens) || supportsDeclaration(tokens);
  },
  matchesMedia: (host: ScriptHost, query: string) => matchesMedia(parseTokens(String(query)), host.media),
};

const geometry = {
  viewport: ({ media }: ScriptHost) => ({ width: media.width, height: media.height, ratio: media.deviceScaleFactor }),
  screen: () => SCREEN,
  clientRects: (host: ScriptHost, id: NodeId) => inViewport(host, clientRectsOf(host, elementOf(host, id))),
  textRects(host: ScriptHost, id: NodeId, start: number, end: number): Rect[] {
    const node = host.nodeOf(id);
    return node.kind === 'text' ? inViewport(host, textRectsOf(host, node, Number(start), Number(end))) : [];
  },
  offsetBox: (host: ScriptHost, id: NodeId) => offsetBoxOf(host, elementOf(host, id)),
  offsetParent: (host: ScriptHost, id: NodeId) => idOrNull(host, offsetParentOf(host, elementOf(host, id))),
  clientBox: (host: ScriptHost, id: NodeId) => clientBoxOf(host, elementOf(host, id)),
  /** Of the viewport, for null. */
  scrollSize: (host: ScriptHost, id: NodeId | null) => scrollSizeOf(host, optionalElement(host, id)),
  scrollingElement: (host: ScriptHost) => idOrNull(host, scrollingElementOf(host)),
  scrollPosition: (host: ScriptHost, id: NodeId | null) => scrollPositionOf(host, optionalElement(host, id)),
  scrollTo: (host: ScriptHost, id: NodeId | null, x: number, y: number) =>
    scrollTo(host, optionalElement(host, id), { x: Number(x) || 0, y: Number(y) || 0 }),
  scrollersAround: (host: ScriptHost, id: NodeId) => idsOf(host, scrollersAround(host, elementOf(host, id))),
  observedBoxes: (host: ScriptHost, id: NodeId) => observedBoxesOf(host, elementOf(host, id)),
  clipsAround: (host: ScriptHost, id: NodeId, root: NodeId | null) =>
    inViewport(host, clipsAround(host, elementOf(host, id), optionalElement(host, root))),
  innerText(host: ScriptHost, id: NodeId): string {
    const element = elementOf(host, id);
    return isRendered(host, element) ? innerTextOf(element, host.rendering().styles) : element.textContent;
  },
};

const svg = {
  objectBox: (host: ScriptHost, id: NodeId) => objectBoxOf(host, elementOf(host, id)) ?? null,
  parseTransform: (_: ScriptHost, text: string) => parseTransform(String(text)),
  pageMatrix: (host: ScriptHost, id: NodeId) => scopeOf(host, elementOf(host, id)).matrix,
  advances: (host: ScriptHost, id: NodeId) => clustersOf(host, elementOf(host, id)).map(({ advance }) => advance),
  pathLength: (host: ScriptHost, id: NodeId) => pathOf(host, elementOf(host, id)).length,
  pointOnPath(host: ScriptHost, id: NodeId, distance: number): [x: number, y: number] {
    const path = pathOf(host, elementOf(host, id));
    const point = path.at(Math.max(0, Math.min(Number(distance), path.length)));
    return [point?.x ?? 0, point?.y ?? 0];
  },
};

const sheets = {
  sheetSource: (host: ScriptHost, id: NodeId) => sheetSourceOf(host, elementOf(host, id)) ?? null,
  sheetText: (host: ScriptHost, id: NodeId) => sheetTextOf(host, elementOf(host, id)),
  splitRules: (_: ScriptHost, text: string, areKeyframes: boolean) => splitRules(String(text), Boolean(areKeyframes)),
  nestedRules: (_: ScriptHost, block: string) => nestedRulesOf(String(block)),
  /** With null, the element's own text or file counts again. */
  editSheet(host: ScriptHost, id: NodeId, source: string, text: string | null): void {
    const { edits } = host.stateOf(createScriptedStyles);
    if (text === null) edits.delete(elementOf(host, id));
    else edits.set(elementOf(host, id), { source: String(source), text: String(text) });
    host.invalidate();
  },
  editConstructedSheet(host: ScriptHost, key: number, text: string): void {
    constructedSheet(host, key).text = String(text);
    host.invalidate();
  },
  adoptSheets(host: ScriptHost, id: NodeId, keys: number[]): void {
    const root = host.nodeOf(id);
    if (!('childNodes' in root) || !Array.isArray(keys)) throw new GuestError('TypeError', 'These cannot be adopted.');
    host.stateOf(createScriptedStyles).adopted.set(
      root,
      keys.map((key) => constructedSheet(host, key)),
    );
    host.invalidate();
  },
};

const fonts = {
  fontAddress: (_: ScriptHost, bytes: Uint8Array) =>
    `data:font/ttf;base64,${bytes instanceof Uint8Array ? Buffer.from(bytes).toString('base64') : ''}`,
  createFace: (host: ScriptHost, text: string) => fontsOf(host).create(String(text)) ?? null,
  describeFace: (host: ScriptHost, key: number) => fontsOf(host).describe(key),
  faceStatus: (host: ScriptHost, key: number) => fontsOf(host).statusOf(key),
  loadFace: (host: ScriptHost, key: number) => fontsOf(host).load(key),
  faces: (host: ScriptHost) => fontsOf(host).all,
  matchingFaces: (host: ScriptHost, font: string, text: string) => fontsOf(host).matching(String(font), String(text)),
  includeFace(host: ScriptHost, key: number, isUsed: boolean): void {
    host.stateOf(createScriptedStyles).fontFaces[isUsed ? 'add' : 'delete'](fontsOf(host).ruleOf(key));
    host.invalidate();
  },
  areFontsLoading: (host: ScriptHost) => fontsOf(host).isLoading,
  fontsReady: (host: ScriptHost) => host.loaded(() => fontsOf(host).isLoading),
};

export const operations = { ...declarations, ...geometry, ...svg, ...sheets, ...fonts } satisfies Operations;
