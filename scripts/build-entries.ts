/**
 * Moves the CommonJS files that tsdown built into dist/cjs, and replaces the entries with small ones that load those
 * files with V8's compiled code where there is any. Then saves a script realm, and that code for this Node.
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Machine } from '../src/script/machine.ts';
import { SNAPSHOT_FILE } from '../src/script/snapshot.ts';
import { FEATURE_PREFIX } from './build/chunks.ts';
import { NODE_ENTRIES, PORTABLE_ENTRIES, PROGRAMS } from './build/entries.ts';

const inDist = (path: string): string => join(import.meta.dirname, '../dist', path);
const write = (path: string, ...lines: string[]): void => writeFileSync(inDist(path), `${lines.join('\n')}\n`);

function sortFiles(): void {
  const portable = new Set(Object.keys(PORTABLE_ENTRIES).map((name) => `${name}.mjs`));
  for (const file of portable) {
    for (const [, other] of readFileSync(inDist(file), 'utf8').matchAll(/"\.\/(.+\.mjs)"/g)) portable.add(other);
  }
  mkdirSync(inDist('cjs'));
  for (const file of readdirSync(inDist('.'))) {
    if (file.endsWith('.cjs')) renameSync(inDist(file), inDist(`cjs/${file}`));
    if (file.endsWith('.mjs') && !portable.has(file)) rmSync(inDist(file));
  }
}

/** The plain `require` is also what file tracers follow. */
function writeCommonJs(name: string): void {
  const cached = `require('./cjs/code-cache.cjs').loadCached(__dirname + '/cjs', '${name}.cjs')`;
  write(`${name}.cjs`, `module.exports = ${cached} ?? require('./cjs/${name}.cjs');`);
}

/** An `import` of a CommonJS file would have Node start a lexer for its exports. */
const REQUIRE = "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);";

function writeModules(name: string): void {
  const names = Object.keys(createRequire(import.meta.url)(inDist(`cjs/${name}.cjs`)));
  const exports = [`export const { ${names.filter((each) => each !== 'default').join(', ')} } = entry;`];
  if (names.includes('default')) exports.push('export default entry.default;');
  write(`${name}.mjs`, REQUIRE, `const entry = require('./${name}.cjs');`, ...exports);
  const installed = `import { requireInstalled } from './bundler.mjs';\nconst entry = requireInstalled('${name}');`;
  write(`${name}.bundler.mjs`, installed, ...exports);
}

/** A feature that loads with the engine sees none of the engine's exports yet. */
function checkFeaturesWait(): void {
  const loaded = Object.keys(createRequire(import.meta.url).cache);
  const early = loaded.filter((path) => path.startsWith(inDist(`cjs/${FEATURE_PREFIX}`)));
  if (early.length > 0) throw new Error(`An entry uses these at its top level: ${early.join(', ')}`);
}

sortFiles();
for (const name of Object.keys(NODE_ENTRIES)) {
  writeCommonJs(name);
  writeModules(name);
}
checkFeaturesWait();
for (const name of Object.keys(PORTABLE_ENTRIES)) {
  write(`${name}.cjs`, `module.exports = require('./cjs/${name}.cjs');`);
}
for (const name of Object.keys(PROGRAMS)) {
  writeCommonJs(name);
  writeFileSync(inDist(`${name}.mjs`), `#!/usr/bin/env node\n${REQUIRE}\nrequire('./${name}.cjs');\n`, { mode: 0o755 });
}
writeFileSync(inDist(`cjs/${SNAPSHOT_FILE}`), await Machine.savedSnapshot());
execFileSync(process.execPath, [inDist('cjs/warm.cjs')], { stdio: 'inherit' });
