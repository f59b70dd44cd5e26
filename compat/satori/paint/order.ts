import { stackLevelOf } from '../../../src/paint/layers.ts';
import type { Layer } from '../../../src/paint/tree.ts';

/**
 * Satori ignores `z-index`, so templates have backdrops at `z-index: -1` that CSS would hide behind their parent's
 * background. Such a box goes behind its siblings, and no further.
 */
export function keepAboveParents({ children }: Layer): void {
  for (const sunk of children.filter(({ box }) => stackLevelOf(box) < 0)) {
    const parent = children.find(({ box }) => box === sunk.box.parent);
    parent?.children.push(...children.splice(children.indexOf(sunk), 1));
  }
  children.forEach(keepAboveParents);
}
