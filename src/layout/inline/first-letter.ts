import type { DocumentStyles } from '../../css/style.ts';
import type { DraftBox } from '../tree/wrap.ts';

/** Applies a finished block container's `::first-letter` and `::first-line` to the boxes inside it. */
export function applyFirstPseudos(_box: DraftBox, _styles: DocumentStyles): void {}
