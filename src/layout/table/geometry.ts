import type { Rect } from '../../base/geometry.ts';
import type { CollapsedBorder } from './collapsed-borders.ts';

/** A collapsed border along the edge of one slot. */
export interface BorderSegment {
  /** From the table's top left corner. */
  readonly rect: Rect;
  readonly isHorizontal: boolean;
  readonly border: CollapsedBorder;
}

/** What painting needs to know of a table or a part of one. */
export type TableGeometry =
  | {
      readonly role: 'table';
      /** The border box without the captions. */
      readonly grid: Rect;
      /** Present in the collapsing border model. */
      readonly borders: readonly BorderSegment[] | undefined;
    }
  | { readonly role: 'section' | 'row' }
  /** A column or a group of them, with the indices of the columns that it covers. */
  | { readonly role: 'column'; readonly start: number; readonly end: number }
  | { readonly role: 'cell'; readonly column: number; readonly hasOwnBorder: boolean };
