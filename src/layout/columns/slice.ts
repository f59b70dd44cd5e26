/** Cuts the part that one column shows out of a tall column's fragments. */
import { isOutOfFlow } from '../box.ts';
import type { BoxFragment, Placed } from '../fragment.ts';
import { type Interval, isMonolithic } from './breaks.ts';

/**
 * The children that lie in `slice`, which is in their parent's coordinates and keeps them.
 * A box that goes on in the next column reaches down to `floor`.
 */
export function sliceChildren(children: readonly Placed[], slice: Interval, floor: number): Placed[] {
  return children.flatMap((child): Placed | [] => {
    const { y, fragment } = child;
    const bottom = y + fragment.height;
    const startsHere = y >= slice.top && y < slice.bottom;
    if (fragment.kind !== 'box' || isMonolithic(fragment) || isOutOfFlow(fragment.box)) return startsHere ? child : [];
    if (startsHere && bottom <= slice.bottom) return child;
    return y < slice.bottom && bottom > slice.top ? sliceBox({ ...child, fragment }, slice, floor) : [];
  });
}

function sliceBox({ x, y, fragment }: Placed<BoxFragment>, slice: Interval, floor: number): Placed {
  const [isFirst, isLast] = [y >= slice.top, y + fragment.height <= slice.bottom];
  const top = isFirst ? y : slice.top;
  const inner = { top: isFirst ? -Infinity : slice.top - y, bottom: isLast ? Infinity : slice.bottom - y };
  const children = sliceChildren(fragment.children, inner, floor - y).map((child) => ({
    ...child,
    y: child.y + y - top,
  }));
  const cut = { ...(isFirst ? {} : { top: 0 }), ...(isLast ? {} : { bottom: 0 }) };
  const height = Math.max(0, (isLast ? y + fragment.height : floor) - top);
  const [border, padding] = [
    { ...fragment.border, ...cut },
    { ...fragment.padding, ...cut },
  ];
  return { x, y: top, fragment: { ...fragment, height, border, padding, children } };
}
