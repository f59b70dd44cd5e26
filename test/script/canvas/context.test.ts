import { expect, test } from 'vitest';
import { open, readPng } from '../../support/page.ts';

const PAGE = `<!doctype html><body style="margin: 0"><canvas></canvas><script>
  const canvas = document.querySelector('canvas');
  const c = canvas.getContext('2d');
  const pixel = (x, y) => [...c.getImageData(x, y, 1, 1).data];
  const errorOf = (run) => { try { run() } catch (error) { return error.name } };
</script>`;

/** Each result is Chrome's. */
test.each<[string, string, unknown]>([
  [
    'colours are given back in one form',
    `['RED', '#0f08', 'hsl(210 50% 40% / .3)', 'transparent', 'nonsense', 'currentColor'].map((it) => (c.fillStyle = it,
      c.fillStyle))`,
    ['#ff0000', 'rgba(0, 255, 0, 0.533)', 'rgba(51, 102, 153, 0.3)', 'rgba(0, 0, 0, 0)', 'rgba(0, 0, 0, 0)', '#000000'],
  ],
  [
    'fonts are given back in one form',
    `['bold 12pt/2 "Helvetica Neue", Arial', 'italic small-caps 300 2em serif', 'inherit', '12px', '9px a; color: red'].map((it) => (c.font = it,
      c.font))`,
    [
      'bold 16px "Helvetica Neue", Arial',
      'italic 300 small-caps 32px serif',
      'italic 300 small-caps 32px serif',
      'italic 300 small-caps 32px serif',
      'italic 300 small-caps 32px serif',
    ],
  ],
  [
    'bad values are ignored',
    `(c.lineWidth = 0, c.globalAlpha = 2, c.lineCap = 'Round', c.shadowBlur = NaN, c.filter = 'blur(2)',
      c.setLineDash([-1]), [c.lineWidth, c.globalAlpha, c.lineCap, c.shadowBlur, c.filter,
      c.getLineDash()])`,
    [1, 1, 'butt', 0, 'none', []],
  ],
  [
    'restore brings the state back',
    `(c.setLineDash([1]), c.translate(2, 3), c.save(), c.scale(2, 2), c.setLineDash([]), c.restore(),
      c.restore(), [c.getLineDash(), String(c.getTransform())])`,
    [[1, 1], 'matrix(1, 0, 0, 1, 2, 3)'],
  ],
  [
    'setting the width resets everything',
    `(c.fillStyle = 'red', c.fillRect(0, 0, 9, 9), canvas.width = 300, [c.fillStyle, pixel(1, 1)])`,
    ['#000000', [0, 0, 0, 0]],
  ],
  [
    'setting the attribute does too',
    `(c.fillRect(0, 0, 9, 9), canvas.setAttribute('height', '20'), [canvas.height, pixel(1, 1)])`,
    [20, [0, 0, 0, 0]],
  ],
  [
    'a clip ends with its state',
    `(c.fillStyle = 'red', c.save(), c.rect(0, 0, 5, 5), c.clip(), c.fillStyle = 'blue',
      c.fillRect(0, 0, 9, 9), c.restore(), c.fillRect(7, 7, 1, 1), [pixel(1, 1), pixel(6, 6), pixel(7, 7)])`,
    [
      [0, 0, 255, 255],
      [0, 0, 0, 0],
      [255, 0, 0, 255],
    ],
  ],
  [
    'a path stays where it was made',
    `(c.translate(10, 0), c.rect(0, 0, 5, 5), c.scale(3, 3), [c.isPointInPath(12, 2), c.isPointInPath(2, 2),
      c.isPointInPath(18, 2), c.isPointInStroke(16, 2)])`,
    [true, false, false, true],
  ],
  [
    'nothing is drawn under a singular transform',
    `(c.scale(0, 1), c.rect(0, 0, 9, 9), c.fillRect(0, 0, 9, 9), c.resetTransform(), c.fill(), pixel(0, 0))`,
    [0, 0, 0, 0],
  ],
  [
    'a pattern keeps what its canvas held',
    `(c.fillRect(0, 0, 2, 2), c.fillStyle = c.createPattern(canvas, 'no-repeat'), c.clearRect(0, 0, 9, 9),
      c.fillRect(0, 0, 9, 9), [pixel(1, 1), pixel(3, 3)])`,
    [
      [0, 0, 0, 255],
      [0, 0, 0, 0],
    ],
  ],
  [
    'an opaque canvas starts black',
    `[...new OffscreenCanvas(2, 2).getContext('2d', { alpha: false }).getImageData(0, 0, 1, 1).data]`,
    [0, 0, 0, 255],
  ],
  [
    'image data ignores the state',
    `(c.globalAlpha = 0.5, c.translate(4, 4), c.rect(0, 0, 1, 1), c.clip(), c.putImageData(new ImageData(new Uint8ClampedArray([1, 2, 3, 255]), 1), 0, 0),
      c.fillRect(-9, -9, 99, 99), [pixel(0, 0), pixel(-1, 0), pixel(4, 4)[3] > 0, pixel(6, 6)])`,
    [[1, 2, 3, 255], [0, 0, 0, 0], true, [0, 0, 0, 0]],
  ],
  [
    'text is measured',
    `(c.font = '20px Arial', c.textAlign = 'center', c.textBaseline = 'middle', ((m) => [m.width,
      m.actualBoundingBoxLeft, m.actualBoundingBoxRight, m.actualBoundingBoxAscent, m.actualBoundingBoxDescent,
      m.fontBoundingBoxAscent, m.fontBoundingBoxDescent, m.alphabeticBaseline].map((it) => +it.toFixed(1)))(c.measureText('AVery\\tlong')))`,
    [95.2, 47.6, 46.5, 8.8, 11.2, 11.8, 10.2, -6.2],
  ],
  [
    'files have the asked type, or else PNG',
    `[canvas.toDataURL('image/JPEG', 0.5).slice(0, 27), canvas.toDataURL('image/gif').slice(0, 27),
      (canvas.width = 0, canvas.toDataURL())]`,
    ['data:image/jpeg;base64,/9j/', 'data:image/png;base64,iVBOR', 'data:,'],
  ],
  [
    'blobs have a type',
    `new Promise((resolve) => canvas.toBlob((blob) => resolve([blob.type, blob.size > 0]), 'image/webp'))`,
    ['image/webp', true],
  ],
  [
    'bitmaps are cropped and resized',
    `(c.fillRect(5, 5, 5, 5), createImageBitmap(canvas, 5, 5, 4, 2, { resizeWidth: 8 }).then((it) => (c.drawImage(it, 20, 0),
      [it.width, it.height, pixel(24, 2)])))`,
    [8, 4, [0, 0, 0, 255]],
  ],
  [
    'matrices are multiplied and inverted',
    `[new DOMMatrix('scale(2) translate(3px, 4px)').inverse(), new DOMMatrix().rotate(90).translate(1, 2, 3),
      new DOMMatrix().scale(2).preMultiplySelf({ e: 1 })].map(String)`,
    [
      'matrix(0.5, 0, 0, 0.5, -3, -4)',
      'matrix3d(0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, -2, 1, 3, 1)',
      'matrix(2, 0, 0, 2, 1, 0)',
    ],
  ],
  [
    'errors have their names',
    `[() => c.arc(0, 0, -1, 0, 1), () => c.getImageData(0, 0, 0, 1), () => c.drawImage('/etc/hostname', 0, 0),
      () => c.createLinearGradient(0, 0, 1, 1).addColorStop(0, 'x'), () => c.roundRect(0, 0, 1, 1, []),
      () => c.fill('odd'), () => c.fillRect(1)].map(errorOf)`,
    ['IndexSizeError', 'IndexSizeError', 'TypeError', 'SyntaxError', 'RangeError', 'TypeError', 'TypeError'],
  ],
  [
    'a blob is decoded',
    `(c.fillRect(0, 0, 2, 2), new Promise((resolve) => canvas.toBlob(resolve)).then(createImageBitmap).then((it) => (c.drawImage(it, 9, 0),
      [it.width, pixel(10, 1)])))`,
    [300, [0, 0, 0, 255]],
  ],
  [
    'a blob that is no image is refused',
    `createImageBitmap(new Blob(['text'])).catch((error) => error.name)`,
    'InvalidStateError',
  ],
  [
    'an SVG image from a blob may be read back',
    `new Promise((resolve) => Object.assign(new Image(), { onload() { c.drawImage(this, 0, 0), resolve(pixel(1, 1)) }, src: URL.createObjectURL(new Blob(['<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"><path d="M0 0h4v4H0" fill="red"/></svg>'], { type: 'image/svg+xml' })) }))`,
    [255, 0, 0, 255],
  ],
  [
    'text masks the whole canvas',
    `(c.fillStyle = 'red', c.fillRect(0, 0, 300, 150), c.globalCompositeOperation = 'destination-in',
      c.font = 'bold 100px Arial', c.fillText('I', 0, 100), [pixel(14, 60), pixel(200, 60)])`,
    [
      [255, 0, 0, 255],
      [0, 0, 0, 0],
    ],
  ],
  [
    'text that lies far outside casts its shadow',
    `(c.shadowColor = 'red', c.shadowOffsetX = 1000, c.font = 'bold 100px Arial',
      c.fillText('I', -1000, 100), pixel(14, 60))`,
    [255, 0, 0, 255],
  ],
  [
    'a canvas in a shadow tree has its style',
    `(document.body.attachShadow({ mode: 'open' }).append(canvas), canvas.style.color = 'red',
      c.fillStyle = 'currentColor', c.fillStyle)`,
    '#ff0000',
  ],
])('%s', async (_, source, expected) => {
  expect(await (await open(PAGE)).evaluate(source)).toEqual(expected);
});

test('each picture shows what has been drawn so far, stretched to the box', async () => {
  const page = await open(`${PAGE}<style>canvas { width: 600px }</style>`);
  const colorAt = async (x: number) => readPng(await page.screenshot()).pixel(x, 5);
  expect(await colorAt(15)).toEqual([255, 255, 255, 255]);
  await page.evaluate('c.fillRect(0, 0, 10, 10)');
  expect(await colorAt(15)).toEqual([0, 0, 0, 255]);
  await page.evaluate("c.fillStyle = 'red'; c.fillRect(0, 0, 10, 10)");
  expect(await colorAt(15)).toEqual([255, 0, 0, 255]);
  await page.evaluate('c.reset()');
  expect(await colorAt(15)).toEqual([255, 255, 255, 255]);
});
