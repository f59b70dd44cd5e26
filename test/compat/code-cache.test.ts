import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CachingLoader } from '../../compat/code-cache/loader.ts';

let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'code-cache-'));
  writeFileSync(join(folder, 'entry.cjs'), '#!/usr/bin/env node\nexports.word = () => require("./part.cjs").word;');
  writeFileSync(join(folder, 'part.cjs'), 'exports.word = require("node:path").basename("a/één");');
  vi.resetModules();
});
afterEach(() => rmSync(folder, { recursive: true }));

function run(loader = new CachingLoader(folder)) {
  const word = (loader.load('entry.cjs') as { word(): string }).word();
  return {
    word,
    cached: [...loader.loaded].filter(([, file]) => file.script.cachedDataRejected === false).map(([name]) => name),
  };
}

function warm() {
  const loader = new CachingLoader(folder);
  run(loader);
  loader.save();
  return join(folder, readdirSync(folder).find((name) => name.startsWith('cache-')) as string);
}

test('loads the same modules with and without saved code', () => {
  expect(run()).toEqual({ word: 'één', cached: [] });
  warm();
  expect(run()).toEqual({ word: 'één', cached: ['entry.cjs', 'part.cjs'] });
});

test('runs an edited file, even one of the same length', () => {
  warm();
  const path = join(folder, 'part.cjs');
  writeFileSync(path, readFileSync(path, 'utf8').replace('één', 'three'));
  expect(run()).toEqual({ word: 'three', cached: ['entry.cjs'] });
});

test('passes over code saved by another runtime', async () => {
  warm();
  const versions = vi.spyOn(process, 'versions', 'get').mockReturnValue({ ...process.versions, v8: '1.0' });
  const other = await import('../../compat/code-cache/loader.ts').finally(() => versions.mockRestore());
  expect(run(new other.CachingLoader(folder))).toEqual({ word: 'één', cached: [] });
});

test('saves files that have not run', () => {
  new CachingLoader(folder).save();
  expect(run().cached).toEqual(['entry.cjs', 'part.cjs']);
});

test.each([0, 10, -100])('survives a cache cut short at %i', (end) => {
  const path = join(warm(), 'part.cjs.v8');
  writeFileSync(path, readFileSync(path).subarray(0, end));
  expect(run().word).toBe('één');
});

test('tries a file that threw again', () => {
  writeFileSync(join(folder, 'part.cjs'), 'throw new Error("broken")');
  const loader = new CachingLoader(folder);
  expect(() => run(loader)).toThrow('broken');
  expect(() => run(loader)).toThrow('broken');
});

test('leaves every entry to `require` if there was no cache at first', async () => {
  const { loadCached } = await import('../../compat/code-cache/loader.ts');
  expect(loadCached(folder, 'entry.cjs')).toBeUndefined();
  warm();
  expect(loadCached(folder, 'part.cjs')).toBeUndefined();
});

test('gives each module once if there is a cache', async () => {
  warm();
  const { loadCached } = await import('../../compat/code-cache/loader.ts');
  expect(loadCached(folder, 'part.cjs')).toEqual({ word: 'één' });
  expect(loadCached(folder, 'part.cjs')).toBe(loadCached(folder, 'part.cjs'));
});
