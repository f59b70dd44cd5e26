/** A run of `compare`, for people. */
import { printable } from '../../base/printable.ts';
import type { Printer } from '../printer.ts';
import { count, duration, type Style } from '../terminal.ts';
import type { CompareResult, FontFinding, Verdict } from './verdict.ts';

const STYLES: Record<Verdict, Style> = {
  same: 'green',
  close: 'yellow',
  different: 'red',
  uncompared: 'dim',
  error: 'red',
};

const FONT_CAUSES: Record<FontFinding['cause'], string> = {
  whole: "Fonts are the cause: given stillpage's fonts, Chrome draws the same.",
  part: "Fonts cause most of it: given stillpage's fonts, Chrome comes much closer.",
  likely: 'Fonts are a likely cause, as stillpage follows Chrome on Linux.',
};

export function countsOf(results: readonly CompareResult[]): Record<Verdict, number> {
  const counts = { same: 0, close: 0, different: 0, uncompared: 0, error: 0 };
  for (const { verdict } of results) counts[verdict]++;
  return counts;
}

export function describeFonts({ cause, families }: FontFinding): string {
  return FONT_CAUSES[cause] + (families.length > 0 ? ` Chrome used this machine's ${families.join(', ')}.` : '');
}

export function printResults(out: Printer, results: readonly CompareResult[]): void {
  for (const { page, verdict, message, ms, chromeMs, fonts, warnings } of results) {
    const label = out.style(STYLES[verdict], verdict.padEnd(10));
    const times =
      ms === undefined || chromeMs === undefined ? '' : `  stillpage ${duration(ms)}, Chrome ${duration(chromeMs)}`;
    out.line(`${label} ${printable(page)}${times && out.style('dim', times)}`);
    if (message && verdict !== 'same') out.detail(message);
    if (fonts) out.detail(describeFonts(fonts));
    out.warnings(warnings);
  }
}

/** `report` is the path of its `index.html`. */
export function printSummary(out: Printer, results: readonly CompareResult[], report?: string): void {
  out.line();
  out.line(`${count(results.length, 'page')}: ${out.tally(countsOf(results), STYLES)}`);
  const timed = results.filter(({ chromeMs }) => chromeMs !== undefined);
  if (timed.length > 0) {
    const total = (key: 'ms' | 'chromeMs'): string => duration(timed.reduce((sum, it) => sum + (it[key] ?? 0), 0));
    out.line(`Warm, stillpage took ${total('ms')} and Chrome ${total('chromeMs')}.`);
  }
  if (report) out.line(`Report: ${printable(report)}`);
  for (const step of nextSteps(results, report !== undefined)) out.line(step);
}

function nextSteps(results: readonly CompareResult[], hasReport: boolean): string[] {
  const { same, close, different, uncompared, error } = countsOf(results);
  const warned = results.filter(({ warnings }) => warnings.length > 0).length;
  if (same === results.length) {
    const caution = warned > 0 ? ['The warnings made little or no difference here, but may with other content.'] : [];
    return [...caution, "These pages can switch: import 'stillpage' in place of 'puppeteer'."];
  }
  const steps: string[] = [];
  if (error > 0) steps.push('Fix the pages with errors, and run this again.');
  if (uncompared > 0) {
    steps.push(
      warned > 0
        ? `${count(warned, 'page')} gave warnings: follow their hints.`
        : 'No warnings: stillpage knows of nothing here that it does not support.',
      'For a verdict, run this again with Chrome and puppeteer-core.',
    );
  }
  if (results.some(({ fonts }) => fonts)) {
    steps.push('For the same text in both, name a font in the CSS and load it with @font-face.');
  }
  if (close + different > 0) {
    steps.push(`Look at the differences before you switch${hasReport ? '' : ': add --report <dir>'}.`);
  }
  return steps;
}
