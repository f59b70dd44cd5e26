import { expect, test } from 'vitest';
import type { AtRule, AtRuleName } from '../../src/css/at-rules.ts';
import { alternateFeatures, paletteOf } from '../../src/css/font-face-values.ts';
import { parseTokens } from '../../src/css/syntax/tokens.ts';
import { shapeCombined, shapeVertically } from '../../src/text/upright.ts';
import { textFixture, textStyle } from './support.ts';

const rule = (name: AtRuleName, prelude: string, text: string) =>
  ({ name, prelude: parseTokens(prelude), block: { text, line: 1 }, origin: { baseUrl: '' } }) as unknown as AtRule;

test('named alternates belong to their families, and the last definition wins', () => {
  const rules = [
    rule('font-feature-values', 'Foo, "Bar"', '@styleset { a: 1 3; b: 2 } @character-variant { c: 4 2 }'),
    rule('font-feature-values', 'Foo', '@styleset { b: 12 }'),
  ];
  const alternates = [
    { type: 'styleset', names: ['a', 'b'] },
    { type: 'character-variant', names: ['c'] },
  ];
  const features = (family: string) =>
    alternateFeatures(rules, family, alternates).map(({ tag, value }) => `${tag}=${value}`);
  expect(features('foo')).toEqual(['ss01=1', 'ss03=1', 'ss12=1', 'cv04=2']);
  expect(features('bar')).toEqual(['ss01=1', 'ss03=1', 'ss02=1', 'cv04=2']);
  expect(features('baz')).toEqual([]);
});

test('a named palette applies to its family alone', () => {
  const rules = [rule('font-palette-values', '--p', 'font-family: Foo; base-palette: 2; override-colors: 1 red')];
  expect(paletteOf(rules, 'Foo', '--p')).toEqual({ base: 2, overrides: [[1, { r: 255, g: 0, b: 0, a: 1 }]] });
  expect(paletteOf(rules, 'Bar', '--p')).toBeUndefined();
});

test('font-size-adjust gives different fonts one x-height', async () => {
  const { font } = await textFixture();
  for (const family of ['serif', 'sans-serif']) {
    const { xHeight } = font({ family, fontSize: 100, fontSizeAdjust: { metric: 'ex-height', value: 0.4 } }).metrics;
    expect(xHeight).toBeCloseTo(40, 1);
  }
});

test('vertical text stands symbols upright and turns letters', async () => {
  const { shaper } = await textFixture();
  const runs = shapeVertically('ab©c', { start: 0, end: 4 }, textStyle({ writingMode: 'vertical-rl' }), false, shaper);
  expect(runs.map(({ isUpright }) => isUpright === true)).toEqual([false, true, false]);
});

test('combined text takes one em, and is narrowed to fit', async () => {
  const { shaper } = await textFixture();
  const [{ advances, squeeze }] = shapeCombined('2024', 0, textStyle({ fontSize: 20 }), shaper);
  expect(advances).toEqual([0, 0, 0, 20]);
  expect(squeeze).toBeCloseTo(22 / 40);
});
