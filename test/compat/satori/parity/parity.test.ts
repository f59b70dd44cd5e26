import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { compareCase, loadCases, stopResvg } from './harness.ts';

const cases = await loadCases();
afterAll(stopResvg);

test.for(cases.filter(({ difference }) => !difference))('$name is close to Satori', async (subject) => {
  const { pass, message } = (await compareCase(subject)).comparison;
  expect(pass, message).toBe(true);
});

test.for(cases.filter(({ difference }) => difference))('$name still differs from Satori', async (subject) => {
  expect((await compareCase(subject)).comparison.pass).toBe(false);
});

test('no two cases share a name', () => {
  expect(new Set(cases.map(({ name }) => name)).size).toBe(cases.length);
});

test('the manual lists each known difference', () => {
  const manual = readFileSync(new URL('../../../../docs/satori.md', import.meta.url), 'utf8');
  const unlisted = cases.filter(({ name, difference }) => difference && !manual.includes(`\`${name}\``));
  expect(unlisted.map(({ name }) => name)).toEqual([]);
});
