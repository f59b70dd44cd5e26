/** What `stillpage compare` does once its flags are parsed. */
import { runBatch } from '../batch.ts';
import type { Browser } from '../browser.ts';
import { EXIT } from '../errors.ts';
import { settingsOf } from '../flags.ts';
import type { Input } from '../inputs.ts';
import { Printer } from '../printer.ts';
import type { Context } from '../program.ts';
import type { CaseStatus, ReportCase } from '../report/types.ts';
import { failureOf, toJson } from '../results.ts';
import { gatherPages, prepareOutput, reportFileIn, saveReport } from '../run-files.ts';
import { openBrowser } from '../shoot.ts';
import type { Terminal } from '../terminal.ts';
import { describeWarning } from '../warnings.ts';
import type { Chrome, StartChrome } from './chrome.ts';
import type { CompareFlags } from './command.ts';
import { countsOf, describeFonts, printResults, printSummary } from './print.ts';
import { type CompareResult, comparePage, type Verdict } from './verdict.ts';

const STATUSES: Record<Verdict, CaseStatus> = {
  same: 'passed',
  close: 'passed',
  different: 'changed',
  uncompared: 'uncompared',
  error: 'error',
};

export async function runCompare(
  words: readonly string[],
  flags: CompareFlags,
  { launch, terminal }: Context,
  startChrome: StartChrome,
): Promise<number> {
  const out = new Printer(terminal, flags.json);
  const report = reportFileIn(flags.report);
  const inputs = await gatherPages(words, terminal, report);
  if (report) prepareOutput(report);

  const browser = await openBrowser(launch, settingsOf(flags));
  let chrome: Chrome | undefined;
  try {
    const found = await startChrome(flags);
    chrome = typeof found === 'string' ? undefined : found;
    const note = chrome ? `Compared with ${chrome.version}.` : `Not compared with Chrome: ${found}.`;
    out.line(out.style(chrome ? 'dim' : 'yellow', note));

    const results = await compareAll(browser, chrome, inputs, flags, terminal);
    const subject = words.join(' ');
    if (report) await saveReport(report, { command: 'compare', subject, note, cases: results.map(reportCase) });
    printResults(out, results);
    printSummary(out, results, report);
    const counts = countsOf(results);
    if (flags.json) out.json({ chrome: chrome?.version ?? null, note, counts, pages: results.map(toJson), report });
    return counts.different + counts.error > 0 ? EXIT.failed : EXIT.ok;
  } finally {
    await Promise.all([browser.close(), chrome?.close()]);
  }
}

/** One at a time, so that no time includes a wait for the other side. */
async function compareAll(
  browser: Browser,
  chrome: Chrome | undefined,
  inputs: readonly Input[],
  flags: CompareFlags,
  terminal: Terminal,
): Promise<CompareResult[]> {
  const outcomes = await runBatch(inputs, (input) => comparePage(browser, chrome, input, flags), { terminal });
  return outcomes.map((outcome) =>
    outcome.ok ? outcome.value : { page: outcome.item.name, verdict: 'error', ...failureOf(outcome.error) },
  );
}

function reportCase(result: CompareResult): ReportCase {
  const { page, verdict, message, fonts, diffPixels, diffPixelRatio, ms, chromeMs, pictures, warnings } = result;
  const sentences = [verdict === 'close' && 'Close, but not the same.', message, fonts && describeFonts(fonts)];
  return {
    name: page,
    status: STATUSES[verdict],
    message: sentences.filter(Boolean).join(' ') || undefined,
    diffPixels,
    diffPixelRatio,
    ms,
    chromeMs,
    ...pictures,
    warnings: warnings.map((warning) => describeWarning(warning)),
  };
}
