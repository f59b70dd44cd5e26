/** Drop-down menus and list boxes. */
import { isListBox, labelOf, optionsOf, positiveInteger, selectedOptionsOf } from '../../css/html/controls.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { type Element, isElement, isHtml } from '../../dom/node.ts';
import type { Shaper } from '../../text/shaper.ts';
import { blockSizeOf, physicalEdges } from '../axes.ts';
import type { Box } from '../box.ts';
import { constraintsFor, INDEFINITE } from '../contract.ts';
import { contribution } from '../contribution.ts';
import { shapePicture } from '../lists/marker.ts';
import type { BoxSizing } from '../sizing.ts';
import { createBox, type DraftBox, type Entry } from '../tree/wrap.ts';
import { isNative, laidOutAs, nest, type Overrides, type Parts, PREFORMATTED, SCROLLBAR_WIDTH } from './parts.ts';

const DEFAULT_ROWS = 4;
const GROUP_INDENT = '    ';
const LABEL_MARGIN = 4;
const ARROW_MARGIN = SCROLLBAR_WIDTH + 1;

export const buildSelect = (parts: Parts): DraftBox =>
  isListBox(parts.element) ? buildListBox(parts) : buildMenu(parts);

function roomForArrow({ direction, writingMode, effectiveZoom: zoom }: ComputedStyle): Overrides {
  const [start, end] = [LABEL_MARGIN * zoom, ARROW_MARGIN * zoom];
  const [lineLeft, lineRight] = direction === 'ltr' ? [start, end] : [end, start];
  const { top, right, bottom, left } = physicalEdges(
    { lineLeft, lineRight, blockStart: zoom, blockEnd: zoom },
    writingMode,
  );
  return { marginTop: top, marginRight: right, marginBottom: bottom, marginLeft: left };
}

function fontHeight({ box, context }: BoxSizing): number {
  const { ascent, descent } = context.shaper.primaryFont(box.style).metrics;
  return ascent + descent;
}

/** All that a menu may have to show. */
function possibleLabelsOf(select: Element): string[] {
  const options = optionsOf(select);
  const labels = options.map(
    (option) => (option.parentElement?.localName === 'optgroup' ? GROUP_INDENT : '') + labelOf(option),
  );
  return select.hasAttribute('multiple') ? [...labels, `${options.length} selected`] : labels;
}

function shownLabelOf(select: Element): string {
  const selected = selectedOptionsOf(select).map(labelOf);
  return select.hasAttribute('multiple') && selected.length !== 1 ? `${selected.length} selected` : (selected[0] ?? '');
}

/** The icon shows the author's text, or else the triangle of an open `<details>`. */
function iconContents(icon: Box, parts: Parts, shaper: Shaper): Entry[] {
  const { style } = icon;
  if (typeof style.content === 'string') return [];
  return style.content.map((item) => {
    if (item.type === 'string') return { type: 'text', text: item.value, style };
    const inline = parts.styles.anonymous(style, 'inline');
    const shape = shapePicture('disclosure-open', inline, shaper.primaryFont(style).metrics, false);
    const box = createBox('replaced', { ...shape.style, marginLeft: 0, marginRight: 0 }, undefined, undefined, icon);
    box.replaced = shape.content;
    return { type: 'atomic', box };
  });
}

/** With `appearance: base-select`, a menu is an ordinary box around its label and `::picker-icon`. */
export function buildBaseMenu(parts: Parts, shaper: Shaper): DraftBox {
  const box = parts.container({ arrangement: 'flow' });
  const label = parts.anonymous(box, 'block');
  parts.fill(label, [{ type: 'text', text: shownLabelOf(parts.element), style: label.style }]);
  const icon = parts.part('picker-icon', box);
  const contents = iconContents(icon, parts, shaper);
  return contents.length > 0 ? nest(box, label, parts.fill(icon, contents)) : nest(box, label);
}

function buildMenu(parts: Parts): DraftBox {
  const { element, style, styles } = parts;
  const hasArrow = isNative(style);
  const labelIn = (parent: Box, text: string, overrides: Overrides): DraftBox =>
    parts.write(parts.anonymous(parent, 'block', overrides), text);
  const inlineSize = (sizing: BoxSizing): number => {
    const ruler = labelIn(sizing.box, possibleLabelsOf(element).join('\n'), {
      ...PREFORMATTED,
      textIndent: styles.initial.textIndent,
    });
    const margins = hasArrow ? (LABEL_MARGIN + ARROW_MARGIN) * style.effectiveZoom : 0;
    return Math.ceil(contribution(ruler, sizing, INDEFINITE).max) + margins;
  };
  const widget = !hasArrow ? undefined : style.appearance === 'menulist-button' ? 'menu-arrow' : 'menu';
  const box = parts.host({
    arrangement: 'menu',
    widget,
    inlineSize: style.fieldSizing === 'fixed' ? inlineSize : undefined,
  });
  const label = labelIn(box, shownLabelOf(element), {
    ...(hasArrow && roomForArrow(style)),
    overflowX: 'clip',
    textOverflow: style.textOverflow,
  });
  const hasOwnLineHeight = !hasArrow && style.lineHeight !== 'normal';
  return nest(box, hasOwnLineHeight ? label : laidOutAs(label, { arrangement: 'flow', lineHeight: fontHeight }));
}

function rowsOf(parts: Parts, container: Element, parent: Box): Box[] {
  return container.childNodes.filter(isElement).flatMap((element) => {
    const style = parts.styles.of(element);
    if (style.display === 'none') return [];
    const box = createBox('flow', style, element, undefined, parent);
    if (isHtml(element, 'option')) return parts.write(box, labelOf(element));
    const rows = rowsOf(parts, element, box);
    const labelStyle = isHtml(element, 'optgroup') && parts.styles.ofPart(element, '-webkit-optgroup-label');
    if (!labelStyle) return nest(box, ...rows);
    const label = createBox('flow', labelStyle, undefined, undefined, box);
    return nest(box, parts.write(label, element.getAttribute('label') ?? ''), ...rows);
  });
}

const linesOf = (box: Box): Box[] => (box.inlineItems ? [box] : box.children.flatMap(linesOf));

function buildListBox(parts: Parts): DraftBox {
  const { element, style } = parts;
  const blockSize = ({ box, context, mode }: BoxSizing): number => {
    const sizes = linesOf(box).map((row) =>
      blockSizeOf(context.layout(row, constraintsFor(row, mode, INDEFINITE, INDEFINITE)).fragment, mode),
    );
    const emptyRow = context.shaper.primaryFont(style).metrics.lineSpacing + 1;
    const rowSize = sizes.reduce((tallest, size) => Math.max(tallest, size), sizes.length > 0 ? 0 : emptyRow);
    return rowSize * (positiveInteger(element, 'size') ?? DEFAULT_ROWS);
  };
  const box = parts.host({
    arrangement: 'top',
    widget: isNative(style) ? 'field' : undefined,
    standsOn: 'margin',
    revealed: selectedOptionsOf(element)[0],
    blockSize: style.fieldSizing === 'fixed' ? blockSize : undefined,
  });
  const list = parts.anonymous(box, 'flow-root');
  list.children = rowsOf(parts, element, list);
  return nest(box, list);
}
