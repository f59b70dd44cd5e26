import { describe, expect, test } from 'vitest';
import { fontLibraryOf } from '../../../compat/satori/fonts.ts';
import type { FontOptions } from '../../../compat/satori/types.ts';
import { InvalidOptionError } from '../../../src/base/errors.ts';
import { openFontLibrary } from '../../../src/load/font-files.ts';
import { packageFile } from './parity/case.ts';

const platform = { library: await openFontLibrary({ systemFonts: false }) };

function poppins(weight: FontOptions['weight'], style: FontOptions['style'] = 'normal'): FontOptions {
  const data = packageFile(`@fontsource/poppins/files/poppins-latin-${weight}-${style}.woff2`);
  return { name: 'Brand', data, weight, style };
}

/** The place in `fonts` of the face that a request gets. */
function chosen(fonts: FontOptions[], fontWeight: number, fontStyle = 0): number {
  const { choice, provided } = fontLibraryOf(fonts, platform);
  const face = choice?.named('brand', { fontWeight, fontStyle, lang: '' });
  return face ? provided.indexOf(face) : -1;
}

describe('matching', () => {
  test.each([
    [[300, 700], 400, 700],
    [[300, 700], 200, 300],
    [[300, 400, 600], 500, 400],
    [[300, 400, 600], 450, 600],
    [[600, 500], 400, 500],
    [[600, 200, 800], 300, 200],
    [[200, 300], 900, 300],
  ] as const)('of weights %j, %d gets %d', (weights, wanted, expected) => {
    const fonts = weights.map((weight) => poppins(weight));
    expect(weights[chosen(fonts, wanted)]).toBe(expected);
  });

  test('weight counts before style', () => {
    const fonts = [poppins(700, 'italic'), poppins(400), poppins(400, 'italic')];
    expect([chosen(fonts, 700), chosen(fonts, 400), chosen(fonts, 400, 14)]).toEqual([0, 1, 2]);
  });

  test('a font with no weight loses to any with one', () => {
    expect(chosen([{ ...poppins(400), weight: undefined }, poppins(900)], 400)).toBe(1);
  });

  test("fallback tries fonts for no language, then the text's, then the others", () => {
    const fonts = [{ ...poppins(100), lang: 'ko-KR' }, { ...poppins(200), lang: 'ja-JP' }, poppins(300)];
    const { choice, provided } = fontLibraryOf(fonts, platform);
    const order = (lang: string) =>
      choice?.fallbacks({ fontWeight: 400, fontStyle: 0, lang }).map((face) => provided.indexOf(face));
    expect([order('ja'), order('')]).toEqual([
      [2, 1, 0],
      [0, 1, 2],
    ]);
  });
});

test('data is read once, also from a new array of fonts', () => {
  const font = poppins(400);
  const [first] = fontLibraryOf([font], platform).provided;
  expect(fontLibraryOf([{ ...font }], platform).provided[0].covers).toBe(first.covers);
});

test.each([
  [new Uint8Array(64).buffer, /^fonts\[1\]: cannot use "Broken" as a font: .+\.$/],
  ['inter.ttf', /"Broken" as a font: its data must be an ArrayBuffer or a Buffer, not string/],
])('an unreadable font is named, with the cause', (data, message) => {
  const open = () => fontLibraryOf([poppins(400), { name: 'Broken', data: data as ArrayBuffer }], platform);
  expect(open).toThrow(InvalidOptionError);
  expect(open).toThrow(message);
});
