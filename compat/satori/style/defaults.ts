/** How Satori shows elements that no author has styled. These sheets lie over the user-agent sheet. */

const NAMESPACES = /* css */ `
@namespace "http://www.w3.org/1999/xhtml";
@namespace svg "http://www.w3.org/2000/svg";
`;

/** Satori has no tables, so a template that it draws well has made its `<table>` a flex container. */
const TABLE =
  'table:not([style*="display:flex"], [style*="display: flex"], [style*=flex-direction], [style*=flex-wrap])';
const ROW = `:is(${TABLE} > tr, ${TABLE} > * > tr)`;

const parentEm = (count: number): string => `${count}-internal-parent-em`;

const YOGA = /* css */ `${NAMESPACES}
*, svg|svg { position: relative; box-sizing: border-box; border: 0 solid transparent }
* { display: flex }
:root { font-size: 16px; -webkit-text-stroke-color: transparent }
svg|svg { paint-order: normal }
svg|* > svg|svg { position: static }

/* As a flex item, each of these is a flex container like any other element. In a block it stays on the line. */
a, abbr, b, bdi, bdo, big, cite, code, data, del, dfn, em, i, ins, kbd, label, mark, q, s, samp, small, span, strike,
strong, sub, sup, time, tt, u, var { display: -internal-inline-or-flex }
img, br, wbr { display: inline }
head, base, link, meta, title, script, style, template, [hidden] { display: none }

/* Satori has no presets for these. */
body, dl, dd, ul, ol, menu, figure, fieldset, legend, button, td, th { margin: 0; padding: 0 }
ul, ol, menu, li { list-style-type: none }
address, cite, dfn, var, samp, tt, big, small, sub, sup, th, button { font: inherit }
th, button { text-align: inherit }
a, button { color: inherit }
a, abbr, ins, del, strike { text-decoration: none }
button { appearance: none; background: none; letter-spacing: inherit; text-transform: inherit; text-shadow: inherit }
q::before, q::after { content: none }

/* A preset's margins follow the preset's font size, whatever size the author gives. */
p, pre, blockquote { margin-block: ${parentEm(1)} }
h1 { margin-block: ${parentEm(2 * 0.67)} }
h2 { margin-block: ${parentEm(1.5 * 0.83)} }
h3 { margin-block: ${parentEm(1.17)} }
h4 { margin-block: ${parentEm(1.33)} }
h5 { margin-block: ${parentEm(0.83 * 1.67)} }
h6 { margin-block: ${parentEm(0.67 * 2.33)} }
hr { margin-block: ${parentEm(0.5)} }

b, strong { font-weight: bold }
center { text-align: center }
hr { border-width: 1px; color: inherit; overflow: visible }
mark { background-color: yellow; color: black }

${TABLE} { display: table }
${TABLE} > caption { display: table-caption }
${TABLE} > colgroup { display: table-column-group }
${TABLE} col { display: table-column }
${TABLE} > thead { display: table-header-group }
${TABLE} > tbody { display: table-row-group }
${TABLE} > tfoot { display: table-footer-group }
${ROW} { display: table-row }
${ROW} > :is(td, th) { display: table-cell; padding: 1px }
${ROW} > th { font-weight: bold; text-align: center }
`;

const BROWSER = /* css */ `${NAMESPACES}
:root { font-size: 16px }
a { color: inherit; text-decoration: none }
button { all: unset }

/* Short of a whole document, the top element is a block whose children's margins stay inside it. */
:root:not(:has(> head)) > :not(style, link, script, meta, title, template, table, [hidden]) { display: flow-root }
`;

/** The text of the sheet of defaults for each value of the `layout` option. */
export const DEFAULT_SHEETS = { yoga: YOGA, browser: BROWSER } as const;
