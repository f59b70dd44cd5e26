/** Backgrounds. */
import { BLEND_MODES } from '../values/blend-mode.ts';
import { color, quirkyColor } from '../values/color.ts';
import {
  anyOrder,
  commaList,
  commaSeparated,
  grammar,
  keywords,
  map,
  named,
  oneOrTwo,
  or,
  repeat,
} from '../values/grammar.ts';
import { image } from '../values/image.ts';
import type { Grammar, Parse } from '../values/input.ts';
import { nonNegativeLengthPercentage, percent } from '../values/numeric.ts';
import { backgroundPosition, positionOnAxis } from '../values/position.ts';
import type { BackgroundSize, Position, RepeatStyle } from '../values/types.ts';
import { reset, type Shorthands, shorthand } from './define.ts';

export interface Repeat {
  readonly x: RepeatStyle;
  readonly y: RepeatStyle;
}

export const layerImage = or(image, 'none');
const origin = keywords('border-box', 'padding-box', 'content-box');
const clip = or(origin, 'text', 'border-area');
const attachment = keywords('scroll', 'fixed', 'local');
const extent = or(nonNegativeLengthPercentage, 'auto');

export const size = grammar<BackgroundSize>(
  (input) =>
    input.keyword('cover', 'contain') ??
    input.read(map(repeat(extent, 1, 2), ([width, height = 'auto']) => ({ width, height }))),
  (value) => {
    if (typeof value === 'string') return value;
    return value.width === 'auto' && value.height === 'auto'
      ? 'auto'
      : [value.width, value.height].map(extent.serialize).join(' ');
  },
);

const oneAxis = named<Repeat>({
  'repeat-x': { x: 'repeat', y: 'no-repeat' },
  'repeat-y': { x: 'no-repeat', y: 'repeat' },
});
const bothAxes = map(oneOrTwo(keywords('repeat', 'no-repeat', 'space', 'round')), ([x, y]) => ({ x, y }));
export const repetition = grammar<Repeat>(
  (input) => oneAxis(input) ?? bothAxes(input),
  ({ x, y }) => (x === y ? x : `${x} ${y}`),
);

export const background = {
  backgroundColor: reset(quirkyColor, 'transparent', { quirky: true }),
  /** The other background lists repeat to this one's length. */
  backgroundImage: reset(commaList(layerImage), 'none'),
  backgroundPositionX: reset(commaList(positionOnAxis('x')), '0%'),
  backgroundPositionY: reset(commaList(positionOnAxis('y')), '0%'),
  backgroundSize: reset(commaList(size), 'auto'),
  backgroundRepeat: reset(commaList(repetition), 'repeat'),
  backgroundAttachment: reset(commaList(attachment), 'scroll'),
  backgroundOrigin: reset(commaList(origin), 'padding-box', { webkit: true }),
  backgroundClip: reset(commaList(clip), 'border-box', { webkit: true }),
  backgroundBlendMode: reset(commaList(keywords(...BLEND_MODES)), 'normal'),
};

export const placementOf = (where: Grammar<Position>): Parse<Position & { size?: BackgroundSize }> =>
  map(where, (position, input) =>
    input.delim('/') ? input.read(map(size, (value) => ({ ...position, size: value }))) : position,
  );

const layer = map(
  anyOrder(color, layerImage, placementOf(backgroundPosition), repetition, attachment, origin, clip),
  ([fill, picture, place, tiling, scroll, box, clipBox]) =>
    ({
      color: fill,
      image: picture ?? 'none',
      x: place?.x ?? percent(0),
      y: place?.y ?? percent(0),
      size: place?.size ?? ({ width: 'auto', height: 'auto' } as const),
      repeat: tiling ?? ({ x: 'repeat', y: 'repeat' } as const),
      attachment: scroll ?? 'scroll',
      origin: box ?? 'padding-box',
      clip: clipBox ?? box ?? 'border-box',
    }) as const,
);

export const backgroundShorthands: Shorthands = {
  background: shorthand(
    [
      background.backgroundColor,
      background.backgroundImage,
      background.backgroundPositionX,
      background.backgroundPositionY,
      background.backgroundSize,
      background.backgroundRepeat,
      background.backgroundAttachment,
      background.backgroundOrigin,
      background.backgroundClip,
    ],
    map(commaSeparated(layer), (layers) => {
      if (layers.slice(0, -1).some((each) => each.color)) return undefined;
      const all = <K extends keyof (typeof layers)[0]>(key: K): (typeof layers)[0][K][] =>
        layers.map((each) => each[key]);
      return [
        layers.at(-1)?.color,
        all('image'),
        all('x'),
        all('y'),
        all('size'),
        all('repeat'),
        all('attachment'),
        all('origin'),
        all('clip'),
      ];
    }),
  ),
  // Here one value is both the width and the height.
  '-webkit-background-size': shorthand(
    [background.backgroundSize],
    map(
      commaSeparated(
        (input) => input.read(map(oneOrTwo(extent), ([width, height]) => ({ width, height }))) ?? input.read(size),
      ),
      (sizes) => [sizes],
    ),
  ),
  'background-position': {
    ...shorthand(
      [background.backgroundPositionX, background.backgroundPositionY],
      map(commaSeparated(backgroundPosition), (positions) => [
        positions.map(({ x }) => x),
        positions.map(({ y }) => y),
      ]),
    ),
    quirky: true,
  },
};
