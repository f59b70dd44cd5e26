import { expect, test } from 'vitest';
import { computeStyles } from '../../src/css/cascade.ts';
import { collectRules } from '../../src/css/rules.ts';
import { parseHtml } from '../../src/dom/parse.ts';
import type { Box } from '../../src/layout/box.ts';
import { buildBoxTree } from '../../src/layout/tree/build.ts';
import { openFontLibrary } from '../../src/load/font-files.ts';
import { createShaper } from '../../src/text/shaper.ts';

const library = await openFontLibrary({ systemFonts: false });
const resources = { get: () => ({ state: 'failed' }) as const };
const warn = () => {};

function textIn({ marker, children, inlineItems = [] }: Box): string {
  const own = inlineItems.map((item) => (item.type === 'text' ? item.text : ''));
  return [marker ? textIn(marker) : '', ...children.map(textIn), ...own].join('').replaceAll('\u200b', '');
}

/** All the text of a page, with what is generated. */
function textOf(html: string): string {
  const document = parseHtml(`<!doctype html>${html}`, 'about:blank');
  const rules = collectRules(document, { width: 800, height: 600, deviceScaleFactor: 1 }, resources, warn);
  const shaper = createShaper([], library, resources, warn);
  const styles = computeStyles(document, rules, (style) => shaper.primaryFont(style).metrics, warn);
  return textIn(buildBoxTree(document, { styles, shaper, images: { get: () => undefined }, warn })).trim();
}

const written = (style: string, values: number[], css = '') =>
  textOf(
    `<style>${css} i::before{content:counter(n,${style}) "|"}</style>${values.map((n) => `<i style="counter-reset:n ${n}"></i>`).join('')}`,
  ).slice(0, -1);

test.each([
  ['UPPER-ROMAN', [0, 1994, 3999, 4000], '0|MCMXCIV|MMMCMXCIX|4000'],
  ['lower-alpha', [1, 26, 27, 703], 'a|z|aa|aaa'],
  ['decimal-leading-zero', [0, -5, 7, 10], '00|-5|07|10'],
  ['thai', [-10, 29], '-๑๐|๒๙'],
  ['hebrew', [0, 15, 1111, 999_999], 'אפס|טו|א׳קיא|תתקצט׳תתקצט'],
  ['armenian', [6789, 10_011], 'ՑՉՁԹ|Ա̂ԺԱ'],
  ['georgian', [6789, 10_011, 110_000], 'ხღპთ|ჵია|110000'],
  ['ethiopic-numeric', [1, 101, 10_000, 20_000_345, 1_100_010_001], '፩|፻፩|፼|፳፻፼፫፻፵፭|፲፩፼፩፼፩'],
  ['cjk-earthly-branch', [11, 15, -5], '戌|一五|-5'],
  ['simp-chinese-informal', [-5, 11, 110, 10_011, 1_100_010_001], '负五|十一|一百一十|一万零十一|十一亿零一万零一'],
  ['japanese-informal', [0, 1111, 10_000], '〇|千百十一|一〇〇〇〇'],
  ['korean-hangul-formal', [10_000, 20_000_345], '일만|이천만 삼백사십오'],
  ['symbols("*" "+")', [2, 3], '+|**'],
  ['unknown', [3], '3'],
])('%s writes %j', (style, values, expected) => {
  expect(written(style, values)).toBe(expected);
});

test.each([
  ['system: cyclic; symbols: a b', [-1, 0, 3], 'a|b|a'],
  ['system: fixed 2; symbols: a b; fallback: lower-roman', [1, 2, 4], 'i|a|iv'],
  ['system: numeric; symbols: "0" "1"; negative: "(" ")"; pad: 5 "_"', [-2, 5], '(_10)|__101'],
  ['system: additive; additive-symbols: 5 v, 2 t', [3, 9], '3|vtt'],
  ['system: extends upper-alpha; range: 2 3', [1, 2], '1|B'],
  ['system: extends x; pad: 2 "0"', [1], '01'],
  ['system: alphabetic; symbols: a', [1], '1'],
  ['system: fixed; symbols: a; fallback: x', [2], '2'],
  ['symbols: a', [2_000_000_000], '2000000000'],
])('@counter-style { %s }', (descriptors, values, expected) => {
  expect(written('x', values, `@counter-style x { ${descriptors} }`)).toBe(expected);
});

test.each([
  ['<ol reversed><li><li value=7><li></ol>', '3. 7. 6.'],
  ['<ol start=-1><li><li hidden><li><ol type=a><li></ol><li></ol>', '-1. 0. a. 1.'],
  ['<ol><li style="counter-increment:list-item 3"><li style="counter-set:list-item 9"><li></ol>', '3. 9. 10.'],
  ['<ol><div><li></div><div><li style="list-style:none"><li></div></ol>', '1. 3.'],
  ['<style>::marker{content:counters(list-item,"-") ";"}</style><ol start=4><li><ol><li></ol></ol>', '4;4-1;'],
  ['<details>a<summary>b</summary></details><details open>c</details>', 'bDetailsc'],
  ['<p lang=de><q>a<q lang=fr>b<q>c</q></q></q>', '„a‚b«c»‘“'],
  ['<q style="quotes:\'<\' \'>\'"><q>a</q></q><q style="quotes:none">b</q>', '<<a>>b'],
])('%s reads %s', (html, expected) => {
  expect(textOf(html)).toBe(expected);
});

test.each([
  ['later siblings', '<p style="counter-reset:a 4"></p><b></b><div><b></b></div><b></b>', '5 6 7'],
  ['no further than the parent', '<div><b></b></div><b></b>', '1 1'],
  ['a nested counter', '<b><p style="counter-reset:a 4"><b></b></p><b></b></b>', '1 1.5 2'],
  ['what has no box', '<b></b><b hidden></b><b style="display:contents"></b>', '1 1'],
  ['style containment', '<b></b><div style="contain:style"><b></b><b></b></div><b></b>', '1 1.1 1.2 2'],
])('the scope of counters: %s', (_, html, expected) => {
  expect(textOf(`<style>b{counter-increment:a} b::before{content:counters(a,".") " "}</style>${html}`)).toBe(expected);
});
