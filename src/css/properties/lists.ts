import type { Shorthands } from './define.ts';

export const lists = {};

export const listsShorthands: Shorthands = {};
