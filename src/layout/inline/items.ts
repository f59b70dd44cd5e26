import type { ComputedStyle } from '../../css/style.ts';
import type { Box } from '../box.ts';

/** The contents of an inline formatting context, flat and in document order. */
export type InlineItem =
  | {
      readonly type: 'text';
      readonly text: string;
      readonly style: ComputedStyle;
      /** The first letter that was taken from it, whose word it goes on with. */
      readonly previous?: string;
    }
  /** An edge of an inline box. One that only exists because a block splits the box is `split`, and has no room. */
  | { readonly type: 'open' | 'close'; readonly box: Box; readonly split: boolean }
  /** A ruby annotation, as a block of one line. Layout makes these, each at the end of its column. */
  | { readonly type: 'annotation'; readonly box: Box }
  | { readonly type: 'atomic' | 'float' | 'out-of-flow' | 'br' | 'wbr'; readonly box: Box };
