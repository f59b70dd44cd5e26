import { expect, test } from 'vitest';
import {
  DetachedError,
  KnownDevices,
  launch,
  ScriptLimitError,
  TargetCloseError,
  TimeoutError,
  UnsupportedError,
} from '../../compat/puppeteer/index.ts';
import { newPage, open } from '../support/page.ts';
import { serve } from '../support/server.ts';

test('values, handles and errors cross between the program and the page', async () => {
  const page = await open('<p>a</p><p>b</p>');
  expect(await page.$$eval('p', (all, glue) => all.map((p) => p.textContent).join(glue), '+')).toBe('a+b');
  const handle = await page.evaluateHandle(() => ({ first: document.querySelector('p') }));
  expect(await (await handle.getProperty('first')).asElement()?.boundingBox()).toMatchObject({ x: 8, width: 784 });
  await handle.dispose();
  await expect(handle.jsonValue()).rejects.toThrow(DetachedError);
  await expect(page.evaluate('throw new RangeError("no")')).rejects.toMatchObject({
    name: 'RangeError',
    message: 'no',
  });
  await expect(page.$eval('b', () => 1)).rejects.toThrow('failed to find element matching selector "b"');
});

test('a wait goes on in the next document, and ends with its timeout, its signal or the page', async () => {
  const page = await newPage();
  const waits = Promise.all([page.waitForSelector('p', { visible: true }), page.waitForFunction('window.ready')]);
  await page.goto('data:text/html,<p>a<script>setTimeout(() => ready = 7, 20)</script>');
  expect(await (await waits)[1].jsonValue()).toBe(7);
  expect(await page.waitForSelector('b', { hidden: true })).toBeNull();
  await expect(page.waitForSelector('b', { timeout: 20 })).rejects.toThrow(TimeoutError);
  await expect(page.waitForFunction('0', { signal: AbortSignal.abort(new Error('stop')) })).rejects.toThrow('stop');
  const endless = expect(page.waitForSelector('b', { timeout: 0 })).rejects.toThrow(TargetCloseError);
  await page.close();
  await endless;
});

test('text and deep selectors find the innermost element', async () => {
  const page = await open(
    `<div><b>one (1)</b></div><p id=h></p><script>h.attachShadow({mode:'open'}).innerHTML='<i>two</i>'</script>`,
  );
  const found = ['text/one', 'div ::-p-text("(1)")', 'p >>> i', 'pierce/i'].map((selector) =>
    page.$eval(selector, (e) => e.localName),
  );
  expect(await Promise.all(found)).toEqual(['b', 'b', 'i', 'i']);
  await expect(page.$('xpath///b')).rejects.toThrow(UnsupportedError);
});

test('input fills a form, and a locator waits for its button to be enabled', async () => {
  const page = await open(`<input id=a><select id=b><option>s<option>l</select>
    <button id=c disabled onclick="document.title = a.value + b.value">Go</button>`);
  await page.type('#a', 'Adaa');
  await page.keyboard.press('Backspace');
  expect(await page.select('#b', 'l')).toEqual(['l']);
  await page.evaluate('setTimeout(() => c.disabled = false, 20)');
  await page.locator('::-p-text(Go)').click();
  expect(await page.title()).toBe('Adal');
});

test('a click toggles a checkbox and follows a link', async () => {
  const { origin } = await serve({});
  const page = await newPage();
  await page.setContent(`<input type=checkbox><a href="${origin}/next">on</a>`);
  await page.click('input');
  expect(await page.$eval('input', (input) => input.checked)).toBe(true);
  const [response] = await Promise.all([page.waitForNavigation(), page.click('a')]);
  expect([response?.url(), page.url()]).toEqual([`${origin}/next`, `${origin}/next`]);
});

test('the page reaches the program through bindings, the console and dialogs', async () => {
  const page = await newPage();
  const lines: string[] = [];
  page.on('console', (message) => lines.push(`${message.type()} ${message.text()}`));
  page.on('dialog', (dialog) => dialog.accept(dialog.message().toUpperCase()));
  await page.exposeFunction('double', (value: number) => value * 2);
  await page.evaluate('double(2).then((n) => console.warn(n, null, [], prompt("q")))');
  expect(lines).toEqual(['warn 4  [array Array] Q']);
});

test('a context has its own cookies and closes its pages', async () => {
  await using browser = await launch({ systemFonts: false });
  const context = await browser.createBrowserContext();
  const [target, page] = await Promise.all([context.waitForTarget(() => true), context.newPage()]);
  await page.emulate(KnownDevices['iPhone 13 landscape']);
  await context.setCookie({ name: 'a', value: 'b', domain: 'localhost' });
  expect([target, page.viewport()?.width]).toEqual([page.target(), 844]);
  expect([(await context.cookies()).length, (await browser.cookies()).length]).toEqual([1, 0]);
  await context.close();
  expect([page.isClosed(), browser.browserContexts().length]).toEqual([true, 1]);
});

test('a value that is logged with nobody listening stays usable', async () => {
  const page = await open('<p>a</p>');
  const paragraph = await page.$('p');
  await paragraph?.evaluate((element) => console.log(element, { a: 1 }));
  expect(await paragraph?.evaluate((element) => element.textContent)).toBe('a');
});

test('an SVG file is the root of its document, and fills the viewport where it has no size', async () => {
  const page = await newPage();
  await page.goto('data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="30"/>');
  expect(await page.evaluate('document.documentElement.tagName')).toBe('svg');
  expect(await (await page.$('svg'))?.boundingBox()).toEqual({ x: 0, y: 0, width: 30, height: 600 });
});

test('scriptTimeout ends a script that never yields', async () => {
  await using browser = await launch({ systemFonts: false, scriptTimeout: 500 });
  const failure = (await browser.newPage()).evaluate('for (;;);');
  await expect(failure).rejects.toThrow(ScriptLimitError);
  await expect(failure).rejects.toThrow('more than 500 ms');
});

test('hovering warns once for each document', async () => {
  const page = await open('<p>One</p>');
  await page.hover('p');
  await page.hover('p');
  expect(page.warnings()).toMatchObject([{ what: ':hover' }]);
});
