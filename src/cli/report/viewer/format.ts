import type { CaseData, Picture } from '../data.ts';

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** A share that is not nothing never reads as nothing. */
export function percent(ratio: number): string {
  return ratio > 0 && ratio < 0.0001 ? '<0.01%' : `${Number((ratio * 100).toFixed(ratio < 0.1 ? 2 : 1))}%`;
}

export function milliseconds(ms: number): string {
  return `${ms.toLocaleString('en', { maximumFractionDigits: ms < 10 ? 1 : 0 })} ms`;
}

export function size({ width, height }: Picture): string {
  return `${width} × ${height}`;
}

export function isResized({ expected, actual }: CaseData): boolean {
  return !!expected && !!actual && size(expected) !== size(actual);
}
