import type { CaseStatus } from './types.ts';

const FAILURES: readonly CaseStatus[] = ['changed', 'error', 'missing'];

export const STATUS_ORDER: readonly CaseStatus[] = [...FAILURES, 'unused', 'updated', 'uncompared', 'passed'];

export function isFailure(status: CaseStatus): boolean {
  return FAILURES.includes(status);
}
