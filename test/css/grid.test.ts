import { expect, test } from 'vitest';
import { computed } from './styled.ts';

/** Each line has a declaration, a property and the value that Chrome computes for it. */
const CASES = `
  grid: auto-flow dense 40px / 1fr 2fr | grid-auto-flow | dense
  grid: auto-flow dense 40px / 1fr 2fr | grid-auto-rows | 40px
  grid: 20px / dense auto-flow | grid-auto-flow | column dense
  grid: subgrid / subgrid [a] [] | grid-template-columns | subgrid [a] []
  grid-template: "x y" 1fr "x z" / 9px [e] auto | grid-template-rows | 1fr auto
  grid-template: "x y" 1fr "x z" / 9px [e] auto | grid-template-columns | 9px [e] auto
  grid-template: "a" / repeat(2, 1fr) | grid-template-areas | none
  grid-template-areas: "a..b" "a . b" | grid-template-areas | "a . b" "a . b"
  grid-template-areas: "a b" "b a" | grid-template-areas | none
  grid-template-areas: "a" "a b" | grid-template-areas | none
  grid-template-columns: repeat(calc(1 + 1), 2em) | grid-template-columns | repeat(2, 32px)
  grid-template-columns: fit-content(20%) minmax(0,1fr) | grid-template-columns | fit-content(20%) minmax(0px, 1fr)
  grid-template-columns: minmax(1fr, 9px) | grid-template-columns | none
  grid-template-columns: [a] [b] 1fr | grid-template-columns | none
  grid-template-columns: [span] 1fr | grid-template-columns | none
  grid-template-columns: repeat(auto-fill, 1fr) | grid-template-columns | none
  grid-template-columns: repeat(auto-fit, 9px) auto | grid-template-columns | none
  grid-template-columns: repeat(auto-fit, 9px) repeat(auto-fill, 9px) | grid-template-columns | none
  grid-area: a | grid-column-end | a
  grid-area: a / 2 | grid-column-end | auto
  grid-area: 1 / b / span 2 | grid-column-end | b
  grid-row: a 2 span | grid-row-start | span 2 a
  grid-row: 2 span a | grid-row-start | auto
  grid-row: span 0 | grid-row-start | auto
  grid-row: 1 / 2 / 3 | grid-row-start | auto
`;

test.each(
  CASES.trim()
    .split('\n')
    .map((line) => line.trim().split(' | ')),
)('%s gives %s', (declaration, property, expected) => {
  expect(computed(declaration, property)).toBe(expected);
});
