import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { itemize } from '../../src/text/itemize.ts';
import { trimPunctuation } from '../../src/text/punctuation-trim.ts';
import { textFixture, textStyle } from './support.ts';

const { shaper, shape, width, font, files } = await textFixture();
const glyphsOf = (...args: Parameters<typeof shape>) => shape(...args).flatMap((run) => run.glyphs);

describe('as measured in Chrome', () => {
  test.each([
    ['serif', 13.333, 400, 300.46875],
    ['serif', 17.6, 650, 413.59375],
    ['sans-serif', 28.8, 400, 691.234375],
    ['monospace', 17.6, 400, 549.015625],
    ['DejaVu Sans', 28.8, 650, 867.8125],
    ['sans-serif', 300.7, 400, 7217.828125],
  ])('the width in %s at %fpx, weight %i', (family, fontSize, fontWeight, expected) => {
    const text = 'The quick AVATAR office, To Wave fjord 0123 -> done.';
    expect(Math.ceil(64 * width(text, { family, fontSize, fontWeight })) / 64).toBe(expected);
  });

  test('on a dense screen, a descent that was rounded down takes a pixel from the ascent', async () => {
    const { font } = await textFixture({ deviceScaleFactor: 2 });
    expect(font({ family: 'sans-serif', fontSize: 40 }).metrics).toMatchObject({ ascent: 35, descent: 9 });
    expect(font({ family: 'sans-serif', fontSize: 17 }).metrics).toMatchObject({ ascent: 15, descent: 4 });
  });

  test('ascent, descent and line gap are rounded apart', () => {
    expect(font({ family: 'serif' }).metrics).toMatchObject({ ascent: 14, descent: 3, lineSpacing: 18 });
    expect(font({ family: 'sans-serif', fontSize: 57 }).metrics).toMatchObject({
      ascent: 52,
      descent: 12,
      lineSpacing: 66,
    });
  });
});

describe('fallback', () => {
  test.each([
    ['a✓b', ['Tinos-Regular', 'DejaVuSans', 'Tinos-Regular']],
    ['😀', ['NotoColorEmoji']],
    ['❤', ['DejaVuSans']],
    ['❤\ufe0f', ['NotoColorEmoji']],
    ['⚡', ['NotoColorEmoji']],
    ['⚡\ufe0e', ['DejaVuSans']],
    ['©', ['Tinos-Regular']],
    ['©\ufe0f', ['NotoColorEmoji']],
    ['🖥', ['NotoColorEmoji']],
    ['1 😀 2', ['Tinos-Regular', 'NotoColorEmoji', 'Tinos-Regular']],
  ])('%s is drawn with %j', (text, expected) => {
    expect(files(text)).toEqual(expected);
  });

  test.each(['👨‍👩‍👧', '👍🏽', '🇩🇪', '1️⃣', '🏳️‍🌈', '🏴󠁧󠁢󠁳󠁣󠁴󠁿'])('%s is one emoji', (text) => {
    expect(width(text)).toBe(width('😀'));
  });

  test('a character that no font has is reported', async () => {
    const { shape, warnings } = await textFixture();
    expect(shape('中\u3000')[0].glyphs[0]).toBe(0);
    expect(warnings).toMatchObject([{ code: 'missing-glyph', what: '中 (U+4E2D)' }]);
  });

  test('any text gives ordered clusters within its range', () => {
    const unit = fc.constantFrom(...'aß \t中😀🏽❤שلक्\u0301\u200d\ufe0f\ufe0e\u3000(」🇩', '\ud83d');
    const caps = fc.constantFrom('normal', 'small-caps');
    fc.assert(
      fc.property(fc.string({ unit, minLength: 1 }), fc.boolean(), caps, (text, rtl, fontVariantCaps) => {
        const runs = shaper.shape(`<${text}>`, 1, text.length + 1, textStyle({ fontVariantCaps }), rtl);
        const clusters = runs.flatMap((run) => run.clusters);
        expect(clusters).toEqual(clusters.toSorted((a, b) => a - b));
        expect(clusters[0]).toBe(1);
        expect(clusters.at(-1)).toBeLessThanOrEqual(text.length);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('features and spacing', () => {
  const family = 'DejaVu Sans';

  test('letter spacing parts ligatures unless a feature setting joins them', () => {
    expect(glyphsOf('fi', { family })).toHaveLength(1);
    expect(glyphsOf('fi', { family, letterSpacing: 1 })).toHaveLength(2);
    expect(glyphsOf('fi', { family, letterSpacing: 1, fontFeatureSettings: [{ tag: 'liga', value: 1 }] })).toHaveLength(
      1,
    );
  });

  test('kerning can be turned off, and marks its pairs as unsafe to break', () => {
    expect(width('AV', { fontKerning: 'none' })).toBe(width('A') + width('V'));
    expect(width('AV')).toBeLessThan(width('A') + width('V'));
    expect(shape('AVoo')[0].unsafeToBreak).toEqual([false, true, true, false]);
  });

  test('spacing goes to visible clusters and to spaces, but not between joined letters', () => {
    const text = 'x\u0301\u200b y\u00a0';
    expect(width(text, { letterSpacing: 1, wordSpacing: 10 }) - width(text)).toBe(24);
    expect(width('بب بب', { family, letterSpacing: 1 }, true) - width('بب بب', { family }, true)).toBe(1);
  });

  test('spacing leaves no trace in later shaping of the same text', () => {
    const spaced = width('a b', { wordSpacing: 5 });
    expect(width('a b')).toBe(spaced - 5);
  });

  test('tabs, line ends and atomic inlines take no room', () => {
    expect(width('\t\n\ufffc\u00ad')).toBe(0);
  });

  test('letters join across the edge of a range', () => {
    const [first] = shaper.shape('بب', 0, 1, textStyle({ family }), true);
    expect(first.glyphs).toEqual([glyphsOf('بب', { family }, true)[0]]);
  });

  test('small capitals are synthesised at 70%, in whole px', () => {
    const runs = shape('Aß', { family, fontSize: 33, fontVariantCaps: 'small-caps' });
    expect(runs.map((run) => run.font.size)).toEqual([33, 23]);
    expect(runs[1]).toMatchObject({ glyphs: glyphsOf('SS', { family }), clusters: [1, 1] });
  });
});

test('neutral characters and closing brackets take the script of their surroundings', () => {
  const text = '"ab (вг) カな';
  const items = itemize(text);
  expect(items.map(({ start, end, script }) => `${script}:${text.slice(start, end)}`)).toEqual([
    'Latn:"ab (',
    'Cyrl:вг',
    'Latn:) ',
    'Hira:カな',
  ]);
});

test('of two adjacent full-width marks, the one with a blank half between them is trimmed', () => {
  const typeface = {
    unitsPerEm: 1000,
    hasPositioning: () => true,
    glyphFor: () => 1,
    advance: () => 340,
    bounds: () => ({ x: 50, width: 300 }),
  };
  const trimmed = (text: string) =>
    trimPunctuation(text, { start: 0, end: text.length }, typeface as never, false).map(({ range }) => range?.start);
  expect(trimmed('「あ」「い」。（う）、え')).toEqual([3, 5, 7, 9]);
  expect(trimmed('あ、い(「う')).toEqual([4]);
});
