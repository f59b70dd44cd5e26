/** But for the last group, the expected values are what Playwright gives on Chrome. */
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, afterEach, describe, expect, test } from 'vitest';
import playwright, { type BrowserContextOptions, chromium, errors } from '../../compat/playwright/index.ts';

const server = createServer(({ url, headers }, response) => {
  if (url === '/moved') return response.writeHead(302, { location: '/here' }).end();
  response.setHeader('content-type', 'text/html');
  return response.end(`<title>${url}</title><pre>${JSON.stringify(headers)}</pre>`);
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const baseURL = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
const browser = await chromium.launch({ systemFonts: false });

afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(async () => {
  await browser.close();
  server.close();
});

async function open(html: string, options?: BrowserContextOptions) {
  const page = await browser.newPage(options);
  await page.setContent(`<!doctype html>${html}`);
  return page;
}

const sizeOf = (png: Buffer) => [png.readUInt32BE(16), png.readUInt32BE(20)];
const cornerOf = (png: Buffer) => [...PNG.sync.read(png).data.subarray(0, 4)];

describe('contexts', () => {
  test('a page starts at 1280×720, and takes its own context with it', async () => {
    const page = await browser.newPage();
    expect(page.viewportSize()).toEqual({ width: 1280, height: 720 });
    await page.close();
    expect(browser.contexts()).toEqual([]);
  });

  test('options reach the page and the server', async () => {
    const page = await browser.newPage({
      baseURL,
      colorScheme: 'dark',
      deviceScaleFactor: 2,
      locale: 'de-DE',
      timezoneId: 'Asia/Tokyo',
      userAgent: 'Cards/1',
      extraHTTPHeaders: { 'X-Context': 'a' },
    });
    await page.setExtraHTTPHeaders({ 'X-Page': 'b' });
    await page.setViewportSize({ width: 300, height: 200 });
    await page.goto('/card');
    expect(JSON.parse(await page.innerText('pre'))).toMatchObject({
      'user-agent': 'Cards/1',
      'accept-language': 'de-DE',
      'x-context': 'a',
      'x-page': 'b',
    });
    const seen = await page.evaluate(`[innerWidth, devicePixelRatio, navigator.language, (1234.5).toLocaleString(),
      new Date(0).getHours(), matchMedia('(prefers-color-scheme: dark)').matches]`);
    expect(seen).toEqual([300, 2, 'de-DE', '1.234,5', 9, true]);
  });

  test('a device gives its viewport', async () => {
    const page = await open('<meta name=viewport content="width=device-width">', playwright.devices['iPhone 13']);
    expect(sizeOf(await page.screenshot())).toEqual([1170, 1992]);
  });

  test('emulateMedia changes only what it names', async () => {
    const page = await open('', { colorScheme: 'dark' });
    const matches = () => page.evaluate(`['print', '(prefers-color-scheme: dark)'].map((q) => matchMedia(q).matches)`);
    await page.emulateMedia({ media: 'print' });
    expect(await matches()).toEqual([true, true]);
    await page.emulateMedia({ media: null, colorScheme: 'light' });
    expect(await matches()).toEqual([false, false]);
  });

  test("a context's init scripts run in a new page, and a page's from its next address", async () => {
    const context = await browser.newContext({ baseURL });
    await context.addInitScript((order) => Object.assign(globalThis, { order }), ['context']);
    await context.exposeFunction('twice', (number: number) => number * 2);
    const page = await context.newPage();
    await page.addInitScript({ content: 'order.push("page")' });
    await page.setContent('');
    expect(await page.evaluate('order')).toEqual(['context']);
    await page.goto('/');
    expect(await page.evaluate('twice(4).then((eight) => [...order, eight])')).toEqual(['context', 'page', 8]);
  });

  test('cookies belong to one context', async () => {
    const page = await browser.newPage({ baseURL });
    await page.context().addCookies([{ name: 'a', value: '1', url: baseURL }]);
    await page.goto('/');
    expect(await page.textContent('pre')).toContain('"cookie":"a=1"');
    expect(await page.context().cookies(baseURL)).toMatchObject([{ name: 'a', sameSite: 'Lax', expires: -1 }]);
    expect(await (await browser.newContext()).cookies()).toEqual([]);
    await page.context().clearCookies({ name: /a/ });
    expect(await page.context().cookies()).toEqual([]);
  });
});

describe('evaluate', () => {
  test('carries what JSON cannot', async () => {
    const page = await open('');
    const value: Record<string, unknown> = {
      list: [undefined, Number.NaN, -0, 2n, ['Date']],
      date: new Date(5),
      pattern: /a/i,
      url: new URL('https://example.test/'),
      bytes: new Uint8Array([1, 2]),
    };
    value.self = value;
    expect(await page.evaluate((same) => same, value)).toEqual(value);
    expect(await page.evaluate('[document.body, document, window, document.fonts]')).toEqual([
      'ref: <Node>',
      'ref: <Document>',
      'ref: <Window>',
      {},
    ]);
  });

  test('takes handles at any depth, and methods', async () => {
    const page = await open('<p>one</p><p>two</p>');
    const paragraphs = await page.$$('p');
    const helpers = {
      async read({ paragraphs }: { paragraphs: { textContent: string }[] }) {
        return paragraphs[1].textContent;
      },
    };
    expect(await page.evaluate(helpers.read, { paragraphs })).toBe('two');
    expect(await page.$$eval('p', (all, joint) => all.map((p) => p.textContent).join(joint), '+')).toBe('one+two');
    await expect(page.evaluate('null.x')).rejects.toThrow(/null/);
  });
});

describe('locators', () => {
  const HTML = `<title>Tea</title><h1>Menu</h1><h2 hidden>Secret</h2><h2>Hot <b>drinks</b></h2>
    <ul><li data-testid=tea class=new>Green  tea <i>3</i><li title=Strong>Coffee <i>4</i><li hidden>Tea cake</ul>
    <label>Name <input placeholder="Your name" value=Ann></label><button disabled>Pay &gt;&gt;</button>
    <div role=img aria-label=Logo>L</div><div id=host></div>
    <script>host.attachShadow({ mode: 'open' }).innerHTML = '<em>Shaded</em>'</script>`;

  test.each([
    ['li >> nth=-1', ['Tea cake']],
    ['text=green TEA', ['Green  tea 3']],
    ['text=/^Cof/ >> i', ['4']],
    ['"drinks" >> ..', ['Hot drinks']],
    ['text="Pay >>"', ['Pay >>']],
    ['li:has-text("tea"):visible', ['Green  tea 3']],
    ['li:has-text("tea").new > i', ['3']],
    ['b:text-is("drinks"), h1', ['Menu', 'drinks']],
    ['data-testid=tea >> i', ['3']],
    ['em', ['Shaded']],
  ])('%s', async (selector, texts) => {
    expect(await (await open(HTML)).locator(selector).allTextContents()).toEqual(texts);
  });

  test('getBy… and filters', async () => {
    const page = await open(HTML);
    expect(await page.getByRole('heading').allInnerTexts()).toEqual(['Menu', 'Hot drinks']);
    expect(await page.getByRole('heading', { level: 2, name: 'hot drinks' }).count()).toBe(1);
    expect(await page.getByRole('button', { name: 'Pay', disabled: true }).isEnabled()).toBe(false);
    expect(await page.getByRole('img', { name: 'Logo' }).textContent()).toBe('L');
    expect(await page.getByText('Men', { exact: true }).count()).toBe(0);
    expect(await page.getByLabel('name').inputValue()).toBe('Ann');
    expect(await page.getByPlaceholder('your').getAttribute('value')).toBe('Ann');
    expect(await page.getByTitle('Strong').or(page.getByTestId('tea')).locator('i').allTextContents()).toEqual([
      '3',
      '4',
    ]);
    const priced = page.getByRole('listitem').filter({ has: page.locator('i'), hasNotText: 'tea' });
    expect(await priced.innerHTML()).toBe('Coffee <i>4</i>');
    await expect(page.locator('li').textContent()).rejects.toThrow(/strict mode violation.*3 elements/);
  });

  test('input reaches a form', async () => {
    const page =
      await open(`<input id=a><input id=b type=checkbox><select id=c><option value=1>One<option value=2>Two</select>
      <button disabled onclick="document.title = [a.value, b.checked, c.value]">Go</button>
      <script>setTimeout(() => (document.querySelector('button').disabled = false), 30)</script>`);
    await page.fill('#a', 'Ann');
    await page.keyboard.type('e');
    await page.getByRole('checkbox').check();
    expect(await page.selectOption('select', { label: 'Two' })).toEqual(['2']);
    await page.getByRole('button', { name: 'Go' }).click();
    expect(await page.title()).toBe('Anne,true,2');
  });

  test('they wait, until their timeout', async () => {
    const page = await open(`<p style="visibility:hidden">Early</p><hr><script>setTimeout(() => {
      document.querySelector('p').style.visibility = ''; document.querySelector('hr').remove(); window.done = 7 }, 300)</script>`);
    await page.getByText('Early').waitFor();
    expect(await page.evaluate('window.done')).toBe(7);
    expect(await page.waitForSelector('hr', { state: 'detached' })).toBeNull();
    expect(await (await page.waitForFunction((key) => Reflect.get(globalThis, key), 'done')).jsonValue()).toBe(7);
    await expect(page.locator('nav').screenshot({ timeout: 20 })).rejects.toThrow(errors.TimeoutError);
  });
});

describe('screenshots', () => {
  const HTML = `<body style="margin:0;height:900.5px">
    <div style="margin:10.4px;width:50.3px;height:20.3px;background:red"></div>`;
  const DENSE = { viewport: { width: 301, height: 201 }, deviceScaleFactor: 1.5 };

  test.each([
    [{}, [452, 302]],
    [{ scale: 'css' as const }, [301, 201]],
    [{ fullPage: true }, [452, 1367]],
    [{ fullPage: true, scale: 'css' as const }, [301, 911]],
    [{ clip: { x: 10.6, y: 10.6, width: 100.7, height: 50.5 } }, [150, 75]],
    [{ clip: { x: 250, y: 150, width: 100, height: 100 } }, [77, 77]],
    [{ clip: { x: 0, y: 300, width: 400, height: 100 }, fullPage: true }, [452, 150]],
  ])('%j', async (options, size) => {
    expect(sizeOf(await (await open(HTML, DENSE)).screenshot(options))).toEqual(size);
  });

  test('an element is given every pixel that it touches', async () => {
    expect(sizeOf(await (await open(HTML, DENSE)).locator('div').screenshot())).toEqual([77, 32]);
  });

  test('style and mask last for one picture', async () => {
    const page = await open('<div style="height:20px;background:red"></div>');
    const box = page.locator('div');
    expect(cornerOf(await box.screenshot({ style: 'div { background: blue !important }' }))).toEqual([0, 0, 255, 255]);
    expect(cornerOf(await box.screenshot({ mask: [box] }))).toEqual([255, 0, 255, 255]);
    expect(cornerOf(await box.screenshot())).toEqual([255, 0, 0, 255]);
    await page.addStyleTag({ content: 'div { background: none !important }' });
    expect(cornerOf(await box.screenshot({ omitBackground: true }))[3]).toBe(0);
  });

  test('missing folders are made', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'stillpage-'));
    const path = join(folder, 'new/card.jpg');
    expect((await (await open('')).screenshot({ path })).readUInt16BE()).toBe(0xffd8);
    expect(existsSync(path)).toBe(true);
    rmSync(folder, { recursive: true });
  });

  test.each([
    [{ clip: { x: 0, y: 800, width: 9, height: 9 } }, 'outside the resulting image'],
    [{ clip: { x: 0, y: 0, width: 0, height: 9 } }, 'clip.width to be greater than 0'],
    [{ quality: 5 }, 'unsupported for the png'],
    [{ path: 'card.bmp' }, 'path'],
  ])('%j is rejected', async (options, message) => {
    await expect((await open(HTML)).screenshot(options)).rejects.toThrow(message);
  });
});

describe('the network and events', () => {
  test("routes run newest first, a page's before its context's", async () => {
    const page = await browser.newPage({ baseURL });
    await page.context().route('**/*', (route, request) => route.fulfill({ json: request.headers()['x-seen'] }));
    await page.route('/api/*', (route, request) =>
      route.fallback({ headers: { 'x-seen': `${request.headers()['x-seen']}, older` } }),
    );
    await page.route('**/{api,rpc}/**', (route) => route.fallback({ headers: { 'X-Seen': 'newer' } }));
    await page.route(/blocked/, (route) => route.abort());
    await page.route('/', (route) => route.continue(), { times: 1 });
    await page.goto('/');
    expect(await page.title()).toBe('/');
    expect(await page.evaluate(`fetch('/api/a').then((r) => r.json())`)).toBe('newer, older');
    expect(await page.evaluate(`fetch('http://127.0.0.1:4/rpc/a').then((r) => r.json())`)).toBe('newer');
    const failure = page.waitForEvent('requestfailed');
    expect(await page.evaluate(`fetch('/blocked').catch(() => 'failed')`)).toBe('failed');
    expect((await failure).failure()).toEqual({ errorText: 'net::ERR_FAILED' });
    await page.unroute(/blocked/);
    expect(await page.evaluate(`fetch('/blocked').then((r) => r.status)`)).toBe(200);
  });

  test('a response knows its request and the redirect before it', async () => {
    const page = await browser.newPage({ baseURL });
    const [awaited, response] = await Promise.all([
      page.waitForResponse('**/here'),
      page.goto('/moved', { waitUntil: 'networkidle' }),
      page.waitForURL('/here'),
    ]);
    expect(awaited).toBe(response);
    expect(await awaited.headerValue('Content-Type')).toBe('text/html');
    expect((await awaited.request().redirectedFrom()?.response())?.status()).toBe(302);
  });

  test('console, pageerror, dialog and load', async () => {
    const page = await browser.newPage();
    const log: unknown[] = [];
    page.on('console', (message) => log.push(`${message.type()} ${message.text()}`));
    page.on('pageerror', (error) => log.push(error.message));
    await page.setContent(`<script>console.warn('sure?', confirm()); throw new Error('oops')</script>`);
    await page.waitForLoadState();
    expect(log).toEqual(['warning sure? false', 'oops']);
    expect((await Promise.all([page.waitForEvent('load'), page.goto(baseURL)]))[0]).toBe(page);
  });
});

describe('what is not built', () => {
  test('is named', async () => {
    const page = await open('<a>link</a>');
    await expect(page.pdf()).rejects.toThrow('page.pdf() is not supported');
    await expect(page.locator('a').tap()).rejects.toThrow('locator.tap() is not supported');
    await expect(playwright.firefox.launch()).rejects.toThrow('firefox.launch() is not supported');
    await expect(browser.newContext({ recordVideo: {} } as never)).rejects.toThrow('recordVideo');
    expect(() => page.locator('//a')).toThrow("'xpath' selector engine");
    expect(() => playwright.devices['Nokia N9']).toThrow('Nokia N9');
    expect(() => page.clock).toThrow('page.clock is not supported');
  });
});
