/** Ends a line in an ellipsis (CSS Overflow 3 §5.1), hiding what must make way for it. */
import type { Shaper } from '../../text/shaper.ts';
import { ceilUnits } from '../units.ts';
import { advanceOfRuns, ellipsisOf } from './advances.ts';
import { sliceRuns } from './glyphs.ts';
import { generatedLeaf, type Leaf, type LineItems, type TextLeaf } from './line-items.ts';

/** `limit` is the line's end edge, in the terms of the leaves' `x`. Returns the ellipsis, in its place. */
export function ellipsize({ leaves, scopes, rtl }: LineItems, limit: number, shaper: Shaper): TextLeaf {
  const [root] = scopes;
  const ellipsis = { ...generatedLeaf(ellipsisOf(root.box.style, shaper), root.box.style, root), isEllipsis: true };
  const contents = (rtl ? leaves.toReversed() : leaves).filter(({ type }) => type === 'text' || type === 'atomic');
  for (let i = contents.length - 1; i >= 0; i--) {
    const leaf = contents[i];
    const room = (rtl ? leaf.x + leaf.width - limit : limit - leaf.x) - ellipsis.width;
    // The line's first character or atomic inline stays, even if it does not fit.
    if (leaf.width > room && !shorten(leaf, room, i === 0, rtl)) continue;
    ellipsis.x = rtl ? leaf.x - ellipsis.width : leaf.x + leaf.width;
    break;
  }
  return ellipsis;
}

/** Keeps what fits of a leaf at the line's start side, and tells whether that is anything. */
function shorten(leaf: Leaf, room: number, mustStay: boolean, rtl: boolean): boolean {
  if (leaf.type === 'atomic') leaf.isHidden = !mustStay;
  if (leaf.type !== 'text') return mustStay;
  const glyphs = leaf.runs.flatMap(({ clusters, advances }) =>
    clusters.map((cluster, i) => ({ cluster, advance: advances[i] })),
  );
  const runsWithLine = (leaf.level % 2 === 1) === rtl;
  if (!runsWithLine) glyphs.reverse();
  let [width, kept] = [0, mustStay ? glyphs[0]?.cluster : undefined];
  for (const [i, { cluster, advance }] of glyphs.entries()) {
    width += advance;
    if (width > room) break;
    if (glyphs[i + 1]?.cluster !== cluster) kept = cluster;
  }
  leaf.runs =
    kept === undefined ? [] : runsWithLine ? sliceRuns(leaf.runs, 0, kept + 1) : sliceRuns(leaf.runs, kept, Infinity);
  if (kept !== undefined) {
    const end = glyphs.find(({ cluster }) => cluster > kept)?.cluster ?? Infinity;
    leaf.shownText = runsWithLine ? leaf.text.slice(0, end - leaf.start) : leaf.text.slice(kept - leaf.start);
  }
  const newWidth = ceilUnits(advanceOfRuns(leaf.runs));
  if (rtl) leaf.x += leaf.width - newWidth;
  leaf.width = newWidth;
  return kept !== undefined;
}
