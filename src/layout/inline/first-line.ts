/** `::first-line` (CSS Pseudo 4 §2.1): a second set of styles for a container's items, which its first line uses. */
import type { ComputedStyle, DocumentStyles, StyleKey } from '../../css/style.ts';
import type { Box } from '../box.ts';
import type { InlineItem } from './items.ts';

export interface FirstLine {
  /** A stand-in for the container, with the restyled items. */
  readonly root: Box;
  /** The pseudo-element's inline box, around all that is on the line. */
  readonly wrapper: Box;
  /** From each restyled inline box to the one that goes on in later lines. */
  readonly originals: ReadonlyMap<Box, Box>;
}

const INHERITED =
  /^(font|specifiedFontSize|color$|lineHeight|(letter|word)Spacing|text(Shadow|Transform|Emphasis|Fill|Stroke|Underline|DecorationSkip|Justify|Autospace)|visibility)/;
export const FIRST_LINE_PROPERTIES = new RegExp(`${INHERITED.source}|^(background|textDecoration|opacity)`);

/** `base`, with those properties of `source` whose keys match. */
export function withProperties(base: ComputedStyle, source: ComputedStyle, keys: RegExp): ComputedStyle {
  const style: Record<string, unknown> = { ...base };
  for (const key in source) if (keys.test(key)) style[key] = source[key as StyleKey];
  return style as unknown as ComputedStyle;
}

/** A box's style if it inherited from `parent`. */
export function restyled(
  { element, pseudo, style }: Box,
  parent: ComputedStyle,
  styles: DocumentStyles,
): ComputedStyle {
  if (!element) return parent;
  return pseudo ? (styles.ofPart(element, pseudo, parent) ?? style) : styles.ofInstance(element, parent);
}

/** Made on first use, when the boxes have their final places in the tree. */
const firstLines = new WeakMap<Box, () => FirstLine>();

export const firstLineOf = (container: Box): FirstLine | undefined => firstLines.get(container)?.();

export function setFirstLine(container: Box, style: ComputedStyle, styles: DocumentStyles): void {
  let firstLine: FirstLine | undefined;
  firstLines.set(container, () => (firstLine ??= restyleItems(container, style, styles)));
}

function restyleItems(container: Box, cascaded: ComputedStyle, styles: DocumentStyles): FirstLine {
  const style = withProperties(styles.anonymous(container.style, 'inline'), cascaded, FIRST_LINE_PROPERTIES);
  const wrapper: Box = {
    ...container,
    type: 'inline',
    style,
    element: undefined,
    pseudo: 'first-line',
    parent: container,
    inlineItems: undefined,
    clipsX: false,
    clipsY: false,
  };
  const originals = new Map<Box, Box>();
  const open = [{ box: wrapper, cascaded }];
  const inlineItems = container.inlineItems?.map((item): InlineItem => {
    const parent = open[open.length - 1];
    if (item.type === 'text') return { ...item, style: withProperties(item.style, parent.cascaded, INHERITED) };
    if (item.type === 'close') return { ...item, box: open.pop()?.box ?? item.box };
    if (item.type !== 'open') return item;
    const own = restyled(item.box, parent.cascaded, styles);
    // A positioned box stays itself, so that what it contains can find it.
    const box =
      item.box.style.position === 'static'
        ? { ...item.box, style: withProperties(item.box.style, own, INHERITED), parent: parent.box }
        : item.box;
    originals.set(box, item.box);
    open.push({ box, cascaded: own });
    return { ...item, box };
  });
  const root = { ...container, style: withProperties(container.style, cascaded, INHERITED), inlineItems };
  return { root, wrapper, originals };
}
