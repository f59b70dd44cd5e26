/** What `stillpage shot` does once its flags are parsed. */
import { realpath, writeFile } from 'node:fs/promises';
import { writeAtomically } from '../../testing/files.ts';
import { runBatch } from '../batch.ts';
import type { Browser, Format } from '../browser.ts';
import { EXIT, reasonOf, UsageError } from '../errors.ts';
import { isFolder } from '../files.ts';
import { type ShotSettings, settingsOf } from '../flags.ts';
import { type Input, inputsOf } from '../inputs.ts';
import type { Context } from '../program.ts';
import { openBrowser, type Shot, shoot } from '../shoot.ts';
import { errorLine, type Terminal } from '../terminal.ts';
import { workersFor } from '../workers.ts';
import type { ShotCommandFlags } from './command.ts';
import { checkUnused, destinationOf, isStream, type Job, planJobs, STDOUT } from './outputs.ts';
import { linesOf, summaryOf, type Written } from './print.ts';

interface Run {
  readonly browser: Browser;
  readonly settings: ShotSettings;
  readonly terminal: Terminal;
  readonly flags: ShotCommandFlags;
  readonly workers: number;
}

export async function runShot(words: readonly string[], flags: ShotCommandFlags, context: Context): Promise<number> {
  const { terminal } = context;
  checkWatch(words, flags);
  const destination = destinationOf(flagsFor(words, flags, terminal), words.length > 1 || isFolder(words[0]));
  const settings = { ...settingsOf(flags), format: destination.format };
  checkFormat(destination.format, flags, terminal);
  const { inputs, unread } = await gather(words, terminal);
  if (inputs.length === 0) return EXIT.usage;
  const writes = !flags.watch || flags.output !== undefined || flags.outDir !== undefined;
  const jobs = writes ? planJobs(inputs, destination) : inputs.map((input) => ({ input }));

  const workers = workersFor(jobs.length, flags);
  const browser = await openBrowser(context.launch, settings, workers);
  try {
    const run = { browser, settings, terminal, flags, workers };
    return await (flags.watch ? preview(jobs, run) : drawAll(jobs, unread, run));
  } finally {
    await browser.close();
  }
}

async function drawAll(jobs: readonly Job[], unread: readonly string[], run: Run): Promise<number> {
  const { terminal, flags } = run;
  const started = performance.now();
  const write = async (job: Job): Promise<Written> => {
    const { bytes, warnings, ms } = await draw(job, run);
    return { size: bytes.length, warnings, ms };
  };
  const outcomes = await runBatch(jobs, write, {
    terminal,
    jobs: run.workers || 1,
    quiet: flags.quiet,
    onOutcome: (outcome, log) => {
      for (const line of linesOf(outcome, terminal, flags.quiet)) log(line);
    },
  });
  const failures = outcomes.flatMap((outcome) => (outcome.ok ? [] : [outcome]));
  const failed = [...unread, ...failures.map(({ item }) => item.input.name)];
  const total = jobs.length + unread.length;
  if (total > 1 && (!flags.quiet || failed.length > 0)) {
    terminal.stderr.write(`${summaryOf(total, failed, performance.now() - started, terminal)}\n`);
  }
  if (unread.length > 0 || failures.some(({ error }) => error instanceof UsageError)) return EXIT.usage;
  return failed.length > 0 ? EXIT.failed : EXIT.ok;
}

/** Goes on until the process is interrupted. */
async function preview(jobs: readonly Job[], run: Run): Promise<never> {
  const { watch } = await import('../watch/index.ts');
  const targets = jobs.map((job) => ({
    name: job.input.name,
    draw(onRequest: (url: string) => void): Promise<Shot> {
      onRequest(job.input.url);
      return draw(job, run, onRequest);
    },
  }));
  const { port, quiet } = run.flags;
  const print = (text: string): void => void run.terminal.stderr.write(`${text}\n`);
  const { url } = await watch(targets, { port, log: quiet ? () => {} : print });
  if (quiet) print(url);
  return new Promise(() => {});
}

function checkWatch(words: readonly string[], { watch, port, output }: ShotCommandFlags): void {
  if (!watch && port !== undefined) throw new UsageError('--port is for --watch');
  if (watch && words.includes('-')) throw new UsageError('--watch cannot watch stdin: give a file');
  if (watch && output === STDOUT) throw new UsageError('--watch cannot write to stdout: give -o a file');
}

/** Between two pipes the command is a filter. */
function flagsFor(words: readonly string[], flags: ShotCommandFlags, { stdout }: Terminal): ShotCommandFlags {
  const isFilter = words.length === 1 && words[0] === '-' && !stdout.isTTY && flags.outDir === undefined;
  return isFilter ? { output: STDOUT, ...flags } : flags;
}

function checkFormat(format: Format, { quality, transparent, output }: ShotCommandFlags, { stdout }: Terminal): void {
  if (quality !== undefined && format !== 'jpeg' && format !== 'webp') {
    throw new UsageError(`--quality is for jpeg and webp, and the format is ${format}`);
  }
  if (transparent && format === 'jpeg') throw new UsageError('--transparent needs png, webp or svg: JPEG is opaque');
  if (output === STDOUT && stdout.isTTY && format !== 'svg') {
    throw new UsageError('a picture would garble the terminal: redirect stdout, or give -o a file');
  }
}

/** A word that names no page is reported, and the others are still drawn. A page named twice is drawn once. */
async function gather(words: readonly string[], terminal: Terminal): Promise<{ inputs: Input[]; unread: string[] }> {
  const inputs = new Map<string, Input>();
  const unread: string[] = [];
  for (const word of new Set(words)) {
    try {
      for (const input of await inputsOf(word, terminal)) if (!inputs.has(input.url)) inputs.set(input.url, input);
    } catch (error) {
      terminal.stderr.write(`${errorLine(terminal, reasonOf(error))}\n`);
      unread.push(word);
    }
  }
  return { inputs: [...inputs.values()], unread };
}

async function draw({ input, output }: Job, run: Run, onRequest?: (url: string) => void): Promise<Shot> {
  const requested = new Set<string>();
  const shot = await shoot(run.browser, input, run.settings, {
    opened: (page) =>
      page.on('request', (request) => {
        requested.add(request.url());
        onRequest?.(request.url());
      }),
  });
  if (output === undefined) return shot;
  checkUnused(output, requested);
  await save(output, shot.bytes, run.terminal);
  return shot;
}

async function save(output: string, bytes: Uint8Array, { stdout }: Terminal): Promise<void> {
  if (output === STDOUT) return new Promise((resolve) => stdout.write(bytes, () => resolve()));
  try {
    if (isStream(output)) return await writeFile(output, bytes);
    // A link is written through, not replaced.
    writeAtomically(await realpath(output).catch(() => output), bytes);
  } catch (error) {
    throw new UsageError(`cannot write ${output}: ${reasonOf(error)}`);
  }
}
