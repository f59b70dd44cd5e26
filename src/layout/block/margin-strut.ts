/** Adjoining margins (CSS 2 §8.3.1): they collapse to the largest positive one plus the most negative one. */
export interface MarginStrut {
  readonly positive: number;
  readonly negative: number;
  /** The largest user-agent margin, kept apart because quirks mode drops it at the edge of a body or a cell. */
  readonly quirky: number;
}

export const NO_MARGIN: MarginStrut = { positive: 0, negative: 0, quirky: 0 };

export function strutOf(margin: number, isQuirky: boolean): MarginStrut {
  if (margin === 0) return NO_MARGIN;
  if (margin < 0) return { positive: 0, negative: margin, quirky: 0 };
  return { positive: isQuirky ? 0 : margin, negative: 0, quirky: isQuirky ? margin : 0 };
}

export function adjoin(a: MarginStrut, b: MarginStrut): MarginStrut {
  if (a === NO_MARGIN || b === NO_MARGIN) return a === NO_MARGIN ? b : a;
  return {
    positive: Math.max(a.positive, b.positive),
    negative: Math.min(a.negative, b.negative),
    quirky: Math.max(a.quirky, b.quirky),
  };
}

export const withoutQuirky = (strut: MarginStrut): MarginStrut =>
  strut.quirky === 0 ? strut : { ...strut, quirky: 0 };

export const collapsed = ({ positive, negative, quirky }: MarginStrut): number => Math.max(positive, quirky) + negative;
