/** The CSS that random pages are made of, by topic. Values are separated by `|`. */
type Choices = readonly (readonly [property: string, values: string])[];

export interface Feature {
  readonly displays?: string;
  /** The features that its parent may have, if not all. */
  readonly parents?: readonly string[];
  /** For a box with one of those displays, for its children, and for any box. */
  readonly container?: Choices;
  readonly item?: Choices;
  readonly anywhere?: Choices;
}

const SIZES = '0|30px|75px|150px|33%|100%|min-content|max-content|fit-content';
const INSETS = '0|12px|-5px|20%';
const SELF = 'start|end|center|stretch|baseline|last baseline|flex-end|self-end|safe center';
/** Without baselines, by which Chrome sizes horizontal text erratically on this axis. */
const JUSTIFY = 'start|end|center|stretch|left|right|self-end|safe end';
const CONTENT = 'start|end|center|flex-end|space-between|space-around|space-evenly|stretch';
const TRACK_SIZES = '40px|1fr|25%|min-content|max-content auto|minmax(20px, 2fr)|minmax(auto, 50px)|fit-content(60px)';
const TRACKS = [
  TRACK_SIZES,
  'auto auto|1fr 2fr|0.3fr auto 30px|[a] min-content [b] 1fr [a]|repeat(3, minmax(0, 1fr))|fit-content(30%) max-content',
  'minmax(min-content, 70px) minmax(10%, auto)|repeat(auto-fill, 70px)|20px repeat(auto-fit, [a] minmax(50px, 1fr))',
].join('|');
const LINES = '1|2|-1|span 2|span 2|span 3|1 / -1|2 / 4|span 2 / 2|a|b / span a|-2 a';

export const FEATURES: Record<string, Feature> = {
  block: {
    displays: 'block|block|block|flow-root',
    anywhere: [
      ['width', SIZES],
      ['height', SIZES],
      ['min-width', SIZES],
      ['max-width', SIZES],
      ['min-height', '20px|90px|50%'],
      ['max-height', '20px|90px|50%'],
      ['margin', '7px|13px 5%|-4px|0 auto|auto|20px 0 -9px'],
      ['padding', '3px|9px 2%|0 11px'],
      ['border', '2px solid'],
      ['box-sizing', 'border-box'],
      ['overflow', 'hidden'],
      ['aspect-ratio', '1|3/2'],
      ['direction', 'rtl|ltr'],
    ],
  },
  inline: {
    displays: 'inline|inline|inline-block',
    anywhere: [
      ['font-size', '11px|23px'],
      ['font-family', 'sans-serif|monospace'],
      ['line-height', '1|1.45|30px'],
      ['vertical-align', 'top|bottom|middle|sub|text-top|4px'],
      ['text-align', 'center|right|justify'],
      ['white-space', 'nowrap|pre|pre-wrap|normal'],
      ['overflow-wrap', 'anywhere|break-word'],
      ['text-indent', '15px'],
      ['letter-spacing', '1.5px'],
    ],
  },
  flex: {
    displays: 'flex|flex|inline-flex',
    container: [
      ['flex-direction', 'column|column|row-reverse|column-reverse'],
      ['flex-wrap', 'wrap|wrap-reverse'],
      ['justify-content', CONTENT],
      ['align-content', CONTENT],
      ['align-items', SELF],
      ['gap', '6px|4px 5%'],
    ],
    item: [
      ['flex', '1|2|none|auto|0 1 60px|1 0 30%|0.3'],
      ['align-self', SELF],
      ['order', '-1|1'],
    ],
  },
  grid: {
    displays: 'grid|grid|inline-grid',
    container: [
      ['grid-template-columns', TRACKS],
      ['grid-template-columns', TRACKS],
      ['grid-template-rows', TRACKS],
      ['grid-template-areas', "'a b' 'a c'|'. a a'"],
      ['grid-auto-rows', TRACK_SIZES],
      ['grid-auto-columns', TRACK_SIZES],
      ['grid-auto-flow', 'column|dense|column dense'],
      ['place-content', CONTENT],
      ['align-items', SELF],
      ['justify-items', JUSTIFY],
      ['gap', '6px|4px 5%|10% 9px'],
    ],
    item: [
      ['grid-column', LINES],
      ['grid-row', LINES],
      ['align-self', SELF],
      ['justify-self', JUSTIFY],
      ['order', '-1|1'],
    ],
  },
  subgrid: {
    parents: ['grid', 'subgrid'],
    displays: 'grid',
    container: [
      ['grid-template-columns', 'subgrid|subgrid [b] [a]|subgrid repeat(auto-fill, [a])'],
      ['grid-template-rows', 'subgrid'],
      ['grid', 'subgrid / subgrid'],
      ['grid-area', 'span 2 / span 2|1 / 1 / 3 / 4'],
      ['align-items', 'baseline|last baseline'],
      ['gap', '0|14px'],
    ],
    item: [
      ['grid-column', LINES],
      ['grid-row', LINES],
    ],
  },
  table: {
    displays: 'table|inline-table|table-row|table-row|table-cell|table-cell|table-cell|table-row-group|table-caption',
    container: [
      ['border-spacing', '3px|8px 1px'],
      ['border-collapse', 'collapse'],
      ['table-layout', 'fixed'],
      ['caption-side', 'bottom'],
      ['vertical-align', 'top|middle|bottom'],
    ],
  },
  vertical: {
    displays: 'block',
    anywhere: [['writing-mode', 'vertical-rl|vertical-lr|horizontal-tb']],
  },
  position: {
    displays: 'block|inline',
    anywhere: [
      ['position', 'relative|absolute|absolute|fixed'],
      ['inset', INSETS],
      ['left', INSETS],
      ['bottom', INSETS],
    ],
  },
  float: {
    displays: 'block',
    anywhere: [
      ['float', 'left|left|right'],
      ['float', 'left|right'],
      ['clear', 'left|right|both'],
    ],
  },
};
