/** The values that slice an image into a frame (CSS Backgrounds 3 §5). */
import { anyOrder, fourSides, grammar, keywords, map, type Optional, oneOrTwo, or } from './grammar.ts';
import { image } from './image.ts';
import type { Grammar, Input, Parse } from './input.ts';
import type { LengthPercentage } from './length-percentage.ts';
import {
  nonNegativeLength,
  nonNegativeLengthPercentage,
  nonNegativeNumber,
  nonNegativePercentage,
  percent,
} from './numeric.ts';
import type { StyleImage } from './types.ts';
import { serializeLength, serializeNumber } from './units.ts';

/** A length, or a multiple of the border's width. */
export type FrameLength = LengthPercentage | { readonly factor: number };
export type PieceRepeat = 'stretch' | 'repeat' | 'round' | 'space';

export interface Slices {
  /** Like the other lists here, clockwise from the top. Plain numbers are in the image's pixels. */
  readonly offsets: readonly LengthPercentage[];
  readonly fill: boolean;
}

export type NinePieceValues = readonly [
  source: StyleImage | 'none',
  slices: Slices,
  widths: readonly (FrameLength | 'auto')[],
  outsets: readonly FrameLength[],
  repeat: readonly PieceRepeat[],
];

const frameLength = (length: Grammar<LengthPercentage>): Grammar<FrameLength> =>
  grammar<FrameLength>(
    (input) => input.read(map(nonNegativeNumber, (factor) => ({ factor }))) ?? input.read(length),
    (value) =>
      typeof value === 'object' && 'factor' in value ? serializeNumber(value.factor) : serializeLength(value),
  );

const sides = <T>(item: Grammar<T>): Grammar<readonly T[]> =>
  grammar<readonly T[]>(fourSides(item), (values) => values.map(item.serialize).join(' '));

const offsets = sides(
  grammar<LengthPercentage>(
    (input) => input.read(nonNegativeNumber) ?? input.read(map(nonNegativePercentage, percent)),
    (value) => (typeof value === 'number' ? serializeNumber(value) : serializeLength(value)),
  ),
);

export const pieceSource = or(image, 'none');
export const pieceSlices = grammar<Slices>(
  map(anyOrder(offsets, keywords('fill')), ([values, fill]) => values && { offsets: values, fill: fill !== undefined }),
  (value) => offsets.serialize(value.offsets) + (value.fill ? ' fill' : ''),
);
export const pieceWidths = sides(or(frameLength(nonNegativeLengthPercentage), 'auto'));
export const pieceOutsets = sides(frameLength(nonNegativeLength));
export const pieceRepeat = grammar<readonly PieceRepeat[]>(
  oneOrTwo(keywords('stretch', 'repeat', 'round', 'space')),
  (values) => [...new Set(values)].join(' '),
);

const geometry = map(pieceSlices, (slices, input: Input) => {
  if (!input.delim('/')) return { slices };
  const widths = input.read(pieceWidths);
  if (!input.delim('/')) return widths && { slices, widths };
  const outsets = input.read(pieceOutsets);
  return outsets && { slices, widths, outsets };
});

export const ninePiece: Parse<Optional<NinePieceValues>> = map(
  anyOrder(pieceSource, geometry, pieceRepeat),
  ([source, parts, repeat]) => [source, parts?.slices, parts?.widths, parts?.outsets, repeat],
);

/** The prefixed shorthands always fill the middle. */
export const legacyNinePiece: typeof ninePiece = map(ninePiece, ([source, slices, ...rest]) => [
  source,
  slices && { ...slices, fill: true },
  ...rest,
]);
