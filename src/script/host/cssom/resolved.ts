/** The values that `getComputedStyle` gives (CSSOM 9). */
import { type Edges, insetRect, type Rect, type Side } from '../../../base/geometry.ts';
import { affinePart, staysFlat } from '../../../base/projection.ts';
import { findOtherProperty } from '../../../css/properties/other.ts';
import { PROPERTIES } from '../../../css/properties/table.ts';
import { type ComputedStyle, type DocumentStyles, serializeProperty } from '../../../css/style.ts';
import { serializeTokens } from '../../../css/syntax/tokens.ts';
import { resolveLength } from '../../../css/values/length-percentage.ts';
import { length, number } from '../../../css/values/numeric.ts';
import type { Element } from '../../../dom/node.ts';
import { isFloating, isOutOfFlow } from '../../../layout/box.ts';
import { containingBlockOf } from '../../../layout/containing-block.ts';
import { addEdges, physicalMarginsOf, relativeOffset } from '../../../layout/edges.ts';
import type { Measured } from '../../../layout/measure.ts';
import { matrixOfSteps } from '../../../layout/transform.ts';
import { isConnected } from '../dom/nodes.ts';
import type { ScriptHost } from '../host.ts';
import { measure, paddingBoxOf } from './geometry.ts';
import { composeShorthand } from './shorthands.ts';

const MAY_NEED_LAYOUT = /^(?:width|height|(?:(?:margin|padding)-)?(?:top|right|bottom|left)|transform(?:-origin)?)$/;

/** Properties that change no picture, and so are not computed: the initial values of those that scripts ask for. */
const UNCOMPUTED = new Map([
  ['cursor', 'auto'],
  ['pointer-events', 'auto'],
  ['user-select', 'auto'],
  ['scroll-behavior', 'auto'],
  ['transition', 'all'],
  ['transition-property', 'all'],
  ['transition-duration', '0s'],
  ['transition-delay', '0s'],
  ['transition-timing-function', 'ease'],
]);

/** Chrome prints six digits as C does. Multiples of 1/64 px often end in an exact tie. */
function roundTieToEven(value: number): number {
  const scale = 10 ** (5 - Math.floor(Math.log10(Math.abs(value))));
  return Math.abs(value * scale) % 2 === 0.5 ? Math.trunc(value * scale) / scale : value;
}

const contentBoxOf = ({ layoutRect, fragment }: Measured): Rect =>
  insetRect(layoutRect, addEdges(fragment.border, fragment.padding));

const gapsBetween = (outer: Rect, inner: Rect): Edges => ({
  top: inner.y - outer.y,
  right: outer.x + outer.width - inner.x - inner.width,
  bottom: outer.y + outer.height - inner.y - inner.height,
  left: inner.x - outer.x,
});

function containingRect(host: ScriptHost, { fragment: { box } }: Measured): Rect {
  let container = isOutOfFlow(box) ? containingBlockOf(box) : box.parent;
  while (container?.parent && (!container.element || (container.type === 'inline' && !isOutOfFlow(box))))
    container = container.parent;
  const measured = container?.element && measure(host, container.element)[0];
  if (!measured) return { x: 0, y: 0, width: host.media.width, height: host.media.height };
  return isOutOfFlow(box) ? paddingBoxOf(measured) : contentBoxOf(measured);
}

function usedMargin(side: Side, measured: Measured, container: Rect): number {
  const { box } = measured.fragment;
  const takesFreeSpace =
    (side === 'left' || side === 'right') &&
    box.style[side === 'left' ? 'marginLeft' : 'marginRight'] === 'auto' &&
    !box.style.display.startsWith('inline') &&
    !isOutOfFlow(box) &&
    !isFloating(box);
  return (takesFreeSpace ? gapsBetween(container, measured.layoutRect) : physicalMarginsOf(box.style, container.width))[
    side
  ];
}

function usedInset(side: Side, measured: Measured, container: Rect): number | undefined {
  const { box } = measured.fragment;
  if (isOutOfFlow(box))
    return gapsBetween(container, measured.layoutRect)[side] - usedMargin(side, measured, container);
  if (box.style.position !== 'relative') return undefined;
  const { x, y } = relativeOffset(box.style, box.parent?.style ?? box.style, container.width, container.height);
  return { top: y, right: -x, bottom: -y, left: x }[side];
}

function usedTransform({ fragment }: Measured): string {
  const { transform } = fragment.box.style;
  if (transform.length === 0) return 'none';
  const matrix = matrixOfSteps(transform, fragment);
  const is2D = staysFlat(matrix) && matrix[10] === 1 && matrix[14] === 0;
  const values = (is2D ? affinePart(matrix) : matrix).map((value) =>
    number.serialize(Math.abs(value) < 1e-12 ? 0 : value),
  );
  return `matrix${is2D ? '' : '3d'}(${values.join(', ')})`;
}

function usedValue(host: ScriptHost, measured: Measured, name: string): string | undefined {
  const { box, padding, width, height } = measured.fragment;
  const { style } = box;
  const px = (value: number | undefined): string | undefined =>
    value === undefined ? undefined : length.serialize(roundTieToEven(value / style.effectiveZoom));
  if (name === 'transform') return usedTransform(measured);
  if (name === 'transform-origin')
    return `${px(resolveLength(style.transformOrigin.x, width))} ${px(resolveLength(style.transformOrigin.y, height))}`;
  if (name === 'width' || name === 'height') {
    if (box.type === 'inline') return undefined;
    return px((style.boxSizing === 'border-box' ? measured.layoutRect : contentBoxOf(measured))[name]);
  }
  const side = name.replace(/.*-/, '') as Side;
  if (name.startsWith('padding')) return px(padding[side]);
  return px((name.startsWith('margin') ? usedMargin : usedInset)(side, measured, containingRect(host, measured)));
}

function computedValue(style: ComputedStyle, name: string): string {
  const { fontSize, lineHeight, effectiveZoom } = style;
  if (name === 'font-size') return length.serialize(fontSize / effectiveZoom);
  if (name === 'line-height' && typeof lineHeight === 'object')
    return length.serialize((lineHeight.factor * fontSize) / effectiveZoom);
  if (name === 'letter-spacing' && style.letterSpacing === 0) return 'normal';
  const text = serializeProperty(style, name) ?? '';
  if (name === 'rotate') return text.replace(/^0 0 1 /, '');
  return text
    .replaceAll('linear-gradient(180deg, ', 'linear-gradient(')
    .replace(/\bcurrentcolor\b/g, () => serializeProperty(style, 'color') ?? '');
}

const isItem = ({ parentElement }: Element, styles: DocumentStyles): boolean =>
  parentElement !== null && /flex|grid/.test(styles.of(parentElement).display);

function pseudoStyleOf(host: ScriptHost, element: Element, pseudo: string): ComputedStyle {
  const { styles } = host.rendering();
  const generated = pseudo === 'before' || pseudo === 'after' ? styles.ofPseudo(element, pseudo) : undefined;
  return generated ?? styles.ofPart(element, pseudo) ?? styles.anonymous(styles.of(element), 'inline');
}

export function resolvedValue(host: ScriptHost, element: Element, pseudo: string, name: string): string {
  if (!isConnected(host, element)) return '';
  const { styles } = host.rendering();
  const style = pseudo ? pseudoStyleOf(host, element, pseudo) : styles.of(element);
  if (name.startsWith('--'))
    return serializeTokens(styles.customProperty(style, name) ?? styles.customProperty(styles.of(element), name) ?? []);

  const longhand = (each: string): string => {
    const computed = computedValue(style, each);
    if (each === 'font-family' && style.fontFamily === styles.initial.fontFamily) return '"Times New Roman"';
    if (each.startsWith('min-') && computed === 'auto' && !isItem(element, styles)) return '0px';
    if (each === 'content' && computed === 'normal' && (pseudo === 'before' || pseudo === 'after')) return 'none';
    const isSettled = each !== 'width' && each !== 'height' && /^(?:-?[\d.]+px|none)$/.test(computed);
    const measured = !pseudo && !isSettled && MAY_NEED_LAYOUT.test(each) ? measure(host, element)[0] : undefined;
    return (measured && usedValue(host, measured, each)) ?? computed;
  };
  const slots = PROPERTIES.get(name)?.slots;
  if (!slots) return UNCOMPUTED.get(findOtherProperty(name)?.name ?? '') ?? '';
  return slots.length === 1 ? longhand(slots[0].name) : composeShorthand(name, longhand);
}
