import { operations as canvas } from './canvas/operations.ts';
import { operations as cssom } from './cssom/operations.ts';
import { operations as dom } from './dom/operations.ts';
import type { Operations } from './host.ts';
import { operations as runtime } from './runtime/operations.ts';
import { operations as web } from './web/operations.ts';

/** Everything that a realm can call, by the name that it gives to `bind`. */
export const MODULES: Readonly<Record<string, Operations>> = { runtime, dom, cssom, web, canvas };
