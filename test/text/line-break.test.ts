import { expect, test } from 'vitest';
import { breakOpportunities } from '../../src/text/line-break.ts';
import { type TextStyle, textStyle } from './support.ts';

test.each<[string, TextStyle?]>([
  ['one  ÷two ÷! ÷three\n÷four'],
  ['https://example.com/a-÷b/c?÷d=1&e'],
  ['2020-÷01 ÷-1 ÷-÷x ÷f(x)÷(y)'],
  ['a\u00a0b ÷–c ÷d÷—÷e'],
  ['a÷\ufffc÷,\u00a0÷\ufffc'],
  ['co\u00ad÷op'],
  ['co\u00adop', { hyphens: 'none' }],
  ['a ÷ ÷ ÷b', { whiteSpaceCollapse: 'break-spaces' }],
  ['日÷本、÷「語」÷ち÷ょ'],
  ['ちょ÷コー', { lineBreak: 'strict' }],
  ['人÷々', { lineBreak: 'loose' }],
  ['한국어 ÷문장', { wordBreak: 'keep-all' }],
  ['a÷b,÷é÷-÷(c)', { wordBreak: 'break-all' }],
  ['a÷,÷e\u0301÷\u00a0÷👍🏽', { lineBreak: 'anywhere' }],
  ['สวัสดี÷ชาว÷โลก'],
  ['👨‍👩‍👧÷🇩🇪÷🇫🇷'],
])('breaks %j with %j', (marked, style) => {
  const text = marked.replaceAll('÷', '');
  const breaks = breakOpportunities(text, [{ start: 0, end: text.length, style: textStyle(style) }]);
  expect(text.replace(/[\s\S]/g, (unit, index) => (breaks[index] ? `÷${unit}` : unit))).toBe(marked);
});

test('each span has its own rules', () => {
  const spans = [
    { start: 0, end: 2, style: textStyle() },
    { start: 2, end: 5, style: textStyle({ wordBreak: 'break-all' }) },
  ];
  expect([...breakOpportunities('abcde', spans)]).toEqual([0, 0, 0, 1, 1, 1]);
});
