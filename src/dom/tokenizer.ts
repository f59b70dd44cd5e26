import { Tokenizer } from 'parse5';

// What each state would only append. Line ends are left out, as the preprocessor counts and normalises them.
const DOUBLE_QUOTED_RUN = /[^"&\0\r\n]+/y;
const SINGLE_QUOTED_RUN = /[^'&\0\r\n]+/y;
const RAW_TEXT_RUN = /[^<\0\r\n]+/y;
const SPACE = 0x20;

/**
 * parse5's tokenizer, taking attribute values and style sheets a run at a time rather than a character at a time.
 * With their `data:` addresses, they are nearly all of a typical card's source.
 */
export class RunTokenizer extends Tokenizer {
  protected override _stateAttributeValueDoubleQuoted(codePoint: number): void {
    const { state } = this;
    super._stateAttributeValueDoubleQuoted(codePoint);
    if (this.state === state) this.#takeRun(DOUBLE_QUOTED_RUN, codePoint);
  }

  protected override _stateAttributeValueSingleQuoted(codePoint: number): void {
    const { state } = this;
    super._stateAttributeValueSingleQuoted(codePoint);
    if (this.state === state) this.#takeRun(SINGLE_QUOTED_RUN, codePoint);
  }

  protected override _stateRawtext(codePoint: number): void {
    const { state } = this;
    super._stateRawtext(codePoint);
    if (this.state === state) this.#takeRun(RAW_TEXT_RUN, codePoint);
  }

  /** Extends the pending run, provided that the character just read was an ordinary one and so belongs to it. */
  #takeRun(run: RegExp, codePoint: number): void {
    if (codePoint <= SPACE) return;
    run.lastIndex = this.runEnd;
    if (!run.test(this.preprocessor.html)) return;
    this.runEnd = run.lastIndex;
    this.preprocessor.pos = run.lastIndex - 1;
  }
}
