/** What `stillpage check` does once its flags are parsed. */
import { readFileSync } from 'node:fs';
import { runBatch } from '../batch.ts';
import { EXIT, UsageError } from '../errors.ts';
import { settingsOf } from '../flags.ts';
import type { Input } from '../inputs.ts';
import { Printer } from '../printer.ts';
import type { Context } from '../program.ts';
import type { ReportCase } from '../report/types.ts';
import { failureOf, toJson } from '../results.ts';
import { gatherPages, prepareOutput, reportFileIn, saveOutput, saveReport } from '../run-files.ts';
import { openBrowser } from '../shoot.ts';
import { describeWarning, formatWarning } from '../warnings.ts';
import { workersFor } from '../workers.ts';
import type { CheckFlags } from './command.ts';
import { type JunitCase, toJunit } from './junit.ts';
import { findUnused, goldenOf, validatePages } from './pages.ts';
import { countsOf, hasFailed, isAcceptable, printCheck } from './print.ts';
import { type CheckResult, checkPage } from './verdict.ts';

/** `typed` are the flags that a command which accepts a change must repeat. */
export async function runCheck(
  paths: readonly string[],
  flags: CheckFlags,
  typed: readonly string[],
  context: Context,
): Promise<number> {
  const { terminal } = context;
  const started = performance.now();
  if (paths.includes('-')) throw new UsageError('check takes files and folders, not stdin');
  const report = reportFileIn(flags.report);
  const inputs = await gatherPages(paths, terminal, report);
  validatePages(inputs);
  if (report) prepareOutput(report);
  if (flags.junit !== undefined) prepareOutput(flags.junit);

  const loaded = new Set<string>();
  const results = await checkAll(inputs, flags, loaded, context);
  const unused = findUnused(paths, inputs, loaded);
  const acceptAll = acceptCommand(paths, typed);
  if (flags.junit !== undefined) saveJunit(flags.junit, results);
  if (report) {
    await saveReport(report, {
      command: 'check',
      subject: paths.join(' '),
      acceptAll: results.some(isAcceptable) ? acceptAll : undefined,
      cases: [...results.map((result) => reportCase(result, typed)), ...unused.map(unusedCase)],
    });
  }

  const pass = !results.some(hasFailed);
  const out = new Printer(terminal, flags.json);
  printCheck(out, { results, unused, acceptAll, report, ms: performance.now() - started });
  if (flags.json) out.json({ pass, counts: countsOf(results), pages: results.map(toJson), unused, report });
  return pass ? EXIT.ok : EXIT.failed;
}

async function checkAll(
  inputs: readonly Input[],
  flags: CheckFlags,
  loaded: Set<string>,
  { launch, terminal }: Context,
): Promise<CheckResult[]> {
  const workers = workersFor(inputs.length, flags);
  const browser = await openBrowser(launch, settingsOf(flags), workers);
  try {
    const check = (input: Input): Promise<CheckResult> => checkPage(browser, input, flags, loaded);
    const outcomes = await runBatch(inputs, check, { terminal, jobs: workers || 1 });
    return outcomes.map((outcome) => {
      if (outcome.ok) return outcome.value;
      const { item, error } = outcome;
      return { page: item.name, golden: goldenOf(item), status: 'error', written: false, ...failureOf(error) };
    });
  } finally {
    await browser.close();
  }
}

function acceptCommand(paths: readonly string[], typed: readonly string[]): string[] {
  const words = paths.map((path) => (path.startsWith('-') ? `./${path}` : path));
  return ['npx', 'stillpage', 'check', ...words, ...typed, '--update'];
}

function reportCase(result: CheckResult, typed: readonly string[]): ReportCase {
  const { page, status, message, diffPixels, diffPixelRatio, ms, pictures, warnings } = result;
  return {
    name: page,
    status,
    message,
    diffPixels,
    diffPixelRatio,
    ms,
    ...pictures,
    warnings: warnings.map((warning) => describeWarning(warning)),
    accept: isAcceptable(result) ? acceptCommand([page], typed) : undefined,
  };
}

function unusedCase(name: string): ReportCase {
  const unused = { name, status: 'unused', message: 'No page has this name or loads it.' } as const;
  try {
    return { ...unused, expected: readFileSync(name) };
  } catch {
    return unused;
  }
}

function saveJunit(file: string, results: readonly CheckResult[]): void {
  const cases = results.map((result): JunitCase => {
    const { page, status, message, ms = 0, warnings } = result;
    const kind = status === 'error' ? 'error' : 'failure';
    const output = warnings.map((warning) => formatWarning(warning));
    return { name: page, ms, problem: hasFailed(result) ? { kind, message } : undefined, output };
  });
  saveOutput(file, toJunit('stillpage check', cases));
}
