/** The streams that a command talks through, which tests replace. */
import { styleText } from 'node:util';
import { printable } from '../base/printable.ts';

export type Output = NodeJS.WritableStream & { readonly isTTY?: boolean; readonly columns?: number };

export interface Terminal {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean };
  /** For results: a picture, or JSON. */
  readonly stdout: Output;
  /** For people: progress, warnings and errors. */
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
}

export type Style = 'red' | 'green' | 'yellow' | 'cyan' | 'dim' | 'bold';

/** Whether a line may be drawn over. */
export function isInteractive({ stderr, env }: Terminal): boolean {
  return stderr.isTTY === true && env.TERM !== 'dumb';
}

function hasColor({ env }: Terminal, stream: Output): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR !== undefined) return !['0', 'false'].includes(env.FORCE_COLOR);
  return stream.isTTY === true && env.TERM !== 'dumb';
}

/** Text in a style, if the stream that it is for shows styles. */
export function styled(terminal: Terminal, style: Style, text: string, stream: Output = terminal.stderr): string {
  return hasColor(terminal, stream) ? styleText(style, text, { validateStream: false }) : text;
}

export function errorLine(terminal: Terminal, message: string): string {
  return `${styled(terminal, 'red', 'error:')} ${printable(message)}`;
}

/** `1 page`, `2 pages`. */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

export function duration(ms: number): string {
  return ms < 999.5 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}
