import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { div, draw, FLAG, flatten, paint, square } from './support.ts';

const kinds = (html: string) => flatten(paint(html).items).map((item) => item.type);

describe('the display list', () => {
  test.each([
    ['a clip that cuts nothing', div('overflow:hidden;border-radius:8px;padding:8px', square('red'))],
    ['a clip on one rectangle', div('overflow:hidden;height:5px', square('red'))],
    ['opacity on one fill', square('linear-gradient(red,blue)', 'opacity:.5')],
    ['filters that do nothing', square('red', 'filter:blur(0) brightness(1)')],
    ['a rounded gradient', square('linear-gradient(red,blue)', 'border-radius:5px')],
  ])('needs no group for %s', (_, html) => {
    expect(kinds(html)).toEqual(['fill']);
  });

  test.each([
    ['far outside', square('red', 'margin-left:1e9px;opacity:.5', 'text')],
    ['moved out of sight', square('red', 'translate:0 1e9px;filter:blur(9px)')],
    ['clipped away', div('height:0;overflow:hidden', 'text')],
    ['flattened', square('red', 'scale:0 1')],
    ['transparent', square('red', 'opacity:0', 'text')],
  ])('leaves out what is %s', (_, html) => {
    expect(kinds(html)).toEqual([]);
  });

  test.each([
    ['a transform', 'translate:-200px'],
    ['a shadow', 'box-shadow:-200px 0 red'],
    ['a drop shadow', 'filter:drop-shadow(-200px 0 red)'],
  ])('keeps what %s brings into sight', async (_, style) => {
    expect((await draw(square('red', `margin-left:200px;${style}`))).at(5, 5)).toBe('r');
  });

  test.each([
    ['under an opaque border', 'border:2px solid;background:linear-gradient(red,blue)'],
    ['that covers a box of fractional size', `width:50.4px;height:40.3px;background:url(${FLAG}) center/cover`],
  ])('needs no pattern for a background %s', (_, style) => {
    expect(JSON.stringify(paint(square('none', style)))).not.toContain('"pattern"');
  });

  test('keeps what a blur brings into sight', async () => {
    expect((await draw(square('red', 'margin-left:101px;filter:blur(5px)'))).at(99, 10)).toBe('+');
  });

  test('draws the near end of an enormous box', async () => {
    const { row } = await draw(div('width:1e9px;height:1e9px;border:10px solid red;border-radius:5px;background:blue'));
    expect(row(50, 4, 10)).toBe('rbbb');
  });

  test('stays small and finite for extreme lengths', () => {
    const length = fc.constantFrom('0px', '0.001px', '1px', '33.3px', '1e4px', '1e9px', '1e30px');
    const declaration = fc.oneof(
      ...[
        'width:@;height:@',
        'margin:-@',
        'border:@ dotted;border-left-style:groove',
        'border:@ dashed',
        'border-radius:@ / 40%',
        'outline:@ dashed;outline-offset:-@',
        'box-shadow:@ 0 @ @,inset 0 @ @ -@',
        'background:repeating-linear-gradient(red,blue @)',
        'background:repeating-radial-gradient(@ 5px,red -@,1px,#00f8 @)',
        'background:conic-gradient(at @ 0,red,blue) 0 0/@ @ round space',
        'filter:blur(@) drop-shadow(@ 0 @)',
        'transform:translate(@) rotate(1deg)',
        'text-decoration:underline wavy @;letter-spacing:@',
        'text-decoration:underline wavy;letter-spacing:@',
        'text-shadow:@ 0 @',
      ].map((template) => length.map((value) => template.replaceAll('@', value))),
    );
    fc.assert(
      fc.property(fc.array(declaration, { maxLength: 4 }), (declarations) => {
        const text = JSON.stringify(paint(div(declarations.join(';'), 'gy')), (key, value) => {
          if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
          return key === 'font' ? undefined : value;
        });
        expect(text).not.toMatch(/NaN|Infinity/);
        expect(text.length).toBeLessThan(2_000_000);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
