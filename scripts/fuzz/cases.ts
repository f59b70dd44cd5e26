/** The kinds of page that are tried. Each page is self-contained. */
import { existsSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import fc, { type Arbitrary } from 'fast-check';
import { GOLDEN, goldenNames } from '../support/golden-pages.ts';
import type { Case } from './check.ts';
import { damagedFont, damagedImage, dataUrl } from './files.ts';
import { grammar } from './markup.ts';
import { tokensOf } from './shrink.ts';

type Edit = (tokens: string[], place: number) => void;

/** Changes the first token from `place` on that matches. */
const editing = (pattern: RegExp, text: Arbitrary<string>, keeps = false): Arbitrary<Edit> =>
  text.map((added) => (tokens, place) => {
    const at = tokens.findIndex((token, index) => index >= place && pattern.test(token));
    if (at >= 0) tokens[at] = keeps ? tokens[at] + added : added;
  });

const NUMBER = /^-?\d/;
const PUNCTUATION = fc.constantFrom(...'{}()[];:,"\'\\<>/&@!#%', '/*', '<!--', 'url(', '\n', '');

const anyEdit = fc.oneof(
  { arbitrary: editing(NUMBER, grammar.fill('‹extreme›')), weight: 4 },
  { arbitrary: editing(/^[{;]$/, grammar.fill('‹declaration›'), true), weight: 4 },
  editing(/^>$/, grammar.fill('‹node›'), true),
  editing(/^/, PUNCTUATION),
  fc.nat(40).map(
    (count): Edit =>
      (tokens, place) =>
        void tokens.splice(place, count),
  ),
);

const slightEdit = fc.oneof(
  editing(NUMBER, grammar.fill('‹ordinary›')),
  editing(/^[abc]$/, grammar.fill('‹name›')),
  editing(/^>$/, grammar.fill('‹word›'), true),
  editing(/^>$/, grammar.fill('<‹tag›‹_›>'), true),
  editing(/^[{;]$/, grammar.fill('‹declaration›'), true),
  editing(/^<$/, grammar.fill('<style>‹rule›</style><')),
);

function mutated(page: Arbitrary<string>, edit: Arbitrary<Edit>, maxLength: number): Arbitrary<string> {
  const edits = fc.array(fc.tuple(edit, fc.nat(9999)), { minLength: 1, maxLength, size: 'max' });
  return fc.tuple(page, edits).map(([html, list]) => {
    const tokens = tokensOf(html);
    for (const [apply, share] of list) apply(tokens, Math.floor((tokens.length * share) / 10_000));
    return tokens.join('');
  });
}

function goldenSource(name: string): string {
  return readFileSync(join(GOLDEN, `${name}.html`), 'utf8').replace(/\.\.\/[\w@./-]+\.\w+/g, (path) => {
    const file = join(GOLDEN, name, '..', path);
    if (!existsSync(file)) return path;
    return dataUrl(readFileSync(file), extname(file) === '.css' ? 'text/css' : undefined);
  });
}

const golden = fc
  .constantFrom(...goldenNames('.html').filter((name) => !name.startsWith('scripts/')))
  .map(goldenSource);
const styled = grammar.fill('‹doctype›<style>‹rule›‹rule*6›</style><body‹_›>‹node›‹node›‹node*4›');

/** So small that an extreme value is seldom hidden by another. */
const boxes = grammar.fill(
  `<div style='‹enabler›;‹declaration*3›'>Ab <b style='‹enabler›;‹known›;‹declaration*3›'>‹word›</b><p>c`,
);

const withFont = fc.tuple(damagedFont, grammar.fill('‹declaration*2›'), fc.constantFrom(9, 16, 40, 300)).map(
  ([font, style, size]) => `<style>@font-face{font-family:f;src:url(${dataUrl(font)});font-weight:1 999}
p{font:600 ${size}px f;margin:0;${style}}</style><p>Ag <u>office</u> => é ที่นี่ \u{1f6d9}\u{1fa8b}\u{1facc}\u{1fadd}\u{1faeb} \ue000 <i>0123</i><input style=font:inherit>`,
);

const withImage = fc.tuple(damagedImage, grammar.fill('‹declaration*2›')).map(
  ([image, style]) => `<style>img{${style}}</style><img src=${dataUrl(image)} alt=none>
<p style="height:90px;background:url(${dataUrl(image)}) 0 0/70px">`,
);

const asSvgImage = grammar.fill('‹view›>‹definition*3›‹graphic›‹graphic*4›').map((content) => {
  const file = `<svg xmlns="http://www.w3.org/2000/svg" ${content}</svg>`;
  return `<img width=200 src="data:image/svg+xml,${file.replace(/["#&%]/g, encodeURIComponent)}">`;
});

function casesOf(page: Arbitrary<string>, width = 320, height = 240): Arbitrary<Case> {
  const settings = fc.record({
    deviceScaleFactor: fc.constantFrom(1, 1, 1, 1, 2, 1.25),
    omitBackground: fc.constantFrom(false, false, false, true),
  });
  return fc.noBias(
    fc
      .tuple(page, settings)
      .chain(([html, rest]) =>
        mutated(fc.constant(html), slightEdit, 3).map((sibling) => ({ html, sibling, width, height, ...rest })),
      ),
  );
}

export const KINDS = {
  box: casesOf(mutated(boxes, editing(NUMBER, grammar.fill('‹extreme›')), 2), 120, 90),
  html: casesOf(grammar.fill('‹doctype›‹node›‹node›‹node*8›')),
  css: casesOf(styled),
  svg: casesOf(fc.oneof(grammar.fill('‹svg›'), grammar.fill('‹svg›'), asSvgImage)),
  syntax: casesOf(mutated(styled, anyEdit, 6)),
  golden: casesOf(mutated(golden, anyEdit, 12), 800, 500),
  font: casesOf(withFont),
  image: casesOf(withImage),
} satisfies Record<string, Arbitrary<Case>>;
