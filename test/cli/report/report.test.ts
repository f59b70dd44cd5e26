import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type DefaultTreeAdapterMap, parse } from 'parse5';
import { expect, onTestFinished, test } from 'vitest';
import { AWKWARD_TEXT, sampleReport, solidPng } from '../../../scripts/report/sample.ts';
import type { ReportData } from '../../../src/cli/report/data.ts';
import { reportDocument } from '../../../src/cli/report/document.ts';
import { shellCommand } from '../../../src/cli/report/shell.ts';
import type { Report, ReportCase } from '../../../src/cli/report/types.ts';
import { saveReport } from '../../../src/cli/run-files.ts';

type Element = DefaultTreeAdapterMap['element'];

const elementsOf = (node): Element[] => (node.childNodes ?? []).flatMap((child) => [child, ...elementsOf(child)]);
const attribute = (element: Element, name: string) => element.attrs?.find((one) => one.name === name)?.value;
const textOf = (element) => element.childNodes[0].value;
const reportOf = (...cases: ReportCase[]): Report => ({ command: 'check', subject: '.', cases });

function open(report: Report) {
  const elements = elementsOf(parse([...reportDocument(report)].join('')));
  const byId = (id?: string) => elements.find((element) => attribute(element, 'id') === id);
  const data: ReportData = JSON.parse(textOf(byId('data')));
  return { elements, byId, data };
}

test('failures come first, the largest change at the top', () => {
  const names = open(sampleReport(1)).data.cases.map(({ name }) => name);
  expect(names).toEqual(["it's blue.html", 'short.html', AWKWARD_TEXT, 'new.html', 'old.png', 'same/0.html']);
});

test('names and warnings add no markup, and come back whole', () => {
  const { data, byId } = open(sampleReport(0));
  expect(byId('bold')).toBeUndefined();
  expect(data.subject).toBe(AWKWARD_TEXT);
  expect(data.cases[2].warnings?.[0].hint).toBe(`hint ${AWKWARD_TEXT}`);
});

test.each([AWKWARD_TEXT, 'a/b c.html', 'half \ud83d.html'])('the link to %j survives an address bar', (name) => {
  const [{ hash }] = open(reportOf({ name, status: 'error' })).data.cases;
  expect(new URL(hash, 'file:///index.html').hash).toBe(hash);
});

test("the policy allows the page's own script and style, and no request", () => {
  const { elements } = open(reportOf());
  const policy = attribute(elements.find((one) => attribute(one, 'http-equiv')) as Element, 'content');
  expect(policy).toMatch(/^default-src 'none';/);
  for (const tag of ['script', 'style']) {
    const text = textOf(elements.findLast(({ tagName }) => tagName === tag));
    expect(policy).toContain(`${tag}-src 'sha256-${createHash('sha256').update(text).digest('base64')}';`);
  }
});

test('equal pictures are stored once', () => {
  const png = solidPng(3, 2, 0xff);
  const { data, byId, elements } = open(reportOf({ name: 'a', status: 'passed', expected: png, actual: png.slice() }));
  expect(elements.filter((one) => attribute(one, 'type') === 'text/plain')).toHaveLength(1);
  expect(data.cases[0].actual).toMatchObject({ width: 3, height: 2 });
  expect(textOf(byId(data.cases[0].actual?.id))).toBe(png.toString('base64'));
});

test('a large report leaves out the pictures of passes, never of failures', () => {
  const huge = Buffer.concat([solidPng(1, 1, 0), Buffer.alloc(16 * 2 ** 20)]);
  const [head] = reportDocument(
    reportOf(
      { name: 'a', status: 'passed', actual: solidPng(2, 2, 0) },
      { name: 'b', status: 'changed', actual: huge },
      { name: 'c', status: 'missing', actual: solidPng(3, 3, 0) },
    ),
  );
  const data: ReportData = JSON.parse(head.match(/id="data">(.*)<\/script>/)?.[1] ?? '');
  expect(data.cases.map(({ actual }) => actual?.id)).toEqual(['png-0', 'png-1', undefined]);
});

test('a golden that is no PNG is not shown', () => {
  const expected = Buffer.from('version https://git-lfs.github.com/spec/v1');
  expect(open(reportOf({ name: 'a', status: 'error', expected })).data.cases[0].expected).toBeUndefined();
});

test('the report is one file, in a folder made for it', async () => {
  const root = mkdtempSync(join(tmpdir(), 'stillpage-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = join(root, 'a/b/index.html');
  await saveReport(path, reportOf());
  expect(readdirSync(join(root, 'a/b'))).toEqual(['index.html']);
  expect(readFileSync(path, 'utf8')).toBe([...reportDocument(reportOf())].join(''));
});

test('a report that cannot be finished leaves the earlier one', async () => {
  const root = mkdtempSync(join(tmpdir(), 'stillpage-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = join(root, 'index.html');
  await saveReport(path, reportOf());
  const notJson = reportOf({ name: 'a', status: 'passed', ms: 1n as never });
  await expect(saveReport(path, notJson)).rejects.toThrow(/^cannot write .*index\.html/);
  expect(readdirSync(root)).toEqual(['index.html']);
  expect(readFileSync(path, 'utf8')).toBe([...reportDocument(reportOf())].join(''));
});

test.skipIf(process.platform === 'win32')('a shell reads a command back as the same words', () => {
  const words = ['a.html', 'a b', "it's", '$HOME', '*', '~', '', 'a\nb', '!', '{a,b}', AWKWARD_TEXT];
  const printed = execFileSync('sh', ['-c', shellCommand(['printf', '%s\\0', ...words])], { encoding: 'utf8' });
  expect(printed.split('\0').slice(0, -1)).toEqual(words);
});

test('on Windows a command is quoted for PowerShell', () => {
  expect(shellCommand(['check', 'a\\b.html', "it's ’ $x"], 'win32')).toBe("check a\\b.html 'it''s ’’ $x'");
});
