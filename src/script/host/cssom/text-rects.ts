/** Where a stretch of a text node is drawn. */
import type { Rect } from '../../../base/geometry.ts';
import type { Text } from '../../../dom/node.ts';
import type { TextFragment } from '../../../layout/fragment.ts';
import { textFragmentsOf } from '../../../layout/measure.ts';
import type { Shaper } from '../../../text/shaper.ts';
import { isConnected } from '../dom/nodes.ts';
import type { ScriptHost } from '../host.ts';

const isSpace = (character: string | undefined): boolean => character !== undefined && /[ \t\r\n\xad]/.test(character);

/** For each code unit of `drawn`, its offset in `source` from `start` on. Only collapsed white space tells them apart. */
function align(drawn: string, source: string, start: number): number[] {
  let next = start;
  return Array.from({ length: drawn.length }, (_, index) => {
    if (isSpace(drawn[index])) return isSpace(source[next]) ? next++ : next - 1;
    while (isSpace(source[next])) next++;
    return next++;
  });
}

/** The share of a fragment's width that lies before a code unit. */
function shareBefore(index: number, { text, style }: TextFragment, shaper: Shaper): number {
  if (index === 0 || index === text.length) return index / text.length;
  let [before, total] = [0, 0];
  for (const { clusters, advances } of shaper.shape(text, 0, text.length, style, false)) {
    for (const [glyph, advance] of advances.entries()) {
      total += advance;
      if (clusters[glyph] < index) before += advance;
    }
  }
  return total > 0 ? before / total : 0;
}

/** Fragments do not know their nodes, so the text of the parent's fragments is matched with that of its children. */
export function textRectsOf(host: ScriptHost, node: Text, start: number, end: number): Rect[] {
  const parent = node.parentNode;
  if (parent?.kind !== 'element' || !isConnected(host, node)) return [];
  const { layout, shaper } = host.rendering();
  const siblings = parent.childNodes.filter((child) => child.kind === 'text');
  const base = siblings.slice(0, siblings.indexOf(node)).reduce((sum, { data }) => sum + data.length, 0);
  const source = siblings.map(({ data }) => data).join('');
  let next = 0;
  return textFragmentsOf(layout, parent).flatMap(({ fragment, rect }) => {
    const offsets = align(fragment.text, source, next);
    next = (offsets.at(-1) ?? next - 1) + 1;
    const [from, to] = [start, end].map((bound) => offsets.filter((offset) => offset < base + bound).length);
    const holdsCaret = start === end && base + start >= offsets[0] && base + start <= next;
    if (from === to && !holdsCaret) return [];
    const [left, right] = [from, to].map((index) => shareBefore(index, fragment, shaper) * rect.width);
    const x = rect.x + (fragment.style.direction === 'rtl' ? rect.width - right : left);
    return { ...rect, x, width: right - left };
  });
}
