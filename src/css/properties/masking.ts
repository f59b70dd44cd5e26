import type { Shorthands } from './define.ts';

export const masking = {};

export const maskingShorthands: Shorthands = {};
