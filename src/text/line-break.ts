import type { LineBreaker } from 'linebreak';
import type { ComputedStyle } from '../css/style.ts';

export interface StyledSpan {
  readonly start: number;
  readonly end: number;
  readonly style: Pick<ComputedStyle, 'wordBreak' | 'lineBreak' | 'hyphens' | 'lang' | 'whiteSpaceCollapse'>;
}

let Breaker: typeof LineBreaker;

export async function loadLineBreaker(): Promise<void> {
  Breaker ??= (await import('linebreak')).LineBreaker;
}

/** 1 at each index before which a line may break. */
export function breakOpportunities(text: string, _spans: readonly StyledSpan[]): Uint8Array {
  const breaks = new Uint8Array(text.length + 1);
  const breaker = new Breaker(text);
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) breaks[next.position] = 1;
  return breaks;
}
