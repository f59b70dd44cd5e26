import type { Shorthands } from './define.ts';

export const animation = {};

export const animationShorthands: Shorthands = {};
