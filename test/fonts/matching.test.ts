import { describe, expect, test } from 'vitest';
import type { FontFaceRule } from '../../src/css/font-face.ts';
import { matchFaces } from '../../src/fonts/matching.ts';
import { textFixture } from '../text/support.ts';
import { POPPINS, POPPINS_BOLD, POPPINS_EXT, ROBOTO_FLEX } from './support.ts';

const face = (url: string, descriptors: Partial<FontFaceRule> = {}) => ({
  family: 'Web',
  sources: [{ url }],
  ...descriptors,
});
const family = 'Web';

describe('within a family', () => {
  const regular = { weight: [400, 400], style: [0, 0], stretch: [100, 100] } as const;
  const request = { fontWeight: 400, fontStyle: 0, fontStretch: 100 };

  test.each([
    [400, [300, 500], 500],
    [400, [100, 600], 100],
    [500, [400, 600], 400],
    [600, [500, 900], 900],
    [300, [100, 400], 100],
    [900, [400, 700], 700],
  ])('weight %i among %j gives %i', (fontWeight, weights, expected) => {
    const faces = weights.map((weight) => ({ ...regular, weight: [weight, weight] as const }));
    expect(matchFaces(faces, { ...request, fontWeight })[0].weight[0]).toBe(expected);
  });

  test('width counts before style, and style before weight', () => {
    const [narrow, italic, bold] = [{ stretch: [75, 75] }, { style: [14, 14] }, { weight: [700, 700] }].map((change) =>
      Object.assign({}, regular, change),
    );
    expect(matchFaces([narrow, italic], request)).toEqual([italic]);
    expect(matchFaces([italic, bold], request)).toEqual([bold]);
  });
});

describe('family names', () => {
  test.each([
    ['Nowhere', 'Tinos-Regular'],
    ['Nowhere, cursive, monospace', 'Cousine-Regular'],
    ['HELVETICA', 'Arimo-Regular'],
    ['Times New Roman, sans-serif', 'Tinos-Regular'],
    ['DejaVu Sans', 'DejaVuSans'],
  ])('%s is %s', async (family, file) => {
    expect((await textFixture()).files('a', { family })).toEqual([file]);
  });

  test('a rule hides a bundled name but not a generic family', async () => {
    const faces = [face('a', { family: 'arial' }), face('a', { family: 'serif' })];
    const { files } = await textFixture({ faces, files: { a: POPPINS } });
    expect([files('a', { family: 'Arial' }), files('a', { family: 'serif' })]).toEqual([['a'], ['Tinos-Regular']]);
  });
});

describe('@font-face', () => {
  const subsets = [face('ext', { unicodeRange: [[0x100, 0x2ba]] }), face('latin', { unicodeRange: [[0, 0xff]] })];

  test('fetches only the faces that text needs', async () => {
    const faces = [...subsets, face('bold', { weight: [700, 700] })];
    const { files, requests } = await textFixture({ faces, files: { latin: POPPINS, ext: POPPINS_EXT } });
    expect(files('abc', { family })).toEqual(['latin']);
    expect(requests).toEqual(['latin']);
    expect(files('Łódź', { family })).toEqual(['ext', 'latin', 'ext']);
  });

  test('a character outside the range falls back though the file has it', async () => {
    const { files } = await textFixture({
      faces: [face('a', { unicodeRange: [[0x61, 0x61]] })],
      files: { a: POPPINS },
    });
    expect(files('ab', { family })).toEqual(['a', 'Tinos-Regular']);
  });

  test('a pending font brings neither warnings nor requests for its fallbacks', async () => {
    const faces = [face('a', { sources: [{ url: 'a' }, { url: 'b' }] }), face('c', { family: 'Next' })];
    const { width, font, requests, warnings } = await textFixture({ faces, files: { a: 'pending' } });
    expect(font({ family: 'Web, Next' }).size).toBe(16);
    expect(width('a中', { family: 'Web, Next' })).toBeGreaterThan(0);
    expect({ requests, warnings }).toEqual({ requests: ['a'], warnings: [] });
  });

  test('a corrupt source gives way to the next, then to the next family', async () => {
    const sources = [{ local: 'Nowhere' }, { url: 'bad' }, { url: 'gone' }, { url: 'good' }];
    const faces = [face('', { sources }), face('bad', { family: 'Bad' })];
    const { files, warnings } = await textFixture({ faces, files: { bad: POPPINS.subarray(0, 99), good: POPPINS } });
    expect(files('a', { family })).toEqual(['good']);
    expect(warnings).toMatchObject([{ code: 'bad-font', what: 'bad' }]);
    expect(files('a', { family: 'Bad, monospace' })).toEqual(['Cousine-Regular']);
  });

  test('a family whose rule fails is looked for among the local fonts', async () => {
    const { files } = await textFixture({ faces: [face('gone', { family: 'Arial' })] });
    expect(files('a', { family: 'Arial, monospace' })).toEqual(['Arimo-Regular']);
  });

  test('local() takes a full or PostScript name', async () => {
    const { files } = await textFixture({
      faces: [face('', { sources: [{ local: 'Arial' }, { local: 'arimo bold' }] })],
    });
    expect(files('a', { family })).toEqual(['Arimo-Bold']);
  });

  test('size-adjust scales the overrides too', async () => {
    const faces = [face('a', { sizeAdjust: 2, ascentOverride: 0.9, descentOverride: 0.2, lineGapOverride: 0.5 })];
    const { font } = await textFixture({ faces, files: { a: POPPINS } });
    expect(font({ family, fontSize: 10 })).toMatchObject({
      size: 20,
      metrics: { ascent: 18, descent: 4, lineSpacing: 32 },
    });
  });
});

describe('synthesis', () => {
  test.each([
    ['a regular file', POPPINS, {}, true],
    ['a bold file', POPPINS_BOLD, {}, false],
    ['a regular file declared bold', POPPINS, { weight: [700, 700] }, false],
    ['a variable file', ROBOTO_FLEX, {}, false],
    ['a variable file declared regular', ROBOTO_FLEX, { weight: [400, 400] }, true],
  ] as const)('of bold for %s', async (_, a, descriptors, expected) => {
    const { font } = await textFixture({ faces: [face('a', descriptors)], files: { a } });
    expect(font({ family, fontWeight: 600 }).syntheticBold).toBe(expected);
    expect(font({ family, fontWeight: 600, fontSynthesisWeight: 'none' }).syntheticBold).toBe(false);
  });

  test('a local family is emboldened only when it is more than 200 too light', async () => {
    const { font } = await textFixture({ fonts: [POPPINS] });
    expect([600, 700].map((fontWeight) => font({ family: 'Poppins', fontWeight }).syntheticBold)).toEqual([
      false,
      true,
    ]);
  });

  test('a fallback is the regular face, emboldened and slanted', async () => {
    const [{ font }] = (await textFixture()).shape('✓', { fontWeight: 700, fontStyle: 14 });
    expect(font).toMatchObject({ typeface: { id: 'DejaVuSans#0' }, syntheticBold: true, syntheticItalic: true });
  });
});

test('styles set the axes within the descriptors, and variation settings win', async () => {
  const { font } = await textFixture({ faces: [face('a', { weight: [300, 800] })], files: { a: ROBOTO_FLEX } });
  const axes = (style: object) =>
    font({ family, fontOpticalSizing: 'none', ...style })
      .typeface.id.split(' ')
      .slice(1)
      .sort();
  expect(axes({ fontWeight: 900, fontStretch: 75, fontStyle: 8 })).toEqual(['slnt=-8', 'wdth=75', 'wght=800']);
  expect(axes({ fontSize: 40, fontOpticalSizing: 'auto' })).toEqual(['opsz=40']);
  expect(axes({ fontWeight: 700, fontVariationSettings: [{ tag: 'wght', value: 950 }] })).toEqual(['wght=950']);
});
