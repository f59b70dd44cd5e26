import fc from 'fast-check';
import { expect, test } from 'vitest';
import { div, draw, FLAG } from './support.ts';

/** `N` stands for any number, and `U` for one that is not negative. */
const DECLARATIONS = [
  'clip-path:circle(Upx at Npx N%)',
  'clip-path:inset(Npx N% round Upx)',
  'clip-path:shape(from Npx 0,arc to Npx N% of Npx,smooth by Npx Npx)',
  'clip-path:url(#c)',
  'mask:linear-gradient(red,#0000) Npx 0/Upx Upx,url(#m) exclude',
  'backdrop-filter:blur(Upx) url(#f)',
  'filter:url(#f)',
  'filter:url(#f) blur(Upx)',
  'mix-blend-mode:color-dodge',
  `border:Upx solid;border-image:url(${FLAG}) U U% fill/Upx/Upx round space`,
  'border-image:linear-gradient(red,blue) U/U% repeat;border:3px solid',
  'transform:perspective(Upx) rotate3d(N,N,1,Ndeg) scale(N)',
  'transform-style:preserve-3d;perspective:Upx;rotate:x Ndeg',
  'translate:Npx 0 Npx;scale:N',
  'border-radius:Upx;corner-shape:superellipse(N);border:Upx solid;box-shadow:0 0 2px Npx',
  '-webkit-box-reflect:left Npx',
];
const PRIMITIVES = [
  '<feGaussianBlur stdDeviation="N N" />',
  '<feOffset dx=N x=N width=N />',
  '<feTile />',
  '<feMorphology operator=dilate radius=N />',
  '<feTurbulence baseFrequency=N numOctaves=N seed=N stitchTiles=stitch />',
  '<feDisplacementMap in=SourceGraphic scale=N />',
  '<feConvolveMatrix order=2 kernelMatrix="N 1 N 1" targetX=N edgeMode=wrap />',
  '<feSpecularLighting surfaceScale=N><feSpotLight x=N z=N /></feSpecularLighting>',
  '<feImage href=#g />',
];

const number = fc.constantFrom(0, 0.5, 1, 1, 2, 7, 30, 30, 90, -1, -40, 1e-7, 1e4, 1e9, -1e9);
const some = (templates: string[], separator: string) =>
  fc
    .tuple(
      fc.array(fc.constantFrom(...templates), { maxLength: 3 }),
      fc.array(number, { minLength: 24, maxLength: 24 }),
    )
    .map(([parts, numbers]) => {
      let used = 0;
      return parts.join(separator).replace(/(?<=[ (,:/="])[NU](?=px|deg|[ %),;/"]|$)/g, (letter) => {
        const value = numbers[used++ % numbers.length];
        return String(letter === 'U' ? Math.abs(value) : value);
      });
    });
const style = some(DECLARATIONS, ';').map((text) => `width:40px;height:30px;background:#f808;${text}`);

test('any mix of effects is drawn, and the same way twice', { timeout: 120_000 }, async () => {
  const property = fc.asyncProperty(style, style, some(PRIMITIVES, ''), async (outer, inner, primitives) => {
    const html = `${div(outer, `a${div(inner, 'b')}`)}<svg><filter id=f>${primitives}</filter>
      <clipPath id=c><circle r=30 clip-path=url(#c) /></clipPath>
      <mask id=m><circle id=g r=30 fill=white mask=url(#m) filter=url(#f) /></mask></svg>`;
    expect((await draw(html)).data.equals((await draw(html)).data)).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
