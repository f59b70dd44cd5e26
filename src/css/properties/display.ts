/** Box generation, generated content, lists and writing modes. */
import {
  anyOrder,
  customIdent,
  functions,
  grammar,
  keywords,
  map,
  or,
  repeat,
  spaceList,
  string,
  withNamed,
} from '../values/grammar.ts';
import { image } from '../values/image.ts';
import type { Input, Parse } from '../values/input.ts';
import type { ContentItem } from '../values/types.ts';
import { inherited, reset, type Shorthands, shorthand } from './define.ts';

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

export type Display = (typeof DISPLAYS)[number];

const displayKeyword = withNamed(keywords(...DISPLAYS), {
  '-webkit-flex': 'flex',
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
      return isInline ? input.unsupported('inline') : 'list-item';
    }
    if (inner === 'math') return input.unsupported(outer ?? 'inline');
    if (inner === 'flow') return outer ?? 'block';
    if (inner === 'flow-root') return isInline ? 'inline-block' : inner;
    return isInline && inner !== 'ruby' ? `inline-${inner}` : inner;
  },
);

const text = (value: string): ContentItem => ({ type: 'string', value });

function attr(input: Input): ContentItem | undefined {
  const name = input.take('ident');
  const fallback = input.delim(',') ? (input.read(string) ?? '') : '';
  if (!input.done) return input.unsupported();
  return name && text(input.reading.context.attribute(name.value) ?? fallback);
}

function counter(input: Input): ContentItem {
  input.rest();
  return input.unsupported(text(''));
}

const contentFunction = functions({ attr, counter, counters: counter });

const contentItem = grammar<ContentItem>(
  (input) => {
    if (input.keyword('open-quote', 'close-quote')) return input.unsupported(text(''));
    if (input.keyword('no-open-quote', 'no-close-quote')) return text('');
    return input.read(map(string, text)) ?? input.read(image) ?? contentFunction(input);
  },
  (item) => (item.type === 'string' ? string.serialize(item.value) : image.serialize(item)),
);

const contentItems = spaceList(contentItem);

/** What follows a slash is alternative text, which is never drawn. */
const content = grammar(
  map(contentItems, (items, input) => (!input.delim('/') || input.read(repeat(contentItem)) ? items : undefined)),
  contentItems.serialize,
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

/** A counter style's name, or a string in its quotes. */
const markerType = grammar((input) => input.read(customIdent) ?? input.read(map(string, string.serialize)), String);

export const display = {
  /** Blockified where CSS Display 2.7 asks. Multi-keyword forms compute to single keywords. */
  display: reset(
    grammar((input) => input.readAll(displayKeyword) ?? displayKeywords(input), String),
    'inline',
  ),
  visibility: inherited(keywords('visible', 'hidden', 'collapse'), 'visible'),
  content: reset(or(content, 'normal', 'none'), 'normal'),
  listStyleType: inherited(or(markerType, 'none'), 'disc'),
  listStylePosition: inherited(keywords('outside', 'inside'), 'outside'),
  listStyleImage: inherited(or(image, 'none'), 'none'),
  writingMode: inherited(writingMode, 'horizontal-tb', {
    webkit: true,
    phase: 'font',
  }),
  direction: inherited(keywords('ltr', 'rtl'), 'ltr', { phase: 'font' }),
  unicodeBidi: reset(unicodeBidi, 'normal'),
};

export const displayShorthands: Shorthands = {
  'list-style': shorthand(
    [display.listStylePosition, display.listStyleImage, display.listStyleType],
    // `none` goes to the image first, and also to the type unless that is given.
    map(
      anyOrder(display.listStylePosition.grammar, display.listStyleImage.grammar, display.listStyleType.grammar),
      ([position, marker, type]) => [position, marker, type ?? (marker === 'none' ? 'none' : undefined)],
    ),
  ),
};
