/** When a control gives up its native look (CSS Basic User Interface 4 §7.2.1). */
import type { Element } from '../../dom/node.ts';
import type { RankedSet } from '../compute.ts';
import { USER_AGENT_RANK } from '../layers.ts';
import type { MutableStyle } from '../style.ts';
import { inputTypeOf, isListBox } from './controls.ts';

const DECORATION = /^(?:background(?!Repeat|Blend)|border(?:Top|Right|Bottom|Left|Image))/;
const ALWAYS_NATIVE = ['checkbox', 'radio', 'range'];
const KEEPS_LOOK_WITH_SHADOW = ['button', 'submit', 'reset', 'color', 'file', 'progress', 'meter'];

function hasAuthorDecorations(cascade: readonly RankedSet[]): boolean {
  const reverted = new Set<string>();
  for (const { set, rank } of cascade) {
    if (rank === USER_AGENT_RANK) continue;
    for (const { property, values } of set.declarations) {
      for (const { key } of property?.slots ?? []) {
        if (!DECORATION.test(key) || reverted.has(key)) continue;
        if (values !== 'revert' && values !== 'revert-layer') return true;
        reverted.add(key);
      }
    }
  }
  return false;
}

/** For an element, or one of its parts, whose `appearance` is not `none`. A styled menu keeps its arrow. */
export function adjustAppearance(
  style: MutableStyle,
  element: Element,
  pseudo: string | undefined,
  cascade: readonly RankedSet[],
): void {
  const kind = inputTypeOf(element) ?? element.localName;
  if (pseudo ? pseudo === '-webkit-slider-thumb' : ALWAYS_NATIVE.includes(kind)) return;
  const hasShadow = style.boxShadow.length > 0 && !KEEPS_LOOK_WITH_SHADOW.includes(kind);
  if (hasShadow || hasAuthorDecorations(cascade))
    style.appearance = kind === 'select' && !isListBox(element) ? 'menulist-button' : 'none';
}
