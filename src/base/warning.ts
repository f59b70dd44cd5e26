export type WarningCode =
  | 'invalid-css'
  | 'unsupported-css'
  | 'unsupported-html'
  | 'unsupported-script'
  | 'script-limit'
  | 'limit'
  | 'load-failed'
  | 'bad-font'
  | 'bad-image'
  | 'missing-glyph'
  | 'undeclared-encoding';

/** Where a warning's cause was written, as far as is known. */
export interface SourceLocation {
  /** The address of the document or style sheet. */
  readonly url?: string;
  /** Counted from 1. */
  readonly line?: number;
  readonly column?: number;
  /** The element that it affects, as a short selector such as `div.card`. */
  readonly element?: string;
}

/** Something in a page that was dropped, replaced by a fallback, or not drawn as Chrome draws it. */
export interface Warning {
  readonly code: WarningCode;
  /** The thing itself: a declaration, an address or a character. */
  readonly what: string;
  readonly where: SourceLocation;
  /** The cause, and what was done instead, as a sentence. */
  readonly why: string;
}

/** Takes a stage's warnings. Repeats are allowed: the page drops them. */
export type Warn = (warning: Warning) => void;
