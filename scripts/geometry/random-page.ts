/** Seeded random pages that exercise layout. */
import { FEATURES, type Feature } from './features.ts';

export interface RandomElement {
  readonly declarations: readonly string[];
  readonly children: readonly RandomNode[];
}

export type RandomNode = RandomElement | string;

const WORDS = ['a', 'to', 'fig', 'plum', 'Wavy', 'orchard', 'well-kept', 'marmalade'];
const MAX_DEPTH = 3;

/** A linear congruential generator: numbers from 0 up to 1. */
function generator(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) / 2 ** 24;
  };
}

export function randomPage(seed: number, featureNames: readonly string[]): RandomElement {
  const random = generator(seed);
  const pick = <T>(values: readonly T[]): T => values[Math.floor(random() * values.length)];
  const some = <T>(most: number, make: () => T): T[] => Array.from({ length: Math.floor(random() * (most + 1)) }, make);
  const features = featureNames.map((name) => FEATURES[name]);
  const declare = (choices: Feature['anywhere']): string[] => {
    const [property, values] = choices?.length ? pick(choices) : [];
    return values ? [`${property}:${pick(values.split('|'))}`] : [];
  };
  const text = (): string => [pick(WORDS), ...some(4, () => pick(WORDS))].join(' ') + pick(['', ' ', ' ', '<br>']);

  const element = (depth: number, parent: Feature | undefined): RandomElement => {
    const fitting = features.filter(({ parents }) => parents?.some((name) => FEATURES[name] === parent) ?? true);
    const own = fitting.length > 0 ? pick(fitting) : {};
    const declarations = [
      ...(own.displays ? [`display:${pick(own.displays.split('|'))}`] : []),
      ...some(3, () => declare(own.container)).flat(),
      ...some(2, () => declare(parent?.item)).flat(),
      ...some(3, () => declare(pick(features).anywhere)).flat(),
    ];
    const child = (): RandomNode => (depth === MAX_DEPTH || random() < 0.3 ? text() : element(depth + 1, own));
    return { declarations, children: some(depth === MAX_DEPTH ? 1 : 4, child) };
  };
  return { declarations: [], children: [element(1, undefined), element(1, undefined)] };
}

/** Custom elements are inline and parse the same anywhere. */
export const toHtml = (node: RandomNode): string =>
  typeof node === 'string'
    ? node
    : `<x-y style="${node.declarations.join(';')}">${node.children.map(toHtml).join('')}</x-y>`;

/** The pages that are one step simpler, the boldest steps first. */
export function* simplerThan(node: RandomElement): Generator<RandomElement> {
  const { declarations, children } = node;
  for (const [i, child] of children.entries()) {
    yield { declarations, children: children.toSpliced(i, 1) };
    if (typeof child !== 'string') yield { declarations, children: children.toSpliced(i, 1, ...child.children) };
    else if (child !== 'a') yield { declarations, children: children.with(i, 'a') };
  }
  for (const i of declarations.keys()) yield { declarations: declarations.toSpliced(i, 1), children };
  for (const [i, child] of children.entries()) {
    if (typeof child === 'string') continue;
    for (const simpler of simplerThan(child)) yield { declarations, children: children.with(i, simpler) };
  }
}
