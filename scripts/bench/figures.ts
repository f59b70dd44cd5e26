export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export const geometricMean = (values: readonly number[]): number =>
  values.reduce((a, b) => a * b) ** (1 / values.length);

export const rounded = (value: number): number => Number(value.toPrecision(3));
