import { type Case, casesOf, div, h, root, type Style } from '../case.ts';

const BAR = div({ height: 30, backgroundColor: 'teal' });

/** The element between two bars, which show its margins. */
const between = (tag: string, style: Style = {}): unknown =>
  root(
    { flexDirection: 'column', fontSize: 18 },
    BAR,
    h(tag, { style: { backgroundColor: 'gold', ...style } }, 'Two  words'),
    BAR,
  );

/** Elements in a row, large enough for their text's style to count. */
const inRow = (tags: string): unknown =>
  root(
    { flexWrap: 'wrap', fontSize: 44, color: 'maroon' },
    ...tags.split(' ').map((tag) => h(tag, { href: '/' }, 'Wg')),
  );

const cell = (text: string): unknown => h('td', { style: { width: 100, height: 60, backgroundColor: 'plum' } }, text);

export const cases: Case[] = [
  ...'p h1 h2 h3 h4 h5 h6 pre blockquote ul li dd figure center button body'
    .split(' ')
    .map((tag) => ({ name: tag, element: between(tag) })),
  { name: 'margins-ignore-given-size', element: between('h1', { fontSize: 12 }) },
  { name: 'paragraph-with-given-size', element: between('p', { fontSize: 40 }) },
  { name: 'rule', element: root({ flexDirection: 'column' }, BAR, h('hr', null), BAR) },
  ...casesOf(
    {
      emphasis: 'b strong i em',
      lines: 'u s mark',
      code: 'code kbd',
      'plain-phrases': 'a del ins strike small big',
      'plain-scripts': 'sub sup cite q samp label',
    },
    inRow,
  ),
  {
    name: 'list-is-a-row',
    element: root({ fontSize: 40 }, h('ul', null, h('li', null, 'One'), h('li', null, 'Two'))),
  },
  {
    name: 'flex-table',
    element: root(
      {},
      h(
        'table',
        { style: { display: 'flex', flexDirection: 'column', gap: 10 } },
        h('tr', null, cell('a'), cell('b')),
        h('tr', null, cell('c')),
      ),
    ),
  },
  {
    name: 'nested-spans-are-flex',
    element: root(
      { fontSize: 40 },
      h('span', { style: { flexDirection: 'column' } }, h('span', null, 'Over'), h('span', null, 'Under')),
    ),
  },
];
