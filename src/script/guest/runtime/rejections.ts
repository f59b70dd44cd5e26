/** Promises that were rejected with no handler, and still have none after the task (HTML §8.1.4.7). */
import { reportRejection } from './errors.ts';
import { queueTask } from './timers.ts';

const unhandled = new Map<unknown, unknown>();

function reportAll(): void {
  const rejections = [...unhandled];
  unhandled.clear();
  for (const [promise, reason] of rejections) reportRejection(promise, reason);
}

export function trackRejection(promise: unknown, reason: unknown, isHandled: boolean): void {
  if (isHandled) unhandled.delete(promise);
  else if (unhandled.set(promise, reason).size === 1) queueTask(reportAll);
}

/** QuickJS runs a module behind a promise of its own, which it leaves unhandled when the module throws. */
export function forgetRejectionsWith(reason: unknown): void {
  for (const [promise, each] of unhandled) if (each === reason) unhandled.delete(promise);
}
