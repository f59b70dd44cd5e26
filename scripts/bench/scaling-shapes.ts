/** Pages that grow in one way each. */

export interface Shape {
  /** The smaller of the two sizes. */
  readonly size: number;
  /** Pages with different serial numbers have different contents. */
  html(size: number, serial: number): string;
  readonly fullPage?: boolean;
}

const WORDS = 'notes on building faster quiet design systems for small teams with careful typography'.split(' ');

const word = (i: number): string => WORDS[(i * 7 + (i >> 3)) % WORDS.length];

/** `before`, and then `size` parts. */
const repeating = (size: number, before: string, part: (i: number) => string): Shape => ({
  size,
  html: (count, serial) => before + Array.from({ length: count }, (_, i) => part(i + serial * count)).join(''),
});

const words = (before: string, part: (text: string) => string): Shape =>
  repeating(1000, before, (i) => part(`${word(i)}${i % 97}`));

const boxes = (before: string, style: string): Shape =>
  repeating(400, before, (i) => `<div style="${style}">${word(i)} ${i}</div>`);

/** As many rules as elements, all under one key of the rule index. */
const ruled = (selector: (i: number) => string): Shape => ({
  size: 300,
  html: (count, serial) =>
    `<style>${Array.from({ length: count }, (_, i) => `${selector(i)}{order:${serial}}`).join('')}</style>${Array.from({ length: count }, (_, i) => `<div class="c${i}" data-n="${i}"><p>${word(i)}</div>`).join('')}`,
});

const row = (i: number): string => `<tr><td>${i}<td>${word(i)} ${word(i + 1)}<td>${i % 89}.50`;

export const MAIN_SHAPES = ['elements', 'text', 'rules', 'table-rows', 'page-height'];

export const SHAPES: Readonly<Record<string, Shape>> = {
  elements: repeating(
    300,
    '<style>div{padding:4px;border:1px solid #ccc}</style>',
    (i) => `<div><b>${i}</b> <span>${word(i)}</span></div>`,
  ),
  text: repeating(5000, '<p>', (i) => `${word(i)}${i % 97} `),
  rules: {
    size: 1000,
    html: (count, serial) =>
      `<style>${Array.from({ length: count }, (_, i) => `.c${i} > p{margin:${i % 9}px;order:${serial}}`).join('')}</style>` +
      Array.from({ length: 50 }, (_, i) => `<div class="c${i}"><p>${word(i)}</div>`).join(''),
  },
  'table-rows': repeating(200, '<table border>', row),
  'page-height': {
    ...repeating(
      20,
      '',
      (i) => `<div style="height:100px;background:linear-gradient(#fff,#cde)">${word(i)} ${i}</div>`,
    ),
    fullPage: true,
  },
  'rules-by-ancestor': ruled((i) => `.c${i} p`),
  'rules-by-value': ruled((i) => `[data-n="${i}"]`),
  'rules-in-where': ruled((i) => `:where(.c${i})`),
  'long-word': words('<p>', (text) => text),
  'broken-word': words('<p style="overflow-wrap:anywhere">', (text) => text),
  'one-line': words('<p style="white-space:nowrap">', (text) => `<span>${text}</span> `),
  spans: words('<p>', (text) => `<b>${text}</b> `),
  links: words('<p>', (text) => `<a href="#">${text}</a> `),
  'long-link': words('<a href="#" style="position:relative;background:#eee">', (text) => `${text} `),
  'line-breaks': words('<p>', (text) => `${text}<br>`),
  preformatted: words('<pre>', (text) => `\t${text}\n`),
  justified: words('<p style="text-align:justify;letter-spacing:1px">', (text) => `${text} `),
  pretty: words('<p style="text-wrap:pretty">', (text) => `${text} `),
  'soft-hyphens': words('<p>', (text) => `${text}&shy;`),
  cjk: words('<p lang="ja">', (text) => `日本語の「文章」です。${text}`),
  thai: words('<p>', () => 'ภาษาไทยไม่เว้นวรรค'),
  'break-anywhere': words('<p style="line-break:anywhere">', (text) => text),
  bidi: words('<p dir="rtl">', (text) => `שלום ${text} `),
  'bidi-lines': words('<p dir="rtl">', (text) => `שלום ${text}<br>`),
  fallback: words('<p>', (text) => `${text} ✓ `),
  emoji: words('<p>', (text) => `${text} 🙂 `),
  ruby: repeating(200, '<p>', (i) => `<ruby>${word(i)}<rt>${i}</rt></ruby> `),
  'inline-blocks': boxes('', 'display:inline-block'),
  'flex-row': boxes('<div style="display:flex">', 'flex:1'),
  'flex-column': boxes('<div style="display:flex;flex-direction:column">', ''),
  'flex-wrap': boxes('<div style="display:flex;flex-wrap:wrap">', 'flex:auto'),
  grid: boxes('<div style="display:grid;grid-template-columns:repeat(4,1fr)">', ''),
  'dense-grid': boxes('<div style="display:grid;grid:auto-flow dense/repeat(5,auto)">', 'grid-area:span 2/span 2'),
  floats: boxes('', 'float:left;width:90px'),
  'floats-in-text': repeating(400, '<p>', (i) => `<i style="float:left;clear:left">${i}</i>${word(i)} `),
  'floats-in-blocks': repeating(400, '', (i) => `<div><i style="float:left;height:30px">${i}</i>${word(i)}</div>`),
  'list-items': repeating(400, '<ol reversed>', (i) => `<li>${word(i)} ${i}`),
  counters: repeating(400, '<style>p{counter-increment:n}p::before{content:counter(n)}</style>', (i) => `<p>${i}`),
  absolute: boxes('<div style="position:relative">', 'position:absolute;z-index:1'),
  'absolute-in-text': repeating(
    400,
    '<p>',
    (i) => `<b style="position:relative">${word(i)}<i style="position:absolute">${i}</i></b> `,
  ),
  sticky: boxes('', 'position:sticky;top:0'),
  effects: boxes('', 'opacity:.9;rotate:1deg;overflow:hidden;border-radius:4px'),
  columns: boxes('<div style="columns:3">', ''),
  'text-columns': words('<p style="columns:3">', (text) => `${text} `),
  'collapsed-table': repeating(200, '<table border style="border-collapse:collapse">', row),
  'table-columns': repeating(100, '<table><tr>', (i) => `<td>${i}`),
  'svg-shapes': repeating(
    400,
    '<svg width="800" height="600">',
    (i) => `<circle cx="${(i * 37) % 800}" cy="${(i * 53) % 600}" r="4"/>`,
  ),
};
