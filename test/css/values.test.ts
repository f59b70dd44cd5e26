import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PROPERTIES, SLOTS } from '../../src/css/properties/table.ts';
import { resolveLength } from '../../src/css/values/length-percentage.ts';
import { computed, styled } from './styled.ts';

/** Each line has declarations, a property and its computed value. */
const cases = (table: string) =>
  table
    .trim()
    .split('\n')
    .map((line) => line.split(' | ').map((cell) => cell.trim()));

test.each(
  cases(`
  color: hsl(222.2 84% 4.9%) | color | rgb(2, 8, 23)
  color: hwb(0 80% 60%) | color | rgb(146, 146, 146)
  color: rgb(10% 20 none) | color | rgb(26, 20, 0)
  color: rgb(10%, 20, 30) | color | rgb(0, 0, 0)
  color: #1234 | color | rgba(17, 34, 51, 0.267)
  color: RebeccaPurple | color | rgb(102, 51, 153)
  width: calc(1px + 2%) | width | calc(2% + 1px)
  width: calc(1px+2px) | width | auto
  width: calc(-5px) | width | 0px
  width: -5px | width | auto
  width: 10 | width | auto
  width: calc(10px / 2px * 1em) | width | 80px
  width: clamp(1rem, 2vw + 1rem, 3rem) | width | 32px
  width: clamp(none, 20px, 10px) | width | 10px
  width: round(up, 13px, 5px) | width | 15px
  width: mod(-7px, 5px) | width | 3px
  width: calc(sin(30deg) * 100px) | width | 50px
  width: 2ch; font-size: 30px | width | 30px
  line-height: 2; height: 1lh | height | 32px
  z-index: 1.5 | z-index | auto
  z-index: calc(1.5) | z-index | 2
  font: 700 condensed 2em/2em x | line-height | 64px
  font: bold 12px | font-weight | 400
  font-weight: bold; font: 12px a | font-weight | 400
  font-family: monospace | font-size | 13px
  font-family: monospace; font-size: 2em | font-size | 26px
  font-family: monospace; font-size: 1rem | font-size | 16px
  font-family: monospace, monospace | font-size | 16px
  font-size: 0.2em | font-size | 6px
  font-size: 3px | font-size | 3px
  flex: 1 | flex-basis | 0%
  flex: 1 1 0 | flex-basis | 0px
  flex: 10px 2 | flex-grow | 2
  place-content: baseline | justify-content | start
  display: inline flex | display | inline-flex
  display: inline-table; float: left | display | table
  position: absolute; float: left | float | none
  overflow: hidden visible | overflow-y | auto
  background: red url(a.png) right 10px top / 50% no-repeat | background-position-x | calc(100% - 10px)
  background: url(a.png) | background-image | url("https://example.test/a.png")
  background: red, blue | background-color | rgba(0, 0, 0, 0)
  background: -webkit-linear-gradient(left, red, blue) | background-image | linear-gradient(90deg, rgb(255, 0, 0), rgb(0, 0, 255))
  background: linear-gradient(top, red, blue) | background-image | none
  border: 0.5px solid | border-top-width | 1px
  border: 1.9px dashed | border-top-width | 1px
  border-width: 4px | border-top-width | 0px
  border-radius: 1px 2px / 3% | border-bottom-left-radius | 2px 3%
  -webkit-border-radius: 1px 2px | border-top-right-radius | 1px 2px
  border-inline-start: 2px solid; direction: rtl | border-right-width | 2px
  margin-inline: 1px 2px; margin-left: 5px | margin-left | 5px
  writing-mode: vertical-rl; inline-size: 4px | height | 4px
  box-shadow: inset 0 1px red | box-shadow | rgb(255, 0, 0) 0px 1px 0px 0px inset
  filter: grayscale(200%) hue-rotate(0.5turn) | filter | grayscale(1) hue-rotate(180deg)
  transform: translateX(50%) scale(2) | transform | translate3d(50%, 0px, 0px) scale3d(2, 2, 1)
  list-style: none | list-style-type | none
  --a: 1px; width: calc(var(--a) + var(--b, 2px)) | width | 3px
  --a: var(--b); --b: var(--a); width: var(--a, 3px) | width | 3px
  --a: var(--a, 1px); width: var(--a, 2px) | width | 2px
  --a: 1; width: 5px; width: var(--a)px | width | auto
  --a: ; margin: var(--a) 2px | margin-top | 2px
  --f: bold 20px/2 x; font: var(--f); width: 1em | width | 20px
  --a: {b: c}; width: 1px | width | 1px
  padding: env(safe-area-inset-top, 5px) env(other, 3px) | padding-left | 3px
`),
)('%s gives %s: %s', (declarations, property, expected) => {
  expect(computed(declarations, property)).toBe(expected);
});

test.each(
  cases(`
  margin: 1 2 | margin-left | 2px
  width: calc(10) | width | auto
  inset: 1 | top | auto
  color: 00ff00 | color | rgb(0, 255, 0)
  background: ff0000 | background-color | rgba(0, 0, 0, 0)
`),
)('in quirks mode, %s gives %s: %s', (declarations, property, expected) => {
  expect(computed(declarations, property, '')).toBe(expected);
});

test('a comparison with a percentage waits for its basis', () => {
  const { styles, find } = styled('<p style="padding-left: min(100px, 10% + 5px)">');
  const { paddingLeft } = styles.of(find('p'));
  expect([200, 2000].map((basis) => resolveLength(paddingLeft, basis))).toEqual([25, 100]);
});

test('variables that double at each step, or form an endless chain, are invalid', () => {
  const chain = (length: number, link: (i: number) => string) =>
    Array.from({ length }, (_, i) => `--v${i + 1}: ${link(i)};`).join('');
  expect(computed(`--v0: 1px; ${chain(60, (i) => `var(--v${i}) var(--v${i})`)} width: var(--v60, 2px)`, 'width')).toBe(
    '2px',
  );
  expect(computed(`--v0: 1px; ${chain(2000, (i) => `var(--v${i})`)} width: var(--v2000, 2px)`, 'width')).toBe('2px');
});

describe('the property table', () => {
  test.each(SLOTS.map((slot) => [slot.name, slot] as const))(
    '%s reads its initial value back',
    (name, { initial, longhand }) => {
      const text = longhand.grammar.serialize(initial);
      const { warnings } = styled(`<!doctype html><x-a style='${name}: ${text}'>`);
      expect(initial).toBeDefined();
      expect(warnings).toEqual([]);
    },
  );

  test('no value makes a grammar throw, or spoils the declaration after it', () => {
    const piece = fc.constantFrom(
      ...`0 1 -1px 50% 1e999px 2em 90deg red #abc none auto left top center normal inset to at , / + * "a" url(a) calc() calc(1px/0)
      var(--x) min(1px,2%) rgb(1,2) rgb() linear-gradient(red,) radial-gradient(at) rotate() matrix(1) rect(1px) attr() () [a]`.split(
        /\s+/,
      ),
    );
    const property = fc.constantFrom(...PROPERTIES.keys());
    fc.assert(
      fc.property(property, fc.array(piece, { maxLength: 4 }), (name, pieces) => {
        expect(computed(`${name}: ${pieces.join(' ')}; order: 7`, 'order')).toBe('7');
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

test.each([
  ['brackets', `width: ${'calc('.repeat(5000)}1px${')'.repeat(5000)}`],
  ['a sum that waits for its basis', `width: calc(min(1px, 1%)${' + 1px'.repeat(20_000)})`],
  [
    'references in brackets',
    `${Array.from({ length: 300 }, (_, i) => `--v${i}: ${'('.repeat(60)}var(--v${i + 1})${')'.repeat(60)};`).join('')} width: var(--v0)`,
  ],
])('endless nesting of %s is invalid', (_, declarations) => {
  expect(computed(declarations, 'width')).toBe('auto');
});
