import { casesOf, div, root, type Style } from '../case.ts';

const first = (style: Style) => div({ width: 150, height: 110, backgroundColor: 'red', flexShrink: 0, ...style });
const second = (style: Style = {}) =>
  div({ width: 150, height: 110, backgroundColor: 'navy', marginLeft: -80, marginTop: 30, flexShrink: 0, ...style });

export const cases = casesOf(
  {
    siblings: [first({}), second()],
    'absolute-first': [first({ position: 'absolute' }), second({ marginLeft: 40 })],
    'absolute-before-static': [first({ position: 'absolute' }), second({ marginLeft: 40, position: 'static' })],
    'absolute-before-text': [first({ position: 'absolute' }), 'Over'],
    'text-before-box': [div({}, 'Under'), second({ marginLeft: -160 })],
    'translucent-first': [first({ opacity: 0.9 }), second()],
    'transformed-first': [first({ transform: 'rotate(5deg)' }), second()],
    'nested-absolute': [div({ width: 100 }, first({ position: 'absolute' })), second()],
    reversed: [div({ flexDirection: 'row-reverse' }, first({ marginLeft: -80 }), second({ marginLeft: 0 }))],
    'z-index-in-order': [first({ zIndex: 1 }), second({ zIndex: 2 })],
    'z-index-negative': [first({ position: 'absolute', zIndex: -1 }), second({ marginLeft: 40 })],
    'z-index-against-order': [first({ zIndex: 2 }), second({ zIndex: 1 })],
  },
  (children) => root({ padding: 10, fontSize: 72, fontWeight: 700 }, ...children),
  {
    'absolute-before-static': 'Satori paints a `position: static` box over the positioned boxes before it.',
    'z-index-against-order': 'Satori ignores `zIndex`. Here it orders the boxes.',
  },
);
