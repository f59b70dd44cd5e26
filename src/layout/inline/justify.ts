/** `text-align: justify` (CSS Text 3 §6.4): free space goes to word separators, and between ideographs. */
import { ceilUnits } from '../units.ts';
import { advanceOfRuns } from './advances.ts';
import type { LineItems, TextLeaf } from './line-items.ts';

const SEPARATOR = /^[ \u00a0]/;
const IDEOGRAPH = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3000-\u303f\u30fc\uff00-\uffef]/u;

interface Opportunity {
  readonly advances: number[];
  readonly glyph: number;
}

/** Widens the text by `free`, and tells whether there was anywhere to put it. */
export function justify({ leaves, rtl, hanging }: LineItems, free: number): boolean {
  const texts = (rtl ? leaves.toReversed() : leaves).filter((leaf): leaf is TextLeaf => leaf.type === 'text');
  while (hanging > 0 && texts.at(-1)?.text.trim() === '') texts.pop();
  const opportunities = findOpportunities(texts);
  if (opportunities.length === 0) return false;
  for (const { advances, glyph } of opportunities) advances[glyph] += free / opportunities.length;
  for (const leaf of texts) if (leaf.runs.length > 0) leaf.width = ceilUnits(advanceOfRuns(leaf.runs));
  return true;
}

/** Gives each leaf advances of its own, and lists the glyphs that room may be added after. */
function findOpportunities(texts: readonly TextLeaf[]): Opportunity[] {
  const found: Opportunity[] = [];
  let previous: Opportunity | undefined;
  let endsInIdeograph = false;
  for (const leaf of texts) {
    leaf.runs = leaf.runs.map((run) => {
      const advances = [...run.advances];
      run.clusters.forEach((cluster, glyph) => {
        if (run.clusters[glyph + 1] === cluster) return;
        const character = leaf.text.slice(cluster - leaf.start, cluster - leaf.start + 2);
        endsInIdeograph = IDEOGRAPH.test(character);
        if (endsInIdeograph && previous && previous !== found.at(-1)) found.push(previous);
        previous = { advances, glyph };
        if (endsInIdeograph || SEPARATOR.test(character)) found.push(previous);
      });
      return { ...run, advances };
    });
  }
  if (endsInIdeograph) found.pop();
  return found;
}
