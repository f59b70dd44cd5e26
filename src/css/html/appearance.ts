/** When a control gives up its native look (CSS Basic User Interface 4 §7.2.1). */
import { type Element, isHtml } from '../../dom/node.ts';
import type { RankedSet } from '../compute.ts';
import { DeclarationBlock } from '../declaration.ts';
import { USER_AGENT_RANK } from '../layers.ts';
import type { MutableStyle } from '../style.ts';
import { inputTypeOf, isListBox } from './controls.ts';

const DECORATION = /^(?:background(?!Repeat|Blend)|border(?:Top|Right|Bottom|Left|Image))/;
const ALWAYS_NATIVE = ['checkbox', 'radio', 'range'];
const KEEPS_LOOK_WITH_SHADOW = ['button', 'submit', 'reset', 'color', 'file', 'progress', 'meter'];

const BASE_MENU = `
  display: inline-flex; gap: 0.5em; min-inline-size: 24px; min-block-size: max(24px, 1lh); padding-block: 0.25em;
  padding-inline: 0.5em; border: 1px solid; border-radius: 0.5em; background-color: transparent; color: inherit;
  font: inherit; white-space: normal; opacity: 1;`;
const DISABLED_BASE_MENU = `${BASE_MENU} color: color-mix(in oklab, currentcolor 50%, transparent)`;

export const isMenu = (element: Element): boolean => isHtml(element, 'select') && !isListBox(element);

/** Under `appearance: base-select`, a menu has other defaults, and its overflow is the author's (CSS Forms 1). */
export function withBaseAppearance(cascade: readonly RankedSet[], menu: Element): RankedSet[] {
  const text = menu.hasAttribute('disabled') ? DISABLED_BASE_MENU : BASE_MENU;
  const block = new DeclarationBlock({ text, line: 1 }, { url: undefined, baseUrl: 'about:blank', mode: 'standard' });
  return [
    ...cascade.filter(({ rank }) => rank !== USER_AGENT_RANK),
    { set: block.contents.normal, rank: USER_AGENT_RANK, isImportant: false },
    ...cascade.filter(({ rank, isImportant }) => rank === USER_AGENT_RANK && !isImportant),
  ];
}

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
  if (style.appearance === 'base-select' && !pseudo && isMenu(element)) {
    style.appearance = 'base-menu';
    return;
  }
  const hasShadow = style.boxShadow.length > 0 && !KEEPS_LOOK_WITH_SHADOW.includes(kind);
  if (hasShadow || hasAuthorDecorations(cascade)) style.appearance = isMenu(element) ? 'menulist-button' : 'none';
}
