import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { querySelectorAll } from '../../src/css/query.ts';
import { Element } from '../../src/dom/node.ts';
import { styled } from './styled.ts';

const times = (count: number, make: (i: number) => string) => Array.from({ length: count }, (_, i) => make(i)).join('');

test.each([
  '.aN p',
  '.page > .aN > p',
  '[data-n="N"] p',
  'p[data-n="N"]',
  'p.common.bN',
  ':where(.bN)',
  ':is(.bN, .other-N)',
  ':is(.aN p, [data-n="N"] li)',
])('ten times the rules `%s` and their elements take at most 13 times the work', (selector) => {
  const work = (count: number) => {
    const lookups = vi.spyOn(Element.prototype, 'getAttribute');
    const { value } = styled(
      `<!doctype html><style>${times(count, (i) => `${selector.replaceAll('N', `${i}`)}{order:${i}}`)}</style>` +
        `<body class=page>${times(count, (i) => `<div class=a${i} data-n=${i}><p class="common b${i}" data-n=${i}></div>`)}`,
    );
    const calls = lookups.mock.calls.length;
    lookups.mockRestore();
    expect(value('.b50', 'order')).toBe('50');
    return calls;
  };
  expect(work(640)).toBeLessThan(13 * work(64));
});

const simple = fc.constantFrom(
  ...'.a .B .c #d [k] [k=x] [k="Y"] [K=y\ti] [k^=x] [type=Z] [k=""] :first-child'.split(' '),
);
const { complex } = fc.letrec<{ compound: string; complex: string }>((tie) => ({
  compound: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(fc.constantFrom('', 'div'), simple).map((parts) => parts.join('')),
    fc
      .tuple(fc.constantFrom('is', 'where', 'not'), fc.array(tie('complex'), { minLength: 1, maxLength: 2 }))
      .map(([name, list]) => `:${name}(${list})`),
  ),
  complex: fc
    .tuple(fc.array(fc.tuple(tie('compound'), fc.constantFrom(' ', '>', '+', '~')), { maxLength: 1 }), tie('compound'))
    .map((parts) => parts.flat(2).join('')),
}));
const tag = fc.oneof(
  fc.constant('</div>'),
  fc
    .subarray(['class="a b"', 'class="B c"', 'id=d', 'k=x', 'k=Y', 'k', 'type=z'], { maxLength: 3 })
    .map((attributes) => `<div ${attributes.join(' ')}>`),
);

test('an element gets the rules that select it, however they are filed', () => {
  const selectors = fc.array(complex, { minLength: 200, maxLength: 200 });
  const tags = fc.array(tag, { minLength: 30, maxLength: 30 });
  fc.assert(
    fc.property(selectors, tags, fc.constantFrom('', '<!doctype html>'), (list, markup, doctype) => {
      const sheet = list.map((each, i) => (i % 2 ? `:is(${each}){--r${i}:1}` : `${each}{&:is(*){--r${i}:1}}`)).join('');
      const reset = `:where(*){${times(list.length, (i) => `--r${i}:0;`)}}`;
      const { styles, find } = styled(`${doctype}<style>${reset}${sheet}</style><body>${markup.join('')}`);
      const body = find('body');
      const elements = querySelectorAll(body, '*');
      for (const [i, each] of list.entries()) {
        const selected = querySelectorAll(body, each);
        expect(
          elements.map((element) => styles.customProperty(styles.of(element), `--r${i}`)?.[0].source),
          each,
        ).toEqual(elements.map((element) => (selected.includes(element) ? '1' : '0')));
      }
    }),
    { seed: 1, numRuns: 4, endOnFailure: true },
  );
});
