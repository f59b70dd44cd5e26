/** Tasks, timers and animation frames. The callbacks stay here, and the host says when each is due. */
import { expose, onHost } from '../bridge.ts';
import { guarded } from './errors.ts';
import { host } from './host.ts';

type Callback = (...args: unknown[]) => unknown;

/** Timers that are nested deeper wait at least `MIN_NESTED_DELAY` ms (HTML §8.6). */
const MAX_NESTING = 5;
const MIN_NESTED_DELAY = 4;
const IDLE_PERIOD = 50;

const timers = new Map<number, () => void>();
const frameCallbacks = new Map<number, Callback>();
const frameObservers: (() => void)[] = [];
const resolved = Promise.resolve();
let lastTimerId = 0;
let lastFrameId = 0;
let nesting = 0;

export function queueTask(task: () => void): void {
  timers.set(++lastTimerId, task);
  host.setTimer(lastTimerId, 0);
}

/** Calls `observer` in each rendering update. One follows every change to the page, and `requestFrame`. */
export function onFrame(observer: () => void): void {
  frameObservers.push(observer);
}

export function requestFrame(): void {
  host.requestFrame();
}

function checkCallback(callback: unknown, method: string): asserts callback is Callback {
  if (typeof callback === 'function') return;
  throw new TypeError(`Failed to execute '${method}' on 'Window': parameter 1 is not of type 'Function'.`);
}

function startTimer(handler: unknown, timeout: unknown, args: unknown[], repeats: boolean): number {
  const id = ++lastTimerId;
  const callback = typeof handler === 'function' ? handler : new Function(String(handler));
  const delay = Math.max(0, Number(timeout) | 0);
  const arm = (level: number): void => {
    timers.set(id, () => {
      if (repeats) arm(level + 1);
      nesting = level;
      guarded(() => callback.apply(globalThis, args));
      nesting = 0;
    });
    host.setTimer(id, level > MAX_NESTING ? Math.max(delay, MIN_NESTED_DELAY) : delay);
  };
  arm(nesting + 1);
  return id;
}

function clearTimer(id: unknown): void {
  if (timers.delete(Number(id))) host.clearTimer(Number(id));
}

onHost('timer', (id: number) => {
  const task = timers.get(id);
  timers.delete(id);
  task?.();
});

onHost('animation-frame', (time: number) => {
  for (const [id, callback] of [...frameCallbacks]) {
    if (frameCallbacks.delete(id)) guarded(() => callback(time));
  }
});

onHost('rendering-update', () => {
  for (const observer of frameObservers) guarded(observer);
});

expose({
  setTimeout: (handler: unknown, timeout?: unknown, ...args: unknown[]) => startTimer(handler, timeout, args, false),
  setInterval: (handler: unknown, timeout?: unknown, ...args: unknown[]) => startTimer(handler, timeout, args, true),
  clearTimeout: clearTimer,
  clearInterval: clearTimer,
  cancelIdleCallback: clearTimer,

  queueMicrotask(callback: unknown): void {
    checkCallback(callback, 'queueMicrotask');
    resolved.then(() => guarded(callback));
  },

  requestAnimationFrame(callback: unknown): number {
    checkCallback(callback, 'requestAnimationFrame');
    frameCallbacks.set(++lastFrameId, callback);
    host.requestFrame();
    return lastFrameId;
  },

  cancelAnimationFrame(id: unknown): void {
    frameCallbacks.delete(Number(id));
  },

  requestIdleCallback(callback: unknown): number {
    checkCallback(callback, 'requestIdleCallback');
    const run = (): unknown => {
      const end = host.now() + IDLE_PERIOD;
      return callback({ didTimeout: false, timeRemaining: () => Math.max(0, end - host.now()) });
    };
    return startTimer(run, 1, [], false);
  },
});
