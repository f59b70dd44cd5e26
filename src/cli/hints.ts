/** What to do about each kind of warning, in the command's terms. */
import type { Warning, WarningCode } from '../base/warning.ts';
import { propertyLike } from '../css/spelling.ts';

/** The first pattern that a warning's `why` matches gives its hint. */
type Hints = readonly (readonly [why: RegExp, hint: string])[];

const INVALID_CSS: Hints = [
  [/^There is no property/, 'Check the spelling. A custom property starts with two dashes.'],
  [/variables filled in/, 'Check what its variables hold, or give var() a fallback.'],
  [/not a declaration/, 'Look for a missing colon, semicolon or brace. CSS comments are /* … */.'],
  [/selector/, 'Check the selector, and the braces before it. One bad selector drops its whole list.'],
  [/at-rule/, 'Check its spelling and place: @import comes first, and @tailwind or @apply need a build step.'],
];

const LOAD_FAILED: Hints = [
  [/no base address/, 'Use an absolute address, or give the page as a file so that relative ones resolve.'],
  [/only a file: page/, 'Give the page as a file, or serve this over HTTP or as a data: address.'],
  [/may not fetch file:/, 'Serve the page over HTTP, or put the data into the HTML.'],
  [/content type/, 'Serve it as text/css, or name the file .css.'],
  [/took over/, 'Raise --timeout, or keep a copy beside the page.'],
  [/answered 40[13]/, 'The server wants credentials. Keep a copy beside the page.'],
  [/at most \d+ sheets/, 'Join the imported sheets into fewer files.'],
];

const UNSUPPORTED_HTML: Hints = [
  [/width=device-width/, 'Add <meta name="viewport" content="width=device-width">.'],
  [/controls/, 'Remove the controls attribute.'],
  [/^Video/, 'Give it a poster and no autoplay, or use an <img>.'],
  [/own origin/, 'Copy what it refers to into the page, or serve both files from one origin.'],
  [/refresh/, 'Draw the page that it leads to instead.'],
  [/deeper elements/, 'Look for tags that are never closed.'],
];

const pick = (hints: Hints, { why }: Warning): string | undefined => hints.find(([test]) => test.test(why))?.[1];

function invalidCssHint(warning: Warning): string {
  const unknown = /^There is no property (\S+),/.exec(warning.why)?.[1];
  const meant = unknown && propertyLike(unknown);
  if (meant) return `Did you mean ${meant}?`;
  const hint = pick(INVALID_CSS, warning);
  if (hint) return hint;
  if (/^[^:]+:[^("']*\s[a-z-]+\s*:/i.test(warning.what)) return 'A semicolon seems to be missing.';
  const number = /^[^:]+:\s*(-?[\d.]*[1-9][\d.]*)$/.exec(warning.what.slice(0, 80))?.[1];
  if (number) return `If this is a length, it needs a unit, as in ${number}px.`;
  return 'Correct the value or remove the declaration. Chrome drops it too.';
}

const HINTS: Record<WarningCode, (warning: Warning) => string> = {
  'invalid-css': invalidCssHint,
  'unsupported-css': () =>
    'Remove it or get the effect another way. `stillpage compare` shows what difference it makes.',
  'unsupported-html': (warning) =>
    pick(UNSUPPORTED_HTML, warning) ?? 'Replace it with plain HTML, inline SVG or an <img> of its content.',
  'unsupported-script': () => 'Test for the API before using it, or put the result into the HTML beforehand.',
  'script-limit': () => 'Look for an endless loop, or do the heavy work before the page is drawn.',
  limit: () => 'Simplify the page. The library can also be given a higher limit.',
  'load-failed': (warning) =>
    pick(LOAD_FAILED, warning) ??
    (warning.what.startsWith('file:')
      ? 'Check the path. It is relative to the file that names it, and a leading / is the root of the disk.'
      : 'Check the address, or keep a copy beside the page.'),
  'bad-font': () => 'Check that it is a whole TTF, OTF, WOFF or WOFF2 file, not an error page or a Git LFS pointer.',
  'bad-image': ({ why }) =>
    why.includes('outside itself')
      ? 'Embed it as a data: address, or put the <svg> into the page.'
      : 'Check that it opens in a browser, or save it again as PNG, JPEG or WebP.',
  'missing-glyph': () => 'Pass a font that has it with --font <file>, or add an @font-face rule.',
  'undeclared-encoding': () => 'Save the file as UTF-8, and put <meta charset="utf-8"> first in its <head>.',
};

export const hintFor = (warning: Warning): string => HINTS[warning.code](warning);
