/** Results in the JUnit XML that CI services read. */
import { escapeText } from '../../svg/markup.ts';

export interface JunitCase {
  readonly name: string;
  readonly ms: number;
  /** A `failure` is a wrong result, and an `error` is no result. */
  readonly problem?: { readonly kind: 'failure' | 'error'; readonly message: string };
  readonly output: readonly string[];
}

const seconds = (ms: number): string => (ms / 1000).toFixed(3);

function testcase(suite: string, { name, ms, problem, output }: JunitCase): string {
  const message = escapeText(problem?.message ?? '');
  const children = [
    problem ? `<${problem.kind} message="${message}">${message}</${problem.kind}>` : '',
    output.length > 0 ? `<system-out>${escapeText(output.join('\n'))}</system-out>` : '',
  ];
  const attributes = `classname="${escapeText(suite)}" name="${escapeText(name)}" time="${seconds(ms)}"`;
  return `    <testcase ${attributes}>${children.join('')}</testcase>`;
}

export function toJunit(suite: string, cases: readonly JunitCase[]): string {
  const count = (kind: string): number => cases.filter(({ problem }) => problem?.kind === kind).length;
  const time = seconds(cases.reduce((sum, { ms }) => sum + ms, 0));
  const totals = `tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" time="${time}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="${escapeText(suite)}" ${totals}>`,
    ...cases.map((it) => testcase(suite, it)),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
