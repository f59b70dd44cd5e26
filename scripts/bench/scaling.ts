/**
 * Prints what ten times the input costs, in time and memory, for whole pictures of the built package.
 * Each size has a process of its own. Arguments choose among the shapes; `all` takes every one.
 */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Stillpage from '../../compat/puppeteer/index.ts';
import { MAIN_SHAPES, SHAPES } from './scaling-shapes.ts';

const FACTOR = 10;
const MAX_RATIO = 13;
const TIMED_PICTURES = 3;
const MEASURE = '--measure';

interface Cost {
  /** The least CPU time of a picture. */
  readonly milliseconds: number;
  /** How far the resident memory's peak lies above that of a process which has drawn one empty page. */
  readonly mebibytes: number;
}

async function measure(name: string, size: number): Promise<Cost> {
  const { launch }: typeof Stillpage = await import(
    pathToFileURL(join(import.meta.dirname, '../../dist/index.mjs')).href
  );
  const browser = await launch({ systemFonts: false, defaultViewport: { width: 800, height: 600 } });
  const { html, fullPage = false, size: smallSize } = SHAPES[name];
  const draw = async (source: string): Promise<number> => {
    const start = process.cpuUsage();
    const page = await browser.newPage();
    await page.setContent(`<!doctype html>${source}`);
    await page.screenshot({ fullPage });
    await page.close();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
  await draw('');
  const idle = process.resourceUsage().maxRSS;
  // Both sizes warm up on the same amount of input. No two pictures are alike, so that caches do not flatter the smaller.
  let serial = 0;
  for (let drawn = 0; drawn < FACTOR * smallSize; drawn += size) await draw(html(size, serial++));
  const times: number[] = [];
  while (times.length < TIMED_PICTURES) times.push(await draw(html(size, serial++)));
  await browser.close();
  return { milliseconds: Math.min(...times), mebibytes: (process.resourceUsage().maxRSS - idle) / 1024 };
}

function measureApart(name: string, size: number): Cost {
  const flags = [...process.execArgv, import.meta.filename, MEASURE, name, String(size)];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: 'utf8' }));
}

const rounded = (value: number): number => Number(value.toPrecision(3));

function compare(name: string): Record<string, number> {
  const { size } = SHAPES[name];
  const [small, large] = [size, FACTOR * size].map((each) => measureApart(name, each));
  const [time, memory] = [large.milliseconds / small.milliseconds, large.mebibytes / Math.max(1, small.mebibytes)];
  if (time > MAX_RATIO || memory > MAX_RATIO) process.exitCode = 1;
  return {
    n: size,
    'ms at n': rounded(small.milliseconds),
    [`ms at ${FACTOR}n`]: rounded(large.milliseconds),
    '× time': rounded(time),
    'MiB at n': rounded(small.mebibytes),
    [`MiB at ${FACTOR}n`]: rounded(large.mebibytes),
    '× memory': rounded(memory),
  };
}

const chosen = process.argv.slice(2);
if (chosen[0] === MEASURE) {
  console.log(JSON.stringify(await measure(chosen[1], Number(chosen[2]))));
} else {
  const names = chosen.length === 0 ? MAIN_SHAPES : chosen[0] === 'all' ? Object.keys(SHAPES) : chosen;
  const unknown = names.find((name) => !Object.hasOwn(SHAPES, name));
  if (unknown) throw new Error(`There is no shape '${unknown}'. Choose from ${Object.keys(SHAPES).join(', ')}.`);
  console.log(
    `${FACTOR} times the input may cost ${MAX_RATIO} times the CPU time and memory. Node ${process.version}.`,
  );
  console.table(Object.fromEntries(names.map((name) => [name, compare(name)])));
}
