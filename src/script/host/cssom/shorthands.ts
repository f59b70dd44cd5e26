/** Writes a shorthand from the values of its longhands (CSSOM 6.7.2). */
import { PROPERTIES, type Slot } from '../../../css/properties/table.ts';
import { parseTokens, serializeTokens, splitAtCommas } from '../../../css/syntax/tokens.ts';

type Read = (name: string) => string;

const SIDES = ['top', 'right', 'bottom', 'left'];
const FOUR_SIDED = /^(?:margin|padding|inset|border-(?:width|style|color)|corner-shape)$/;
const PAIRED = /^(?:overflow|(?:grid-)?gap|place-.*|border-spacing|.*-(?:inline|block)(?:-width|-style|-color)?)$/;
const WRITTEN_IN_FULL = /^(?:flex|flex-flow|border-(?:top|right|bottom|left|.*-start|.*-end)|-webkit-text-stroke)$/;

const WHITE_SPACE: Readonly<Record<string, string>> = {
  'collapse wrap': 'normal',
  'collapse nowrap': 'nowrap',
  'preserve nowrap': 'pre',
  'preserve wrap': 'pre-wrap',
  'preserve-breaks wrap': 'pre-line',
  'break-spaces wrap': 'break-spaces',
};

export const initialText = ({ longhand, initial }: Slot): string => longhand.grammar.serialize(initial);

function sides([top, right, bottom, left]: readonly string[]): string {
  const count = left !== right ? 4 : bottom !== top ? 3 : right !== top ? 2 : 1;
  return [top, right, bottom, left].slice(0, count).join(' ');
}

function radii(corners: readonly string[]): string {
  const parts = corners.map((corner) => parseTokens(corner).map((token) => serializeTokens([token])));
  const [across, down] = [0, -1].map((axis) => sides(parts.map((part) => part.at(axis) ?? '')));
  return across === down ? across : `${across} / ${down}`;
}

/** Joins comma-separated lists layer by layer. The first list decides how many layers there are. */
function layers(lists: readonly string[], join: (values: string[]) => string): string {
  const split = lists.map((list) => splitAtCommas(parseTokens(list)).map(serializeTokens));
  return split[0].map((_, layer) => join(split.map((values) => values[layer % values.length]))).join(', ');
}

const position = (prefix: string, read: Read): string =>
  layers([read(`${prefix}-x`), read(`${prefix}-y`)], (axes) => axes.join(' '));

function background(read: Read): string {
  const lists = ['image', 'repeat', 'attachment', 'size', 'origin', 'clip'].map((part) => read(`background-${part}`));
  const text = layers(
    [...lists, position('background-position', read)],
    ([image, repeat, attachment, size, origin, clip, place]) =>
      `${image} ${repeat} ${attachment} ${place} / ${size} ${origin} ${clip}`,
  );
  const all = splitAtCommas(parseTokens(text)).map(serializeTokens);
  return all.with(-1, `${read('background-color')} ${all.at(-1)}`).join(', ');
}

function font(read: Read): string {
  const leading = ['style', 'variant-caps', 'weight'].map((part) => read(`font-${part}`));
  const lineHeight = read('line-height');
  return [
    ...leading.filter((value) => value !== 'normal' && value !== '400'),
    read('font-size') + (lineHeight === 'normal' ? '' : ` / ${lineHeight}`),
    read('font-family'),
  ].join(' ');
}

/** The value that several shorthands share. */
function common(names: readonly string[], read: Read): string {
  const lines = names.map((name) => composeShorthand(name, read));
  return lines.every((line) => line === lines[0]) ? lines[0] : '';
}

/** Gives '' where the longhands cannot be said in one value, or one of them has none. */
export function composeShorthand(name: string, read: Read): string {
  const slots = PROPERTIES.get(name)?.slots ?? [];
  if (name === 'border')
    return common(
      SIDES.map((side) => `border-${side}`),
      read,
    );
  const values = slots.map((slot) => read(slot.name));
  if (name === 'all' || values.length === 0 || values.includes('')) return '';
  if (FOUR_SIDED.test(name)) return sides(values);
  if (PAIRED.test(name) && values.length === 2) return [...new Set(values)].join(' ');
  if (WRITTEN_IN_FULL.test(name)) return values.join(' ');
  if (name.endsWith('border-radius')) return radii(values);
  if (name.endsWith('-position') && values.length === 2) return position(slots[0].name.slice(0, -2), read);
  if (name === 'background') return background(read);
  if (name === 'font') return font(read);
  if (name === 'white-space') return WHITE_SPACE[values.join(' ')] ?? values.join(' ');
  if (/^border-(?:inline|block)$/.test(name)) return common([`${name}-start`, `${name}-end`], read);
  if (name === 'outline') return values.toReversed().join(' ');
  if (name === 'list-style') return values.join(' ');
  if (/^grid-(?:row|column|area)$/.test(name)) return values.join(' / ').replace(/(?: \/ auto)+$/, '');
  if (name === 'grid-template')
    return values.every((value) => value === 'none') ? 'none' : `${values[0]} / ${values[1]}`;
  if (name === 'text-decoration') values[2] = values[2] === read('color') ? 'currentcolor' : values[2];
  const given = values.filter((value, index) => value !== initialText(slots[index]));
  return given.join(' ') || (name === 'animation' ? 'none' : values[0]);
}
