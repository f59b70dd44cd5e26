import type { Shorthands } from './define.ts';

export const columns = {};

export const columnsShorthands: Shorthands = {};
