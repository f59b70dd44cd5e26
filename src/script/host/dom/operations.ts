import type { Operations } from '../host.ts';
import { elements } from './elements.ts';
import { mutation } from './mutation.ts';
import { queries } from './queries.ts';

export const operations = { ...queries, ...mutation, ...elements } satisfies Operations;
