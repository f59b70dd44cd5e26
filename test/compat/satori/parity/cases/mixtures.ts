/** Painting properties in the combinations, and the loose spellings, that templates have. */
import { casesOf, div, h, pngUrl, root, type Style } from '../case.ts';

const COVER = { position: 'absolute', top: 0, left: 0, width: '100%', height: '100%' };
const WORD = { fontSize: 64, fontWeight: 700 };
const RAINBOW = { backgroundImage: 'linear-gradient(90deg, red, blue)', backgroundClip: 'text', color: 'transparent' };
const box = (style: Style, ...children: unknown[]) => div({ width: 180, height: 110, ...style }, ...children);
const photo = (style: Style) => h('img', { src: pngUrl(90, 60), width: 180, height: 120, style });
const gold = (style: Style = {}) => div({ flexGrow: 1, backgroundColor: 'gold', ...style });

export const cases = casesOf(
  {
    'size-before-shorthand': box({ backgroundSize: '40px 40px', background: 'linear-gradient(red, blue)' }),
    'color-before-shorthand': box({ backgroundColor: 'green', background: 'linear-gradient(#f008, #00f8)' }),
    'gradient-then-color': box({ background: 'linear-gradient(red, transparent), navy' }),
    'shorthand-with-position': box({ background: 'linear-gradient(red, blue) no-repeat' }),
    'gradients-in-shorthand': box({
      background: 'radial-gradient(circle at 20% 20%, red, transparent 50%), linear-gradient(white, navy)',
    }),
    'dots-offset': box({
      backgroundImage:
        'radial-gradient(circle, black 25%, transparent 26%), radial-gradient(circle, red 25%, transparent 26%)',
      backgroundSize: '30px 30px',
      backgroundPosition: '0 0, 15px 15px',
    }),
    checks: box({
      backgroundImage:
        'linear-gradient(45deg, black 25%, transparent 25%), linear-gradient(-45deg, black 25%, transparent 25%)',
      backgroundSize: '20px 20px',
    }),
    'radial-at-left': box({ backgroundImage: 'radial-gradient(circle at left, red, blue)' }),
    'radial-at-bottom': box({ backgroundImage: 'radial-gradient(ellipse at bottom, red, blue)' }),
    'radial-at-top-left': box({ backgroundImage: 'radial-gradient(circle at top left, red, blue)' }),
    'radial-at-left-top': box({ backgroundImage: 'radial-gradient(circle at left top, red, blue)' }),
    'radial-at-top-center': box({ backgroundImage: 'radial-gradient(ellipse at top center, red, blue)' }),
    'radial-at-one-percent': box({ backgroundImage: 'radial-gradient(circle at 80%, red, blue)' }),
    'radial-bare-radii': box({ backgroundImage: 'radial-gradient(120px 60px at 20% 0%, red, blue)' }),
    'radial-percent-radii': box({ backgroundImage: 'radial-gradient(60% 80% at 50% 0%, red, blue)' }),
    'radial-circle-radius': box({ backgroundImage: 'radial-gradient(circle 70px at 30% 30%, red, transparent)' }),
    'radial-bare-ellipse': box({ backgroundImage: 'radial-gradient(ellipse, red, blue)' }),
    'radial-hex-first': box({ backgroundImage: 'radial-gradient(#f00 20%, #00f 60%)' }),
    'gradient-space-colors': box({ backgroundImage: 'linear-gradient(to right, rgb(255 0 0 / 50%), rgb(0 0 255))' }),
    'gradient-hex-alpha': box({ backgroundImage: 'linear-gradient(to right, #ff000020, #0000ffcc)' }),
    'gradient-white-fade': box({ backgroundColor: 'teal', backgroundImage: 'linear-gradient(transparent, white)' }),
    'gradient-faded': box({ backgroundColor: 'black', backgroundImage: 'linear-gradient(red, blue)', opacity: 0.5 }),
    'clip-text-spans': div({ ...WORD, ...RAINBOW }, h('span', null, 'Ab'), h('span', null, 'Cd')),
    'clip-text-colored': div({ ...WORD, ...RAINBOW, color: 'black' }, 'Solid'),
    'clip-text-fill': div({ ...WORD, ...RAINBOW, color: 'black', WebkitTextFillColor: 'transparent' }, 'Fill'),
    'clip-text-prefix-only': div(
      { ...WORD, background: 'linear-gradient(red, blue)', WebkitBackgroundClip: 'text', color: 'transparent' },
      'Only',
    ),
    'clip-text-shadow': div({ ...WORD, ...RAINBOW, textShadow: '0 4px 8px black' }, 'Lift'),
    'clip-text-tight': div({ ...WORD, ...RAINBOW, lineHeight: 0.8 }, 'Jumpy'),
    'clip-text-faded': div({ ...WORD, ...RAINBOW, opacity: 0.5 }, 'Fade'),
    'clip-text-turned': div({ ...WORD, ...RAINBOW, transform: 'rotate(-10deg)' }, 'Turn'),
    'text-faded-on-box': box({ ...WORD, backgroundColor: 'navy', color: 'white', opacity: 0.6 }, 'Fade'),
    'text-drop-shadow': div({ ...WORD, filter: 'drop-shadow(4px 4px 4px red)' }, 'Cast'),
    'nested-opacity': box({ backgroundColor: 'navy', opacity: 0.7, padding: 20 }, gold({ opacity: 0.5 })),
    'nested-overflow': box(
      { overflow: 'hidden', borderRadius: 50 },
      gold({ overflow: 'hidden' }),
      gold({ background: 'navy' }),
    ),
    'overflow-grandchild': box(
      { overflow: 'hidden', borderRadius: 50 },
      div({ overflow: 'hidden', flexGrow: 1 }, gold({ background: 'navy' })),
    ),
    'overflow-turned-child': box({ overflow: 'hidden', background: 'navy' }, gold({ transform: 'rotate(30deg)' })),
    'overflow-moved-child': box(
      { overflow: 'hidden', background: 'navy' },
      gold({ transform: 'translate(50px, 30px)' }),
    ),
    'overflow-shadow': box({ overflow: 'hidden', padding: 20 }, gold({ boxShadow: '0 10px 30px black' })),
    'overflow-photo': box({ overflow: 'hidden', borderRadius: 50, border: '6px solid black' }, photo({})),
    'overflow-text': box({ ...WORD, overflow: 'hidden', height: 50, whiteSpace: 'nowrap' }, 'Overflow'),
    'blur-photo': photo({ filter: 'blur(6px)' }),
    'blur-photo-dimmed': photo({ filter: 'blur(4px) brightness(0.6)', transform: 'scale(1.1)' }),
    'blur-gradient-orb': box({
      backgroundImage: 'linear-gradient(red, blue)',
      borderRadius: 99,
      filter: 'blur(12px)',
      opacity: 0.7,
    }),
    'blur-small-box': box({ width: 60, height: 50, background: 'black', filter: 'blur(30px)' }),
    'drop-shadow-photo': photo({ filter: 'drop-shadow(8px 8px 6px black)' }),
    'photo-ring': photo({ borderRadius: '50%', border: '6px solid white', boxShadow: '0 0 0 6px navy' }),
    'photo-contained-round': photo({ objectFit: 'contain', width: 120, borderRadius: 40, background: 'silver' }),
    'photo-under-overlay': box({}, photo(COVER), div({ ...COVER, background: 'black', opacity: 0.5 })),
    'inset-overlay': box({}, div({ position: 'absolute', inset: 0, backgroundColor: 'navy' })),
    'border-none': box({ border: 'none', background: 'gold' }),
    'border-transparent': box({ border: '12px solid transparent', backgroundImage: 'linear-gradient(red, blue)' }),
    'border-triangle': div({
      width: 0,
      height: 0,
      borderLeft: '60px solid transparent',
      borderRight: '60px solid transparent',
      borderBottom: '100px solid navy',
    }),
    'border-corner-mark': box({ borderTop: '8px solid navy', borderLeft: '8px solid navy', borderTopLeftRadius: 30 }),
    'border-thick-bottom': box({ border: '2px solid black', borderBottomWidth: 12, borderRadius: 20 }),
    'shadow-glow': box({ background: 'black', borderRadius: 16, boxShadow: '0 0 40px rgba(34, 211, 238, 0.8)' }),
    'shadow-tailwind': box({
      background: 'white',
      boxShadow: '0 20px 25px -5px rgb(0 0 0 / 0.6), 0 8px 10px -6px rgb(0 0 0 / 0.6)',
    }),
    'shadow-no-background': box({ boxShadow: '0 0 20px black', borderRadius: 20 }),
    'shadow-inset-line': box({ boxShadow: 'inset 0 0 0 6px navy', borderRadius: 20 }),
    'shadow-inset-bordered': box({ boxShadow: 'inset 0 0 20px navy', border: '10px solid gold' }),
    'shadow-spread-small-radius': box({ boxShadow: '0 0 0 20px navy', borderRadius: 6 }),
  },
  (element) => root({ alignItems: 'center', justifyContent: 'center' }, element),
  {
    'gradient-space-colors': 'Satori passes `rgb(255 0 0 / 50%)` on to resvg, which takes it for black.',
    'inset-overlay': 'Satori ignores `inset`, so a box that is sized by it does not show.',
    'clip-text-fill': 'Satori ignores `WebkitTextFillColor`.',
    'clip-text-prefix-only': 'Satori ignores `WebkitBackgroundClip`, and fills the whole box.',
    'overflow-shadow': 'Satori lets a shadow out of an ancestor with `overflow: hidden`.',
    'blur-small-box': "resvg ends Satori's blur at half the box's size beyond each side.",
    'shadow-inset-bordered': 'Satori paints an inset shadow over the border, not inside it.',
  },
);
