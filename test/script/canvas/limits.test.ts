import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newPage, open } from '../../support/page.ts';
import { redirect, reply, serve } from '../../support/server.ts';

const ASSETS = new URL('../../../golden/assets/', import.meta.url);
const TILE = readFileSync(new URL('tile.png', ASSETS));

/** The outcome of each way to read the page's image, also through a pattern and a second canvas. */
const READ_IMAGE = `(() => {
  const image = document.querySelector('img');
  const [drawn, filled, copied] = [0, 1, 2].map(() => document.createElement('canvas').getContext('2d'));
  drawn.drawImage(image, 0, 0);
  filled.fillStyle = filled.createPattern(image, '');
  filled.fillRect(0, 0, 9, 9);
  copied.drawImage(drawn.canvas, 0, 0);
  const reads = [() => drawn.getImageData(0, 0, 1, 1), () => filled.canvas.toDataURL(), () => copied.canvas.toBlob(() => {})];
  return [...new Set(reads.map((read) => { try { read(); return 'read' } catch (error) { return error.name } }))].join();
})()`;

test.each([
  ['src="/own.png"', 'read'],
  [`src="data:image/png;base64,${TILE.toString('base64')}"`, 'read'],
  ['src="OTHER/open.png" crossorigin', 'read'],
  ['src="OTHER/open.png"', 'SecurityError'],
  ['src="OTHER/closed.png"', 'SecurityError'],
  ['src="/away.png"', 'SecurityError'],
])('an image taints a canvas by its origin (%#)', async (attributes, outcome) => {
  const other = await serve({
    '/open.png': reply('image/png', TILE, { 'access-control-allow-origin': '*' }),
    '/closed.png': reply('image/png', TILE),
  });
  const { origin } = await serve({
    '/': reply('text/html', `<img ${attributes.replace('OTHER/', `${other.origin}/`)}>`),
    '/own.png': reply('image/png', TILE),
    '/away.png': redirect(`${other.origin}/closed.png`),
  });
  const page = await newPage();
  await page.goto(origin);
  expect(await page.evaluate(READ_IMAGE)).toBe(outcome);
});

test('a file taints a canvas, even on a page that is a file', async () => {
  const page = await newPage();
  await page.goto(new URL('../scripts/canvas.html', ASSETS).href);
  expect(await page.evaluate(READ_IMAGE)).toBe('SecurityError');
});

test('a canvas, and a page’s canvases together, have a greatest size', async () => {
  const page = await open(
    '<script>const use = (w, h) => { const c = new OffscreenCanvas(w, h).getContext("2d"); c.getImageData(0, 0, 1, 1); return c }</script>',
  );
  await expect(page.evaluate('use(70000, 1)')).rejects.toThrow('this one is 70000 by 1');
  await expect(page.evaluate('use(8000, 8000)')).rejects.toThrow('this one is 8000 by 8000');
  await expect(page.evaluate('window.kept = []; for (;;) kept.push(use(4000, 4000))')).rejects.toThrow('between them');
  expect(await page.evaluate('kept[0].canvas.width = 1; use(4000, 4000); kept.length')).toBe(4);
});

test('no numbers harm the host', async () => {
  const methods =
    `moveTo lineTo arc arcTo ellipse rect roundRect bezierCurveTo fillRect strokeRect clearRect translate scale
    rotate transform getImageData isPointInPath isPointInStroke`.split(/\s+/);
  const templates = [
    ...methods.map((name) => `c.${name}(...n)`),
    ...['lineWidth', 'miterLimit', 'shadowBlur', 'shadowOffsetX', 'lineDashOffset'].map((name) => `c.${name} = n[0]`),
    ...['Linear', 'Radial', 'Conic'].map(
      (kind) => `(c.fillStyle = c.create${kind}Gradient(...n)).addColorStop(0, 'red')`,
    ),
    'c.roundRect(...n.slice(0, 4), n.slice(4))',
    'c.setLineDash(n)',
    'c.font = n[0] + "px serif"',
    'c.filter = "blur(" + n[0] + "px)"',
    'c.fillText("a🔥", ...n)',
    'c.strokeText("a", ...n)',
    'c.drawImage(c.canvas, ...n)',
    'c.putImageData(new ImageData(2, 2), ...n)',
    'c.clip()',
  ];
  const number = fc.constantFrom(0, 1, -1, 0.5, 7, 30, 1e-30, 1e9, -1e9, 2 ** 31, 3e38, -3e38, 1e300);
  const step = fc.tuple(fc.constantFrom(...templates), fc.array(number, { minLength: 8, maxLength: 8 }));
  const page = await open('<canvas width="32" height="32"></canvas>');
  for (const steps of fc.sample(fc.array(step, { minLength: 6 }), { seed: 1, numRuns: 60 })) {
    const source = `{ const c = document.querySelector('canvas').getContext('2d');
      c.shadowColor = 'red';
      ${steps.map(([call, n]) => `try { const n = [${n}]; ${call}; c.fill(); c.stroke() } catch {}`).join('\n')}
      c.getImageData(0, 0, 1, 1); c.reset(); c.fillRect(0, 0, 1, 1); c.getImageData(0, 0, 1, 1).data[3] }`;
    expect(await page.evaluate(source)).toBe(255);
  }
});

test('an image that was fetched with a cookie is not shared by a wildcard', async () => {
  const dot = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';
  const other = await serve({ '/a.svg': reply('image/svg+xml', dot, { 'access-control-allow-origin': '*' }) });
  const own = await serve({ '/': reply('text/html', `<img src="${other.origin}/a.svg">`, { 'set-cookie': 'id=1' }) });
  const page = await newPage();
  await page.goto(own.origin);
  const read = `{
    const image = document.querySelector('img');
    image.crossOrigin = 'anonymous';
    const canvas = document.createElement('canvas');
    canvas.getContext('2d').drawImage(image, 0, 0);
    canvas.toDataURL();
  }`;
  await expect(page.evaluate(read)).rejects.toThrow(/taint/i);
  await page.deleteCookie({ name: 'id' });
});
