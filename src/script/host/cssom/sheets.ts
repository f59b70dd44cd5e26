/** The host's side of style sheets. The realm holds their rules, and sends a sheet's text when it changes. */

import { decode } from '../../../base/encoding.ts';
import { isSameOrigin } from '../../../base/url.ts';
import { type ScriptedStyles, scriptedStyles } from '../../../css/scripted.ts';
import { parseSelectorList } from '../../../css/selectors/parse.ts';
import { sheetEncoding } from '../../../css/syntax/encoding.ts';
import { splitStatements } from '../../../css/syntax/statements.ts';
import { parseTokens, serializeTokens, splitAtCommas } from '../../../css/syntax/tokens.ts';
import { resolveUrl } from '../../../css/values/grammar.ts';
import { type Element, isHtml } from '../../../dom/node.ts';
import { GuestError } from '../../wire.ts';
import { isConnected } from '../dom/nodes.ts';
import type { ScriptHost } from '../host.ts';

export function createScriptedStyles(host: ScriptHost): ScriptedStyles {
  const styles: ScriptedStyles = { edits: new Map(), adopted: new Map(), fontFaces: new Set() };
  scriptedStyles.set(host.document, styles);
  host.onReopen(() => styles.edits.clear());
  return styles;
}

/** Constructed sheets, by the number that the realm gave them. */
const createConstructed = (): Map<number, { text: string }> => new Map();

export function constructedSheet(host: ScriptHost, key: number): { text: string } {
  const sheets = host.stateOf(createConstructed);
  const sheet = sheets.get(Number(key)) ?? { text: '' };
  sheets.set(Number(key), sheet);
  return sheet;
}

/** What an element's sheet is made from: a `<style>`'s text, or the address of a link that has loaded. */
export function sheetSourceOf(host: ScriptHost, element: Element): string | undefined {
  if (!isConnected(host, element) || !/^(?:text\/css)?$/i.test(element.getAttribute('type') ?? '')) return undefined;
  if (element.localName === 'style') return element.textContent;
  const href = element.getAttribute('href')?.trim();
  if (!isHtml(element, 'link') || !href || !/\bstylesheet\b/i.test(element.getAttribute('rel') ?? '')) return undefined;
  const url = resolveUrl(href, host.document.baseUrl);
  return host.resources.get(url, 'stylesheet').state === 'pending' ? undefined : url;
}

/** A sheet from another origin may be used, but not read (CSSOM 6.1). */
export function sheetTextOf(host: ScriptHost, element: Element): string {
  const source = sheetSourceOf(host, element);
  if (source === undefined || element.localName === 'style') return source ?? '';
  const resource = host.resources.get(source, 'stylesheet');
  if (resource.state !== 'loaded') return '';
  const isReadable = resource.url.startsWith('data:') || isSameOrigin(resource.url, host.document.url);
  if (!isReadable) throw new GuestError('SecurityError', 'Cannot access the rules of a sheet from another origin.');
  return decode(resource.bytes, sheetEncoding(resource.bytes, resource.contentType, host.document.encoding));
}

/** The prelude and the block of each rule. Those with an invalid selector are left out, as by the parser. */
export function splitRules(text: string, areKeyframes: boolean): [prelude: string, block: string | null][] {
  return splitStatements({ text, line: 1 }, 'rules').flatMap(({ text: prelude, block }) => {
    const tokens = parseTokens(prelude);
    const isValid = prelude.startsWith('@')
      ? tokens[0]?.name !== 'charset'
      : block && (areKeyframes || parseSelectorList(tokens));
    return isValid ? [[splitAtCommas(tokens).map(serializeTokens).join(', '), block?.text ?? null]] : [];
  });
}

/** What a block holds besides declarations. */
export const nestedRulesOf = (text: string): string =>
  splitStatements({ text, line: 1 }, 'declarations')
    .map(({ text: prelude, block }) => (block ? ` ${prelude}{${block.text}}` : ''))
    .join('');
