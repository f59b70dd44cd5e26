/** The styles that scripts give a document without a trace in its tree. */
import type { Document, Element, ParentNode } from '../dom/node.ts';
import type { FontFaceRule } from './font-face.ts';

export interface ScriptedStyles {
  /** What an element's sheet has become. It holds while `source` is still the element's text or address. */
  readonly edits: Map<Element, { readonly source: string; readonly text: string }>;
  /** `adoptedStyleSheets`, of the document and of shadow roots. */
  readonly adopted: Map<ParentNode, readonly { readonly text: string }[]>;
  /** What was added to `document.fonts`. */
  readonly fontFaces: Set<FontFaceRule>;
}

export const scriptedStyles = new WeakMap<Document, ScriptedStyles>();
