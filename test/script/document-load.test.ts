import { expect, test } from 'vitest';
import { reply, serve } from '../support/server.ts';
import { openTab } from './tab.ts';

const js = (source: string) => reply('text/javascript', source);
const html = (source: string) => reply('text/html', `<!DOCTYPE html><script>var log = []</script>${source}`);

async function logOf(routes: Parameters<typeof serve>[0]) {
  const { goto, run, errors } = await openTab();
  await goto((await serve(routes)).origin);
  expect(errors()).toEqual([]);
  return run('log');
}

test('scripts run in their order, and see only the markup before them', async () => {
  const log = await logOf({
    '/': html(`<script type=module>log.push('module')</script><script defer src=defer.js></script>
      <p><script id=here src=block.js></script><p>
      <template><script>log.push('inert')</script></template><script nomodule>log.push('legacy')</script>
      <svg><script>log.push('svg')</script></svg>
      <script>
        document.addEventListener('DOMContentLoaded', () => log.push('ready'));
        onload = () => log.push(document.readyState);
        document.body.append(Object.assign(document.createElement('script'), { text: 'log.push("inserted")' }));
        log.push('inline');
      </script>`),
    '/block.js': js('log.push(document.currentScript.id, document.querySelectorAll("p").length, document.readyState)'),
    '/defer.js': js('log.push(document.readyState)'),
  });
  expect(log).toEqual([
    'here',
    1,
    'loading',
    'svg',
    'inserted',
    'inline',
    'module',
    'interactive',
    'ready',
    'complete',
  ]);
});

test('document.write feeds the parser', async () => {
  const log = await logOf({
    '/': html(`<body><script>document.write('<b>a'); document.write('<script src=a.js><\\/script>')</script>c</b>
      <script>log.push(document.querySelector('b').textContent)</script>`),
    '/a.js': js('document.write("b")'),
  });
  expect(log).toEqual(['abc']);
});

test('a script waits for the style sheets before it', async () => {
  const log = await logOf({
    '/': html(
      '<link rel=stylesheet href=a.css><p></p><script>log.push(document.querySelector("p").offsetWidth)</script>',
    ),
    '/a.css': reply('text/css', 'p { width: 33px }'),
  });
  expect(log).toEqual([33]);
});

test('elements tell of their loads before the window does', async () => {
  const events = `onload="log.push(this.id + ' load')" onerror="log.push(this.id + ' error')"`;
  const log = await logOf({
    '/': html(`<link id=a rel=stylesheet href=a.css ${events}><img id=b src=b.svg ${events}>
      <img id=c src=a.css ${events}><script id=d async src=none.js ${events}></script>
      <style id=e ${events}></style><img id=f src ${events}>
      <script>onload = () => log.sort().push('window')</script>`),
    '/a.css': reply('text/css', ''),
    '/b.svg': reply('image/svg+xml', '<svg xmlns="http://www.w3.org/2000/svg"/>'),
  });
  expect(log).toEqual(['a load', 'b load', 'c error', 'd error', 'e load', 'f error', 'window']);
});

test('modules import by address, by import map and on demand', async () => {
  const { origin } = await serve({
    '/': html(`<script type=importmap>{ "imports": { "lib/": "/modules/" } }</script>
      <script type=module>import { a } from 'lib/a.js'; log.push(a)</script>`),
    '/modules/a.js': js('import { b } from "./b.js"; export const a = b; export const later = () => import("./c.js")'),
    '/modules/b.js': js('import "./a.js"; export const b = new URL(import.meta.url).pathname'),
    '/modules/c.js': js('export default await Promise.resolve(3)'),
  });
  const { goto, run } = await openTab();
  await goto(origin);
  expect(await run('log')).toEqual(['/modules/b.js']);
  expect(await run('import("lib/a.js").then((a) => a.later()).then((c) => c.default)')).toBe(3);
  await expect(run('import("bare")')).rejects.toThrow('Failed to resolve module specifier "bare"');
});

test('a module of another origin needs its consent', async () => {
  const { origin } = await serve({
    '/closed.js': js(''),
    '/open.js': reply('text/javascript', 'export default 1', { 'access-control-allow-origin': '*' }),
  });
  const { run } = await openTab();
  expect(await run(`import("${origin}/open.js").then((module) => module.default)`)).toBe(1);
  await expect(run(`import("${origin}/closed.js")`)).rejects.toThrow('Failed to fetch');
});

test('setContent keeps the globals, and a navigation starts afresh with the init scripts', async () => {
  const { tab, goto, setContent, run } = await openTab();
  tab.addInitScript('window.init = document.documentElement');
  await run('window.name1 = "kept"');
  await setContent('<p><script>document.querySelector("p").id = name1</script>');
  expect(await run('[document.querySelector("p").id, typeof init]')).toEqual(['kept', 'undefined']);
  await goto('data:text/html,<p>');
  expect(await run('[typeof name1, init]')).toEqual(['undefined', null]);
});

test('with JavaScript off, only the program runs scripts', async () => {
  const { tab, setContent, run } = await openTab();
  tab.setJavaScriptEnabled(false);
  await setContent('<title>Off</title><script>document.title = "On"</script><noscript><p>Shown');
  expect(await run('[document.title, document.querySelector("p").offsetHeight > 0]')).toEqual(['Off', true]);
});

test('a script cannot take its page to a file', async () => {
  const { tab, run, warnings } = await openTab('');
  await run(`location.href = "${import.meta.url}"`);
  await expect.poll(warnings).toMatchObject([{ code: 'load-failed' }]);
  expect(tab.url).toBe('about:blank');
});
