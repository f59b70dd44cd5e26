/** Cuts a sheet or a block into its rules and declarations without parsing them: most are never needed. */
import { tick } from '../../base/budget.ts';

/** A stretch of CSS, and the line on which it starts. */
export interface SourceText {
  readonly text: string;
  readonly line: number;
}

/** A declaration, or a rule's prelude with its block. */
export interface Statement extends SourceText {
  readonly block: SourceText | undefined;
}

/** Gives the line of each offset, asked in rising order. */
function lineCounter({ text, line }: SourceText): (offset: number) => number {
  let nextBreak = text.indexOf('\n');
  return (offset) => {
    for (; nextBreak !== -1 && nextBreak < offset; line++) nextBreak = text.indexOf('\n', nextBreak + 1);
    return line;
  };
}

// Only a few characters give a sheet its structure. Leaping between them is several times faster than tokenising.
const MARK = /[{}()[\];"'\\/]/g;
const STRING_REST = {
  '"': /[^"\\\n\r\f]*(?:\\(?:\r\n|[\da-f]{1,6}(?:\r\n|\s)?|[\s\S])[^"\\\n\r\f]*)*"?/iy,
  "'": /[^'\\\n\r\f]*(?:\\(?:\r\n|[\da-f]{1,6}(?:\r\n|\s)?|[\s\S])[^'\\\n\r\f]*)*'?/iy,
};
const URL_REST = /(?<=(?<![\w#@-])url\()(?![ \t\n\r\f]*["'])[^)\\]*(?:\\[\s\S][^)\\]*)*\)?/iy;
const COMMENT_REST = /[\s\S]*?(?:\*\/|$)/y;
const AT_KEYWORD = /@(?:--|-?[a-z_\\\u0080-\uffff])/iy;
const GAPS = {
  rules: /(?:[ \t\n\r\f]+|\/\*[\s\S]*?(?:\*\/|$)|<!--|-->)*/y,
  declarations: /(?:[ \t\n\r\f;]+|\/\*[\s\S]*?(?:\*\/|$))*/y,
};

/** The end of a match that starts at an offset, or -1. */
function endOf(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Where a statement's block opens, or -1, and where the statement ends. */
function scanStatement(text: string, start: number, endsAtSemicolon: boolean): [number, number] {
  const closers: string[] = [];
  // A custom property's value may hold braces.
  const canHaveBlock = !(endsAtSemicolon && text.startsWith('--', start));
  let blockStart = -1;
  for (let next = endOf(MARK, text, start); next >= 0; next = endOf(MARK, text, next)) {
    const mark = text[next - 1];
    if (mark === ';') {
      if (endsAtSemicolon && closers.length === 0) return [-1, next - 1];
    } else if (mark === '{') {
      if (closers.push('}') === 1 && canHaveBlock) blockStart = next - 1;
    } else if (mark === '(') {
      const urlEnd = endOf(URL_REST, text, next);
      if (urlEnd < 0) closers.push(')');
      else next = urlEnd;
    } else if (mark === closers.at(-1)) {
      closers.pop();
      if (closers.length === 0 && blockStart >= 0) return [blockStart, next - 1];
    } else if (mark === '[') closers.push(']');
    else if (mark === '"' || mark === "'") next = endOf(STRING_REST[mark], text, next);
    else if (mark === '\\') next++;
    else if (mark === '/' && text[next] === '*') next = endOf(COMMENT_REST, text, next + 1);
  }
  return [blockStart, text.length];
}

/** Among `rules`, a semicolon ends only an at-rule. Among `declarations`, rules may be nested. */
export function splitStatements(source: SourceText, contents: 'rules' | 'declarations'): Statement[] {
  const { text } = source;
  const lineAt = lineCounter(source);
  const statements: Statement[] = [];
  for (let start = endOf(GAPS[contents], text, 0); start >= 0 && start < text.length; ) {
    tick();
    const endsAtSemicolon = contents === 'declarations' || (text[start] === '@' && endOf(AT_KEYWORD, text, start) > 0);
    const bounds = scanStatement(text, start, endsAtSemicolon);
    const blockStart = bounds[0];
    const end = bounds[1];
    const line = lineAt(start);
    const block = blockStart < 0 ? undefined : { text: text.slice(blockStart + 1, end), line: lineAt(blockStart) };
    statements.push({ text: text.slice(start, block ? blockStart : end), line, block });
    start = endOf(GAPS[contents], text, end + 1);
  }
  return statements;
}

/** About how many bytes some CSS takes once it is parsed. Long strings, such as `data:` addresses, add little. */
export function estimateParsedSize(text: string): number {
  let size = 1024 + 4 * text.length;
  for (const mark of ':{,') {
    for (let at = text.indexOf(mark); at !== -1; at = text.indexOf(mark, at + 1)) size += 400;
  }
  return size;
}
