import fc from 'fast-check';
import reference from 'satori';
import { expect, test } from 'vitest';
import satori from '../../../compat/satori/index.ts';
import { div, FONTS, packageFile, type Style } from './parity/case.ts';

const fonts = [
  ...FONTS,
  { name: 'Poppins', data: packageFile('@fontsource/poppins/files/poppins-latin-400-normal.woff') },
  { name: 'JP', data: packageFile('@fontsource/noto-sans-jp/files/noto-sans-jp-japanese-400-normal.woff') },
];

const WORDS =
  'AVA To office, a well-known way/path. Yes: “fjords” $4.50 (12%) — internationalisation 日本語、です。 I · -x 1/2 ! a–b';

const texts = fc
  .array(fc.tuple(fc.constantFrom(...WORDS.split(' ')), fc.constantFrom(' ', ' ', ' ', ' ', '  ', '\n')), {
    minLength: 1,
    maxLength: 12,
  })
  .map((words) => words.flat().slice(0, -1).join(''));

const styles = fc.record(
  {
    fontFamily: fc.constantFrom('Inter', 'Tinos', 'Cousine', 'Poppins', 'JP'),
    fontSize: fc.constantFrom(13, 16, 21.5, 32, 47),
    fontWeight: fc.constantFrom(400, 700),
    lineHeight: fc.constantFrom(1, 1.15, 1.63, '30px'),
    letterSpacing: fc.constantFrom(0, 1.5, '-0.03em'),
    whiteSpace: fc.constantFrom('normal', 'nowrap', 'pre', 'pre-wrap'),
    wordBreak: fc.constantFrom('normal', 'break-all', 'break-word', 'keep-all'),
    textWrap: fc.constantFrom('wrap', 'balance', 'pretty'),
    textTransform: fc.constantFrom('none', 'uppercase', 'capitalize'),
    textIndent: fc.constantFrom(0, 20),
    maxWidth: fc.integer({ min: 120, max: 600 }),
  },
  { requiredKeys: [] },
);

function isComparable(text: string, { whiteSpace = '', wordBreak = 'normal', textWrap = 'wrap' }: Style) {
  // Where Satori cuts words up, it drops or doubles the break at a line end.
  if (text.includes('\n') && String(whiteSpace).startsWith('pre') && wordBreak !== 'normal') return false;
  // A word that it has split in trying one width stays split at all others.
  return wordBreak !== 'break-word' || textWrap === 'wrap';
}

async function sizeBy(render: typeof satori | typeof reference, text: string, style: Style) {
  const sizes: { width: number; height: number }[] = [];
  await render(div({ alignItems: 'flex-start', width: 700 }, div(style, text)) as never, {
    width: 700,
    height: 100,
    fonts,
    embedFont: false,
    onNodeDetected: ({ width, height }: { width: number; height: number }) => sizes.push({ width, height }),
  });
  return sizes[1];
}

test('a text box is as large as in Satori', { timeout: 60_000 }, async () => {
  await fc.assert(
    fc.asyncProperty(texts, styles, async (text, style) => {
      fc.pre(isComparable(text, style));
      expect(await sizeBy(satori, text, style)).toEqual(await sizeBy(reference, text, style));
    }),
    { seed: 5, numRuns: 200 },
  );
});
