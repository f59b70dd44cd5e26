/** Attributes that stand for CSS: HTML's presentational hints (HTML 15) and SVG's presentation attributes (SVG 6.6). */
import { clamp } from '../../base/geometry.ts';
import { type Element, HTML_NAMESPACE, isHtml, SVG_NAMESPACE } from '../../dom/node.ts';
import { svg } from '../properties/svg.ts';
import { SLOTS } from '../properties/table.ts';
import { serializeString } from '../syntax/tokens.ts';
import { namedColor } from '../values/color.ts';
import { FONT_SIZE_KEYWORDS } from '../values/font.ts';
import { closest } from './controls.ts';
import { ownDirection } from './direction.ts';

/** Turns an attribute's value into declarations. */
type Hint = (value: string, element: Element) => string[];
type Convert = (value: string) => string | undefined;

/** HTML 2.3.4.4 */
const dimension: Convert = (value) => {
  const match = /^\s*(\d+(?:\.\d+)?)\.?(%?)/.exec(value);
  return match ? match[1] + (match[2] || 'px') : undefined;
};

const nonZeroDimension: Convert = (value) => (Number.parseFloat(value) > 0 ? dimension(value) : undefined);
const pixels = (value: string, fallback = 0): number =>
  Number.parseInt(value, 10) >= 0 ? Number.parseInt(value, 10) : fallback;

/** HTML 2.3.6, which finds a colour in any text. */
const legacyColor: Convert = (value) => {
  const text = value.trim().toLowerCase();
  if (text === '' || text === 'transparent') return undefined;
  if (namedColor(text) || /^#[\da-f]{3}$/.test(text)) return text;
  const digits = text
    .slice(0, 128)
    .replace(/^#/, '')
    .replace(/[^\da-f]/g, '0');
  const size = Math.max(1, Math.ceil(digits.length / 3));
  let channels = [0, 1, 2].map((i) =>
    digits
      .slice(i * size, (i + 1) * size)
      .padEnd(size, '0')
      .slice(-8),
  );
  while (channels.every((channel) => channel.length > 2 && channel[0] === '0'))
    channels = channels.map((channel) => channel.slice(1));
  return `#${channels.map((channel) => channel.slice(0, 2).padStart(2, '0')).join('')}`;
};

const legacyFontSize: Convert = (value) => {
  const match = /^\s*([+-]?)\d+/.exec(value);
  return match ? FONT_SIZE_KEYWORDS[clamp(Number(match[0]) + (match[1] ? 3 : 0), 1, 7)] : undefined;
};

const asIs: Convert = (value) => value;

const sets =
  (convert: Convert, ...properties: string[]): Hint =>
  (value) => {
    const converted = convert(value);
    return converted === undefined ? [] : properties.map((property) => `${property}:${converted}`);
  };

const choice =
  (table: Readonly<Record<string, string>>): Hint =>
  (value) =>
    Object.hasOwn(table, value.toLowerCase()) ? table[value.toLowerCase()].split(';') : [];

const textAlign = sets((value) => (value.toLowerCase() === 'middle' ? 'center' : value), 'text-align');

/** On these elements, `align` moves child blocks as well as text. */
const blockAlign = choice({
  left: 'text-align:-webkit-left',
  right: 'text-align:-webkit-right',
  center: 'text-align:-webkit-center',
  middle: 'text-align:-webkit-center',
  justify: 'text-align:justify',
});

const replacedAlign = choice({
  left: 'float:left;vertical-align:top',
  right: 'float:right;vertical-align:top',
  top: 'vertical-align:top',
  texttop: 'vertical-align:text-top',
  middle: 'vertical-align:-webkit-baseline-middle',
  center: 'vertical-align:-webkit-baseline-middle',
  absmiddle: 'vertical-align:middle',
  abscenter: 'vertical-align:middle',
  absbottom: 'vertical-align:bottom',
  bottom: 'vertical-align:baseline',
});

function aspectRatio(element: Element): string[] {
  const [width, height] = ['width', 'height'].map((name) => dimension(element.getAttribute(name) ?? ''));
  if (!width?.endsWith('px') || !height?.endsWith('px')) return [];
  return [`aspect-ratio:auto ${Number.parseFloat(width)}/${Number.parseFloat(height)}`];
}

type Hints = Readonly<Record<string, Hint>>;

const width = sets(dimension, 'width');
const height = sets(dimension, 'height');
const horizontalMargins = sets(dimension, 'margin-left', 'margin-right');
const verticalMargins = sets(dimension, 'margin-top', 'margin-bottom');

const EMBEDDED: Hints = { width, height, align: replacedAlign, hspace: horizontalMargins, vspace: verticalMargins };
const widthAndRatio: Hint = (value, element) => [...width(value, element), ...aspectRatio(element)];
const solidBorder: Hint = (value) => [`border-width:${pixels(value)}px`, 'border-style:solid'];
const IMAGE: Hints = { ...EMBEDDED, width: widthAndRatio, border: solidBorder };

const BACKGROUND: Hints = {
  bgcolor: sets(legacyColor, 'background-color'),
  background: sets((value) => (value.trim() ? `url(${serializeString(value.trim())})` : undefined), 'background-image'),
};

const partAlign: Hint = (value, element) => {
  const hints = blockAlign(value, element);
  return hints.length > 0 ? hints : textAlign(value.toLowerCase() === 'absmiddle' ? 'center' : value, element);
};

const TABLE_PART: Hints = { ...BACKGROUND, align: partAlign, valign: sets(asIs, 'vertical-align'), height };
const CELL: Hints = {
  ...TABLE_PART,
  width: sets(nonZeroDimension, 'width'),
  height: sets(nonZeroDimension, 'height'),
  nowrap: () => ['white-space:nowrap'],
};

const markerType: Hint = (value) => {
  const numbering = ['1', 'a', 'A', 'i', 'I'].indexOf(value);
  const name =
    ['decimal', 'lower-alpha', 'upper-alpha', 'lower-roman', 'upper-roman'][numbering] ?? value.toLowerCase();
  return numbering >= 0 || ['disc', 'circle', 'square', 'none'].includes(name) ? [`list-style-type:${name}`] : [];
};

const TABLE_PARTS = new Set(['td', 'th', 'thead', 'tbody', 'tfoot', 'colgroup']);

/** For each value of `rules`, the sides on which cells have a line. */
const RULES: Readonly<Record<string, string>> = {
  none: '',
  groups: '',
  rows: 'top bottom',
  cols: 'left right',
  all: 'top right bottom left',
};

const FRAMES: Readonly<Record<string, string>> = {
  void: 'hidden',
  above: 'solid hidden hidden',
  below: 'hidden hidden solid',
  hsides: 'solid hidden',
  vsides: 'hidden solid',
  lhs: 'hidden hidden hidden solid',
  rhs: 'hidden solid hidden hidden',
  box: 'solid',
  border: 'solid',
};

function keywordOf(table: Element, name: string, keywords: object): string | undefined {
  const value = table.getAttribute(name)?.toLowerCase();
  return value !== undefined && Object.hasOwn(keywords, value) ? value : undefined;
}

const tableBorderWidth = (table: Element): number => pixels(table.getAttribute('border') ?? '0', 1);

const tableBorderStyle = (table: Element, style: string): string =>
  `border-style:${table.getAttribute('bordercolor') ? 'solid' : style}`;

const linesOn = (sides: string): string[] =>
  sides.split(' ').flatMap((side) => [`border-${side}-width:1px`, `border-${side}-style:solid`]);

/** The style of a table's own border, unless `frame` gives it. */
function outerBorderStyle(table: Element): string[] {
  if (keywordOf(table, 'frame', FRAMES)) return [];
  if (tableBorderWidth(table) > 0) return [tableBorderStyle(table, 'outset')];
  return keywordOf(table, 'rules', RULES) ? ['border-style:hidden'] : [];
}

function hintsFromTable(table: Element, part: string): string[] {
  const rules = keywordOf(table, 'rules', RULES);
  if (part !== 'td' && part !== 'th') {
    return rules === 'groups' ? linesOn(part === 'colgroup' ? RULES.cols : RULES.rows) : [];
  }
  const padding = table.getAttribute('cellpadding');
  const hints = padding ? [`padding:${pixels(padding)}px`] : [];
  if (rules) return RULES[rules] ? [...hints, ...linesOn(RULES[rules]), 'border-color:inherit'] : hints;
  if (tableBorderWidth(table) === 0) return hints;
  return [...hints, 'border-width:1px', 'border-color:inherit', tableBorderStyle(table, 'inset')];
}

/** What a table's attributes mean for its parts, and the body's for its links. */
function hintsFromAncestors(element: Element): string[] {
  if (element.localName === 'a' && element.hasAttribute('href')) {
    return sets(legacyColor, 'color')(closest(element, 'body')?.getAttribute('link') ?? '', element);
  }
  if (!TABLE_PARTS.has(element.localName)) return [];
  const table = closest(element, 'table');
  return table ? hintsFromTable(table, element.localName) : [];
}

const solidRule = (color: string): string[] => [
  'border-style:solid',
  `border-color:${color}`,
  `background-color:${color}`,
];

const ELEMENT_HINTS = new Map<string, Hints>(
  Object.entries<Hints>({
    body: {
      ...BACKGROUND,
      text: sets(legacyColor, 'color'),
      marginwidth: horizontalMargins,
      leftmargin: horizontalMargins,
      marginheight: verticalMargins,
      topmargin: verticalMargins,
    },
    div: { align: blockAlign },
    p: { align: blockAlign },
    br: { clear: sets((value) => (value.toLowerCase() === 'all' ? 'both' : value), 'clear') },
    ol: { type: markerType },
    ul: { type: markerType },
    li: { type: markerType },
    pre: { wrap: () => ['white-space:pre-wrap'] },
    font: {
      color: sets(legacyColor, 'color'),
      face: sets(asIs, 'font-family'),
      size: sets(legacyFontSize, 'font-size'),
    },
    hr: {
      width,
      align: choice({ left: 'margin-left:0;margin-right:auto', right: 'margin-left:auto;margin-right:0' }),
      color: (value) => solidRule(legacyColor(value) ?? 'gray'),
      noshade: (_, element) => (element.hasAttribute('color') ? [] : solidRule('gray')),
      size: (value) => [pixels(value) > 1 ? `height:${pixels(value) - 2}px` : 'border-bottom-width:0'],
    },
    img: IMAGE,
    object: { ...EMBEDDED, border: solidBorder },
    embed: EMBEDDED,
    marquee: { ...EMBEDDED, ...BACKGROUND },
    iframe: { ...EMBEDDED, frameborder: (value) => (pixels(value) === 0 ? ['border-width:0'] : []) },
    video: { width: widthAndRatio, height },
    canvas: { width: (_, element) => aspectRatio(element) },
    table: {
      ...BACKGROUND,
      width: sets(nonZeroDimension, 'width'),
      height,
      align: choice({ left: 'float:left', right: 'float:right', center: 'margin-inline:auto' }),
      valign: sets(asIs, 'vertical-align'),
      cellspacing: sets((value) => (value.includes('%') ? undefined : dimension(value)), 'border-spacing'),
      border: (_, table) => [`border-width:${tableBorderWidth(table)}px`, ...outerBorderStyle(table)],
      rules: (_, table) =>
        keywordOf(table, 'rules', RULES) ? ['border-collapse:collapse', ...outerBorderStyle(table)] : [],
      frame: (_, table) => {
        const frame = keywordOf(table, 'frame', FRAMES);
        return frame ? ['border-width:1px', `border-style:${FRAMES[frame]}`] : [];
      },
      bordercolor: sets(legacyColor, 'border-color'),
    },
    caption: { align: sets(asIs, 'caption-side') },
    thead: TABLE_PART,
    tbody: TABLE_PART,
    tfoot: TABLE_PART,
    tr: TABLE_PART,
    td: CELL,
    th: CELL,
    col: { ...TABLE_PART, width },
    colgroup: { ...TABLE_PART, width },
  }),
);

const language = sets(serializeString, '-webkit-locale');

const GLOBAL_HINTS = new Map([
  ['align', textAlign],
  ['lang', language],
]);

function htmlHints(element: Element): string[] {
  const isImageButton = isHtml(element, 'input') && element.getAttribute('type')?.toLowerCase() === 'image';
  const hints = isImageButton ? IMAGE : ELEMENT_HINTS.get(element.localName);
  const declarations = hintsFromAncestors(element);
  for (const { name, value } of element.attributes) {
    const hint = hints && Object.hasOwn(hints, name) ? hints[name] : GLOBAL_HINTS.get(name);
    if (hint) declarations.push(...hint(value, element));
  }
  const direction = ownDirection(element);
  if (direction) declarations.push(`direction:${direction}`);
  return declarations;
}

const SVG_ATTRIBUTES = new Set([
  ...SLOTS.filter(({ key }) => key in svg).map(({ name }) => name),
  ...`clip-path color color-interpolation-filters direction display filter font-family font-size font-stretch
  font-style font-variant font-weight image-rendering letter-spacing lighting-color mask opacity overflow
  text-decoration text-rendering transform-origin unicode-bidi visibility word-spacing`.split(/\s+/),
]);

const SVG_TEXT = new Set(['text', 'tspan', 'textPath']);

function svgHints(element: Element): string[] {
  const isOutermost = element.localName === 'svg' && element.parentElement?.namespaceURI !== SVG_NAMESPACE;
  return element.attributes.flatMap(({ name, value }) => {
    if (name === 'lang') return language(value, element);
    // HTML's parser drops the prefix, and XML's keeps it.
    if ((name === 'space' || name === 'xml:space') && SVG_TEXT.has(element.localName))
      return `white-space:${value === 'preserve' ? 'pre' : 'nowrap'}`;
    return SVG_ATTRIBUTES.has(name) || (isOutermost && (name === 'width' || name === 'height'))
      ? `${name}:${value}`
      : [];
  });
}

/** The declarations that an element's attributes stand for. */
export function presentationalHints(element: Element): string[] {
  if (element.namespaceURI === HTML_NAMESPACE) return htmlHints(element);
  return element.namespaceURI === SVG_NAMESPACE ? svgHints(element) : [];
}
