/** Installs the package as users do. The tarball gets every check; an alias, overrides and git get a smoke run. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { checkBundles } from './check/bundled-package.ts';
import { install, run, tarballIn, writePackage } from './check/packed.ts';
import { checkSatori } from './check/satori-package.ts';
import { checkCommand, checkTesting } from './check/testing-package.ts';
import { ROOT } from './support/browsers.ts';

const MAX_INSTALLED_MIB = 75;

/** Text in an SVG image, on a page that a script turns red, needs the fonts, both addons and the lazily loaded chunks. */
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><text y="15">svg</text></svg>';
const HTML = `<body>Text 🙂 <img src="data:image/svg+xml,${encodeURIComponent(SVG)}">
  <script type="module">document.body.style.background = 'red'</script>`;

const USE = `
  async function main() {
    const browser = await start();
    const page = await browser.newPage();
    await page.setContent(${JSON.stringify(HTML)});
    if ((await page.evaluate((n) => n + 1, 1)) !== 2) throw new Error('evaluate gave the wrong value');
    await page.screenshot({ path: 'shot.png' });
    if (page.warnings().length > 0) throw new Error(JSON.stringify(page.warnings()));
    await browser.close();
  }
  main();`;

interface Entry {
  readonly subpath: string;
  /** The packages that it stands in for. */
  readonly replaces: readonly string[];
  /** The exports that `launch` needs. */
  readonly names: string;
  /** An expression that starts a browser, given the entry's exports as `entry`. */
  readonly launch: string;
  readonly viewport: readonly [number, number];
}

const ENTRIES: readonly Entry[] = [
  {
    subpath: '',
    replaces: ['puppeteer', 'puppeteer-core'],
    names: 'launch',
    launch: 'entry.launch()',
    viewport: [800, 600],
  },
  {
    subpath: '/playwright',
    replaces: ['playwright'],
    names: 'chromium',
    launch: 'entry.chromium.launch()',
    viewport: [1280, 720],
  },
  {
    subpath: '/chromium',
    replaces: ['@sparticuz/chromium'],
    names: 'puppeteer, defaultViewport, executablePath',
    launch: 'entry.puppeteer.launch({ ...entry, executablePath: await entry.executablePath() })',
    viewport: [1920, 1080],
  },
];

/** By file name. Each defines `start`, and is as valid in TypeScript as in JavaScript. */
function importForms(name: string, { names, launch }: Entry): Record<string, string> {
  const start = (entry: string): string => `const start = async () => { const entry = ${entry}; return ${launch}; };`;
  return {
    'require.cjs': start(`require('${name}')`),
    'require-default.cjs': start(`require('${name}').default`),
    'dynamic.cjs': start(`await import('${name}')`),
    'default.mjs': `import all from '${name}'; ${start('all')}`,
    'named.mjs': `import { ${names} } from '${name}'; ${start(`{ ${names} }`)}`,
    'namespace.mjs': `import * as all from '${name}'; ${start('all')}`,
  };
}

const SMOKE_FORMS = ['require.cjs', 'default.mjs'];

function checkImports(folder: string, name: string, entry: Entry, only?: readonly string[]): void {
  const forms = importForms(name, entry);
  for (const file of only ?? Object.keys(forms)) {
    writeFileSync(join(folder, file), forms[file] + USE);
    run(folder, process.execPath, file);
    const { width, height, data } = PNG.sync.read(readFileSync(join(folder, 'shot.png')));
    const expected = [...entry.viewport, 255, 0, 0, 255];
    assert.deepEqual([width, height, ...data.subarray(0, 4)], expected, `${file} drew wrongly with ${name}`);
    rmSync(join(folder, 'shot.png'));
  }
}

function checkTypes(project: string, name: string): void {
  const files = ENTRIES.flatMap((entry, index) => {
    const source = `${importForms(name + entry.subpath, entry)['default.mjs']}${USE}
      // @ts-expect-error If this compiles, the declarations say nothing.
      start().then((browser) => browser.noSuchMethod());`;
    const pair = [`types-${index}.mts`, `types-${index}.cts`];
    for (const file of pair) writeFileSync(join(project, file), source);
    return pair;
  });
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

function checkEverything(project: string, tarball: string): void {
  install(project, { dependencies: { stillpage: tarball } });
  const size = installedMib(project);
  assert.ok(size <= MAX_INSTALLED_MIB, `The install takes ${size.toFixed(1)} MiB, over ${MAX_INSTALLED_MIB}.`);
  for (const entry of ENTRIES) checkImports(project, `stillpage${entry.subpath}`, entry);
  checkTypes(project, 'stillpage');
  checkSatori(project, 'stillpage');
  checkCommand(project);
  checkTesting(project);
  checkBundles(project);
  console.log(`ok: every import form, the types, the command, the matcher and bundles, in ${size.toFixed(1)} MiB`);
}

function checkAlias(project: string, source: string): void {
  install(project, { dependencies: { puppeteer: source } });
  checkImports(project, 'puppeteer', ENTRIES[0], SMOKE_FORMS);
  console.log(`ok: puppeteer from ${source}`);
}

/** The recipe of docs/migration.md, for a library that depends on the real packages. */
function checkOverrides(project: string, tarball: string): void {
  const replaced = ENTRIES.flatMap((entry) => entry.replaces.map((name) => ({ name, entry })));
  const byName = (value: (name: string, entry: Entry) => string): Record<string, string> =>
    Object.fromEntries(replaced.map(({ name, entry }) => [name, value(name, entry)]));
  for (const { subpath } of ENTRIES.filter((entry) => entry.subpath)) {
    writePackage(join(project, `shims${subpath}`), {});
    writeFileSync(join(project, `shims${subpath}/index.js`), `module.exports = require('stillpage${subpath}');`);
  }
  writePackage(join(project, 'library'), { name: 'library', dependencies: byName(() => '>=1.1') });
  run(project, 'npm', 'pack', '--silent', './library');
  const standIns = byName((_, { subpath }) => (subpath ? `file:shims${subpath}` : tarball));
  install(project, {
    dependencies: { library: 'file:library-1.0.0.tgz', stillpage: tarball, ...standIns },
    overrides: byName((name) => `$${name}`),
  });
  const library = join(project, 'node_modules/library');
  for (const { name, entry } of replaced) {
    checkImports(library, name, entry, SMOKE_FORMS);
  }
  console.log(`ok: overrides of ${replaced.map(({ name }) => name).join(', ')}`);
}

assert.doesNotMatch(
  readFileSync(join(ROOT, 'package-lock.json'), 'utf8'),
  /"resolved":/,
  'The lock file names a registry.',
);
const scratch = mkdtempSync(join(tmpdir(), 'stillpage-package-'));
try {
  const tarball = tarballIn(scratch);
  checkEverything(join(scratch, 'packed'), tarball);
  checkAlias(join(scratch, 'aliased'), tarball);
  checkOverrides(join(scratch, 'overridden'), tarball);
  // This one sees only what is committed.
  checkAlias(join(scratch, 'git'), `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
