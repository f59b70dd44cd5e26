/** Pass rates by module, as a Markdown table. */
import type { Result } from './run.ts';

/** The top folder, or below `css/` the next one. */
const moduleOf = (path: string): string => /^(?:css\/)?([^/]+)\//.exec(path)?.[1] ?? '(root)';

function row(name: string, results: readonly Result[]): string {
  const count = (...statuses: Result['status'][]): number =>
    results.filter(({ status }) => statuses.includes(status)).length;
  const run = results.length - count('skip');
  const rate = run > 0 ? `${((100 * count('pass')) / run).toFixed(1)}%` : '–';
  return `| ${[name, run, count('pass'), rate, count('crash', 'hang'), count('skip')].join(' | ')} |`;
}

export function formatReport(results: readonly Result[]): string {
  const modules = [...new Set(results.map(({ path }) => moduleOf(path)))].sort();
  return [
    '| Module | Run | Passed | Rate | Crashed or hung | Skipped |',
    '|---|--:|--:|--:|--:|--:|',
    ...modules.map((name) =>
      row(
        name,
        results.filter(({ path }) => moduleOf(path) === name),
      ),
    ),
    row('**All**', results),
  ].join('\n');
}
