/** Runs each example as a program. The tsconfig.json beside this file points `stillpage` at the source. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../scripts/support/browsers.ts';
import { readPng } from '../support/page.ts';

const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
const MARKUP = '<style>main, div { background: blue !important }</style>';

function run(example: string, cwd = ROOT) {
  const env = { ...process.env, PORT: '0', TSX_TSCONFIG_PATH: join(ROOT, 'test/examples/tsconfig.json') };
  const child = spawn(process.execPath, ['--import', TSX, join(ROOT, 'examples', example)], { cwd, env });
  onTestFinished(() => void child.kill());
  return child;
}

/** Starts a server, and gives a function that asks it for the picture of a title. */
async function serve(example: string) {
  const child = run(example);
  const failure = text(child.stderr).then((message) => Promise.reject(new Error(message)));
  const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), failure]);
  return async (title: string) => {
    const response = await fetch(new URL(`/?${new URLSearchParams({ title })}`, address));
    expect([response.status, response.headers.get('content-type')]).toEqual([200, 'image/png']);
    return readPng(new Uint8Array(await response.arrayBuffer()));
  };
}

test('card.mjs writes its picture, with no warnings', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'stillpage-example-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const child = run('card.mjs', folder);
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
  const { width, height, pixel } = readPng(readFileSync(join(folder, 'out/card.png')));
  expect([width, height, pixel(0, 0)]).toEqual([1200, 630, [0x0d, 0x14, 0x28, 255]]);
}, 60_000);

test.each([
  { example: 'route.mjs', background: [0x0f, 0x17, 0x2a, 255] },
  { example: 'svelte/server.mjs', background: [0xff, 0xf7, 0xf2, 255] },
])(
  '$example draws its styled card, and a title stays text',
  async ({ example, background }) => {
    const drawTitle = await serve(example);
    const [blank, markup] = [await drawTitle(''), await drawTitle(MARKUP)];
    expect([markup.width, markup.height, markup.pixel(20, 600)]).toEqual([1200, 630, background]);
    expect(markup.data.equals(blank.data)).toBe(false);
  },
  60_000,
);
