/** Box generation and writing modes. */
import { basicShape } from '../values/basic-shape.ts';
import { anyOrder, grammar, keywords, map, or, refine, withNamed } from '../values/grammar.ts';
import type { Parse } from '../values/input.ts';
import { inherited, reset, type Shorthands } from './define.ts';

const DISPLAYS = [
  'none',
  'contents',
  'block',
  'inline',
  'inline-block',
  'flow-root',
  'list-item',
  'flex',
  'inline-flex',
  '-webkit-box',
  '-webkit-inline-box',
  'grid',
  'inline-grid',
  'table',
  'inline-table',
  'table-row-group',
  'table-header-group',
  'table-footer-group',
  'table-row',
  'table-cell',
  'table-column-group',
  'table-column',
  'table-caption',
  'ruby',
  'ruby-text',
] as const;

/** For sheets of defaults: computes to `flex` where `inline` would be blockified, and else to `inline`. */
const INLINE_OR_FLEX = '-internal-inline-or-flex';

export type Display =
  | (typeof DISPLAYS)[number]
  | typeof INLINE_OR_FLEX
  | 'inline list-item'
  | 'flow-root list-item'
  | 'inline flow-root list-item';

export const isListItem = ({ display }: { readonly display: Display }): boolean => display.endsWith('list-item');

const displayKeyword = withNamed<Display>(keywords(...DISPLAYS), {
  '-webkit-flex': 'flex',
  [INLINE_OR_FLEX]: INLINE_OR_FLEX,
  '-webkit-inline-flex': 'inline-flex',
});

const displayKeywords: Parse<Display> = map(
  anyOrder(
    keywords('block', 'inline'),
    keywords('flow', 'flow-root', 'flex', 'grid', 'table', 'ruby', 'math'),
    keywords('list-item'),
  ),
  ([outer, inner = 'flow', listItem], input): Display | undefined => {
    const isInline = outer === 'inline';
    if (listItem) {
      if (inner !== 'flow' && inner !== 'flow-root') return undefined;
      if (inner === 'flow') return isInline ? 'inline list-item' : 'list-item';
      return isInline ? 'inline flow-root list-item' : 'flow-root list-item';
    }
    if (inner === 'math') return input.unsupported(outer ?? 'inline');
    if (inner === 'flow') return outer ?? 'block';
    if (inner === 'flow-root') return isInline ? 'inline-block' : inner;
    return isInline && inner !== 'ruby' ? `inline-${inner}` : inner;
  },
);

const writingMode = withNamed(keywords('horizontal-tb', 'vertical-rl', 'vertical-lr', 'sideways-rl', 'sideways-lr'), {
  lr: 'horizontal-tb',
  'lr-tb': 'horizontal-tb',
  rl: 'horizontal-tb',
  'rl-tb': 'horizontal-tb',
  tb: 'vertical-rl',
  'tb-rl': 'vertical-rl',
});

const unicodeBidi = withNamed(
  keywords('normal', 'embed', 'isolate', 'bidi-override', 'isolate-override', 'plaintext'),
  {
    '-webkit-isolate': 'isolate',
    '-webkit-isolate-override': 'isolate-override',
    '-webkit-plaintext': 'plaintext',
  },
);

export const display = {
  /** Blockified where CSS Display 2.7 asks. Multi-keyword forms compute to single keywords. */
  display: reset(
    grammar((input) => input.readAll(displayKeyword) ?? displayKeywords(input), String),
    'inline',
  ),
  visibility: inherited(keywords('visible', 'hidden', 'collapse'), 'visible'),
  objectViewBox: reset(
    or(
      refine(basicShape, (shape) => (shape.type === 'inset' ? shape : undefined)),
      'none',
    ),
    'none',
  ),
  imageOrientation: inherited(keywords('from-image', 'none'), 'from-image'),
  writingMode: inherited(writingMode, 'horizontal-tb', {
    webkit: true,
    phase: 'font',
  }),
  direction: inherited(keywords('ltr', 'rtl'), 'ltr', { phase: 'font' }),
  unicodeBidi: reset(unicodeBidi, 'normal'),
};

export const displayShorthands: Shorthands = {};
