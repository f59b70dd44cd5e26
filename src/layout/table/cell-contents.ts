/** What the percentage heights of a cell's children refer to, where that is not the cell (CSS Tables 3 §3.10.2). */
import type { ComputedStyle } from '../../css/style.ts';
import { blockSum } from '../axes.ts';
import { type Box, isAnonymous, isOutOfFlow } from '../box.ts';
import { boxModelOf } from '../box-model.ts';
import type { Constraints } from '../contract.ts';
import { toUnits } from '../units.ts';
import { roleOf } from './structure.ts';

export const hasPercentageHeight = ({ height, minHeight, maxHeight }: ComputedStyle): boolean =>
  typeof height === 'object' || typeof minHeight === 'object' || typeof maxHeight === 'object';

export function constraintsInCell(box: Box, constraints: Constraints): Constraints {
  let cell = box.parent;
  while (cell && (cell.type === 'inline' || (isAnonymous(cell) && cell.style.display === 'block'))) cell = cell.parent;
  if (!cell || roleOf(cell) !== 'cell' || isOutOfFlow(box)) return constraints;
  if (cell.style.writingMode !== 'horizontal-tb' || box.style.writingMode !== 'horizontal-tb') return constraints;
  const withBasis = (percentBasis: number): Constraints => ({
    ...constraints,
    block: { ...constraints.block, percentBasis },
  });

  // A replaced element takes the cell's own height, however tall the row is.
  const { height } = cell.style;
  if (box.type === 'replaced') {
    if (typeof height !== 'number') return constraints;
    const inset = cell.style.boxSizing === 'border-box' ? blockSum(boxModelOf(cell.style, 0).inset) : 0;
    return withBasis(Math.max(0, toUnits(height) - inset));
  }
  // A box that scrolls asks for no room while the row is measured, if the cell or the table has a height.
  const scrolls = box.style.overflowY === 'auto' || box.style.overflowY === 'scroll';
  const isRestricted = typeof height === 'number' || cell.parent?.parent?.parent?.style.height !== 'auto';
  const isMeasured = constraints.block.percentBasis === undefined && typeof box.style.height === 'object';
  return scrolls && isRestricted && isMeasured ? withBasis(0) : constraints;
}
