import type { Shorthands } from './define.ts';

export const tables = {};

export const tablesShorthands: Shorthands = {};
