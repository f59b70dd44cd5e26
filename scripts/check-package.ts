/** Installs the package as users do, from a tarball and from git, and runs it in every import form. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { ROOT } from './support/browsers.ts';

const MAX_INSTALLED_MIB = 75;

/** Text in an SVG image over a red page needs the fonts, both addons and the lazily loaded chunks. */
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><text y="15">svg</text></svg>';
const HTML = `<body style="background:red">Text 🙂 <img src="data:image/svg+xml,${encodeURIComponent(SVG)}">`;

const USE = `
  async function main() {
    const browser = await start();
    const page = await browser.newPage();
    await page.setContent(${JSON.stringify(HTML)});
    await page.screenshot({ path: 'shot.png' });
    if (page.warnings().length > 0) throw new Error(JSON.stringify(page.warnings()));
    await browser.close();
  }
  main();`;

/** By file name. Each defines `start`, and is as valid in TypeScript as in JavaScript. */
const importForms = (name: string): Record<string, string> => ({
  'require.cjs': `const start = () => require('${name}').launch();`,
  'require-default.cjs': `const start = () => require('${name}').default.launch();`,
  'dynamic.cjs': `const start = async () => (await import('${name}')).launch();`,
  'default.mjs': `import puppeteer from '${name}'; const start = () => puppeteer.launch();`,
  'named.mjs': `import { launch as start } from '${name}';`,
  'namespace.mjs': `import * as puppeteer from '${name}'; const start = () => puppeteer.launch();`,
});

const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function checkImports(project: string, name: string): void {
  for (const [file, opening] of Object.entries(importForms(name))) {
    writeFileSync(join(project, file), opening + USE);
    run(project, process.execPath, file);
    const { width, height, data } = PNG.sync.read(readFileSync(join(project, 'shot.png')));
    assert.deepEqual([width, height, ...data.subarray(0, 4)], [800, 600, 255, 0, 0, 255], `${file} drew wrongly`);
    rmSync(join(project, 'shot.png'));
  }
}

function checkTypes(project: string, name: string): void {
  const source = `${importForms(name)['default.mjs']}${USE}
    // @ts-expect-error If this compiles, the declarations say nothing.
    start().then((browser) => browser.noSuchMethod());`;
  const files = ['types.mts', 'types.cts'];
  for (const file of files) writeFileSync(join(project, file), source);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  execFileSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], { cwd: project, stdio: 'inherit' });
}

function installedMib(project: string): number {
  const folder = join(project, 'node_modules');
  const entries = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) =>
    lstatSync(join(folder, file)),
  );
  return entries.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0) / 2 ** 20;
}

function checkInstall(project: string, name: string, source: string): void {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, dependencies: { [name]: source } }));
  run(project, 'npm', 'install', '--no-audit', '--no-fund');
  const size = installedMib(project);
  assert.ok(size <= MAX_INSTALLED_MIB, `The install takes ${size.toFixed(1)} MiB, over ${MAX_INSTALLED_MIB}.`);
  checkImports(project, name);
  checkTypes(project, name);
  console.log(`ok: ${name} from ${source}, ${size.toFixed(1)} MiB`);
}

assert.doesNotMatch(
  readFileSync(join(ROOT, 'package-lock.json'), 'utf8'),
  /"resolved":/,
  'The lock file names a registry.',
);
const scratch = mkdtempSync(join(tmpdir(), 'stillpage-package-'));
try {
  run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const tarball = `file:${join(scratch, readdirSync(scratch)[0])}`;
  checkInstall(join(scratch, 'packed'), 'stillpage', tarball);
  checkInstall(join(scratch, 'aliased'), 'puppeteer', tarball);
  // This one sees only what is committed.
  checkInstall(join(scratch, 'git'), 'puppeteer', `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
