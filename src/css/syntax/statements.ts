/** Cuts a sheet or a block into its rules and declarations without parsing them: most are never needed. */
import { tokenTypes as T, tokenize } from 'css-tree/tokenizer';
import { CLOSERS } from './tokens.ts';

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

/** Among `rules`, a semicolon ends only an at-rule. Among `declarations`, rules may be nested. */
export function splitStatements(source: SourceText, contents: 'rules' | 'declarations'): Statement[] {
  const { text } = source;
  const lineAt = lineCounter(source);
  const statements: Statement[] = [];
  const closers: number[] = [];
  let start = -1;
  let blockStart = -1;
  let endsAtSemicolon = false;

  const finish = (end: number): void => {
    const line = lineAt(start);
    const block = blockStart < 0 ? undefined : { text: text.slice(blockStart + 1, end), line: lineAt(blockStart) };
    statements.push({ text: text.slice(start, block ? blockStart : end), line, block });
    start = blockStart = -1;
  };

  tokenize(text, (code, offset) => {
    if (code === T.WhiteSpace || code === T.Comment) return;
    if (start < 0) {
      if (contents === 'rules' ? code === T.CDO || code === T.CDC : code === T.Semicolon) return;
      start = offset;
      endsAtSemicolon = contents === 'declarations' || code === T.AtKeyword;
    }
    if (closers.length === 0) {
      if (code === T.Semicolon && endsAtSemicolon) finish(offset);
      // A custom property's value may hold braces.
      else if (code === T.LeftCurlyBracket && !(endsAtSemicolon && text.startsWith('--', start))) blockStart = offset;
    } else if (code === closers[closers.length - 1]) {
      closers.pop();
      if (closers.length === 0 && blockStart >= 0) finish(offset);
    }
    const closer = CLOSERS.get(code);
    if (closer !== undefined) closers.push(closer);
  });
  if (start >= 0) finish(text.length);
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
