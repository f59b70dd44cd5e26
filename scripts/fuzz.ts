/**
 * Tries generated and damaged pages for as long as it is told, and saves the smallest page for each fault in out/fuzz/.
 * Usage: npm run fuzz -- [--minutes N] [--seed S] [--kinds css,font]
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { bundleChild } from './fuzz/bundle.ts';
import { KINDS } from './fuzz/cases.ts';
import type { Case } from './fuzz/check.ts';
import { shrink } from './fuzz/shrink.ts';
import { type Failure, Subject } from './fuzz/subject.ts';
import { ROOT } from './support/browsers.ts';

/** After so many cases, a fresh process draws their siblings again and takes over. */
const CASES_PER_PROCESS = 200;
/** Shrinking one page stops after so many ms. */
const SHRINK_TIME = 15_000;
const OUT = join(ROOT, 'out', 'fuzz');

const { values } = parseArgs({
  options: {
    minutes: { type: 'string', default: '1' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    kinds: { type: 'string', default: Object.keys(KINDS).join() },
  },
});
const [minutes, seed] = [Number(values.minutes), Number(values.seed)];
const kinds = values.kinds.split(',') as (keyof typeof KINDS)[];
if (!(minutes > 0) || !Number.isInteger(seed) || !kinds.every((kind) => kind in KINDS)) {
  console.error(`Usage: npm run fuzz -- [--minutes N] [--seed INTEGER] [--kinds ${Object.keys(KINDS)}]`);
  process.exit(2);
}

const child = new Subject(await bundleChild(join(OUT, `build-${seed}`)));
const counts = new Map<string, number>();

/** Each try at a fatal fault would cost a new process, so those pages stay whole. */
async function smallest(subject: Case, { cause, isFatal }: Failure): Promise<string> {
  const deadline = Date.now() + SHRINK_TIME;
  const fails = async (html: string): Promise<boolean> =>
    Date.now() < deadline && (await child.ask('check', { ...subject, html, sibling: html })).failure?.cause === cause;
  if (isFatal) return subject.html;
  if (await fails(subject.html)) return shrink(subject.html, fails);
  return (await fails(subject.sibling)) ? shrink(subject.sibling, fails) : subject.html;
}

async function record(name: string, subject: Case, failure: Failure): Promise<void> {
  const count = (counts.get(failure.cause) ?? 0) + 1;
  counts.set(failure.cause, count);
  const folder = join(OUT, failure.cause.replace(/\W+/g, '-').slice(0, 120));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.json`), JSON.stringify(subject));
  writeFileSync(join(folder, `${name}.txt`), `${failure.cause}\n${failure.detail}`);
  writeFileSync(join(folder, `${name}.html`), count === 1 ? await smallest(subject, failure) : subject.html);
  if (count === 1) console.log(`${failure.cause}\n  ${join(folder, name)}.html`);
}

interface Drawn {
  readonly name: string;
  readonly subject: Case;
  readonly digest: string;
}

/** The siblings were drawn just after their like. Here they are drawn without, and in the opposite order. */
async function confirmInFreshProcess(drawn: readonly Drawn[]): Promise<void> {
  child.end();
  for (const { name, subject, digest } of drawn.toReversed()) {
    const reply = await child.ask('digest', { ...subject, html: subject.sibling });
    if (reply.failure) await record(name, subject, reply.failure);
    else if (reply.digest && reply.digest !== digest)
      await record(name, subject, {
        cause: 'A fresh process draws the sibling differently',
        detail: '',
        isFatal: true,
      });
  }
}

console.log(`Seed ${seed}`);
const start = Date.now();
const drawn: Drawn[] = [];
let cases = 0;
let end = start + minutes * 60_000;
process.once('SIGTERM', () => {
  end = 0;
});
while (Date.now() < end) {
  const kind = kinds[cases % kinds.length];
  const name = `${kind}-${seed + cases}`;
  const [subject] = fc.sample(KINDS[kind], { seed: seed + cases, numRuns: 1 });
  const { digest, failure } = await child.ask('check', subject);
  if (failure) await record(name, subject, failure);
  else if (digest) drawn.push({ name, subject, digest });
  else console.log(`${name} was refused`);
  if (++cases % 100 === 0) console.log(`${cases} cases`);
  if (cases % CASES_PER_PROCESS === 0) await confirmInFreshProcess(drawn.splice(0));
}
await confirmInFreshProcess(drawn);
child.end();

console.log(
  `${cases} cases in ${((Date.now() - start) / 60_000).toFixed(1)} minutes, ${counts.size} causes of failure`,
);
for (const [cause, count] of counts) console.log(`${String(count).padStart(6)}  ${cause}`);
process.exitCode = counts.size > 0 ? 1 : 0;
