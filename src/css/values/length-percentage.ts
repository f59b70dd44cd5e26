/** A percentage, or a `calc()` that is linear in its basis: `px + percent% of the basis`. */
export interface Percentage {
  readonly px: number;
  readonly percent: number;
}

/** A math function that cannot be simplified until its percentages' basis is known, such as `min(720px, 90%)`. */
export interface DeferredLength {
  readonly evaluate: (basis: number) => number;
  /** Its serialisation. */
  readonly text: string;
}

/** A computed `<length-percentage>`. A plain number is a length in px, and anything else depends on a basis. */
export type LengthPercentage = number | Percentage | DeferredLength;

/** The length in px. Only a `calc()` can come out negative where its property forbids that: the caller clamps. */
export function resolveLength(value: LengthPercentage, basis: number): number {
  if (typeof value === 'number') return value;
  return 'percent' in value ? value.px + (value.percent * basis) / 100 : value.evaluate(basis);
}
