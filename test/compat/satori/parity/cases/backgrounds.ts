import { casesOf, div, pngUrl, root, type Style, svgUrl } from '../case.ts';

const PHOTO = `url(${pngUrl(80, 80)})`;
const TILE = svgUrl(
  '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="14"/></svg>',
);
const photo = (rest: Style): Style => ({ backgroundImage: PHOTO, ...rest });
const once = (rest: Style): Style => photo({ backgroundRepeat: 'no-repeat', ...rest });
const KEYWORDS = 'Satori cannot read a keyword in `backgroundPosition`, and starts at the corner of the picture.';
const LETTERS = { backgroundClip: 'text', color: 'transparent', fontSize: 90, fontWeight: 700 };

export const cases = [
  ...casesOf<Style>(
    {
      'color-name': { backgroundColor: 'darkorchid' },
      'color-hex-alpha': { backgroundColor: '#ff000080' },
      'color-rgba': { backgroundColor: 'rgba(0, 100, 200, 0.4)' },
      'color-hsl': { backgroundColor: 'hsl(140, 60%, 35%)' },
      'color-shorthand': { background: '#123' },
      'color-current': { color: 'teal', backgroundColor: 'currentColor' },
      'url-natural': photo({}),
      'url-quoted': { backgroundImage: `url("${pngUrl(50, 30)}")` },
      'url-shorthand': { background: PHOTO },
      'url-svg': { backgroundImage: `url(${TILE})` },
      'url-under-gradient': { backgroundImage: `linear-gradient(rgba(0,0,0,0.2), rgba(0,0,0,0.8)), ${PHOTO}` },
      'url-rounded': photo({ borderRadius: 50 }),
      'url-bordered': photo({ border: '16px solid black', backgroundSize: '100% 100%' }),
      'size-cover': photo({ backgroundSize: 'cover' }),
      'size-cover-center': photo({ backgroundSize: 'cover', backgroundPosition: 'center' }),
      'size-contain': photo({ backgroundSize: 'contain' }),
      'size-contain-center': once({ backgroundSize: 'contain', backgroundPosition: 'center' }),
      'size-auto': photo({ backgroundSize: 'auto' }),
      'size-auto-height': photo({ backgroundSize: '120px auto' }),
      'size-px': photo({ backgroundSize: '100px 50px' }),
      'size-percent': photo({ backgroundSize: '100% 100%' }),
      'size-mixed': photo({ backgroundSize: '60px 50%' }),
      'position-px': once({ backgroundPosition: '40px 20px' }),
      'position-percent': once({ backgroundPosition: '50% 25%' }),
      'position-keywords': once({ backgroundPosition: 'right bottom' }),
      'position-center': once({ backgroundPosition: 'center' }),
      'position-negative': photo({ backgroundPosition: '-20px -30px' }),
      'repeat-x': photo({ backgroundRepeat: 'repeat-x' }),
      'repeat-y': photo({ backgroundRepeat: 'repeat-y' }),
      'no-repeat': once({ backgroundColor: 'silver' }),
      'clip-border-box': { backgroundColor: 'gold', backgroundClip: 'border-box', border: '20px solid #0004' },
    },
    (style) => root({ padding: 8 }, div({ flexGrow: 1, ...style })),
    {
      'size-cover-center': KEYWORDS,
      'size-contain-center': KEYWORDS,
      'position-keywords': KEYWORDS,
      'position-center': KEYWORDS,
      'size-auto-height': 'Satori draws nothing for `auto` beside a length in `backgroundSize`.',
    },
  ),
  { name: 'full-bleed-cover-center', element: root(photo({ backgroundSize: 'cover', backgroundPosition: 'center' })) },
  ...casesOf<Style>(
    {
      'clip-text': { backgroundImage: 'linear-gradient(90deg, red, blue)', ...LETTERS },
      'clip-text-prefixed': { background: 'linear-gradient(red, blue)', WebkitBackgroundClip: 'text', ...LETTERS },
      'clip-text-url': photo(LETTERS),
      'clip-text-color': { backgroundColor: 'green', ...LETTERS },
    },
    (style) => root({ alignItems: 'center', justifyContent: 'center' }, div(style, 'Wide')),
  ),
];
