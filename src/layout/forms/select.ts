/** Drop-down menus and list boxes. */
import { isListBox, labelOf, optionsOf, positiveInteger, selectedOptionsOf } from '../../css/html/controls.ts';
import { type Element, isElement, isHtml } from '../../dom/node.ts';
import { blockSizeOf, physicalEdges } from '../axes.ts';
import type { Box } from '../box.ts';
import { constraintsFor, INDEFINITE } from '../contract.ts';
import { contribution } from '../contribution.ts';
import type { BoxSizing } from '../sizing.ts';
import { createBox, type DraftBox } from '../tree/wrap.ts';
import { isNative, nest, type Overrides, type Parts, PREFORMATTED, SCROLLBAR_WIDTH } from './parts.ts';

const DEFAULT_ROWS = 4;
const GROUP_INDENT = '    ';
const LABEL_MARGIN = 4;
const ARROW_MARGIN = SCROLLBAR_WIDTH + 1;

export const buildSelect = (parts: Parts): DraftBox =>
  isListBox(parts.element) ? buildListBox(parts) : buildMenu(parts);

function roomForArrow({ style: { direction, writingMode } }: Parts): Overrides {
  const [lineLeft, lineRight] = direction === 'ltr' ? [LABEL_MARGIN, ARROW_MARGIN] : [ARROW_MARGIN, LABEL_MARGIN];
  const { top, right, bottom, left } = physicalEdges({ lineLeft, lineRight, blockStart: 1, blockEnd: 1 }, writingMode);
  return { marginTop: top, marginRight: right, marginBottom: bottom, marginLeft: left, lineHeight: 'normal' };
}

function buildMenu(parts: Parts): DraftBox {
  const { element, style } = parts;
  const hasArrow = isNative(style);
  const [selected] = selectedOptionsOf(element);
  const inlineSize = (sizing: BoxSizing): number => {
    const options = style.fieldSizing === 'fixed' ? optionsOf(element) : selected ? [selected] : [];
    const labels = options.map(
      (option) => (option.parentElement?.localName === 'optgroup' ? GROUP_INDENT : '') + labelOf(option),
    );
    const ruler = parts.write(
      parts.anonymous(sizing.box, 'block', { ...PREFORMATTED, textIndent: parts.styles.initial.textIndent }),
      labels.join('\n'),
    );
    return Math.ceil(contribution(ruler, sizing, INDEFINITE).max) + (hasArrow ? LABEL_MARGIN + ARROW_MARGIN : 0);
  };
  const widget = !hasArrow ? undefined : style.appearance === 'menulist-button' ? 'menu-arrow' : 'menu';
  const box = parts.host({ arrangement: 'menu', widget, inlineSize });
  const label = parts.anonymous(box, 'block', {
    ...(hasArrow && roomForArrow(parts)),
    overflowX: 'clip',
    textOverflow: style.textOverflow,
  });
  return nest(box, parts.write(label, selected ? labelOf(selected) : ''));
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
    blockSize: style.fieldSizing === 'fixed' ? blockSize : undefined,
  });
  const list = parts.anonymous(box, 'flow-root');
  list.children = rowsOf(parts, element, list);
  return nest(box, list);
}
