/** A page keeps its realm across `setContent`. What one document's scripts used must not count against the next. */
import { expect, test } from 'vitest';
import { openTab } from './tab.ts';

async function errorsAfter(count: number, html: string) {
  const { setContent, errors } = await openTab();
  for (let i = 0; i < count; i++) await setContent(html);
  return errors();
}

test('canvases', async () => {
  const html =
    '<canvas id=c hidden width=5000 height=5000></canvas><script>c.getContext("2d").fillRect(0, 0, 1, 1)</script>';
  expect(await errorsAfter(3, html)).toEqual([]);
});

test('nodes', async () => {
  const copying = 'for (let i = 0; i < 300; i++) text.cloneNode()';
  const html = `<script>{ const text = new Text('x'.repeat(2 ** 20)); ${copying} }</script>`;
  expect(await errorsAfter(2, html)).toEqual([]);
});

test('observers of elements that are gone stay silent', async () => {
  const { setContent, run, errors } = await openTab('<p id=p><script>new ResizeObserver(() => {}).observe(p)</script>');
  await setContent('<h1>Next</h1>');
  await run('new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))');
  expect(errors()).toEqual([]);
});

test('mutations are reported to an observer of the document, and not of a node that is gone', async () => {
  const { setContent, run, errors } = await openTab(`<script>var heard = new Set();
    for (const node of [document.documentElement, document])
      new MutationObserver(() => heard.add(node === document)).observe(node, { childList: true, subtree: true })</script>`);
  await run('heard.clear()');
  await setContent('<body><script>document.body.append("Next")</script>');
  expect(errors()).toEqual([]);
  expect(await run('[...heard]')).toEqual([true]);
});
