import type { Shorthands } from './define.ts';

export const containment = {};

export const containmentShorthands: Shorthands = {};
