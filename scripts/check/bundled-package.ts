/** The part of `check-package.ts` that bundles a program with esbuild, as docs/deploying.md says to. */
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { run } from './packed.ts';

/** Needs the fonts, the native addon, each WebAssembly file, the workers' entry and the lazily loaded chunks. */
const PROGRAM = `
  import { writeFileSync } from 'node:fs';
  import { createServer } from 'node:http';
  import puppeteer from 'stillpage';
  import { ImageResponse } from 'stillpage/og';

  async function draw(options, url) {
    const browser = await puppeteer.launch({ systemFonts: false, ...options });
    const page = await browser.newPage();
    await page.goto(url);
    const pictures = [await page.screenshot(), await page.screenshot({ type: 'jpeg' })];
    if (page.warnings().length > 0) throw new Error(JSON.stringify(page.warnings()));
    await browser.close();
    return pictures;
  }

  const html = '<meta charset=utf-8><body>Text 🙂 <script>document.body.append(6 * 7)</script>';
  const server = createServer((_, response) => response.setHeader('content-type', 'text/html').end(html));
  server.listen(0, '127.0.0.1', async () => {
    const url = 'http://127.0.0.1:' + server.address().port;
    const og = await new ImageResponse('<div tw="flex p-8">Text</div>').arrayBuffer();
    const pictures = [...(await draw({}, url)), ...(await draw({ workers: 1 }, url)), Buffer.from(og)];
    writeFileSync(process.argv[2], Buffer.concat(pictures));
    server.close();
  });`;

export function checkBundles(project: string): void {
  const [entry, output] = [join(project, 'program.mjs'), join(project, 'pictures.bin')];
  writeFileSync(entry, PROGRAM);
  const picturesOf = (program: string): Buffer => {
    // From another folder, so that only the program's own place can lead to the package.
    run(tmpdir(), process.execPath, program, output);
    return readFileSync(output);
  };
  const expected = picturesOf(entry);
  for (const format of ['esm', 'cjs'] as const) {
    const outfile = join(project, 'bundle', format === 'esm' ? 'index.mjs' : 'index.cjs');
    buildSync({
      entryPoints: [entry],
      outfile,
      format,
      bundle: true,
      minify: true,
      platform: 'node',
      logLevel: 'error',
    });
    assert.ok(picturesOf(outfile).equals(expected), `The ${format} bundle draws differently.`);
  }
}
