/** Turns a report into one HTML document. */
import { createHash } from 'node:crypto';
import type { CaseData, ReportData } from './data.ts';
import { VIEWER_MARKUP, VIEWER_SCRIPT, VIEWER_STYLE } from './generated/viewer.js';
import { PictureStore } from './pictures.ts';
import { shellCommand } from './shell.ts';
import { isFailure, STATUS_ORDER } from './status.ts';
import type { Report, ReportCase } from './types.ts';

/** Once the report holds this many bytes of pictures, only failures add more. */
const PICTURE_BUDGET = 16 * 2 ** 20;

const NAME_ORDER = new Intl.Collator('en', { numeric: true });

function byUrgency(a: ReportCase, b: ReportCase): number {
  return (
    STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status) ||
    (b.diffPixelRatio ?? 0) - (a.diffPixelRatio ?? 0) ||
    NAME_ORDER.compare(a.name, b.name)
  );
}

function caseData(entry: ReportCase, pictures: PictureStore): CaseData {
  const isFull = !isFailure(entry.status) && pictures.byteLength >= PICTURE_BUDGET;
  // Passing through UTF-8 replaces lone surrogates, which an address cannot hold.
  const name = Buffer.from(entry.name).toString();
  return {
    ...entry,
    hash: `#${encodeURIComponent(name).replaceAll('%2F', '/')}`,
    expected: pictures.add(entry.expected, isFull),
    actual: pictures.add(entry.actual, isFull),
    diff: pictures.add(entry.diff, isFull),
    accept: entry.accept && shellCommand(entry.accept),
  };
}

function contentSecurityPolicy(): string {
  const source = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  return [
    "default-src 'none'",
    `script-src ${source(VIEWER_SCRIPT)}`,
    `style-src ${source(VIEWER_STYLE)}`,
    'img-src blob: data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** In pieces, since many large failures can pass the longest string. The user's text is only ever in the JSON. */
export function* reportDocument(report: Report): Generator<string> {
  const pictures = new PictureStore();
  const data: ReportData = {
    ...report,
    acceptAll: report.acceptAll && shellCommand(report.acceptAll),
    cases: report.cases.toSorted(byUrgency).map((entry) => caseData(entry, pictures)),
  };
  yield `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${contentSecurityPolicy()}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>stillpage ${report.command}</title>
<link rel="icon" href="data:,">
<style>${VIEWER_STYLE}</style>
${VIEWER_MARKUP}
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
`;
  yield* pictures.elements();
  yield `<script>${VIEWER_SCRIPT}</script>\n`;
}
