/** The user-agent style sheets: how Chrome shows HTML and SVG elements that no author has styled (HTML 15). */
import { deferUserAgentSelectors } from '../selectors/deferred.ts';
import { parseSheet, type StyleSheet } from '../sheet.ts';

const STANDARD = /* css */ `
@namespace "http://www.w3.org/1999/xhtml";
@namespace svg "http://www.w3.org/2000/svg";

/* What is not shown */
head, base, link, meta, title, script, style, template, datalist, param, area, basefont, noembed, noframes, rp,
[hidden]:not(embed, [hidden=until-found i]), dialog:not([open]), [popover]:not(dialog[open]) { display: none }
[hidden=until-found i]:not(embed) { content-visibility: hidden }
[popover] {
  position: fixed; inset: 0; width: fit-content; height: fit-content; margin: auto; padding: 0.25em; border: solid;
  overflow: auto; background-color: Canvas; color: CanvasText;
}
@media (scripting) { noscript { display: none !important } }
input[type=hidden], audio:not([controls]) { display: none !important }
details:not([open]) > :not(summary:first-of-type) { display: none !important }
embed:not([src], [type]) { display: none }
slot { display: contents }

/* Blocks */
html, body, main, header, footer, nav, aside, article, section, search, hgroup, div, center, address, figure,
figcaption, blockquote, p, h1, h2, h3, h4, h5, h6, hr, pre, listing, plaintext, xmp, ul, ol, menu, dir, dl, dt, dd,
form, fieldset, legend, details, summary, dialog, optgroup, option, frameset, frame { display: block }
main, header, footer, nav, aside, article, section, search, hgroup, div, center, address, figure, figcaption,
blockquote, p, h1, h2, h3, h4, h5, h6, hr, pre, listing, plaintext, xmp, ul, ol, menu, dir, li, dl, dt, dd, form, legend,
summary, table, caption, colgroup, col, thead, tbody, tfoot, tr, td, th, bdi, output, [dir] { unicode-bidi: isolate }
body { margin: 8px }
p, dl, ul, ol, menu, dir, pre, listing, plaintext, xmp { margin-block: 1em }
blockquote, figure { margin-block: 1em; margin-inline: 40px }
center { text-align: -webkit-center }
hr { margin-block: 0.5em; margin-inline: auto; border-width: 1px; border-style: inset; color: gray; overflow: hidden }
dialog {
  position: absolute; inset-inline: 0; width: fit-content; height: fit-content; margin: auto; padding: 1em;
  border: solid; background-color: Canvas; color: CanvasText;
}

/* Headings */
h1, h2, h3, h4, h5, h6, th { font-weight: bold }
h1 { font-size: 2em; margin-block: 0.67em }
h2 { font-size: 1.5em; margin-block: 0.83em }
h3 { font-size: 1.17em; margin-block: 1em }
h4 { margin-block: 1.33em }
h5 { font-size: 0.83em; margin-block: 1.67em }
h6 { font-size: 0.67em; margin-block: 2.33em }

/* Lists */
li { display: list-item }
dd { margin-inline-start: 40px }
ul, ol, menu, dir { padding-inline-start: 40px; list-style-type: disc }
ol { list-style-type: decimal }
:is(ul, ol, menu, dir) ul { list-style-type: circle }
:is(ul, ol, menu, dir) :is(ul, ol, menu, dir) ul { list-style-type: square }
:is(ul, ol, menu, dir, dl) ul, :is(ul, ol, menu, dir, dl) ol, :is(ul, ol, menu, dir, dl) dl,
:is(ul, ol, menu, dir, dl) menu, :is(ul, ol, menu, dir, dl) dir { margin-block: 0 }
details > summary:first-of-type { display: list-item; list-style: inside disclosure-closed }
details::details-content { display: block }
details[open] > summary:first-of-type { list-style-type: disclosure-open }

/* Phrases */
b, strong, optgroup { font-weight: bolder }
i, em, cite, dfn, var, address { font-style: italic }
code, kbd, samp, tt, pre, listing, plaintext, xmp { font-family: monospace }
pre, listing, plaintext, xmp { white-space: pre }
nobr { white-space: nowrap }
big { font-size: larger }
small, sub, sup { font-size: smaller }
sub { vertical-align: sub }
sup { vertical-align: super }
u, ins { text-decoration: underline }
s, strike, del { text-decoration: line-through }
abbr[title], acronym[title] { text-decoration: underline dotted }
a:any-link { color: LinkText; text-decoration: underline }
mark { background-color: Mark; color: MarkText }
q::before { content: open-quote }
q::after { content: close-quote }
ruby { display: ruby; text-indent: 0 }
ruby > rt { display: ruby-text; font-size: 50%; text-align: start }
rt { line-height: normal }
bdo, bdo[dir] { unicode-bidi: isolate-override }
pre[dir=auto], textarea[dir=auto] { unicode-bidi: plaintext }

/* Tables */
table { display: table; box-sizing: border-box; text-indent: 0; border-collapse: separate; border-spacing: 2px }
caption { display: table-caption; text-align: -webkit-center }
colgroup { display: table-column-group }
col { display: table-column }
thead { display: table-header-group }
tbody { display: table-row-group }
tfoot { display: table-footer-group }
thead, tbody, tfoot { vertical-align: middle; border-color: inherit }
tr { display: table-row; vertical-align: inherit; border-color: inherit }
td, th { display: table-cell; vertical-align: inherit; padding: 1px }
:is(table, thead, tbody, tfoot, tr) > form { display: none !important }
th { text-align: -internal-center }

/* Embedded content */
img, video, canvas { overflow: clip }
iframe, embed, object { overflow: clip !important }
iframe { border: 2px inset }
video { object-fit: contain }
marquee { display: inline-block; width: stretch; overflow: hidden; white-space: nowrap }
svg|svg:not(:root), svg|symbol, svg|image, svg|marker, svg|pattern, svg|foreignObject { overflow: hidden }
svg|svg:root:not([width]) { width: 100% }
svg|svg:root:not([height]) { height: 100% }
svg|text, svg|foreignObject { display: block }
svg|text { white-space: nowrap }
svg|* > svg|* { transform-origin: 0 0 }
`;

const QUIRKS = /* css */ `
@namespace "http://www.w3.org/1999/xhtml";

form { margin-block-end: 1em }
li:not(ul *, ol *, menu *, dir *) { list-style-position: inside }
table {
  font-size: initial; font-style: initial; font-variant: initial; font-weight: initial; line-height: initial;
  text-align: initial; white-space: initial;
}
input:not([type=image]), textarea { box-sizing: border-box }
img[align=left] { margin-right: 3px }
img[align=right] { margin-left: 3px }
`;

const parse = (text: string): StyleSheet =>
  parseSheet({ text, line: 1 }, { url: undefined, baseUrl: 'about:blank', mode: 'standard' }, deferUserAgentSelectors);

let standardSheet: StyleSheet | undefined;
let quirksSheet: StyleSheet | undefined;

export function userAgentSheets(quirks: boolean): StyleSheet[] {
  standardSheet ??= parse(STANDARD);
  if (!quirks) return [standardSheet];
  quirksSheet ??= parse(QUIRKS);
  return [standardSheet, quirksSheet];
}
