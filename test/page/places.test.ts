import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { chromium } from '../../compat/playwright/index.ts';
import { launch, render, StrictError } from '../../compat/puppeteer/index.ts';

const folder = mkdtempSync(join(tmpdir(), 'stillpage-places-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Draws the first file, and gives each warning's code and place. */
async function placesOf(files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const browser = await launch({ systemFonts: false });
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(folder, Object.keys(files)[0])).href);
  await page.screenshot();
  const places = page.warnings().map(({ code, where }) => `${code} ${basename(where.url ?? '')}:${where.line}`);
  await browser.close();
  return places.sort();
}

const HEAD = '<!doctype html><meta charset=utf-8>\n';

test.each([
  ['a <style>', '<style>\np {\n colr: red }</style><p>', 'invalid-css', 4],
  ['a <style> with CRLF', '<style>\r\np {\r\n colr: red }</style><p>', 'invalid-css', 4],
  ['a <style> after its element', '<p\n>\n<style>p { colr: red }</style>', 'invalid-css', 4],
  ['a style attribute', '\n<p style="colr: red">', 'invalid-css', 3],
  ['a style attribute of several lines', '<p title=">"\n style="top: 0;\n colr: red;\n left: 0"\n>', 'invalid-css', 4],
  ['an element', '\n<iframe\n width=10\n></iframe>', 'unsupported-html', 3],
  ['an image', '<img\n src="no.png"\n alt="">', 'load-failed', 3],
  ['a srcset', '\n<img srcset="no.png 1x,no2.png 2x">', 'load-failed', 3],
  ['a sheet', '\n<link rel=stylesheet href=no.css>', 'load-failed', 3],
  ['an import', '<style>\n@import url("no.css");</style>', 'load-failed', 3],
  ['a background', '<style>\np { background:\n url(no.png) }</style><p>a', 'load-failed', 4],
  ['a background in an attribute', '\n<p style="background: url(&quot;no.png&quot;)">a', 'load-failed', 3],
  ['a module', '<script type=module>\nimport "./no.js"</script>', 'load-failed', 3],
  ['a broken image', '\n<img src="junk.png">', 'bad-image', 3],
  ['a long broken image', `\n<img src="data:image/png;base64,${'A'.repeat(400)}">`, 'bad-image', 3],
  ['a character', '<title>\u{10570}</title>\n<p>a\nb \u{10570}', 'missing-glyph', 4],
  ['a character reference', '<p>a\n&#x10570;', 'missing-glyph', 3],
  ['generated content', '<style>\np::after { content: "\\10570" }</style><p>', 'missing-glyph', 3],
])('a warning about %s has its line', async (_, body, code, line) => {
  expect(await placesOf({ 'a.html': HEAD + body, 'junk.png': 'junk' })).toEqual([`${code} a.html:${line}`]);
});

test('what a linked sheet names is placed in that sheet, wherever the same text was seen before', async () => {
  const css =
    '@font-face { font-family: f;\n src: url(no.ttf) }\np { font-family: f;\n colr: red;\n background: url(no.png) }';
  for (const name of ['one.css', 'two.css']) {
    expect(await placesOf({ 'a.html': `${HEAD}<link rel=stylesheet href=${name}><p>a`, [name]: css })).toEqual([
      `invalid-css ${name}:4`,
      `load-failed ${name}:2`,
      `load-failed ${name}:5`,
    ]);
  }
});

test('a <style> that has moved reports its new line', async () => {
  const body = '<style>p { colr: red }</style><p>';
  expect(await placesOf({ 'a.html': HEAD + body })).toEqual(['invalid-css a.html:2']);
  expect(await placesOf({ 'a.html': `${HEAD}\n\n${body}` })).toEqual(['invalid-css a.html:4']);
});

describe('strict', () => {
  const BAD = '<p style="colr: \x1b[2Jred">a';

  test('refuses the picture before it is written, and leaves the page usable', async () => {
    const browser = await launch({ strict: true });
    const page = await browser.newPage();
    const path = join(folder, 'refused.png');
    await page.setContent(BAD);
    const error = await page.screenshot({ path }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(StrictError);
    expect(error.warnings).toEqual(page.warnings());
    expect(error.message).toContain('about:blank:1: colr: \\u001b[2Jred');
    expect(existsSync(path)).toBe(false);
    await expect((await page.$('p'))?.screenshot()).rejects.toThrow(StrictError);
    await page.setContent('<p>a');
    await page.screenshot({ path });
    expect(existsSync(path)).toBe(true);
    await browser.close();
  });

  test('reaches render and Playwright', async () => {
    await expect(render(BAD, { strict: true })).rejects.toThrow(StrictError);
    const browser = await chromium.launch({ strict: true });
    const page = await browser.newPage();
    await page.setContent(BAD);
    await expect(page.screenshot()).rejects.toThrow(StrictError);
    await browser.close();
  });

  test.each(['strict', 'network', 'scriptTimeout', 'acceptInsecureCerts'])('render checks %s', async (name) => {
    await expect(render('', { [name]: 'yes' })).rejects.toThrow(name);
  });
});
