import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { create, type Font } from 'fontkit';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { InvalidOptionError } from '../../src/base/errors.ts';
import { openFontLibrary } from '../../src/load/font-files.ts';
import { toOpenType } from '../../src/load/fonts/sfnt.ts';
import { textFixture } from '../text/support.ts';
import { collectionOf, POPPINS, POPPINS_BOLD, ROBOTO_FLEX, withTables } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'stillpage-fonts-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

describe('containers', () => {
  test.each([
    ['WOFF2', POPPINS],
    ['variable WOFF2', ROBOTO_FLEX],
    ['WOFF', POPPINS_BOLD],
  ])('%s unpacks to the glyphs that fontkit reads from it', (_, file) => {
    const glyphsOf = (bytes: Uint8Array) => {
      const font = create(bytes) as Font;
      return Array.from({ length: font.numGlyphs }, (_, id) => [
        font.getGlyph(id).path.toSVG(),
        font.getGlyph(id).advanceWidth,
      ]);
    };
    expect(glyphsOf(toOpenType(file))).toEqual(glyphsOf(file));
  });

  test('each face of a collection is offered', async () => {
    const { font } = await textFixture({ fonts: [collectionOf(POPPINS, POPPINS_BOLD)] });
    expect(font({ family: 'Poppins', fontSize: 100 }).metrics.zeroAdvance).toBeCloseTo(62.8);
    expect(font({ family: 'Poppins', fontSize: 100, fontWeight: 700 }).metrics.zeroAdvance).toBeCloseTo(65.2);
  });

  test('no damage to a web font makes text throw', async () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 40 });
    const originals = fc.constantFrom(POPPINS, POPPINS_BOLD, toOpenType(POPPINS));
    await fc.assert(
      fc.asyncProperty(originals, damage, async (original, changes) => {
        const bytes = Uint8Array.from(original);
        for (const [at, value] of changes) bytes[at % bytes.length] = value;
        const { shape } = await textFixture({ faces: [{ family: 'A', sources: [{ url: 'a' }] }], files: { a: bytes } });
        for (const { font, glyphs, advances } of shape('Hé', { family: 'A' })) {
          expect([...advances, ...Object.values(font.metrics)].every(Number.isFinite)).toBe(true);
          expect(font.typeface.outline(glyphs[0])).not.toContain('NaN');
        }
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});

describe('the library', () => {
  test('describes the bundled faces as their files do', async () => {
    const { bundled } = await openFontLibrary();
    const { provided } = await openFontLibrary({ fonts: bundled.map((face) => face.read()) });
    const facts = (faces: typeof bundled) =>
      faces.map(({ families, uniqueNames, weight, style, color }) => ({ families, uniqueNames, weight, style, color }));
    expect(facts(bundled)).toEqual(facts(provided));
  });

  test('knows the characters and axes of a face', async () => {
    const { provided } = await openFontLibrary({ fonts: [ROBOTO_FLEX] });
    const font = create(ROBOTO_FLEX) as Font;
    const codes = Array.from({ length: 0x2300 }, (_, code) => code);
    expect(codes.filter(provided[0].covers)).toEqual(codes.filter((code) => font.hasGlyphForCodePoint(code)));
    expect(provided[0]).toMatchObject({ weight: [100, 1000], stretch: [25, 151] });
  });

  test('walks folders, passing over other files and loops', async () => {
    mkdirSync(join(folder, 'fonts/deep'), { recursive: true });
    writeFileSync(join(folder, 'fonts/deep/a.woff2'), POPPINS);
    writeFileSync(join(folder, 'fonts/README.md'), 'not a font');
    symlinkSync(join(folder, 'fonts'), join(folder, 'fonts/loop'), 'junction');
    const { provided } = await openFontLibrary({ fonts: [join(folder, 'fonts')] });
    expect(provided.map((face) => face.families)).toEqual([['poppins']]);
  });

  test.runIf(process.platform === 'linux')('finds system fonts unless told not to', async () => {
    mkdirSync(join(folder, 'data/fonts'), { recursive: true });
    writeFileSync(join(folder, 'data/fonts/a.ttf'), toOpenType(POPPINS));
    writeFileSync(join(folder, 'data/fonts/corrupt.ttf'), 'not a font');
    for (const name of ['HOME', 'XDG_DATA_HOME', 'XDG_DATA_DIRS']) vi.stubEnv(name, join(folder, 'data'));
    expect((await textFixture({ systemFonts: true })).files('a', { family: 'Poppins' })[0]).toContain('a.ttf');
    expect((await textFixture({ systemFonts: false })).files('a', { family: 'Poppins' })).toEqual(['Tinos-Regular']);
  });

  test.each([
    [join(folder, 'nowhere.ttf'), /fonts\[0\].*nowhere\.ttf.*no such file/],
    [Buffer.from('<!doctype html>'), /not a TTF/],
    [POPPINS.subarray(0, 3000), /cut short/],
    [withTables(POPPINS, { cmap: undefined }), /no 'cmap' table/],
  ])('rejects a bad font, saying why (%#)', async (font, message) => {
    const opening = openFontLibrary({ fonts: [font] });
    await expect(opening).rejects.toThrow(InvalidOptionError);
    await expect(opening).rejects.toThrow(message);
  });
});
