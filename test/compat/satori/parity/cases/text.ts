import type { Font } from 'satori';
import { type Case, div, FONTS, h, packageFile, root, type Style, svgUrl } from '../case.ts';

const fontsource = (
  name: string,
  file: string,
  weight: Font['weight'] = 400,
  style: Font['style'] = 'normal',
): Font => ({
  name,
  weight,
  style,
  data: packageFile(`@fontsource/${name.toLowerCase().replaceAll(' ', '-')}/files/${file}-${weight}-${style}.woff`),
});

const poppins = (weight: Font['weight'], style?: Font['style']) =>
  fontsource('Poppins', 'poppins-latin', weight, style);
const JAPANESE = fontsource('Noto Sans JP', 'noto-sans-jp-japanese');
const fonts = [...FONTS, poppins(300), poppins(600), poppins(800, 'italic'), JAPANESE];

const PROSE = 'AVA To office, a well-known way/path. Yes: “jumpy” fjords cost $4.50 (or 12%) today';
const SPACED = '  one  two \n\n three four  five six seven eight   nine\nten';
const URL = 'See https://example.com/averyveryverylongsegmentwithoutanybreaks now';
const NIHONGO = '日本語の文章は、句読点（かっこ）や「小さい」ャュョの前で折り返しません。';
const SQUARE = svgUrl(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><path d="M0 0h2v2H0" fill="teal"/></svg>',
);

function text(name: string, style: Style, content: unknown = PROSE, options: Case['options'] = {}): Case {
  const element = root({ flexDirection: 'column', padding: 6, fontSize: 22 }, div(style, content));
  return { name, element, options: { fonts, ...options } };
}

const each = (property: string, values: (string | number)[], style: Style = {}, content: string = PROSE): Case[] =>
  values.map((value) =>
    text(`${property}-${String(value).replace(/[^\w.-]+/g, '_')}`, { ...style, [property]: value }, content),
  );

const LARGE = { fontSize: 44, fontWeight: 700 };
const ONE_LINE = { whiteSpace: 'nowrap', overflow: 'hidden' };

export const cases: Case[] = [
  ...each('color', ['crimson', 'rgba(0, 80, 200, 0.6)']),
  ...each('fontFamily', ['Tinos', 'Cousine', 'poppins', '"Noto Sans JP"', 'Unknown, Tinos', 'monospace']),
  ...each('fontSize', [13, 27.5, '1.5em']),
  ...each('fontWeight', [100, 400, 700, 900], { fontFamily: 'Poppins' }),
  ...each('fontStyle', ['italic']),
  text('no-synthesis', { fontFamily: 'Tinos', fontWeight: 700, fontStyle: 'italic' }),
  ...each('fontFeatureSettings', ['"tnum", "zero", "ss01"', '"kern" 0'], {}, `1,101.40 ${PROSE}`),
  ...each('lineHeight', [0.9, 1.63, '31px', '150%'], { fontFamily: 'Poppins' }),
  ...each('letterSpacing', [3, '-0.05em']),
  ...each('textAlign', ['center', 'right', 'end', 'justify']),
  ...each('textIndent', [40, -5, '25%']),
  ...each('textTransform', ['uppercase', 'lowercase', 'capitalize']),
  ...each('whiteSpace', ['normal', 'pre', 'pre-wrap', 'nowrap'], {}, SPACED),
  ...each('whiteSpace', ['pre-line'], {}, 'one  two\n\nthree four  five six seven eight   nine\nten'),
  {
    ...text('whiteSpace-pre-line-indented', { whiteSpace: 'pre-line' }, SPACED),
    difference: 'With `pre-line`, a space that starts a line makes Satori misplace all later words; we drop the space.',
  },
  ...each('tabSize', [2, 8], { whiteSpace: 'pre', ...LARGE }, '\tone'),
  {
    ...text('tabs-on-later-lines', { whiteSpace: 'pre', tabSize: 4 }, '\tone\n\t\ttwo\nab\tthree\nfour five\tsix'),
    difference: 'Satori widens a tab by the text before it, even that of the line above; we go to the next tab stop.',
  },
  ...each('wordBreak', ['normal', 'break-all', 'break-word', 'keep-all'], {}, URL),
  ...each('textWrap', ['balance', 'pretty'], { fontSize: 28 }, 'A headline that wraps with one last word'),
  ...each('textOverflow', ['clip', 'ellipsis'], { ...ONE_LINE, ...LARGE }),
  ...each('lineClamp', [1, 3, '2 " [more]"'], { display: 'block', fontSize: 30 }),
  text('lineClamp-centred', { display: 'block', lineClamp: 3, textAlign: 'center', fontSize: 30 }),
  text('WebkitLineClamp', {
    display: '-webkit-box',
    WebkitBoxOrient: 'vertical',
    WebkitLineClamp: 2,
    textOverflow: 'ellipsis',
    overflow: 'hidden',
  }),
  ...each('textDecoration', [
    'underline',
    'line-through',
    'underline dotted red',
    'underline dashed',
    'underline double',
  ]),
  text('textDecorationSkipInk', { textDecoration: 'underline', textDecorationSkipInk: 'none', lineHeight: 1.8 }),
  text('textDecoration-inherited', { textDecoration: 'underline', color: 'red' }, div({ color: 'blue' }, PROSE)),
  ...each('textShadow', ['3px 3px red', '0 2px 8px blue'], LARGE),
  {
    ...text('textShadow-overlapping', { fontSize: 30, textShadow: '0 0 6px orange, 0 4px 12px black' }),
    difference: 'Satori mixes overlapping text shadows in linear light, so they come out brighter.',
  },
  {
    ...text('textShadow-hard-edges', { ...LARGE, textShadow: '2px 2px 2px red, -3px -3px lime' }),
    difference: 'Satori blends text with its shadows in linear light, so edges between strong colours are brighter.',
  },
  {
    ...text('textShadow-with-stroke', {
      ...LARGE,
      color: 'white',
      WebkitTextStroke: '3px black',
      textShadow: '4px 4px red',
    }),
    difference: 'Satori cuts off the part of a text stroke that reaches past the room for its shadow; we draw it all.',
  },
  text('WebkitTextStroke', { ...LARGE, color: 'gold', WebkitTextStroke: '5px navy' }),
  text('WebkitTextStroke-longhands', {
    ...LARGE,
    color: 'white',
    WebkitTextStrokeWidth: 3,
    WebkitTextStrokeColor: 'black',
  }),
  text('backgroundClip', {
    ...LARGE,
    color: 'transparent',
    backgroundClip: 'text',
    backgroundImage: 'linear-gradient(90deg, red, blue)',
  }),
  text('punctuation', {}, 'Dec 21 · 5 min read · “quoted words” (aside) 10–20 cups, 11/12 of it - or -less ! Done'),
  text('japanese', {}, NIHONGO),
  text('japanese-keep-all', { wordBreak: 'keep-all' }, NIHONGO),
  text(
    'fallback-raises-its-line',
    { fontFamily: 'Tinos' },
    'Plain words come first, 日本語 then, and plain words last',
  ),
  text('lang', {}, h('div', { lang: 'ja-JP' }, PROSE), {
    fonts: [
      { ...poppins(400), lang: 'ko-KR' },
      { ...JAPANESE, lang: 'ja-JP' },
    ],
  }),
  text('images-in-words', { fontSize: 30 }, 'Hi 🤯 there🤯🤯 and 🤯, all good', { graphemeImages: { '🤯': SQUARE } }),
  text('images-in-tall-lines', { lineHeight: 2, letterSpacing: 2 }, '🤯 One 🤯🤯 two, three and four 🤯', {
    graphemeImages: { '🤯': SQUARE },
  }),
  text('side-by-side', { gap: 8 }, [div({}, 'Two texts share a row'), div({ fontSize: 15 }, PROSE)]),
];
