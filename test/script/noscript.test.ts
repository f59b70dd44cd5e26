import { expect, test } from 'vitest';
import { newPage } from '../support/page.ts';

test.each([
  [true, 'shown'],
  [false, 'shown\n\nfallback'],
])('innerText holds a <noscript> only where it is drawn (scripts on: %s)', async (runsScripts, text) => {
  const page = await newPage();
  await page.setJavaScriptEnabled(runsScripts);
  await page.goto('data:text/html,<p>shown</p><noscript>fallback</noscript>');
  expect(await page.evaluate('document.body.innerText')).toBe(text);
});
