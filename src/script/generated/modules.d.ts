import type { Operations } from '../host/host.ts';

export const MODULES: Record<string, Operations>;
