/** `text-align: justify` (CSS Text 3 §6.4): free space goes to word separators, and between ideographs. */
import { lazily } from '../../base/lazily.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { ceilUnits } from '../units.ts';
import { advanceOfRuns } from './advances.ts';
import type { LineItems, TextLeaf } from './line-items.ts';

const SEPARATOR = /^[ \u00a0]/;
const IDEOGRAPH = lazily(
  () => /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}\u3000-\u33ff\uff00-\uffef\p{EPres}]/u,
);
const INVISIBLE = lazily(() => /^\p{Cf}/u);

/** Where a character lets room be added. */
function expansionOf(character: string, method: ComputedStyle['textJustify']): 'none' | 'after' | 'around' {
  if (method === 'none') return 'none';
  if (method === 'inter-character') return 'around';
  if (SEPARATOR.test(character)) return 'after';
  return method === 'auto' && IDEOGRAPH().test(character) ? 'around' : 'none';
}

export function countOpportunities(text: string): number {
  const kinds = Array.from(text, (character) => expansionOf(character, 'auto'));
  return kinds.filter((kind, i) => i + 1 < kinds.length && (kind !== 'none' || kinds[i + 1] === 'around')).length;
}

/** Room goes after a glyph, or before it. */
interface Opportunity {
  readonly advances: number[];
  readonly offsetsX: number[];
  readonly glyph: number;
  readonly isBefore: boolean;
}

/** Widens the text by `free`, and tells whether there was anywhere to put it. */
export function justify({ leaves, rtl, hanging }: LineItems, free: number): boolean {
  const texts = (rtl ? leaves.toReversed() : leaves).filter((leaf): leaf is TextLeaf => leaf.type === 'text');
  while (hanging > 0 && texts.at(-1)?.text.trim() === '') texts.pop();
  return justifyLeaves(texts, free);
}

export function justifyLeaves(texts: readonly TextLeaf[], free: number): boolean {
  const opportunities = findOpportunities(texts);
  if (opportunities.length === 0) return false;
  const share = free / opportunities.length;
  for (const { advances, offsetsX, glyph, isBefore } of opportunities) {
    advances[glyph] += share;
    if (isBefore) offsetsX[glyph] += share;
  }
  for (const leaf of texts) if (leaf.runs.length > 0) leaf.width = ceilUnits(advanceOfRuns(leaf.runs));
  return true;
}

/** Gives each leaf advances of its own, and lists the places where room may be added. */
function findOpportunities(texts: readonly TextLeaf[]): Opportunity[] {
  const found: Opportunity[] = [];
  let [followsRoom, endsInRoom] = [true, false];
  for (const leaf of texts) {
    if (leaf.isRigid) {
      [followsRoom, endsInRoom] = [false, false];
      continue;
    }
    leaf.runs = leaf.runs.map((run) => {
      const [advances, offsetsX] = [[...run.advances], [...run.offsetsX]];
      run.clusters.forEach((cluster, glyph) => {
        const character = leaf.text.slice(cluster - leaf.start, cluster - leaf.start + 2);
        if (run.clusters[glyph + 1] === cluster || INVISIBLE().test(character)) return;
        const kind = expansionOf(character, leaf.style.textJustify);
        if (kind === 'around' && !followsRoom)
          found.push({ advances, offsetsX, glyph: run.clusters.indexOf(cluster), isBefore: leaf.level % 2 === 0 });
        if (kind !== 'none') found.push({ advances, offsetsX, glyph, isBefore: false });
        [followsRoom, endsInRoom] = [kind !== 'none', kind === 'around'];
      });
      return { ...run, advances, offsetsX };
    });
  }
  if (endsInRoom) found.pop();
  return found;
}
