import type { Shorthands } from './define.ts';

export const grid = {};

export const gridShorthands: Shorthands = {};
