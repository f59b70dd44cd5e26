import type { ComputedStyle } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import type { BoxTreeInputs } from '../tree/build.ts';
import type { DraftBox, Entry } from '../tree/wrap.ts';

/** The finished box of a form control or a fieldset. `contents` builds the element's own children under a box. */
export function buildControl(
  _element: Element,
  _style: ComputedStyle,
  _parent: DraftBox,
  _inputs: BoxTreeInputs,
  _contents: (box: DraftBox) => Entry[],
): DraftBox | undefined {
  return undefined;
}
