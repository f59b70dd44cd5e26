// Draws card.html to out/card.png. Import `puppeteer` instead of `stillpage`, and Chrome draws the same picture.
import { mkdir } from 'node:fs/promises';
import puppeteer from 'stillpage';

const browser = await puppeteer.launch();
const page = await browser.newPage();
page.on('warning', ({ what, why }) => console.warn(`${what}: ${why}`));

await page.setViewport({ width: 1200, height: 630 });
await page.goto(new URL('card.html', import.meta.url).href);
await mkdir('out', { recursive: true });
await page.screenshot({ path: 'out/card.png' });
await browser.close();

console.log('Wrote out/card.png');
