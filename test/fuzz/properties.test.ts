import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { bundleChild } from '../../scripts/fuzz/bundle.ts';
import { KINDS } from '../../scripts/fuzz/cases.ts';
import { type Case, Checker } from '../../scripts/fuzz/check.ts';
import { shrink } from '../../scripts/fuzz/shrink.ts';
import { Subject } from '../../scripts/fuzz/subject.ts';
import { ROOT } from '../../scripts/support/browsers.ts';

const RUNS = { box: 20, html: 4, css: 5, svg: 10, syntax: 3, golden: 2, font: 10, image: 16 };

let checker: Checker;
beforeAll(async () => {
  checker = await Checker.start();
});
afterAll(() => checker.close());

test.each(Object.entries(RUNS))('%s: no crash, finite geometry, sound SVG, the same bytes twice', (kind, numRuns) =>
  fc.assert(
    fc.asyncProperty(KINDS[kind], async (subject: Case) => void (await checker.check(subject))),
    { seed: Object.keys(RUNS).indexOf(kind), numRuns, endOnFailure: true },
  ),
);

test('a fresh process draws the same bytes', async () => {
  const fresh = new Subject(await bundleChild(join(ROOT, 'out', 'fuzz', 'build-test')));
  onTestFinished(() => fresh.end());
  for (const kind of [KINDS.css, KINDS.svg, KINDS.font, KINDS.image]) {
    const [subject] = fc.sample(kind, { seed: 10, numRuns: 1 });
    const digest = await checker.check(subject);
    expect(digest).toBeDefined();
    expect(await fresh.ask('digest', { ...subject, html: subject.sibling })).toEqual({ digest });
  }
});

test('shrinking keeps only what the failure needs', async () => {
  const html = '<style>p{color:red;width:1e39px}</style><div id=a>Some <b>words</b></div>';
  expect(await shrink(html, async (smaller) => smaller.includes('width:1e39'))).toBe('width:1e39');
});
