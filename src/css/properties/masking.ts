/** Clip paths and masks (CSS Masking 1). */
import type { ComputedStyle } from '../style.ts';
import { type BasicShape, basicShape } from '../values/basic-shape.ts';
import { anyOrder, commaList, commaSeparated, grammar, keywords, map, or, url, withNamed } from '../values/grammar.ts';
import type { LengthPercentage } from '../values/length-percentage.ts';
import {
  legacyNinePiece,
  type NinePieceValues,
  pieceOutsets,
  pieceRepeat,
  pieceSlices,
  pieceSource,
  pieceWidths,
} from '../values/nine-piece.ts';
import { lengthPercentage, percent } from '../values/numeric.ts';
import { position, positionOnAxis } from '../values/position.ts';
import { layerImage, placementOf, repetition, size } from './background.ts';
import { prefixed, reset, type Shorthands, shorthand } from './define.ts';

const COORD_BOXES = ['border-box', 'padding-box', 'content-box', 'fill-box', 'stroke-box', 'view-box'] as const;

export type GeometryBox = (typeof COORD_BOXES)[number] | 'margin-box';
export type ClipPath = { readonly url: string } | { readonly shape: BasicShape | undefined; readonly box: GeometryBox };

const shapeInBox = map(
  anyOrder(basicShape, keywords(...COORD_BOXES, 'margin-box')),
  ([shape, box = 'border-box']): ClipPath => ({ shape, box }),
);

const clipPath = grammar<ClipPath>(
  (input) => input.read(map(url, (address) => ({ url: address }))) ?? shapeInBox(input),
  (value) => {
    if ('url' in value) return url.serialize(value.url);
    if (!value.shape) return value.box;
    return basicShape.serialize(value.shape) + (value.box === 'border-box' ? '' : ` ${value.box}`);
  },
);

const origin = withNamed(keywords(...COORD_BOXES), {
  border: 'border-box',
  padding: 'padding-box',
  content: 'content-box',
});
const clip = or(origin, 'no-clip', 'text');
const mode = keywords('match-source', 'alpha', 'luminance');
const operator = keywords('add', 'subtract', 'intersect', 'exclude');

/** With the Porter-Duff operators of `-webkit-mask-composite`, by what each does to alpha. */
const anyOperator = withNamed(or(operator, 'clear', 'copy', 'source-atop', 'destination-out', 'plus-lighter'), {
  'source-over': 'add',
  'destination-over': 'add',
  'source-out': 'subtract',
  'source-in': 'intersect',
  'destination-in': 'intersect',
  'destination-atop': 'copy',
  xor: 'exclude',
});

export interface Reflection {
  readonly side: 'above' | 'below' | 'left' | 'right';
  readonly offset: LengthPercentage;
  readonly mask: NinePieceValues | undefined;
}

const WHOLE_IMAGE = { offsets: [0, 0, 0, 0], fill: true };

const reflectionMask = map(
  legacyNinePiece,
  ([
    source = 'none',
    slices = WHOLE_IMAGE,
    widths = ['auto', 'auto', 'auto', 'auto'] as const,
    outsets = [0, 0, 0, 0],
    repeat = ['stretch', 'stretch'] as const,
  ]): NinePieceValues => [source, slices, widths, outsets, repeat],
);

const reflection = grammar<Reflection>(
  map(keywords('above', 'below', 'left', 'right'), (side, input) => ({
    side,
    offset: input.read(lengthPercentage) ?? 0,
    mask: input.read(reflectionMask),
  })),
  ({ side, offset, mask }) =>
    `${side} ${lengthPercentage.serialize(offset)} ${pieceSource.serialize(mask?.[0] ?? 'none')}`,
);

const webkit = true;

export const masking = {
  clipPath: reset(or(clipPath, 'none'), 'none', { webkit }),
  /** The other mask lists repeat to this one's length. */
  maskImage: reset(commaList(layerImage), 'none', { webkit }),
  maskPositionX: reset(commaList(positionOnAxis('x')), '0%', { name: '-webkit-mask-position-x' }),
  maskPositionY: reset(commaList(positionOnAxis('y')), '0%', { name: '-webkit-mask-position-y' }),
  maskSize: reset(commaList(size), 'auto', { webkit }),
  maskRepeat: reset(commaList(repetition), 'repeat', { webkit }),
  maskOrigin: reset(commaList(origin), 'border-box', { webkit }),
  maskClip: reset(commaList(clip), 'border-box', { webkit }),
  maskComposite: reset(commaList(anyOperator), 'add', { webkit }),
  maskMode: reset(commaList(mode), 'match-source'),
  boxReflect: reset(or(reflection, 'none'), 'none', { name: '-webkit-box-reflect' }),
  maskBoxImageSource: reset(pieceSource, 'none', { name: '-webkit-mask-box-image-source' }),
  maskBoxImageSlice: reset(pieceSlices, '0 fill', { name: '-webkit-mask-box-image-slice' }),
  maskBoxImageWidth: reset(pieceWidths, 'auto', { name: '-webkit-mask-box-image-width' }),
  maskBoxImageOutset: reset(pieceOutsets, '0', { name: '-webkit-mask-box-image-outset' }),
  maskBoxImageRepeat: reset(pieceRepeat, 'stretch', { name: '-webkit-mask-box-image-repeat' }),
};

export const hasMask = ({ maskImage, maskBoxImageSource }: ComputedStyle): boolean =>
  maskImage[0] !== 'none' ||
  maskBoxImageSource !== 'none' ||
  (maskImage.length > 1 && maskImage.some((image) => image !== 'none'));

const layers = commaSeparated(anyOrder(layerImage, placementOf(position), repetition, origin, clip, operator, mode));

export const maskingShorthands: Shorthands = {
  mask: prefixed(
    shorthand(
      [
        masking.maskImage,
        masking.maskPositionX,
        masking.maskPositionY,
        masking.maskSize,
        masking.maskRepeat,
        masking.maskOrigin,
        masking.maskClip,
        masking.maskComposite,
        masking.maskMode,
      ],
      map(layers, (all) => [
        all.map(([image]) => image ?? 'none'),
        all.map(([, place]) => place?.x ?? percent(0)),
        all.map(([, place]) => place?.y ?? percent(0)),
        all.map(([, place]) => place?.size ?? { width: 'auto', height: 'auto' }),
        all.map((layer) => layer[2] ?? { x: 'repeat', y: 'repeat' }),
        all.map((layer) => layer[3] ?? 'border-box'),
        all.map((layer) => layer[4] ?? layer[3] ?? 'border-box'),
        all.map((layer) => layer[5] ?? 'add'),
        all.map((layer) => layer[6] ?? 'match-source'),
      ]),
    ),
  ),
  'mask-position': prefixed(
    shorthand(
      [masking.maskPositionX, masking.maskPositionY],
      map(commaSeparated(position), (positions) => [positions.map(({ x }) => x), positions.map(({ y }) => y)]),
    ),
  ),
  '-webkit-mask-box-image': shorthand(
    [
      masking.maskBoxImageSource,
      masking.maskBoxImageSlice,
      masking.maskBoxImageWidth,
      masking.maskBoxImageOutset,
      masking.maskBoxImageRepeat,
    ],
    legacyNinePiece,
  ),
};
