import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { render, type Warning } from '../../compat/puppeteer/index.ts';
import { describeWarning, formatWarning } from '../../src/cli/warnings.ts';

async function warningOf(html: string) {
  const warnings: Warning[] = [];
  await render(html, { width: 20, height: 20, systemFonts: false, onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toHaveLength(1);
  return warnings[0];
}

test.each([
  ['<p style="colour: red">', 'Did you mean color?'],
  ['<p style="widht: 1px">', 'Did you mean width?'],
  ['<p style="cusror: auto">', 'Did you mean cursor?'],
  ['<p style="frobnicate: 1">', 'Check the spelling'],
  ['<!doctype html><p style="width: 12">', '12px'],
  ['<p style="color: red top: 0">', 'semicolon'],
  ['<style>p:nope {}</style>', 'selector'],
  ['<img src="a.png">', 'absolute address'],
  ['\u{10570}', '--font'],
])('the hint for %s says what to do', async (html, hint) => {
  expect(describeWarning(await warningOf(html)).hint).toContain(hint);
});

test('a file is named from the working folder', async () => {
  const warning = await warningOf('<p style="colr: red">');
  const where = { url: pathToFileURL('my pages/a.css').href, line: 7, element: 'p' };
  expect(formatWarning({ ...warning, where }).split('\n')).toEqual([
    `${join('my pages', 'a.css')}:7: warning: colr: red (in p) — There is no property colr, so the declaration was dropped. [invalid-css]`,
    '  hint: Did you mean color?',
  ]);
});

test('no control character gets through', () => {
  const raw = '\x1b]0;\x07\x9b\r\n\u202e';
  const where = { url: pathToFileURL(raw).href, element: raw };
  const lines = formatWarning({ code: 'invalid-css', what: raw, where, why: raw }).split('\n');
  expect(lines).toHaveLength(2);
  expect(lines.join('')).not.toMatch(/[\p{Cc}\u202e]/u);
});
