import { casesOf, div, root, type Style } from '../case.ts';

const BOX = { width: 120, height: 80, backgroundColor: 'navy' };
const CENTRED = { alignItems: 'center', justifyContent: 'center' };
const turned = (transformOrigin: string): Style => ({ transform: 'rotate(20deg)', transformOrigin });

export const cases = [
  ...casesOf<Style>(
    {
      translate: { transform: 'translate(30px, -20px)' },
      'translate-one-value': { transform: 'translate(30px)' },
      'translate-percent': { transform: 'translate(-25%, 25%)' },
      'translate-x': { transform: 'translateX(32px)' },
      'translate-y': { transform: 'translateY(-30%)' },
      rotate: { transform: 'rotate(30deg)' },
      'rotate-radians': { transform: 'rotate(-0.6rad)' },
      scale: { transform: 'scale(1.5)' },
      'scale-two-values': { transform: 'scale(1.6, 0.6)' },
      'scale-x': { transform: 'scaleX(-1)' },
      'scale-y': { transform: 'scaleY(1.7)' },
      skew: { transform: 'skew(20deg, 10deg)' },
      'skew-one-value': { transform: 'skew(-20deg)' },
      'skew-x': { transform: 'skewX(25deg)' },
      'skew-y': { transform: 'skewY(-15deg)' },
      chain: { transform: 'translate(30px, 0) rotate(45deg) scale(0.8)' },
      'origin-keywords': turned('top left'),
      'origin-one-keyword': turned('right'),
      'origin-bottom': turned('bottom'),
      'origin-percent': turned('25% 100%'),
      'origin-px': turned('10px 70px'),
      'origin-zero': turned('0 0'),
      'origin-one-length': turned('20px'),
      'with-overflow': { transform: 'rotate(20deg)', overflow: 'hidden', borderRadius: 30 },
      'with-gradient': { transform: 'rotate(20deg)', backgroundImage: 'linear-gradient(red, blue)' },
      'with-border': { transform: 'rotate(-12deg) scale(1.2)', border: '8px solid red', borderRadius: 16 },
    },
    (style) => root(CENTRED, div({ ...BOX, ...style }, div({ width: 50, height: 40, backgroundColor: 'gold' }))),
    {
      'with-border': 'Satori clips a turned border, and resvg smooths a clip less than a shape.',
      skew: 'Satori applies the two angles of `skew()` one after the other.',
      'origin-zero': 'Satori ignores a `transformOrigin` of `0 0`, written without units.',
    },
  ),
  ...casesOf(
    {
      nested: div(
        { ...BOX, transform: 'rotate(20deg)' },
        div({ width: 60, backgroundColor: 'gold', transform: 'translateX(30px) rotate(20deg)' }),
      ),
      text: div({ fontSize: 64, fontWeight: 700, transform: 'rotate(-15deg)' }, 'Turn'),
      'text-in-child': div({ transform: 'scale(1.5) skewX(-10deg)' }, div({ fontSize: 48 }, 'Lean')),
      centring: div({ ...BOX, position: 'absolute', left: '50%', top: '50%', transform: 'translate(-50%, -50%)' }),
    },
    (element) => root(CENTRED, element),
  ),
];
