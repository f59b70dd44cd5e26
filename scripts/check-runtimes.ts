/** Bundles the packed package as a user would, and checks that Chromium and workerd draw what Node draws. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { type BuildOptions, buildSync } from 'esbuild';
import { PNG } from 'pngjs';
import { build as buildWithVite } from 'vite';
import { install, tarballIn } from './check/packed.ts';
import { INTER, launchChrome, ROOT } from './support/browsers.ts';

type Results = Record<string, { svg: string; warnings: string[] }>;

const require = createRequire(import.meta.url);
const project = mkdtempSync(join(tmpdir(), 'stillpage-runtimes-'));

const FONTS: Record<string, string> = {
  '/font.ttf': INTER[0].file,
  '/font.woff': require.resolve('@fontsource/noto-sans-thai/files/noto-sans-thai-latin-400-normal.woff'),
  '/small.woff2': require.resolve('@fontsource/noto-sans-thai/files/noto-sans-thai-latin-700-normal.woff2'),
  '/font.woff2': require.resolve('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2'),
  '/emoji.ttf': join(ROOT, 'fonts/NotoColorEmoji.ttf'),
};
const IMAGE = PNG.sync.write(Object.assign(new PNG({ width: 2, height: 2 }), { data: Buffer.alloc(16, 200) }));
const CASES = "import { drawCases } from './cases.mjs';";
const FULL = `import satori from 'stillpage/satori'; ${CASES}`;
const STANDALONE = `import satori, { init } from 'stillpage/satori/standalone'; ${CASES}`;

const requested = new Set<string>();

/** Serves the inputs and the project's files. `/away` redirects to `elsewhere`. */
async function serve(elsewhere = ''): Promise<{ server: Server; origin: string }> {
  const server = createServer(({ url = '' }, response) => {
    requested.add(url);
    const location = { '/redirect': '/image.png', '/away': `${elsewhere}/image.png` }[url];
    response.setHeader('access-control-allow-origin', '*');
    if (location) return void response.writeHead(302, { location }).end();
    if (url.endsWith('.png')) return void response.end(IMAGE);
    if (url === '/') return void response.setHeader('content-type', 'text/html').end('<link rel="icon" href="data:,">');
    if (/\.m?js$/.test(url)) response.setHeader('content-type', 'text/javascript');
    response.end(readFileSync(FONTS[url] ?? join(project, url)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

function source(name: string, code: string): string {
  writeFileSync(join(project, `${name}.mjs`), code);
  return join(project, `${name}.mjs`);
}

/** Gives the bundle's path within the project. */
function bundle(name: string, code: string, options: BuildOptions = {}): string {
  const outfile = join(project, name, 'main.js');
  const { warnings } = buildSync({
    entryPoints: [source(name, code)],
    outfile,
    bundle: true,
    minify: true,
    ...options,
  });
  assert.deepEqual(warnings, []);
  const bytes = readFileSync(outfile);
  console.log(`${name}: ${bytes.length >> 10} KiB, ${gzipSync(bytes).length >> 10} KiB gzipped`);
  return `/${name}/main.js`;
}

function inNode(name: string, opening: string, origin: string): Promise<Results> {
  const file = source(name, `${opening} export default await drawCases(satori, '${origin}');`);
  return import(pathToFileURL(file).href).then((module) => module.default);
}

/** Node is the measure of the others, so it must have drawn something in every case. */
function checkReference(results: Results): void {
  for (const [name, { svg, warnings }] of Object.entries(results)) {
    if (name.startsWith('refused')) {
      assert.match(warnings.join(), /network policy refuses the loopback address/, name);
      assert.doesNotMatch(svg, /<image/, name);
    } else {
      assert.deepEqual(warnings, [], name);
      assert.match(svg, /image|redirect/.test(name) ? /<image/ : /<path/, name);
    }
  }
}

async function inChromium(origin: string): Promise<Record<string, Results>> {
  const draw = `drawCases(satori, '${origin}')`;
  const inPage = `globalThis.results = ${draw};`;
  const page = bundle('page', FULL + inPage);
  const standalone = bundle(
    'standalone',
    `${STANDALONE} import url from 'stillpage/satori/yoga.wasm'; init(fetch('/standalone/' + url)); ${inPage}`,
    { loader: { '.wasm': 'file' } },
  );
  const worker = bundle('worker', `${FULL} ${draw}.then(postMessage, reportError);`);
  const rolldownOptions = { input: source('vite', FULL + inPage), output: { entryFileNames: 'main.js' } };
  await buildWithVite({ root: project, base: '/vite/', logLevel: 'error', build: { outDir: 'vite', rolldownOptions } });
  const imported = (path: string): string => `import('${path}').then(() => results)`;
  const scripts = {
    'a page': imported(page),
    'a page, standalone': imported(standalone),
    'a page, built by Vite': imported('/vite/main.js'),
    'a Web Worker': `new Promise((resolve, reject) => Object.assign(new Worker('${worker}'), {
      onmessage: ({ data }) => resolve(data), onerror: ({ message }) => reject(new Error(message)) }))`,
  };
  const browser = await launchChrome('127.0.0.1');
  try {
    const results: Record<string, Results> = {};
    for (const [name, script] of Object.entries(scripts)) {
      const tab = await browser.newPage();
      await tab.goto(origin);
      results[name] = (await tab.evaluate(script)) as Results;
    }
    return results;
  } finally {
    await browser.close();
  }
}

/** Bundles as Wrangler does, and runs without `nodejs_compat`. */
async function inWorkerd(name: string, opening: string, origin: string): Promise<Results> {
  const handler = `export default { fetch: async () => Response.json(await drawCases(satori, '${origin}')) };`;
  const conditions = ['workerd', 'worker', 'browser'];
  bundle(name, opening + handler, { format: 'esm', conditions, loader: { '.wasm': 'copy' }, assetNames: '[name]' });
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [
        (name = "main", worker = (compatibilityDate = "2025-01-01", modules = [
          (name = "main.js", esModule = embed "main.js"), (name = "yoga.wasm", wasm = embed "yoga.wasm")])),
        (name = "internet", network = (allow = ["local"]))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]);`;
  writeFileSync(join(project, name, 'config.capnp'), config);
  const workerd = spawn(require('workerd').default, ['serve', 'config.capnp', '--control-fd=3'], {
    cwd: join(project, name),
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
  });
  try {
    for await (const message of (workerd.stdio[3] as Readable).iterator({ destroyOnReturn: false })) {
      const response = await fetch(`http://127.0.0.1:${JSON.parse(message).port}`);
      assert.ok(response.ok, `${name} answered ${response.status}`);
      return (await response.json()) as Results;
    }
    throw new Error('workerd did not start.');
  } finally {
    workerd.kill('SIGKILL');
  }
}

const other = await serve();
const { server, origin } = await serve(other.origin);
try {
  install(project, { dependencies: { stillpage: tarballIn(project) } });
  copyFileSync(join(ROOT, 'scripts/check/portable-cases.mjs'), join(project, 'cases.mjs'));
  const expected = await inNode('node', FULL, origin);
  checkReference(expected);
  const imported = `${STANDALONE} import wasm from 'stillpage/satori/yoga.wasm'; await init(wasm);`;
  const fetched = `${STANDALONE} await init('${origin}/node_modules/stillpage/dist/web/yoga.wasm');`;
  const runtimes = {
    'Node, standalone': await inNode('node-standalone', fetched, origin),
    ...(await inChromium(origin)),
    workerd: await inWorkerd('workerd', FULL, origin),
    'workerd, standalone': await inWorkerd('workerd-standalone', imported, origin),
  };
  for (const [runtime, results] of Object.entries(runtimes)) {
    for (const name of Object.keys(expected)) {
      assert.deepEqual(results[name].warnings, expected[name].warnings, `${name} warns otherwise in ${runtime}`);
      assert.ok(results[name].svg === expected[name].svg, `${name} is drawn otherwise in ${runtime}`);
    }
    console.log(`ok: ${Object.keys(expected).length} cases in ${runtime}`);
  }
  assert.ok(!requested.has('/forbidden.png'), 'A refused address was requested.');
} finally {
  for (const each of [server, other.server]) each.close().closeAllConnections();
  rmSync(project, { recursive: true, force: true });
}
