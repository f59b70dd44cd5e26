/** A block container's intrinsic inline sizes. */
import { isFloating, isOutOfFlow, sharesFormattingContext } from '../box.ts';
import type { IntrinsicSizes } from '../contract.ts';
import { contribution } from '../contribution.ts';
import { measureLines } from '../inline/measure.ts';
import type { BoxSizing } from '../sizing.ts';
import { blockOffer } from './container.ts';
import { sideOf } from './exclusions.ts';

export function measureFlow(sizing: BoxSizing): IntrinsicSizes {
  const { box } = sizing;
  const block = blockOffer(sizing, sizing.extrinsicContentBlockSize);
  if (box.inlineItems) return measureLines(sizing, block);

  let [min, max] = [0, 0];
  // Given all the room, floats stand side by side until something clears them.
  const floats = { left: 0, right: 0 };
  for (const child of box.children) {
    if (isOutOfFlow(child)) continue;
    const sizes = contribution(child, sizing, block);
    const clear = sideOf(child.style.clear, box.style);
    if (clear === 'left' || clear === 'both') floats.left = 0;
    if (clear === 'right' || clear === 'both') floats.right = 0;
    min = Math.max(min, sizes.min);
    if (isFloating(child)) {
      floats[sideOf(child.style.float, box.style) === 'left' ? 'left' : 'right'] += Math.max(0, sizes.max);
      max = Math.max(max, floats.left + floats.right);
    } else {
      const avoidsFloats = !sharesFormattingContext(child, box);
      max = Math.max(max, sizes.max + (avoidsFloats ? floats.left + floats.right : 0));
      floats.left = floats.right = 0;
    }
  }
  return { min, max: Math.max(min, max) };
}
