/** A style's edges and sizing properties in its own logical axes. Most do not depend on the container, and are kept. */

import type { Edges } from '../base/geometry.ts';
import type { ComputedStyle } from '../css/style.ts';
import { isCalculatedSize } from '../css/values/calc-size.ts';
import type { MaxSizeValue, SizeValue } from '../css/values/types.ts';
import { isHorizontal, type LogicalEdges, logicalEdges } from './axes.ts';
import { addEdges, borderOf, gutterOf, marginsOf, paddingOf } from './edges.ts';

export interface SizeProperties {
  readonly size: SizeValue;
  readonly min: SizeValue;
  readonly max: MaxSizeValue;
  /** The values as given, where any is a `calc-size()`. Those above then have its keyword. */
  readonly calculated?: SizeProperties;
}

export interface BoxModel {
  readonly border: Edges;
  readonly padding: Edges;
  /** Border plus padding. */
  readonly inset: LogicalEdges;
  readonly margins: LogicalEdges;
  readonly inline: SizeProperties;
  readonly block: SizeProperties;
}

const models = new WeakMap<ComputedStyle, BoxModel>();

export const hasPercentageEdges = (style: ComputedStyle): boolean =>
  typeof style.paddingTop === 'object' ||
  typeof style.paddingRight === 'object' ||
  typeof style.paddingBottom === 'object' ||
  typeof style.paddingLeft === 'object' ||
  typeof style.marginTop === 'object' ||
  typeof style.marginRight === 'object' ||
  typeof style.marginBottom === 'object' ||
  typeof style.marginLeft === 'object';

export function boxModelOf(style: ComputedStyle, basis: number): BoxModel {
  let model = models.get(style);
  if (!model) {
    model = createModel(style, borderOf(style), paddingOf(style, basis), basis);
    if (!hasPercentageEdges(style)) models.set(style, model);
  }
  return model;
}

/** A scrollbar gutter lies between the border and the padding. The viewport's narrows the initial containing block. */
export function boxModelWithGutter(style: ComputedStyle, basis: number, rootStyle?: ComputedStyle): BoxModel {
  const padding = paddingOf(style, basis);
  return rootStyle
    ? createModel(style, gutterOf(rootStyle), padding, basis)
    : createModel(style, borderOf(style), addEdges(padding, gutterOf(style)), basis);
}

export const withoutCalculation = <T>(value: T): T => (isCalculatedSize(value) ? (value.keyword as T) : value);

function sizeProperties(size: SizeValue, min: SizeValue, max: MaxSizeValue): SizeProperties {
  const hasObject = typeof size === 'object' || typeof min === 'object' || typeof max === 'object';
  if (!hasObject || ![size, min, max].some(isCalculatedSize)) return { size, min, max, calculated: undefined };
  return {
    size: withoutCalculation(size),
    min: withoutCalculation(min),
    max: withoutCalculation(max),
    calculated: { size, min, max },
  };
}

function createModel(style: ComputedStyle, border: Edges, padding: Edges, basis: number): BoxModel {
  const mode = style.writingMode;
  const widths = sizeProperties(style.width, style.minWidth, style.maxWidth);
  const heights = sizeProperties(style.height, style.minHeight, style.maxHeight);
  return {
    border,
    padding,
    inset: logicalEdges(addEdges(border, padding), mode),
    margins: marginsOf(style, basis, mode),
    inline: isHorizontal(mode) ? widths : heights,
    block: isHorizontal(mode) ? heights : widths,
  };
}
