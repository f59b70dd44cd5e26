/** Makes the boxes of one control. */
import type { ComputedStyle, DocumentStyles } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import type { Shaper } from '../../text/shaper.ts';
import { isHorizontal } from '../axes.ts';
import type { Box } from '../box.ts';
import { boxTypeOf, wrapContents } from '../tree/build.ts';
import { createBox, type DraftBox, type Entry } from '../tree/wrap.ts';
import type { Control } from './control.ts';

export type Overrides = Partial<ComputedStyle>;

/** The room that Chrome leaves for a scrollbar or an arrow, also where scrollbars are hidden. */
export const SCROLLBAR_WIDTH = 15;

export const WHOLE = { px: 0, percent: 100 };

export const PREFORMATTED: Overrides = { whiteSpaceCollapse: 'preserve', textWrapMode: 'nowrap' };

export const isNative = (style: ComputedStyle): boolean => style.appearance !== 'none';

export const withInlineSize = (style: ComputedStyle, size: ComputedStyle['width']): ComputedStyle =>
  isHorizontal(style.writingMode) ? { ...style, width: size } : { ...style, height: size };

export function textWidth(text: string, style: ComputedStyle, shaper: Shaper): number {
  const advances = shaper.shape(text, 0, text.length, style, false).flatMap((run) => run.advances);
  return advances.reduce((sum, advance) => sum + advance, 0);
}

export function asControl(box: DraftBox, control: Control): DraftBox {
  return Object.assign(box, { control });
}

/** The same, for a block container that also needs a control's layout. */
export function laidOutAs(box: DraftBox, control: Control): DraftBox {
  box.type = 'control';
  return asControl(box, control);
}

function clipped(box: DraftBox): DraftBox {
  if (box.type === 'inline') return box;
  box.clipsX = box.style.overflowX !== 'visible';
  box.clipsY = box.style.overflowY !== 'visible';
  return box;
}

export class Parts {
  readonly element: Element;
  readonly style: ComputedStyle;
  readonly styles: DocumentStyles;
  /** Builds the element's own children and generated content under a box. */
  readonly contents: (box: DraftBox) => Entry[];
  readonly #parent: Box;

  constructor(
    element: Element,
    style: ComputedStyle,
    parent: Box,
    styles: DocumentStyles,
    contents: Parts['contents'],
  ) {
    this.element = element;
    this.style = style;
    this.styles = styles;
    this.contents = contents;
    this.#parent = parent;
  }

  /** The element's own box. */
  host(control: Control, style: ComputedStyle = this.style): DraftBox {
    return asControl(clipped(createBox('control', style, this.element, undefined, this.#parent)), control);
  }

  /** The same, for a control that `display` can make a flex or a grid container. */
  container(control: Control): DraftBox {
    const box = this.host(control);
    const type = boxTypeOf(box.style);
    if (type === 'flex' || type === 'grid') box.type = type;
    return box;
  }

  /** The box of a pseudo-element, which is never an inline box. */
  part(name: string, parent: Box, overrides?: Overrides, inheritFrom: ComputedStyle = parent.style): DraftBox {
    const own = this.styles.ofPart(this.element, name, inheritFrom) ?? this.styles.anonymous(parent.style, 'block');
    const style = overrides ? { ...own, ...overrides } : own;
    const type = boxTypeOf(style);
    return clipped(createBox(type === 'flex' || type === 'grid' ? type : 'flow', style, this.element, name, parent));
  }

  anonymous(parent: Box, display: ComputedStyle['display'], overrides?: Overrides): DraftBox {
    const style = { ...this.styles.anonymous(parent.style, display), ...overrides };
    return clipped(createBox(boxTypeOf(style), style, undefined, undefined, parent));
  }

  fill(box: DraftBox, entries: readonly Entry[]): DraftBox {
    wrapContents(box, entries, this.styles);
    return box;
  }

  /** Even without text, the box gets a line. */
  write(box: DraftBox, text: string): DraftBox {
    return this.fill(box, [{ type: 'text', text: text || '\u200b', style: box.style }]);
  }
}

/** Gives a box those of the blocks that are displayed. */
export function nest(box: DraftBox, ...children: Box[]): DraftBox {
  box.children = children.filter(({ style }) => style.display !== 'none');
  return box;
}
