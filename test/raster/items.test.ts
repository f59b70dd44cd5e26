import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { BLACK, WHITE } from '../../src/base/color.ts';
import type { DisplayItem, Filter, GroupItem } from '../../src/paint/display-list.ts';
import { BLUE, box, CLEAR, draw, encode, fill, RED, rect, square } from './draw.ts';

const red = [255, 0, 0, 255];
const blue = [0, 0, 255, 255];
const all = box(0, 0, 100, 100);
const stops = [
  { offset: 0, color: BLACK },
  { offset: 1, color: WHITE },
];
const group = (effects: Partial<GroupItem>, ...items: DisplayItem[]): GroupItem => ({
  type: 'group',
  items,
  ...effects,
});

function expectNear(actual: number, expected: number, tolerance: number) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

describe('shapes', () => {
  test('a rectangle covers its own pixels, and edge pixels in part', async () => {
    const { at, alpha, ink } = await draw([fill(box(10, 10, 21, 20)), fill(box(50.25, 10, 10, 10))]);
    expect([at(9, 10), at(10, 10), at(30, 29), at(31, 29)]).toEqual([CLEAR, red, red, CLEAR]);
    expect([alpha(50, 15), alpha(60, 15)]).toEqual([191, 64]);
    expectNear(ink(), 520, 0.1);
  });

  test('circles and rings have their area, also when mirrored or cut by the edge', async () => {
    const ring = fill({ type: 'ring', outer: box(10, 10, 80, 80, 40), inner: box(30, 30, 40, 40, 20) });
    expectNear((await draw([ring])).ink(), Math.PI * 1200, 3);
    expectNear((await draw([group({ transform: [-1, 0, 0, 1, 50, 0] }, ring)])).ink(), Math.PI * 600, 3);
  });

  test("a ring's hole adds nothing where it sticks out", async () => {
    const { ink } = await draw([fill({ type: 'ring', outer: box(10, 10, 40, 40), inner: box(30, 0, 60, 60) })]);
    expect(ink()).toBe(800);
  });

  test('a path follows its fill rule', async () => {
    const path = { type: 'path', data: 'M0 0H90V90H0ZM30 30H60V60H30Z', bounds: rect(0, 0, 90, 90) } as const;
    expect((await draw([fill({ ...path, fillRule: 'nonzero' })])).at(45, 45)).toEqual(red);
    expect((await draw([fill({ ...path, fillRule: 'evenodd' })])).at(45, 45)).toEqual(CLEAR);
  });

  test('a stroke is dashed', async () => {
    const shape = { type: 'path', data: 'M0 50H100', fillRule: 'nonzero', bounds: rect(0, 50, 100, 0) } as const;
    const { at, ink } = await draw([{ ...fill(shape), type: 'stroke', stroke: { width: 4, dashes: [10, 10] } }]);
    expect([at(5, 48), at(15, 48), ink()]).toEqual([red, CLEAR, 200]);
  });
});

describe('paints', () => {
  const center = { x: 50, y: 50 };

  test('a linear gradient is padded at both ends', async () => {
    const { at } = await draw([fill(all, { type: 'linear', from: { x: 0, y: 25 }, to: { x: 0, y: 75 }, stops })]);
    expect([at(99, 0)[0], at(99, 49)[0], at(99, 99)[0]]).toEqual([0, 125, 255]);
  });

  test('a hard stop falls between the right pixels', async () => {
    const hard = [RED, RED, BLUE, BLUE].map((color, i) => ({ color, offset: [0, 0.37, 0.37, 1][i] }));
    const { at } = await draw([fill(all, { type: 'linear', from: { x: 0, y: 0 }, to: { x: 100, y: 0 }, stops: hard })]);
    expect([at(36, 80), at(37, 80)]).toEqual([red, blue]);
  });

  test('stripes at a slant fall on the right pixels, however near their edges', async () => {
    const edge = 0.49501;
    const hard = [RED, RED, BLUE, BLUE].map((color, i) => ({ color, offset: [0, edge, edge, 1][i] }));
    const { at } = await draw([
      fill(all, { type: 'linear', from: { x: 0, y: 0 }, to: { x: 100, y: 100 }, stops: hard }),
    ]);
    expect([at(0, 98), at(0, 99)]).toEqual([red, blue]);
  });

  test('a radial gradient is an ellipse', async () => {
    const { at } = await draw([fill(all, { type: 'radial', center, radius: { x: 41, y: 21 }, stops })]);
    expectNear(at(70, 50)[0], 128, 1);
    expectNear(at(50, 60)[0], 128, 1);
  });

  test('a conic gradient turns clockwise from its angle', async () => {
    const { at } = await draw([fill(all, { type: 'conic', center, angle: 90, stops })]);
    expect([at(79, 79)[0], at(20, 79)[0], at(20, 20)[0], at(79, 20)[0]]).toEqual([32, 96, 159, 223]);
  });

  test.each([20, 5000])('a pattern repeats every %ipx', async (step) => {
    const tile = rect(5 - step, 5, 10, 10);
    const items = [fill(box(-9000, 0, 9000, 100))];
    const { at } = await draw([fill(all, { type: 'pattern', tile, step: { x: step, y: step }, items })]);
    expect([at(4, 5), at(5, 5), at(14, 14), at(15, 14)]).toEqual([CLEAR, red, red, CLEAR]);
    expect(at(45, 65)).toEqual(step === 20 ? red : CLEAR);
  });
});

describe('images', () => {
  function stripes(width: number, smooth: boolean, shown: number): DisplayItem {
    const png = new PNG({ width, height: width });
    for (let i = 0; i < width * width; i++) png.data.set(i % 2 ? blue : red, i * 4);
    const image = {
      id: `stripes ${width}`,
      bytes: PNG.sync.write(png),
      format: 'png',
      width,
      height: width,
      ratio: 1,
    } as const;
    return { type: 'image', image, rect: rect(0, 0, shown, shown), smooth };
  }

  test('at its own size, an image is copied', async () => {
    const { at } = await draw([stripes(64, true, 64)]);
    expect([at(0, 0), at(63, 63), at(64, 63)]).toEqual([red, blue, CLEAR]);
  });

  test('an enlarged image is smooth or pixelated', async () => {
    expectNear((await draw([stripes(2, true, 100)])).at(50, 50)[0], 128, 1);
    const { at } = await draw([stripes(2, false, 100)]);
    expect([at(49, 50), at(50, 50)]).toEqual([red, blue]);
  });

  test('a shrunken image is averaged', async () => {
    const { at } = await draw([stripes(64, true, 13)]);
    for (let x = 0; x < 13; x++) expectNear(at(x, 5)[0], 128, 1);
  });

  test('an image turns with its group', async () => {
    const { at } = await draw([group({ transform: [0, 1, -1, 0, 100, 0] }, stripes(2, true, 100))]);
    expect([at(50, 5), at(50, 95)]).toEqual([red, blue]);
  });
});

describe('glyphs', () => {
  test('snap to a quarter of a pixel across, and to a whole baseline', async () => {
    const picture = async (x: number, y: number) => (await draw([square(x, y)])).data;
    expect(await picture(10.3, 40.4)).toEqual(await picture(10.2, 39.6));
    expect(await picture(10.3, 40)).not.toEqual(await picture(10.4, 40));
    expect((await draw([square(10, 40.4)])).ink()).toBe(400);
  });

  test('are heavier at the edges when dark than when light', async () => {
    const edge = async (color: typeof RED) => (await draw([{ ...square(10.5, 40), color }])).alpha(10, 30);
    expect([await edge(BLACK), await edge(WHITE)]).toEqual([124, 144]);
  });

  test('can be slanted, thickened and stroked', async () => {
    const italic = await draw([square(10, 40, { syntheticItalic: true })]);
    expect([italic.at(12, 21), italic.at(33, 21)]).toEqual([CLEAR, red]);
    expectNear((await draw([square(10, 80, { size: 64, syntheticBold: true })])).ink(), 66 * 66, 1);
    const stroked = await draw([{ ...square(10, 40), stroke: { width: 2 } }]);
    expect([stroked.at(9, 30), stroked.at(20, 30)]).toEqual([red, CLEAR]);
  });

  test('of any size are drawn', async () => {
    expect((await draw([square(50, 1e6, { size: 1e7 })])).ink()).toBe(5000);
  });

  test('that have colours stay on whole pixels', async () => {
    const png = new PNG({ width: 1, height: 1 });
    png.data.set(blue);
    const { at } = await draw([
      square(10.6, 40, {}, { type: 'bitmap', png: PNG.sync.write(png), rect: rect(0, -100, 100, 100) }),
    ]);
    expect([at(10, 30), at(30, 30)]).toEqual([blue, CLEAR]);
  });

  test("have their own colours, or the text's", async () => {
    const own = { type: 'clip', path: 'M0 0V-100H50V0Z', child: { type: 'solid', color: BLUE } } as const;
    const glyph = square(10, 40, {}, { type: 'layers', layers: [{ type: 'solid', color: { foreground: 1 } }, own] });
    const { at } = await draw([glyph, { ...glyph, origin: { x: 50, y: 40 }, color: BLACK }]);
    expect([at(15, 30), at(25, 30), at(65, 30)]).toEqual([blue, red, [0, 0, 0, 255]]);
  });
});

describe('groups', () => {
  test('opacity applies to the whole', async () => {
    const { at } = await draw([group({ opacity: 0.5 }, fill(all, BLUE), fill(box(0, 0, 50, 50)))]);
    expect(at(10, 10)).toEqual([255, 0, 0, 128]);
  });

  test('nested clips hold under transforms', async () => {
    const turned = group({ transform: [0.8, 0.6, -0.6, 0.8, 0, 0] }, fill(box(-500, -500, 1000, 1000)));
    const clipped = group(
      { clip: box(10, 10, 30, 30), transform: [2, 0, 0, 2, 0, 0] },
      group({ clip: box(20, 0, 50, 30) }, turned),
    );
    expect((await draw([clipped])).ink()).toBe(40 * 40);
  });

  test('a mask multiplies alpha', async () => {
    const { at } = await draw([group({ mask: [fill(box(0, 0, 50, 50), { ...BLUE, a: 0.2 })] }, fill(all))]);
    expect([at(10, 10), at(60, 10)]).toEqual([[255, 0, 0, 51], CLEAR]);
  });

  test.each<[Filter, number[]]>([
    [{ type: 'grayscale', amount: 1 }, [54, 54, 54, 255]],
    [{ type: 'sepia', amount: 1 }, [100, 89, 69, 255]],
    [{ type: 'invert', amount: 1 }, [0, 255, 255, 255]],
    [{ type: 'brightness', amount: 0.4 }, [102, 0, 0, 255]],
    [{ type: 'contrast', amount: 0.5 }, [191, 64, 64, 255]],
    [{ type: 'saturate', amount: 0.5 }, [155, 27, 27, 255]],
    [{ type: 'hue-rotate', amount: 180 }, [0, 109, 109, 255]],
    [{ type: 'opacity', amount: 0.2 }, [255, 0, 0, 51]],
  ])('red under %o', async (filter, expected) => {
    expect((await draw([group({ filters: [filter] }, fill(all))])).at(5, 5)).toEqual(expected);
  });

  test.each<[string, DisplayItem, number[]]>([
    ['a filter', group({ filters: [{ type: 'blur', deviation: 1 }] }, fill(box(20, 0, 60, 99))), [0, 21, 85, 170, 234]],
    ['a square shadow', { ...fill(box(20, 0, 60, 99)), blur: 1 }, [1, 18, 82, 174, 238]],
    ['a rounded shadow', { ...fill(box(20, 0, 60, 99, 20)), blur: 1 }, [0, 13, 67, 188, 242]],
  ])("%s blurred by 1px has Chrome's edge", async (_, item, edge) => {
    const { alpha } = await draw([item]);
    for (const [i, expected] of edge.entries()) expectNear(alpha(17 + i, 50), expected, 2);
  });

  test.each([2, 4, 15])(
    'a blur of %ipx follows the normal distribution, also from beyond the edge',
    async (deviation) => {
      const half = fill(box(-500, -500, 550, 1000));
      const shadow = { type: 'drop-shadow', x: 900, y: 0, deviation, color: RED } as const;
      for (const item of [
        { ...half, blur: deviation },
        group({ filters: [{ type: 'blur', deviation }] }, half),
        group({ filters: [shadow], transform: [1, 0, 0, 1, -900, 0] }, half),
      ]) {
        const { alpha } = await draw([group({ transform: [1, 0, 0, 1, 0.5, 0] }, item)]);
        expect([alpha(0, 0), alpha(99, 99)]).toEqual([255, 0]);
        expectNear(alpha(50, 0), 128, 2);
        expectNear(alpha(50 + deviation, 0), 43, 7);
      }
    },
  );

  test('each shadow of a chain is cast by the earlier ones too', async () => {
    const filters = Array<Filter>(30).fill({ type: 'drop-shadow', x: 2, y: 0, deviation: 0, color: BLUE });
    const { at } = await draw([group({ filters }, fill(box(0, 0, 10, 10)))]);
    expect([at(9, 5), at(69, 5), at(70, 5)]).toEqual([red, blue, CLEAR]);
  });

  test('huge and distant effects cost no more than the picture', async () => {
    const huge = fill(box(-1e9, -1e9, 2e9, 2e9, 1e8));
    const distant = group({ opacity: 0.5 }, fill(box(1e9, 0, 50, 50), BLUE));
    const blurred = group({ filters: [{ type: 'blur', deviation: 1e6 }] }, huge);
    expect((await draw([blurred, { ...huge, blur: 1e5 }, distant])).at(50, 50)).toEqual(red);
  });
});

test('a picture is the same whatever is drawn before it or beside it', async () => {
  const scene = () => [{ ...fill(box(5, 5, 61, 43, 9)), blur: 7 }, square(20.3, 70, { size: 17 }), square(20.3, 90)];
  const first = await encode(scene());
  const other = [fill(box(0, 0, 333, 222), BLUE), { ...square(20.6, 70, { size: 17 }), color: WHITE }];
  const [, second, , third] = await Promise.all(
    [other, scene(), other, scene()].map((items, i) => encode(items, i % 2 ? {} : { width: 333, height: 222 })),
  );
  expect(second).toEqual(first);
  expect(third).toEqual(first);
});

test('only an opaque fill over the whole picture hides what lies under it', async () => {
  const under = async (top: DisplayItem) => (await draw([fill(all, BLUE), top])).at(0, 0);
  expect(await under(fill(all))).toEqual(red);
  expect(await under(fill(box(0, 0, 100, 100, 10)))).toEqual(blue);
  expect(await under(fill(box(1, 0, 100, 100)))).toEqual(blue);
  expect(await under(fill(all, { ...RED, a: 0.2 }))).toEqual([51, 0, 204, 255]);
});
