import * as fs from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { PNG } from 'pngjs';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { launch } from '../../compat/puppeteer/index.ts';
import { run } from '../../src/cli/program.ts';

const BOX = '<body style="margin:0"><div id=box style="width:30px;height:20px;background:red"></div>';
const RED = [255, 0, 0, 255];
const home = process.cwd();
let folder: string;

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'stillpage-shot-'));
  process.chdir(folder);
  put('a.html', BOX);
});

afterEach(() => {
  process.chdir(home);
  fs.rmSync(folder, { recursive: true });
});

function put(path: string, content: string | Uint8Array) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, content);
}

async function shot(words: string | string[], { input = '' as string | Buffer, isTTY = false, env = {} } = {}) {
  const [stdout, stderr] = [0, 1].map(() => Object.assign(new PassThrough(), { isTTY, columns: 80 }));
  const [out, err] = [buffer(stdout), text(stderr)];
  const terminal = { stdin: Readable.from([Buffer.from(input)]), stdout, stderr, env };
  const list = typeof words === 'string' ? words.split(' ') : words;
  const status = await run(['shot', '--no-system-fonts', ...list], { launch, terminal, version: '1.2.3' });
  stdout.end();
  stderr.end();
  return { status, out: await out, err: await err };
}

const picture = (path: string) => PNG.sync.read(fs.readFileSync(path));
const sizeOf = (path: string) => `${picture(path).width}x${picture(path).height}`;
const cornerOf = (path: string) => [...picture(path).data.subarray(0, 4)];
const filesIn = (path: string) =>
  fs
    .readdirSync(path, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(join(path, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

describe('the picture', () => {
  test.each([
    ['a.html', '1200x630'],
    ['a.html --viewport 100x50 --scale 2', '200x100'],
    ['a.html --viewport 100x50 --width 70', '70x50'],
    ['a.html --viewport 100x5 --full-page', '100x20'],
    ['a.html --selector #box', '30x20'],
  ])('shot %s is %s', async (words, size) => {
    expect((await shot(words)).status).toBe(0);
    expect([sizeOf('a.png'), cornerOf('a.png')]).toEqual([size, RED]);
  });

  test.each([
    ['-o x.JPG', 'x.JPG', 'JFIF'],
    ['-o deep/er/x.webp --quality 5', 'deep/er/x.webp', 'WEBP'],
    ['-o x.svg', 'x.svg', '<svg'],
    ['--format jpeg -o out/', 'out/a.jpg', 'JFIF'],
    ['-o out', 'out/a.png', 'PNG'],
    ['--format png -o x.bin', 'x.bin', 'PNG'],
  ])('%s writes %s', async (words, path, mark) => {
    await shot(`a.html ${words}`);
    expect(fs.readFileSync(path, 'latin1').slice(0, 16)).toContain(mark);
  });

  test('--transparent leaves out the white', async () => {
    await shot('a.html --transparent');
    expect(picture('a.png').data.at(-1)).toBe(0);
  });

  test("a page's own settings apply, and flags beat them", async () => {
    put('a.html', `<meta content="{&quot;viewport&quot;:{&quot;width&quot;:90,&quot;height&quot;:40}}" name=shot>`);
    await shot('a.html --height 10');
    expect(sizeOf('a.png')).toBe('90x10');
  });

  test('settings in a comment do not apply', async () => {
    put('a.html', `<!-- <meta name="shot" content='{"viewport":{"width":9}}'> -->`);
    await shot('a.html');
    expect(sizeOf('a.png')).toBe('1200x630');
  });

  test('--font adds a family', async () => {
    put('a.html', '<p style="font-family:DejaVu Serif">Hello');
    const font = join(home, 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf');
    const [plain, one, other] = [
      await shot('a.html -o -'),
      await shot(['a.html', '-o', '-', '--font', font]),
      await shot(['a.html', '-o', '-', '--fonts', font]),
    ];
    expect([one.out.equals(plain.out), one.out.equals(other.out)]).toEqual([false, true]);
  });
});

describe('inputs', () => {
  test('stdin resolves addresses against the current folder, and goes to a piped stdout', async () => {
    put('s.css', 'html { background: red }');
    const { out, err } = await shot('-', { input: '<link rel=stylesheet href=s.css>' });
    expect([[...PNG.sync.read(out).data.subarray(0, 4)], err]).toEqual([RED, '']);
  });

  const page = `<meta name="shot" content='{"viewport":{"width":200,"height":50}}'>\r\n<p>Crème “brûlée”`;
  test.each([
    ['bom.html', Buffer.from(`\ufeff${page}`)],
    ['little.html', Buffer.from(`\ufeff${page}`, 'utf16le')],
    ['big.HTM', Buffer.from(`\ufeff${page}`, 'utf16le').swap16()],
    ['é #1 100% %20.html', Buffer.from(page)],
    ['card.tmpl', Buffer.from(page)],
  ])('%s gives the same picture, as a file and on stdin', async (name, bytes) => {
    put('a.html', page);
    put(name, bytes);
    const { out } = await shot('a.html -o -');
    expect(PNG.sync.read(out).width).toBe(200);
    expect((await shot([name, '-o', '-'])).out).toEqual(out);
    expect((await shot('-', { input: bytes })).out).toEqual(out);
  });

  test('a folder keeps its layout', async () => {
    for (const path of ['x.html', 'sub/y.htm', '.git/z.html', 'node_modules/z.html', 's.css']) put(`in/${path}`, BOX);
    await shot('in -o out');
    expect(filesIn('out')).toEqual(['sub/y.png', 'x.png']);
  });

  test('no two inputs share a picture', async () => {
    const paths = ['en/index.html', 'fr/index.html', 'b.html', 'b.htm', 'b-2.html'];
    for (const path of paths) put(path, BOX);
    await shot([...paths, './b.html', '--out-dir', 'out']);
    expect(filesIn('out')).toEqual(['b-2.png', 'b-3.png', 'b.png', 'en/index.png', 'fr/index.png']);
  });

  test('a picture replaces neither an input nor an image that its page shows', async () => {
    await shot('a.html');
    const before = fs.readFileSync('a.png');
    put('a.html', '<img src=a.png>');
    expect(await shot('a.png')).toMatchObject({ status: 2, err: expect.stringContaining('overwrite the input') });
    expect(await shot('a.html')).toMatchObject({ status: 2, err: expect.stringContaining('which the page uses') });
    expect(fs.readFileSync('a.png')).toEqual(before);
  });
});

describe('failures', () => {
  test.each([
    ['nope.html', 2, 'cannot read nope.html: no such file'],
    ['localhost:3000', 2, 'write http://localhost:3000'],
    ['-', 2, 'stdin is empty'],
    ['a.html --ful-page', 2, 'Did you mean --full-page?'],
    ['a.html --viewport big', 2, 'such as 1200x630'],
    ['a.html --width 0', 2, 'whole number from 1'],
    ['a.html --scale 0', 2, 'above 0'],
    ['a.html --quality 50', 2, 'is for jpeg and webp'],
    ['a.html --transparent -o a.jpg', 2, 'JPEG is opaque'],
    ['a.html --format webp -o a.png', 2, 'does not suit'],
    ['a.html -o a.gif', 2, 'cannot write a .gif file'],
    ['a.html -o a.html/x.png', 2, 'is not a folder'],
    ['a.html --font nope.ttf', 2, 'nope.ttf as a font'],
    ['a.html --selector <<', 2, 'not a valid selector'],
    ['a.html --selector p --full-page', 2, 'cannot be used with'],
    ['a.html --port 1', 2, 'is for --watch'],
    ['- --watch', 2, 'cannot watch stdin'],
    ['a.html data:,x -o one.png', 2, 'use --out-dir'],
    ['a.html --selector .nope', 1, 'a.html: no element matches the selector .nope'],
    ['a.html --selector head', 1, 'hidden or has no area'],
  ])('shot %s gives one line and status %i', async (words, expected, message) => {
    const { status, err } = await shot(words);
    expect(err).toMatch(/^error: .*\n$/);
    expect(err).toContain(message);
    expect([status, filesIn('.')]).toEqual([expected, ['a.html']]);
  });

  test('one bad page does not stop a batch, and the summary names it', async () => {
    put('bad.html', `<meta name="shot" content='{oops'>`);
    const { status, err } = await shot('bad.html a.html --out-dir out');
    expect(err).toMatch(/bad\.html: <meta name="shot"> is not valid JSON.*1 picture written.*1 failed: bad\.html\n$/s);
    expect([status, filesIn('out')]).toEqual([1, ['a.png']]);
  });

  test('a 404, a slow server and a closed port fail their pages', async () => {
    const server = createServer(({ url }, response) => {
      if (url !== '/slow') response.writeHead(url === '/gone' ? 404 : 200, { 'content-type': 'text/html' }).end(BOX);
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const { port } = server.address() as AddressInfo;
    const origin = `http://127.0.0.1:${port}`;
    const { err } = await shot(`${origin}/gone ${origin}/blog/post.html?n=2 --out-dir out`);
    expect(err).toContain('/gone: the server answered 404 Not Found');
    expect(filesIn('out')).toEqual([`127.0.0.1-${port}-blog-post-n-2.png`]);
    expect((await shot(`${origin}/slow --timeout 50`)).err).toContain('50 ms exceeded; --timeout allows more');
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
    expect(await shot(origin)).toMatchObject({ status: 1, err: expect.stringMatching(/^error: .*not loaded.*\n$/) });
  });

  test('--timeout also ends a script that never yields', async () => {
    put('a.html', '<script>for (;;);</script>');
    expect((await shot('a.html --timeout 0.2s')).err).toContain(' 200 ms');
  });

  test('warnings go to stderr, --quiet hides them, and --strict fails on them', async () => {
    put('a.html', '\n<img src=nope.png>');
    const warned = expect.stringContaining('a.html:2: warning: nope.png');
    expect(await shot('a.html --strict')).toMatchObject({ status: 1, err: warned });
    expect(filesIn('.')).toEqual(['a.html']);
    expect(await shot('a.html')).toMatchObject({ status: 0, err: warned });
    expect(await shot('a.html --quiet')).toMatchObject({ status: 0, err: '' });
  });

  test('--strict lets pass the warnings that a page declares', async () => {
    put('a.html', `<meta name="shot" content='{"warnings":["load-failed"]}'><img src=nope.png>`);
    expect((await shot('a.html --strict')).status).toBe(0);
  });
});

describe('a terminal', () => {
  test('gets colour, unless NO_COLOR is set', async () => {
    expect((await shot('a.html', { isTTY: true })).err).toContain('\x1b[32m');
    expect((await shot('a.html', { isTTY: true, env: { NO_COLOR: '1' } })).err).not.toContain('\x1b');
    expect((await shot('a.html')).err).not.toContain('\x1b');
  });

  test('is never sent a bitmap', async () => {
    const { status, out } = await shot('a.html -o -', { isTTY: true });
    expect([status, out.length]).toEqual([2, 0]);
  });
});
