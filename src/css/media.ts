/** Media queries (Media Queries 4 and 5), answered as headless Chrome answers them. */
import { evaluateCondition, FALSE, TRUE, UNKNOWN } from './syntax/condition.ts';
import { someToken, splitAtCommas, type Token } from './syntax/tokens.ts';
import { INITIAL_CONTEXT, Input, type Readable, Reading, type ValueContext } from './values/input.ts';
import { integer, length, number, ratio, resolution } from './values/numeric.ts';

export interface MediaEnvironment {
  readonly width: number;
  readonly height: number;
  readonly deviceScaleFactor: number;
  /** `screen` by default. */
  readonly type?: string;
  /** Values for discrete features, such as `{ 'prefers-color-scheme': 'dark' }`. */
  readonly features?: Readonly<Record<string, string>>;
}

/** The same for media that answer every query alike. */
export const mediaKeyOf = ({ width, height, deviceScaleFactor, type, features }: MediaEnvironment): string =>
  `${width} ${height} ${deviceScaleFactor} ${type} ${features && JSON.stringify(features)}`;

/** The screen keeps this size whatever the viewport's is. */
export const SCREEN = { width: 800, height: 600 };

const RANGE_FEATURES = new Map<string, [Readable<number>, (media: MediaEnvironment) => number]>([
  ['width', [length, ({ width }) => width]],
  ['height', [length, ({ height }) => height]],
  ['aspect-ratio', [ratio, ({ width, height }) => width / height]],
  ['device-width', [length, () => SCREEN.width]],
  ['device-height', [length, () => SCREEN.height]],
  ['device-aspect-ratio', [ratio, () => SCREEN.width / SCREEN.height]],
  ['resolution', [resolution, ({ deviceScaleFactor }) => deviceScaleFactor]],
  ['-webkit-device-pixel-ratio', [number, ({ deviceScaleFactor }) => deviceScaleFactor]],
  ['-webkit-transform-3d', [integer, () => 1]],
  ['color', [integer, () => 8]],
  ['color-index', [integer, () => 0]],
  ['monochrome', [integer, () => 0]],
  ['grid', [integer, () => 0]],
]);

/** Each feature's values, the default first. */
const DISCRETE_FEATURES = new Map([
  ['orientation', ['landscape', 'portrait']],
  ['hover', ['none', 'hover']],
  ['any-hover', ['none', 'hover']],
  ['pointer', ['none', 'coarse', 'fine']],
  ['any-pointer', ['none', 'coarse', 'fine']],
  ['color-gamut', ['srgb', 'p3', 'rec2020']],
  ['dynamic-range', ['standard', 'high']],
  [
    'display-mode',
    ['browser', 'fullscreen', 'standalone', 'minimal-ui', 'picture-in-picture', 'window-controls-overlay'],
  ],
  ['forced-colors', ['none', 'active']],
  ['overflow-block', ['scroll', 'none', 'paged']],
  ['overflow-inline', ['scroll', 'none']],
  ['prefers-color-scheme', ['light', 'dark']],
  ['prefers-contrast', ['no-preference', 'more', 'less', 'custom']],
  ['prefers-reduced-motion', ['no-preference', 'reduce']],
  ['prefers-reduced-transparency', ['no-preference', 'reduce']],
  ['scripting', ['enabled', 'initial-only', 'none']],
  ['update', ['fast', 'slow', 'none']],
]);

export function compare(left: number, operator: string, right: number): boolean {
  if (Math.abs(left - right) < 1e-6) return operator.includes('=');
  return operator.includes(left < right ? '<' : '>');
}

export function parseOperator(input: Input): string | undefined {
  const inequality = input.delim('<') ? '<' : input.delim('>') ? '>' : '';
  const hasEquals = !(inequality && input.peek()?.spaceBefore) && input.delim('=');
  return inequality + (hasEquals ? '=' : '') || undefined;
}

/** `(name)`, `(name: value)` and the forms with `min-` and `max-`. */
function evaluatePlain(input: Input, media: MediaEnvironment): boolean | undefined {
  const name = input.take('ident')?.name ?? '';
  const hasValue = input.delim(':');
  const values = DISCRETE_FEATURES.get(name);
  if (values) {
    const actual =
      name === 'orientation' && media.height >= media.width ? 'portrait' : media.features?.[name] || values[0];
    if (!hasValue) return actual !== 'none' && actual !== 'no-preference';
    const wanted = input.keyword(...values);
    return wanted === undefined ? undefined : wanted === actual;
  }
  const [, vendor = '', bound, base] = /^(-webkit-)?(min-|max-)?(.*)/s.exec(name) ?? [];
  const [type, actualValue] = RANGE_FEATURES.get(vendor + base) ?? [];
  if (!type || !actualValue) return undefined;
  if (!hasValue) return bound ? undefined : actualValue(media) !== 0;
  const wanted = input.read(type);
  return wanted === undefined
    ? undefined
    : compare(actualValue(media), bound ? (bound === 'min-' ? '>=' : '<=') : '=', wanted);
}

/** `(name < value)`, `(value < name)` and `(value < name < value)`. */
function evaluateRange(input: Input, name: string, media: MediaEnvironment): boolean | undefined {
  const [type, actualValue] = RANGE_FEATURES.get(name) ?? [];
  if (!type || !actualValue) return undefined;
  const low = input.read(type);
  const before = low === undefined ? undefined : parseOperator(input);
  if ((low !== undefined && !before) || !input.keyword(name)) return undefined;
  const after = parseOperator(input);
  const high = after ? input.read(type) : undefined;
  if (after ? high === undefined : !before) return undefined;
  if (before && after && (before[0] !== after[0] || before === '=')) return undefined;
  const actual = actualValue(media);
  return (!before || compare(low ?? 0, before, actual)) && (!after || compare(actual, after, high ?? 0));
}

/** Lengths in a media query are relative to the initial font, and those in a container query to its `context`. */
export function evaluateFeature(token: Token, media: MediaEnvironment, context?: ValueContext): number {
  // A percentage has nothing to refer to here, not even inside a calculation.
  if (token.type !== 'block' || someToken(token.children, ({ name }) => name === '%')) return UNKNOWN;
  const input = new Input(token.children, new Reading(context ?? { ...INITIAL_CONTEXT, viewport: media }));
  const name = token.children.find(({ type }) => type === 'ident')?.name ?? '';
  const result =
    input.readAll((each) => evaluatePlain(each, media)) ?? input.readAll((each) => evaluateRange(each, name, media));
  return result === undefined ? UNKNOWN : Number(result);
}

/** Parentheses with a feature or a condition. */
export const evaluateMediaCondition = (block: Token, media: MediaEnvironment): number =>
  new Input(block.children).readAll((input) => evaluateCondition(input, (token) => evaluateFeature(token, media))) ??
  evaluateFeature(block, media);

function evaluateQuery(input: Input, media: MediaEnvironment): number | undefined {
  const judge = (token: Token): number => evaluateFeature(token, media);
  const condition = input.readAll((each) => evaluateCondition(each, judge));
  if (condition !== undefined) return condition;
  const modifier = input.keyword('not', 'only');
  const type = input.take('ident')?.name;
  const features = input.keyword('and') ? evaluateCondition(input, judge, ['and']) : TRUE;
  if (!type || ['not', 'only', 'and', 'or', 'layer'].includes(type) || features === undefined) return undefined;
  const result = type === 'all' || type === (media.type ?? 'screen') ? features : FALSE;
  return modifier === 'not' ? TRUE - result : result;
}

/** Whether a media query list matches. An empty one does, and a bad query in it does not. */
export const matchesMedia = (queries: readonly Token[], media: MediaEnvironment): boolean =>
  queries.length === 0 ||
  splitAtCommas(queries).some((query) => new Input(query).readAll((input) => evaluateQuery(input, media)) === TRUE);
