/** Draws docs/report.png: the built command's report on some of the golden cards, after a few edits. */
import { equal, notEqual, ok } from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import type { Browser } from 'puppeteer-core';
import { INTER, ROOT } from '../support/browsers.ts';

const MAX_BYTES = 200_000;
const CARDS = ['flyer-quirks', 'grid-dashboard', 'invoice-table', 'kanban-flex', 'email-tables'];

function check(folder: string, ...flags: string[]): number | null {
  const { bin } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const words = [join(ROOT, bin.stillpage), 'check', 'cards', '--font', 'fonts', ...flags];
  return spawnSync(process.execPath, words, { cwd: folder, stdio: 'inherit' }).status;
}

function edit(path: string, from: string, to: string): void {
  const before = readFileSync(path, 'utf8');
  const after = before.replace(from, to);
  notEqual(after, before, `${path} does not hold ${from}`);
  writeFileSync(path, after);
}

export async function drawPicture(browser: Browser, folder: string): Promise<void> {
  const card = (file: string): string => join(folder, 'cards', file);
  cpSync(join(ROOT, 'golden/assets'), join(folder, 'assets'), { recursive: true });
  for (const name of CARDS) cpSync(join(ROOT, 'golden/cards', `${name}.html`), card(`${name}.html`));
  for (const { weight, file } of INTER) cpSync(file, join(folder, 'fonts', `Inter-${weight}.ttf`));
  equal(check(folder, '--update'), 0);
  edit(
    card('grid-dashboard.html'),
    '</style>',
    '.kpi b { font-size: 40px; colr: navy } nav { background: teal }</style>',
  );
  rmSync(card('kanban-flex.png'));
  equal(check(folder, '--report', 'report'), 1);

  const page = await browser.newPage();
  await page.setViewport({ width: 1240, height: 720 });
  await page.goto(pathToFileURL(join(folder, 'report/index.html')).href, { waitUntil: 'networkidle0' });
  const png = PNG.sync.write(PNG.sync.read(Buffer.from(await page.screenshot())), { colorType: 2, deflateStrategy: 0 });
  ok(png.length < MAX_BYTES, `The picture takes ${png.length} bytes.`);
  writeFileSync(join(ROOT, 'docs/report.png'), png);
}
