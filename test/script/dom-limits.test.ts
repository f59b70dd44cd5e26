import { expect, test } from 'vitest';
import { open } from '../support/page.ts';

test('a tree too deep to draw is refused, and the page is still drawn', async () => {
  const page = await open('<body>');
  const nesting = page.evaluate(() => {
    for (let node = document.body; ; ) node = node.appendChild(document.createElement('div'));
  });
  await expect(nesting).rejects.toThrow('nested more than 512 deep');
  expect((await page.screenshot()).length).toBeGreaterThan(0);
});

test('copies of a node count towards a memory limit', async () => {
  const page = await open('<p>');
  const doubling = page.evaluate(() => {
    const p = document.querySelector('p');
    p.append('x'.repeat(2 ** 20));
    for (;;) p.append(p.cloneNode(true));
  });
  await expect(doubling).rejects.toThrow('memory limit');
});

test('a member that is not built is named in a warning', async () => {
  const page = await open('<dialog id=d></dialog>');
  expect(await page.evaluate(() => typeof d.showModal)).toBe('undefined');
  expect(JSON.stringify(page.warnings())).toContain('HTMLDialogElement.showModal');
});
