import type { Edges, Rect } from '../../base/geometry.ts';
import type { CollapsedBorder } from './collapsed-borders.ts';

/** A collapsed border along the edge of one slot. */
export interface BorderSegment {
  /** From the table's top left corner. */
  readonly rect: Rect;
  readonly isHorizontal: boolean;
  readonly border: CollapsedBorder;
}

export interface CollapsedGeometry {
  readonly segments: readonly BorderSegment[];
  /** The widths that the table's own style gives. Chrome measures inset shadows and rounded clips from them. */
  readonly specified: Edges;
}

/** What painting needs to know of a table or a part of one. */
export type TableGeometry =
  | {
      readonly role: 'table';
      /** The border box without the captions. */
      readonly grid: Rect;
      /** Present in the collapsing border model. */
      readonly collapsed: CollapsedGeometry | undefined;
    }
  | { readonly role: 'section' | 'row' }
  /** A column or a group of them, with the indices of the columns that it covers. */
  | { readonly role: 'column'; readonly start: number; readonly end: number }
  | {
      readonly role: 'cell';
      readonly column: number;
      readonly hasOwnBorder: boolean;
      /** Whether `empty-cells` or a collapsed track leaves it without background and border. */
      readonly isHidden: boolean;
    };
