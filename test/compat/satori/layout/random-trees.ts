/** Seeded random flex trees that Satori accepts. */
import fc from 'fast-check';
import { div, type Element, h, pngUrl, type Style } from '../parity/case.ts';

/** Each property is left out most of the time, as in a real template. */
function sparse(properties: Record<string, fc.Arbitrary<string | number>>, oneIn: number): fc.Arbitrary<Style> {
  const entries = Object.entries(properties).map(([name, value]) =>
    fc.oneof(
      { weight: oneIn - 1, arbitrary: fc.constant({}) },
      value.map((each) => ({ [name]: each })),
    ),
  );
  return fc.tuple(...entries).map((parts) => Object.assign({}, ...parts));
}

const px = (min: number, max: number) => fc.integer({ min: min * 10, max: max * 10 }).map((tenths) => tenths / 10);
const percent = (max: number) => fc.integer({ min: 1, max }).map((value) => `${value}%`);
const size = fc.oneof(px(1, 200), percent(110));
const space = fc.oneof(px(0, 20), percent(8));
const offset = fc.oneof(px(-20, 40), percent(30));
const margin = fc.oneof(px(-8, 20), percent(8), fc.constant('auto'));
const alignment = fc.constantFrom('stretch', 'center', 'flex-start', 'flex-end', 'baseline', 'normal');

const COMMON = {
  width: size,
  height: size,
  flexGrow: fc.constantFrom(0, 0.5, 1, 2),
  flexShrink: fc.constantFrom(0, 1, 3),
};

const RARE = {
  position: fc.constantFrom('absolute', 'relative', 'static'),
  top: offset,
  right: offset,
  bottom: offset,
  left: offset,
  minWidth: size,
  maxWidth: size,
  minHeight: size,
  maxHeight: size,
  marginTop: margin,
  marginRight: margin,
  marginBottom: margin,
  marginLeft: margin,
  alignSelf: alignment,
  flexBasis: fc.oneof(
    px(0, 100).map((value) => `${value}px`),
    percent(80),
  ),
};

const CONTAINER = {
  flexDirection: fc.constantFrom('row', 'column', 'column', 'row-reverse', 'column-reverse'),
  flexWrap: fc.constantFrom('wrap', 'nowrap', 'wrap-reverse'),
  alignItems: alignment,
  alignContent: fc.oneof(alignment, fc.constantFrom('space-between', 'space-around')),
  justifyContent: fc.constantFrom('center', 'flex-start', 'flex-end', 'space-between', 'space-around'),
};

const RARE_IN_CONTAINER = {
  display: fc.constantFrom('flex', 'flex', 'contents', 'none'),
  overflow: fc.constant('hidden'),
  boxSizing: fc.constant('content-box'),
  paddingTop: space,
  paddingRight: space,
  paddingBottom: space,
  paddingLeft: space,
  rowGap: space,
  columnGap: space,
  border: fc.integer({ min: 1, max: 6 }).map((width) => `${width}px solid black`),
};

const merged = (...styles: fc.Arbitrary<Style>[]): fc.Arbitrary<Style> =>
  fc.tuple(...styles).map((parts) => Object.assign({}, ...parts));

const itemStyle = merged(sparse(COMMON, 3), sparse(RARE, 9));
const containerStyle = merged(itemStyle, sparse(CONTAINER, 3), sparse(RARE_IN_CONTAINER, 7));

const PICTURE = pngUrl(8, 4);
const text = fc.constantFrom('Hi', 'two words', 'a line that is long enough to be broken here and there', ' ');
const image = itemStyle.map((style) => h('img', { src: PICTURE, style }));
const drawing = fc
  .tuple(itemStyle, sparse({ width: px(1, 80), height: px(1, 80) }, 2))
  .map(([style, size]) => h('svg', { viewBox: '0 0 30 20', ...size, style }));
const phrase = fc
  .tuple(fc.constantFrom('span', 'b', 'p', 'h2'), itemStyle, text)
  .map(([name, style, words]) => h(name, { style }, words));
const block = fc.tuple(itemStyle, text).map(([style, words]) => div({ ...style, display: 'block' }, words));

/** Texts side by side would be joined. */
const apart = (children: unknown[]): unknown[] =>
  children.filter((child, index) => typeof child !== 'string' || typeof children[index - 1] !== 'string');

export function flexTree(depth: number): fc.Arbitrary<Element> {
  const child =
    depth === 0
      ? text
      : fc.oneof(
          { weight: 7, arbitrary: flexTree(depth - 1) },
          text,
          image,
          drawing,
          phrase,
          block,
          fc.constant(h('br', null)),
        );
  return fc
    .tuple(containerStyle, fc.array(child, { maxLength: depth === 0 ? 1 : 4 }))
    .map(([style, children]) => div(style, ...apart(children)));
}
