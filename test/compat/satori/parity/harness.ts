/** Draws a case with Satori and with stillpage/satori, both through resvg, and compares the pictures. */
import { type ChildProcess, fork } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import reference from 'satori';
import satori from '../../../../compat/satori/index.ts';
import { CLOSE, type Comparison, compareImages } from '../../../../src/testing/compare.ts';
import { type Case, FONTS } from './case.ts';

/** For the `<text>` that `embedFont: false` writes. */
const TEXT_FONT = createRequire(import.meta.url).resolve('@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf');

export interface Drawing {
  readonly svg: string;
  readonly png: Uint8Array;
}

export interface Outcome {
  /** It passes if the pictures are close. */
  readonly comparison: Comparison;
  readonly ours: Drawing;
  readonly theirs: Drawing;
}

/** The `cases` that each file in cases/ exports, named `file/case`. */
export async function loadCases(): Promise<Case[]> {
  const all: Case[] = [];
  for (const file of readdirSync(new URL('cases', import.meta.url)).sort()) {
    const topic = file.replace(/\.ts$/, '');
    const { cases }: { cases: Case[] } = await import(`./cases/${topic}.ts`);
    all.push(...cases.map((each) => ({ ...each, name: `${topic}/${each.name}` })));
  }
  return all;
}

let resvg: ChildProcess | undefined;

export function stopResvg(): void {
  resvg?.disconnect();
  resvg = undefined;
}

function rasterize(svg: string): Promise<Uint8Array> {
  resvg ??= fork(new URL('resvg-process.mjs', import.meta.url), {
    serialization: 'advanced',
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const child = resvg;
  return new Promise((resolve, reject) => {
    const onExit = (): void => {
      resvg = undefined;
      reject(new Error('resvg aborted'));
    };
    child.once('exit', onExit).once('message', ({ png, error }: { png?: Uint8Array; error?: string }) => {
      child.off('exit', onExit);
      if (png) resolve(png);
      else reject(new Error(`resvg: ${error}`));
    });
    child.send({ svg, fontFiles: svg.includes('<text') ? [TEXT_FONT] : [] });
  });
}

type Renderer = (element: never, options: never) => Promise<string>;

async function drawWith(name: string, render: Renderer, { element, options }: Case): Promise<Drawing> {
  // Satori keeps the fonts that it loads later with the array that it was given.
  const fonts = options?.loadAdditionalAsset ? [...FONTS] : FONTS;
  const given = Object.entries({ width: 240, height: 160, fonts, ...options });
  const merged = Object.fromEntries(given.filter(([, value]) => value !== undefined));
  try {
    const svg = await render(element as never, merged as never);
    return { svg, png: await rasterize(svg) };
  } catch (cause) {
    throw new Error(`${name}: ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}

export async function compareCase(subject: Case): Promise<Outcome> {
  const theirs = await drawWith('Satori', reference, subject);
  const ours = await drawWith('stillpage', satori, subject);
  return { comparison: compareImages(ours.png, theirs.png, CLOSE), ours, theirs };
}
