/** Shadows, filters, transforms, clipping and the placement of replaced content. */
import type { Edges } from '../../base/geometry.ts';
import { BLEND_MODES } from '../values/blend-mode.ts';
import { color } from '../values/color.ts';
import {
  anyOrder,
  commaList,
  commaSeparated,
  customIdent,
  functions,
  grammar,
  keywords,
  map,
  or,
  orEmpty,
  repeat,
  spaceList,
  string,
  url,
  withNamed,
} from '../values/grammar.ts';
import { type Grammar, Input, type Parse } from '../values/input.ts';
import { alphaValue, angle, angleOrZero, factor, length, nonNegativeLength } from '../values/numeric.ts';
import { position, positionOf } from '../values/position.ts';
import { rotation, scaling, transformFunction, translation } from '../values/transform.ts';
import type { ColorFilterName, FilterFunction, Position, Shadow, VisualBox } from '../values/types.ts';
import { serializeLength, serializeNumber } from '../values/units.ts';
import { inherited, reset } from './define.ts';

/** Only a box's shadow may spread or be inset. */
const shadow = (ofBox: boolean): Grammar<Shadow> =>
  grammar<Shadow>(
    map(
      anyOrder(repeat(length, 2, ofBox ? 4 : 3), color, keywords('inset')),
      ([lengths, tint = 'currentcolor', inset]) => {
        if (!lengths || (inset && !ofBox)) return undefined;
        const [x, y, blur = 0, spread = 0] = lengths;
        return blur < 0 ? undefined : { x, y, blur, spread, inset: inset !== undefined, color: tint };
      },
    ),
    ({ x, y, blur, spread, inset, color: tint }) =>
      `${color.serialize(tint)} ${(ofBox ? [x, y, blur, spread] : [x, y, blur]).map(serializeLength).join(' ')}${inset ? ' inset' : ''}`,
  );

const plainShadow = shadow(false);

const colorFilter =
  (type: ColorFilterName, max = Infinity): Parse<FilterFunction> =>
  (input) => {
    const amount = input.read(factor) ?? 1;
    return amount < 0 ? undefined : { type, amount: Math.min(amount, max) };
  };

const parseFilter = functions<FilterFunction>({
  blur: (input) => ({ type: 'blur', deviation: input.read(nonNegativeLength) ?? 0 }),
  brightness: colorFilter('brightness'),
  contrast: colorFilter('contrast'),
  saturate: colorFilter('saturate'),
  grayscale: colorFilter('grayscale', 1),
  invert: colorFilter('invert', 1),
  opacity: colorFilter('opacity', 1),
  sepia: colorFilter('sepia', 1),
  'hue-rotate': (input) => ({ type: 'hue-rotate', amount: input.read(angleOrZero) ?? 0 }),
  'drop-shadow': map(plainShadow, ({ x, y, blur, color: tint }) => ({
    type: 'drop-shadow',
    x,
    y,
    deviation: blur,
    color: tint,
  })),
});

function serializeFilterArguments(value: FilterFunction): string {
  if (value.type === 'url') return string.serialize(value.url);
  if (value.type === 'blur') return serializeLength(value.deviation);
  if (value.type === 'drop-shadow')
    return plainShadow.serialize({ ...value, blur: value.deviation, spread: 0, inset: false });
  return value.type === 'hue-rotate' ? angle.serialize(value.amount) : serializeNumber(value.amount);
}

const filter = grammar<FilterFunction>(
  (input) => input.read(map(url, (address): FilterFunction => ({ type: 'url', url: address }))) ?? parseFilter(input),
  (value) => `${value.type}(${serializeFilterArguments(value)})`,
);

const clipEdge = or(length, 'auto');

const clipRect = grammar<Edges<number | 'auto'>>(
  (input) => {
    const token = input.take('function');
    if (token?.name !== 'rect') return undefined;
    // The one function that the unitless length quirk reaches into.
    const args = new Input(token.children, input.reading);
    const edges = args.readAll(commaSeparated(clipEdge)) ?? args.readAll(repeat(clipEdge));
    return edges?.length === 4 ? { top: edges[0], right: edges[1], bottom: edges[2], left: edges[3] } : undefined;
  },
  ({ top, right, bottom, left }) => `rect(${[top, right, bottom, left].map(clipEdge.serialize).join(', ')})`,
);

const transformOrigin = grammar<Position & { readonly z: number }>(
  (input) =>
    input.read(map(positionOf(2), (point) => ({ ...point, z: input.read(length) ?? 0 }))) ??
    input.read(map(positionOf(1), (point) => ({ ...point, z: 0 }))),
  (origin) => position.serialize(origin) + (origin.z ? ` ${serializeLength(origin.z)}` : ''),
);

const imageRendering = withNamed(keywords('auto', 'pixelated', 'crisp-edges'), {
  '-webkit-optimize-contrast': 'auto',
  optimizespeed: 'auto',
  optimizequality: 'auto',
});

const clipMargin = grammar<{ readonly box: VisualBox; readonly margin: number }>(
  map(anyOrder(keywords('border-box', 'padding-box', 'content-box'), length), ([box = 'padding-box', margin = 0]) => ({
    box,
    margin,
  })),
  ({ box, margin }) => (box === 'padding-box' ? '' : `${box} `) + serializeLength(margin),
);

const filters = orEmpty(spaceList(filter));
const webkit = true;

export const effects = {
  opacity: reset(alphaValue, '1', { webkit }),
  isolation: reset(keywords('auto', 'isolate'), 'auto'),
  boxShadow: reset(orEmpty(commaList(shadow(true))), 'none', { webkit }),
  textShadow: inherited(orEmpty(commaList(plainShadow)), 'none'),
  /** Like the other lists, empty for `none`. */
  filter: reset(filters, 'none', { webkit }),
  backdropFilter: reset(filters, 'none'),
  colorInterpolationFilters: inherited(keywords('auto', 'srgb', 'linearrgb'), 'linearrgb'),
  lightingColor: reset(color, 'white'),
  mixBlendMode: reset(keywords(...BLEND_MODES, 'plus-lighter'), 'normal'),
  clip: reset(or(clipRect, 'auto'), 'auto', { quirky: true }),
  overflowClipMargin: reset(clipMargin, '0px'),
  transform: reset(orEmpty(spaceList(transformFunction)), 'none', { webkit }),
  translate: reset(or(translation, 'none'), 'none'),
  rotate: reset(or(rotation, 'none'), 'none'),
  scale: reset(or(scaling, 'none'), 'none'),
  transformOrigin: reset(transformOrigin, '50% 50%', { webkit }),
  transformBox: reset(keywords('view-box', 'fill-box', 'stroke-box', 'border-box', 'content-box'), 'view-box'),
  transformStyle: reset(keywords('flat', 'preserve-3d'), 'flat', { webkit }),
  perspective: reset(or(nonNegativeLength, 'none'), 'none', { webkit }),
  perspectiveOrigin: reset(position, '50% 50%', { webkit }),
  backfaceVisibility: reset(keywords('visible', 'hidden'), 'visible', { webkit }),
  willChange: reset(orEmpty(commaList(customIdent), 'auto'), 'auto'),
  objectFit: reset(keywords('fill', 'contain', 'cover', 'none', 'scale-down'), 'fill'),
  objectPosition: reset(position, '50% 50%'),
  imageRendering: inherited(imageRendering, 'auto'),
};
