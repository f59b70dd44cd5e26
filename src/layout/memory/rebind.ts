/** Carries a layout over to other boxes. */
import type { Box } from '../box.ts';
import type { LayoutResult } from '../contract.ts';
import type { BoxFragment, Fragment, Placed } from '../fragment.ts';

type Counterpart = (box: Box) => Box;

export function rebind(result: LayoutResult, counterpartOf: Counterpart): LayoutResult {
  const { fragment, intrinsicBlockSize, baselines, outOfFlow, flow } = result;
  return {
    fragment: rebindBox(fragment, counterpartOf),
    intrinsicBlockSize,
    baselines,
    outOfFlow: outOfFlow.map((position) => ({ ...position, box: counterpartOf(position.box) })),
    flow,
  };
}

function rebindBox(fragment: BoxFragment, counterpartOf: Counterpart): BoxFragment {
  const { width, height, border, padding } = fragment;
  const children = rebindAll(fragment.children, counterpartOf);
  return { kind: 'box', box: counterpartOf(fragment.box), width, height, border, padding, children };
}

function rebindFragment(fragment: Fragment, counterpartOf: Counterpart): Fragment {
  if (fragment.kind === 'box') return rebindBox(fragment, counterpartOf);
  if (fragment.kind === 'text') return fragment;
  const { width, height, cutOverflow } = fragment;
  return { kind: 'line', width, height, children: rebindAll(fragment.children, counterpartOf), cutOverflow };
}

function rebindAll(children: readonly Placed[], counterpartOf: Counterpart): Placed[] {
  const rebound: Placed[] = [];
  for (let i = 0; i < children.length; i++) {
    const { x, y, fragment } = children[i];
    rebound.push({ x, y, fragment: rebindFragment(fragment, counterpartOf) });
  }
  return rebound;
}
