import { type Token, Tokenizer } from 'parse5';

// What each state would only append. A carriage return ends a run, as the preprocessor must normalise it.
const DOUBLE_QUOTED_RUN = /[^"&\0\r]+/y;
const SINGLE_QUOTED_RUN = /[^'&\0\r]+/y;
const TEXT_RUN = /[^<&\0\r]+/y;
const RAW_TEXT_RUN = /[^<\0\r]+/y;

// The parts of a tag that needs no error recovery and has no character references.
const TAG_NAME = /\/?[a-z][a-z\d-]*/iy;
const ATTRIBUTE = /[ \t\n]+([a-z][\w:-]*)(?:="([^"&\0\r]*)")?/iy;
const TAG_END = /[ \t\n]*\/?>/y;
/** Bounds the search for a duplicate. */
const MAX_PLAIN_ATTRIBUTES = 32;

const SPACE = 0x20;
const LESS_THAN = 0x3c;

/** V8 keeps a whole string alive for a slice of it, so a cached value would hold on to its page's source. */
const detach = (slice: string): string => ` ${slice}`.slice(1);

/** parse5's tokenizer, taking plain tags and runs of text in one step rather than a character at a time. */
export class RunTokenizer extends Tokenizer {
  protected override _stateData(codePoint: number): void {
    if (codePoint === LESS_THAN && this.#takeTag()) return;
    const { state } = this;
    super._stateData(codePoint);
    if (this.state === state) this.#takeRun(TEXT_RUN, codePoint);
  }

  protected override _stateRcdata(codePoint: number): void {
    const { state } = this;
    super._stateRcdata(codePoint);
    if (this.state === state) this.#takeRun(TEXT_RUN, codePoint);
  }

  protected override _stateRawtext(codePoint: number): void {
    const { state } = this;
    super._stateRawtext(codePoint);
    if (this.state === state) this.#takeRun(RAW_TEXT_RUN, codePoint);
  }

  protected override _stateScriptData(codePoint: number): void {
    const { state } = this;
    super._stateScriptData(codePoint);
    if (this.state === state) this.#takeRun(RAW_TEXT_RUN, codePoint);
  }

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

  /** Extends the pending run, provided that the character just read was an ordinary one and so belongs to it. */
  #takeRun(run: RegExp, codePoint: number): void {
    if (codePoint <= SPACE) return;
    run.lastIndex = this.runEnd;
    if (!run.test(this.preprocessor.html)) return;
    this.runEnd = run.lastIndex;
    this.#skipTo(run.lastIndex);
  }

  /** Emits the tag whose `<` was just read, unless it has anything unusual. */
  #takeTag(): boolean {
    const { html, pos } = this.preprocessor;
    TAG_NAME.lastIndex = pos + 1;
    if (!TAG_NAME.test(html)) return false;
    const nameEnd = TAG_NAME.lastIndex;
    const attributes: Token.Attribute[] = [];
    for (let at = nameEnd; ; at = ATTRIBUTE.lastIndex) {
      TAG_END.lastIndex = ATTRIBUTE.lastIndex = at;
      if (TAG_END.test(html)) break;
      const match = ATTRIBUTE.exec(html);
      if (!match || attributes.length === MAX_PLAIN_ATTRIBUTES) return false;
      const name = match[1].toLowerCase();
      for (const earlier of attributes) if (earlier.name === name) return false;
      attributes.push({ name, value: detach(match[2] ?? '') });
    }
    const isEndTag = html[pos + 1] === '/';
    if (isEndTag) this._createEndTagToken();
    else this._createStartTagToken();
    const token = this.currentToken as Token.TagToken;
    token.tagName = html.slice(pos + (isEndTag ? 2 : 1), nameEnd).toLowerCase();
    token.attrs = attributes;
    token.selfClosing = html[TAG_END.lastIndex - 2] === '/';
    this.#skipTo(TAG_END.lastIndex);
    this.emitCurrentTagToken();
    return true;
  }

  /** Moves the preprocessor to just before an offset, and counts the lines that it has not seen. */
  #skipTo(end: number): void {
    const { preprocessor } = this;
    const skipped = preprocessor.html.slice(preprocessor.pos, end);
    for (let at = skipped.indexOf('\n'); at !== -1; at = skipped.indexOf('\n', at + 1)) preprocessor.line++;
    preprocessor.pos = end - 1;
  }
}
