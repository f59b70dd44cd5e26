import type { Shorthands } from './define.ts';

export const forms = {};

export const formsShorthands: Shorthands = {};
