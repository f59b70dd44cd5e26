import { describe, expect, test } from 'vitest';
import { draw } from '../../../compat/satori/draw.ts';
import { nodePlatform } from '../../../compat/satori/platform-node.ts';
import type { SatoriOptions } from '../../../compat/satori/types.ts';
import type { DisplayItem, GlyphsItem } from '../../../src/paint/display-list.ts';
import { div, FONTS, h, packageFile } from './parity/case.ts';

const glyphsIn = (items: readonly DisplayItem[]): GlyphsItem[] =>
  items.flatMap((item) => (item.type === 'group' ? glyphsIn(item.items) : item.type === 'glyphs' ? [item] : []));

/** The runs of glyphs that are drawn, each with the place of its first glyph. */
async function runsOf(element: unknown, options: Partial<SatoriOptions> = {}) {
  const all = { width: 400, height: 200, fonts: FONTS, ...options } as SatoriOptions;
  const { list } = await draw(element as never, all, await nodePlatform());
  return glyphsIn(list.items).map(({ run, origin }) => ({ ...run, left: origin.x + run.x[0], baseline: origin.y }));
}

const textsOf = (runs: { text?: string; left: number }[]) =>
  runs.toSorted((a, b) => a.left - b.left).map(({ text }) => text?.trim());

describe('what Satori cannot set', () => {
  test('right-to-left words are in their order on screen', async () => {
    const runs = await runsOf(div({}, 'one אבג דהו two'));
    expect(textsOf(runs).filter(Boolean)).toEqual(['one', 'דהו', 'אבג', 'two']);
  });

  test('a right-to-left line ends at the right edge', async () => {
    const [run] = await runsOf(div({ direction: 'rtl', display: 'block', width: 400, fontSize: 20 }, 'אבג'));
    expect(run.left).toBeGreaterThan(350);
    expect(run.left).toBeLessThan(380);
  });

  test('a variable WOFF2 font takes the weight that is asked for', async () => {
    const data = packageFile('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');
    const [{ font }] = await runsOf(div({ fontWeight: 650 }, 'Bold'), { fonts: [{ name: 'Inter', data }] });
    expect(font.typeface.id).toContain('wght=650');
  });

  test('a bundled emoji takes an em, as an image would', async () => {
    const [emoji, after] = await runsOf(div({ fontSize: 40 }, '🎉x'));
    expect(emoji.font.typeface.colorGlyph(emoji.glyphs[0])).toBeDefined();
    expect(after.left).toBeCloseTo(40);
  });

  test('a second file of the same name and weight gives what the first lacks', async () => {
    const fonts = ['latin', 'latin-ext'].map((subset) => ({
      name: 'Poppins',
      data: packageFile(`@fontsource/poppins/files/poppins-${subset}-400-normal.woff`),
    }));
    const runs = await runsOf(div({}, 'aą'), { fonts });
    expect(runs.map(({ text, font }) => [text, font.family])).toEqual([
      ['a', 'poppins'],
      ['ą', 'poppins'],
    ]);
  });

  test('inline elements share a line with the text around them', async () => {
    const runs = await runsOf(
      div({ display: 'block' }, 'one ', h('b', { style: { display: 'inline' } }, 'two'), ' three'),
    );
    expect(textsOf(runs)).toEqual(['one', 'two', 'three']);
    expect(new Set(runs.map(({ baseline }) => baseline)).size).toBe(1);
  });

  test('with no fonts, the bundled ones are used', async () => {
    const [{ font }] = await runsOf(div({ fontFamily: 'monospace' }, 'a'), { fonts: [] });
    expect(font.family).toBe('cousine');
  });
});

test.each([
  [{ width: 0 }, 'no room at all'],
  [{ width: 0, textWrap: 'balance', wordBreak: 'break-word' }, 'no room at all'],
  [{ width: 1e9, textWrap: 'balance' }, 'all the room'],
  [{ whiteSpace: 'pre' }, '\n\n\ta\n'],
])('%j keeps the text', async (style, text) => {
  const runs = await runsOf(div({ fontSize: 4, ...style }, text));
  expect(runs.map((run) => run.text?.trim()).join('')).toBe(text.replace(/\s/g, ''));
});
