/** Images and gradients (CSS Images 3 and 4), with the prefixed gradients of the Compatibility Standard. */
import { TRANSPARENT } from '../../base/color.ts';
import { color, interpolationMethod, lightDark } from './color.ts';
import type { Interpolation } from './color-spaces.ts';
import {
  anyOrder,
  commaSeparated,
  functions,
  grammar,
  keywords,
  map,
  named,
  repeat,
  resolveUrl,
  string,
  unsupported,
  url,
} from './grammar.ts';
import type { Grammar, Input, Parse, Readable } from './input.ts';
import type { LengthPercentage } from './length-percentage.ts';
import {
  angle,
  angleOrZero,
  factor,
  lengthPercentage,
  nonNegativeLengthPercentage,
  percent,
  resolution,
  scalar,
} from './numeric.ts';
import { CENTER, position, positionOf } from './position.ts';
import type {
  ColorStop,
  Gradient,
  LinearGradient,
  Position,
  RadialExtent,
  RadialGradient,
  StyleColor,
  StyleImage,
} from './types.ts';
import { ANGLE, serializeLength } from './units.ts';

type Direction = LinearGradient['direction'];
type Sign = -1 | 1;

const after =
  <T>(keyword: string, value: Readable<T>): Parse<T> =>
  (input) =>
    input.keyword(keyword) ? input.read(value) : undefined;

function colorStops(input: Input, offset: Readable<LengthPercentage>): ColorStop[] | undefined {
  const stop: Parse<ColorStop[]> = (each) => {
    const stopColor = each.read(color);
    const positions = each.read(stopColor ? repeat(offset, 0, 2) : repeat(offset, 1, 1));
    if (positions?.length === 0) return [{ color: stopColor, position: undefined }];
    return positions?.map((at) => ({ color: stopColor, position: at }));
  };
  const stops = input.read(commaSeparated(stop))?.flat();
  const hintsAreBetweenColors = stops?.every((each, i) => each.color || (stops[i - 1]?.color && stops[i + 1]?.color));
  if (!stops || !hintsAreBetweenColors) return undefined;
  return stops.length === 1 ? [stops[0], stops[0]] : stops;
}

/** A gradient's optional geometry and interpolation method, up to the comma before its stops. */
const preamble = <T>(input: Input, geometry: Parse<T>): [T?, Interpolation?] =>
  input.read(map(anyOrder(geometry, interpolationMethod), (found) => (input.delim(',') ? found : undefined))) ?? [];

const sideOrCorner = anyOrder(named<Sign>({ left: -1, right: 1 }), named<Sign>({ top: -1, bottom: 1 }));

function towards(x: number, y: number, isDiagonal?: true): Direction {
  if (x && y) return { x: x > 0 ? 1 : -1, y: y > 0 ? 1 : -1, ...(isDiagonal && { isDiagonal }) };
  return x ? (x > 0 ? 90 : 270) : y < 0 ? 0 : 180;
}

const direction: Parse<Direction> = (input) =>
  input.read(angleOrZero) ??
  input.read(
    after(
      'to',
      map(sideOrCorner, ([x = 0, y = 0]) => towards(x, y)),
    ),
  );

/** The prefixed form names where the line starts, and counts angles anticlockwise from the east. */
const prefixedDirection: Parse<Direction> = (input) =>
  input.read(map(angleOrZero, (degrees) => 90 - degrees)) ??
  input.read(map(sideOrCorner, ([x = 0, y = 0]) => towards(-x, -y, true)));

const linear =
  (parseDirection: Parse<Direction>, repeating: boolean): Parse<Gradient> =>
  (input) => {
    const [line = 180, interpolation] = preamble(input, parseDirection);
    const stops = colorStops(input, lengthPercentage);
    return stops && { type: 'linear-gradient', repeating, direction: line, stops, interpolation };
  };

type Ending = Pick<RadialGradient, 'shape' | 'size'>;

const DEFAULT_ENDING: Ending = { shape: 'ellipse', size: 'farthest-corner' };
const extent = keywords('closest-side', 'farthest-side', 'closest-corner', 'farthest-corner');
const prefixedExtent = named({ contain: 'closest-side', cover: 'farthest-corner' });

const endingShape = (parseExtent: Parse<RadialExtent>): Parse<Ending> =>
  map(
    anyOrder(
      keywords('circle', 'ellipse'),
      (input: Input) => parseExtent(input) ?? input.read(repeat(nonNegativeLengthPercentage, 1, 2)),
    ),
    ([shape, size = 'farthest-corner']): Ending | undefined => {
      if (typeof size === 'string') return { shape: shape ?? 'ellipse', size };
      const [x, y] = size;
      if (y !== undefined) return shape === 'circle' ? undefined : { shape: 'ellipse', size: { x, y } };
      return shape === 'ellipse' || typeof x !== 'number' ? undefined : { shape: 'circle', size: { x, y: x } };
    },
  );

/** `first? [at <position>]?`, but not nothing. */
const thenPosition =
  <T>(first: Parse<T>): Parse<[T | undefined, Position | undefined]> =>
  (input) => {
    const value = input.read(first);
    const center = input.read(after('at', position));
    return value === undefined && !center ? undefined : [value, center];
  };

const radial =
  (repeating: boolean): Parse<Gradient> =>
  (input) => {
    const [geometry, interpolation] = preamble(input, thenPosition(endingShape(extent.parse)));
    const [ending = DEFAULT_ENDING, center = CENTER] = geometry ?? [];
    const stops = colorStops(input, lengthPercentage);
    return stops && { type: 'radial-gradient', repeating, ...ending, position: center, stops, interpolation };
  };

const prefixedRadial =
  (repeating: boolean): Parse<Gradient> =>
  (input) => {
    const [center = CENTER] = preamble(input, positionOf(2, 1).parse);
    const [ending = DEFAULT_ENDING] = preamble(
      input,
      endingShape((each) => extent.parse(each) ?? prefixedExtent(each)),
    );
    const stops = colorStops(input, lengthPercentage);
    return stops && { type: 'radial-gradient', repeating, ...ending, position: center, stops };
  };

const angleOrShareOfTurn = scalar(ANGLE, -Infinity, Infinity, (share) => ({ type: ANGLE, value: share * 3.6 }));
const conicOffset = map(
  (input) => input.read(angleOrShareOfTurn) ?? angleOrZero(input),
  (degrees) => percent(degrees / 3.6),
);

const conic =
  (repeating: boolean): Parse<Gradient> =>
  (input) => {
    const [geometry, interpolation] = preamble(input, thenPosition(after('from', angleOrZero)));
    const [start = 0, center = CENTER] = geometry ?? [];
    const stops = colorStops(input, conicOffset);
    return stops && { type: 'conic-gradient', repeating, angle: start, position: center, stops, interpolation };
  };

const legacyStop = functions<[number, ColorStop['color']]>({
  from: map(color, (value) => [0, value]),
  to: map(color, (value) => [1, value]),
  'color-stop': (input) => {
    const offset = input.read(factor);
    const value = input.delim(',') ? input.read(color) : undefined;
    return offset === undefined || !value ? undefined : [offset, value];
  },
});

/** `-webkit-gradient()`, where it runs from one edge or corner to the opposite one, as Autoprefixer writes it. */
const legacyGradient: Parse<Gradient> = (input) => {
  const point = (): Position | undefined => (input.delim(',') ? input.read(positionOf(2)) : undefined);
  const share = (value: LengthPercentage): number =>
    typeof value === 'object' && 'percent' in value ? value.percent : value === 0 ? 0 : Number.NaN;
  const [from, to] = input.keyword('linear') ? [point(), point()] : [];
  const stops = input.delim(',') ? input.read(commaSeparated(legacyStop)) : undefined;
  if (!from || !to || !stops) return input.unsupported();
  const dx = share(to.x) - share(from.x);
  const dy = share(to.y) - share(from.y);
  if (![dx, dy].every((span) => span === 0 || Math.abs(span) === 100) || !(dx || dy)) return input.unsupported();
  return {
    type: 'linear-gradient',
    repeating: false,
    direction: towards(dx, dy, true),
    stops: stops
      .sort(([a], [b]) => a - b)
      .map(([offset, value]) => ({ color: value, position: percent(offset * 100) })),
  };
};

const KNOWN_IMAGE_TYPE = /^image\/(?:a?png|p?jpeg|jpg|gif|webp|avif|bmp|x-icon|vnd\.microsoft\.icon|svg\+xml)$/i;

/** The first candidate that is as dense as the screen, or else the densest. With none, the image is a broken one. */
const imageSet: Parse<StyleImage> = (input) => {
  const option: Parse<{ image: StyleImage; density: number }> = (each) => {
    const address = each.read(string);
    const value: StyleImage | undefined =
      address === undefined ? each.read(image) : { type: 'url', url: resolveUrl(address, each.reading.baseUrl) };
    const [density = 1, type] = each.read(anyOrder(resolution, functions({ type: string }))) ?? [];
    return value && { image: value, density: type === undefined || KNOWN_IMAGE_TYPE.test(type) ? density : 0 };
  };
  const options = input.read(commaSeparated(option))?.filter(({ density }) => density > 0);
  if (!options?.length) return options && { type: 'url', url: '' };
  const wanted = Math.min(input.reading.context.density, Math.max(...options.map(({ density }) => density)));
  const [best] = options.filter(({ density }) => density >= wanted).sort((a, b) => a.density - b.density);
  return best.image.type === 'url' ? { ...best.image, density: best.density } : best.image;
};

const solidImage = (fill: StyleColor): Gradient => ({
  type: 'linear-gradient',
  repeating: false,
  direction: 180,
  stops: Array(2).fill({ color: fill, position: undefined }),
});

const imageFunction = functions<StyleImage>({
  'linear-gradient': linear(direction, false),
  'repeating-linear-gradient': linear(direction, true),
  'radial-gradient': radial(false),
  'repeating-radial-gradient': radial(true),
  'conic-gradient': conic(false),
  'repeating-conic-gradient': conic(true),
  '-webkit-linear-gradient': linear(prefixedDirection, false),
  '-webkit-repeating-linear-gradient': linear(prefixedDirection, true),
  '-webkit-radial-gradient': prefixedRadial(false),
  '-webkit-repeating-radial-gradient': prefixedRadial(true),
  '-webkit-gradient': legacyGradient,
  'image-set': imageSet,
  '-webkit-image-set': imageSet,
  '-webkit-cross-fade': unsupported,
  image: map(color, solidImage),
  'light-dark': lightDark((input): StyleImage | undefined =>
    input.keyword('none') ? solidImage(TRANSPARENT) : input.read(image),
  ),
  paint: unsupported,
});

function serializeGeometry(gradient: Gradient): string {
  if (gradient.type === 'linear-gradient') {
    const line = gradient.direction;
    return typeof line === 'number'
      ? angle.serialize(line)
      : `to ${line.x > 0 ? 'right' : 'left'} ${line.y > 0 ? 'bottom' : 'top'}`;
  }
  const at = `at ${position.serialize(gradient.position)}`;
  if (gradient.type === 'conic-gradient') return `from ${angle.serialize(gradient.angle)} ${at}`;
  const { shape, size } = gradient;
  if (typeof size === 'string') return `${shape} ${size} ${at}`;
  return `${shape === 'circle' ? serializeLength(size.x) : position.serialize(size)} ${at}`;
}

function serializeImage(value: StyleImage): string {
  if (value.type === 'url') return url.serialize(value.url);
  const stops = value.stops.map((stop) =>
    [stop.color && color.serialize(stop.color), stop.position !== undefined && serializeLength(stop.position)]
      .filter(Boolean)
      .join(' '),
  );
  const { space, hue = 'shorter' } = value.interpolation ?? {};
  const method = space ? ` in ${space}${hue === 'shorter' ? '' : ` ${hue} hue`}` : '';
  return `${value.repeating ? 'repeating-' : ''}${value.type}(${serializeGeometry(value)}${method}, ${stops.join(', ')})`;
}

export const image: Grammar<StyleImage> = grammar((input) => {
  const address = input.read(url);
  return address === undefined ? imageFunction(input) : { type: 'url', url: address };
}, serializeImage);
