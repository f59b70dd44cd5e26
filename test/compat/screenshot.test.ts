import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { InvalidOptionError, render, type ScreenshotOptions, type Warning } from '../../compat/puppeteer/index.ts';
import { draw, open, readPng } from '../support/page.ts';

const RED = [255, 0, 0, 255];
const BOX = '<div style="position:absolute;left:10.4px;top:10.6px;width:100.4px;height:50.5px;background:red"></div>';
const TALL =
  '<!doctype html><body style="margin:0"><div style="width:1000.4px;height:150vh"></div><p style="margin:0;height:20px;background:red">';
const clip = { x: 0, y: 0, width: 10, height: 10 };

const formatOf = (bytes: Buffer) => ({ 137: 'png', 255: 'jpeg', 82: 'webp' })[bytes[0]];

describe('size', () => {
  test.each([
    [{}, 800, 600],
    [{ width: 601, height: 315, deviceScaleFactor: 1.5 }, 902, 473],
    [{ width: 0, height: 0, deviceScaleFactor: 0 }, 800, 600],
    [{ clip: { x: 10.4, y: 10.6, width: 100.4, height: 50.5 } }, 101, 50],
    [{ clip: { x: 0, y: 0, width: 101, height: 51, scale: 0.5 } }, 51, 26],
    [{ clip: { x: 700, y: 0, width: 200, height: 50 } }, 200, 50],
    [{ clip: { x: 700, y: 0, width: 200, height: 50 }, captureBeyondViewport: false }, 100, 50],
    [{ fullPage: true }, 800, 600],
  ])('%j gives %i×%i', async (options, width, height) => {
    const picture = await draw(BOX, options);
    expect([picture.width, picture.height]).toEqual([width, height]);
  });

  test('fullPage covers the page both ways and leaves vh alone, unless it may not go beyond the viewport', async () => {
    const whole = await draw(TALL, { fullPage: true });
    expect([whole.width, whole.height, whole.pixel(0, 919)]).toEqual([1000, 920, RED]);
    const grown = await draw(TALL, { fullPage: true, captureBeyondViewport: false });
    expect([grown.height, grown.pixel(0, 919)]).toEqual([920, [255, 255, 255, 255]]);
  });

  test('a page of absurd height is refused', async () => {
    await expect(draw('<div style="height:1e7px">', { fullPage: true })).rejects.toThrow('pixels is too large');
  });

  test('a clip that rounds to nothing is refused', async () => {
    await expect(draw('', { clip: { ...clip, width: 0.2 } })).rejects.toThrow('Cannot take screenshot with 0 width.');
  });
});

test('omitBackground removes only the default white', async () => {
  const picture = await draw(BOX, { omitBackground: true });
  expect([picture.pixel(0, 0), picture.pixel(20, 20)]).toEqual([[0, 0, 0, 0], RED]);
});

test('the type follows the path unless it is given, and base64 writes no file', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'stillpage-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const page = await open(BOX, { width: 20, height: 20 });
  const text = await page.screenshot({ path: join(folder, 'a.png'), encoding: 'base64' });
  expect(Buffer.from(text, 'base64')).toEqual(await page.screenshot({ path: '' }));
  expect(await readdir(folder)).toEqual([]);

  const save = async (name: string, options?: ScreenshotOptions) => {
    await page.screenshot({ path: join(folder, name), ...options });
    return formatOf(await readFile(join(folder, name)));
  };
  expect(await Promise.all(['a.JPG', 'a.jpeg', 'a.webp', 'a.gif'].map((name) => save(name)))).toEqual([
    'jpeg',
    'jpeg',
    'webp',
    'png',
  ]);
  expect(await save('b.png', { type: 'jpeg' })).toBe('jpeg');
  await expect(save('missing/a.png')).rejects.toThrow('ENOENT');
});

test.each([
  [{ quality: 101, clip: { ...clip, width: 0 } }, "Expected 'quality' (101) to be between 0 and 100, inclusive."],
  [{ quality: 80, clip: { ...clip, width: 0 } }, "png screenshots do not support 'quality'."],
  [{ clip: { ...clip, height: -1 }, fullPage: true }, "'height' in 'clip' must be positive."],
  [{ clip, fullPage: true }, "'clip' and 'fullPage' are mutually exclusive"],
  [{ clip: { ...clip, scale: 0 } }, "'scale' in 'clip' must be positive."],
  [{ clip: { width: 1, height: 1 } }, "Expected 'clip.x' to be a finite number, but got undefined."],
  [{ type: 'gif' }, "Expected 'type' to be one of 'png', 'jpeg', 'webp', 'svg', but got 'gif'."],
  [{ path: 1 }, "Expected 'path' to be a string, but got 1."],
  ['a.png', "Expected 'options' to be an object, but got 'a.png'."],
])('%j is refused', async (options, message) => {
  await expect((await open('')).screenshot(options as never)).rejects.toThrow(new InvalidOptionError(message));
});

test('a screenshot shows the page as it was when it was asked for', async () => {
  const page = await open(BOX, { width: 30, height: 30 });
  const [bytes] = await Promise.all([
    page.screenshot(),
    page.setViewport({ width: 5, height: 5 }),
    page.setContent(''),
  ]);
  expect(readPng(bytes).pixel(20, 20)).toEqual(RED);
});

describe('elements', () => {
  test('are measured in 1/64 px, and captured to rounded edges', async () => {
    const element = await (await open(BOX)).$('div');
    expect(await element?.boundingBox()).toEqual({ x: 10.390625, y: 10.59375, width: 100.390625, height: 50.5 });
    const whole = readPng((await element?.screenshot()) as Buffer);
    expect([whole.width, whole.height, whole.pixel(0, 0), whole.pixel(100, 49)]).toEqual([101, 50, RED, RED]);
    const part = readPng((await element?.screenshot({ clip: { ...clip, x: -5 } })) as Buffer);
    expect([part.width, part.pixel(4, 0), part.pixel(5, 0)]).toEqual([10, [255, 255, 255, 255], RED]);
  });

  test('are found in the document and below one another', async () => {
    const page = await open('<p><b></b></p><p id=two><b></b><b></b></p>');
    expect(await page.$$('b')).toHaveLength(3);
    expect(await (await page.$('#two'))?.$$('p b')).toHaveLength(2);
    expect(await page.$('i')).toBeNull();
    await expect(page.$('b[')).rejects.toThrow(SyntaxError);
    await expect(page.$('::-p-xpath(a)')).rejects.toThrow('not supported');
  });

  test('cannot be captured without a box or an area, or once they are gone', async () => {
    const page = await open('<p hidden></p><div></div>');
    const [hidden, empty] = await page.$$('p, div');
    expect(await hidden.boundingBox()).toBeNull();
    await expect(hidden.screenshot()).rejects.toThrow('Node is either not visible');
    await expect(empty.screenshot()).rejects.toThrow('Node has 0 height.');
    await page.setContent('<p>a</p><div>b</div>');
    expect(await empty.boundingBox()).toBeNull();
    await expect(empty.screenshot()).rejects.toThrow('Node is detached from document');
    await empty.dispose();
    await expect(empty.boundingBox()).rejects.toThrow('disposed');
  });
});

describe('render', () => {
  test('takes the viewport’s and the screenshot’s options', async () => {
    const picture = readPng(await render(BOX, { width: 30, height: 20, deviceScaleFactor: 2, omitBackground: true }));
    expect([picture.width, picture.height, picture.pixel(0, 0)[3]]).toEqual([60, 40, 0]);
  });

  test('captures an element and reports warnings', async () => {
    const warnings: Warning[] = [];
    const bytes = await render(`${BOX}<math></math>`, {
      selector: 'div',
      onWarning: (each) => warnings.push(each),
    });
    expect(readPng(bytes).width).toBe(101);
    expect(warnings).toMatchObject([{ what: '<math>' }]);
    await expect(render('', { selector: '#no' })).rejects.toThrow("No element matches the 'selector' #no");
  });
});
