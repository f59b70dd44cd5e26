import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { findReftests } from '../../scripts/wpt/reftests.ts';
import { formatReport } from '../../scripts/wpt/report.ts';
import { runReftests } from '../../scripts/wpt/run.ts';

const square = (color: string) => `<div style="width:10px;height:10px;background:${color}"></div>`;
const page = (head: string, color: string) => `<!DOCTYPE html>${head}${square(color)}`;
const MATCH = '<link rel=match href=/css/reference/green.html>';

const FILES = {
  'css/reference/green.html': page('', 'green'),
  'css/reference/red.html': page('', 'red'),
  'css/one/alike.html': page('<link rel="match" href="../reference/green.html">', 'green'),
  'css/one/either.html': page(`<link rel=match href=../reference/red.html>${MATCH}`, 'green'),
  'css/one/fuzzy.html': page(`${MATCH}<meta name=fuzzy content="totalPixels=0-100;maxDifference=0-2">`, '#008200'),
  'css/one/fuzzy-elsewhere.html': page(
    `${MATCH}<meta name=fuzzy content="../reference/red.html:0-2;0-100">`,
    '#008200',
  ),
  'css/one/no-links.html': page('', 'green'),
  'css/two/as xml.xht': `<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"><head><title/>
    <link rel="match" href="../reference/green.html"/><style><![CDATA[ div { width: 10px; height: 5px; background: green } ]]></style>
    </head><body><div/><div/></body></html>`,
  'css/two/lost.html': page('<link rel=match href=nowhere.html>', 'green'),
  'css/two/mismatch.html': page('<link rel=mismatch href=../reference/green.html>', 'green'),
  'css/two/scripted.html': page(`${MATCH}<script></script>`, 'green'),
};

const root = mkdtempSync(join(tmpdir(), 'stillpage-wpt-'));
afterAll(() => rmSync(root, { recursive: true }));
for (const [path, text] of Object.entries(FILES)) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

const run = (filter: RegExp, timeout = 60_000) =>
  runReftests(root, findReftests(root, filter), { fonts: [], jobs: 1, timeout });

test('judges each reftest, and counts by module', async () => {
  const results = await run(/./);
  expect(Object.fromEntries(results.map(({ path, status }) => [path, status]))).toEqual({
    'css/one/alike.html': 'pass',
    'css/one/either.html': 'pass',
    'css/one/fuzzy.html': 'pass',
    'css/one/fuzzy-elsewhere.html': 'fail',
    'css/two/as xml.xht': 'pass',
    'css/two/lost.html': 'skip',
    'css/two/mismatch.html': 'fail',
    'css/two/scripted.html': 'skip',
  });
  expect(formatReport(results).split('\n').slice(2)).toEqual([
    '| one | 4 | 3 | 75.0% | 0 | 0 |',
    '| two | 2 | 1 | 50.0% | 0 | 2 |',
    '| **All** | 6 | 4 | 66.7% | 0 | 2 |',
  ]);
}, 60_000);

test('asks no server but its own', async () => {
  let connections = 0;
  const other = createServer((socket) => {
    connections++;
    socket.destroy();
  });
  await once(other.listen(0, '127.0.0.1'), 'listening');
  const { port } = other.address() as AddressInfo;
  const sheets = ['http', 'https'].map((scheme) => `<link rel=stylesheet href=${scheme}://127.0.0.1:${port}/a.css>`);
  writeFileSync(join(root, 'remote.html'), page(MATCH + sheets.join(''), 'green'));
  const results = await run(/remote/);
  rmSync(join(root, 'remote.html'));
  other.close();
  expect([results[0].status, connections]).toEqual(['pass', 0]);
}, 60_000);

test('goes on after a test that runs out of time', async () => {
  const results = await run(/alike|either/, 1);
  expect(results.map(({ status }) => status)).toEqual(['hang', 'hang']);
}, 60_000);
