import { DOMException, reportException } from '../runtime/index.ts';
import type { AbortSignal } from './abort.ts';
import { ErrorEvent, Event, type EventInit, PHASES, STATE } from './event.ts';

type Callback = ((event: never) => unknown) | { handleEvent(event: Event): unknown };
type Handler = (this: unknown, ...args: unknown[]) => unknown;

interface ListenerOptions {
  capture?: boolean;
  once?: boolean;
  passive?: boolean;
  signal?: AbortSignal;
}

interface Listener extends ListenerOptions {
  readonly type: string;
  readonly callback: Callback;
}

/** A step of an event's path, with the target as it is seen from there. */
export type PathEntry = readonly [currentTarget: EventTarget, target: EventTarget];

/** The method by which a node gives an event's path. */
export const PATH = Symbol('event path');

const listeners = new WeakMap<EventTarget, Set<Listener>>();
const handlers = new WeakMap<EventTarget, Map<string, Handler | string | null>>();

export const window = globalThis as unknown as EventTarget;

const flatten = (options: ListenerOptions | boolean | null | undefined): ListenerOptions =>
  typeof options === 'object' && options ? options : { capture: Boolean(options) };

function findListener(target: EventTarget, type: string, callback: unknown, capture: unknown): Listener | undefined {
  for (const each of listeners.get(target) ?? []) {
    if (each.callback === callback && each.type === type && each.capture === Boolean(capture)) return each;
  }
  return undefined;
}

function listen(target: EventTarget, type: string, callback: Callback, options: ListenerOptions): void {
  const { capture, once, passive, signal } = options;
  if (signal?.aborted || findListener(target, type, callback, capture)) return;
  const listener = { type, callback, capture: Boolean(capture), once, passive };
  const all = listeners.get(target) ?? new Set();
  listeners.set(target, all.add(listener));
  signal?.addEventListener('abort', () => all.delete(listener));
}

export function removeAllListeners(target: EventTarget): void {
  listeners.delete(target);
  handlers.delete(target);
}

// A bare `addEventListener(…)` has no `this`, and means the window's.
export class EventTarget {
  addEventListener(type: string, callback: Callback | null, options?: ListenerOptions | boolean): void {
    // Libraries detect options by their getters, with no callback.
    const { capture, once, passive, signal } = flatten(options);
    if (callback) listen(this ?? window, String(type), callback, { capture, once, passive, signal });
  }

  removeEventListener(type: string, callback: Callback | null, options?: ListenerOptions | boolean): void {
    const listener = findListener(this ?? window, String(type), callback, flatten(options).capture);
    if (listener) listeners.get(this ?? window)?.delete(listener);
  }

  dispatchEvent(event: Event): boolean {
    const failure = "Failed to execute 'dispatchEvent' on 'EventTarget':";
    if (!(event instanceof Event)) throw new TypeError(`${failure} parameter 1 is not of type 'Event'.`);
    if (event[STATE].path.length > 0)
      throw new DOMException(`${failure} The event is already being dispatched.`, 'InvalidStateError');
    return dispatch(this ?? window, event, false);
  }

  [PATH](_event: Event): PathEntry[] {
    return [[this, this]];
  }
}

/** `window.event`. */
export let currentEvent: Event | undefined;

function invoke([currentTarget, target]: PathEntry, event: Event, capture: boolean): void {
  const [state, all] = [event[STATE], listeners.get(currentTarget)];
  if (!all || state.stopped) return;
  state.target = target;
  state.currentTarget = currentTarget;
  state.eventPhase =
    currentTarget === target ? PHASES.AT_TARGET : capture ? PHASES.CAPTURING_PHASE : PHASES.BUBBLING_PHASE;
  for (const listener of [...all]) {
    if (listener.type !== state.type || listener.capture !== capture || !all.has(listener)) continue;
    if (listener.once) all.delete(listener);
    state.isPassive = Boolean(listener.passive);
    try {
      const { callback } = listener;
      if (typeof callback === 'function') callback.call(currentTarget, event as never);
      else callback.handleEvent(event);
    } catch (error) {
      reportException(error);
    }
    state.isPassive = false;
    if (event[STATE].stopped === 'at once') return;
  }
}

/** DOM §2.9. Gives false if the event was cancelled. */
export function dispatch(target: EventTarget, event: Event, isTrusted = true): boolean {
  const [state, path, outerEvent] = [event[STATE], target[PATH](event), currentEvent];
  state.isTrusted = isTrusted;
  state.path = path.map(([each]) => each);
  currentEvent = event;
  for (const entry of path.toReversed()) invoke(entry, event, true);
  for (const entry of path) if (state.bubbles || entry[0] === entry[1]) invoke(entry, event, false);
  currentEvent = outerEvent;
  Object.assign(state, {
    target: path.at(-1)?.[1],
    currentTarget: null,
    eventPhase: PHASES.NONE,
    path: [],
    stopped: false,
  });
  return !state.isCanceled;
}

/** Fires a trusted event. What `init` has beyond the flags becomes the event's fields. */
export function fire(target: EventTarget, type: string, init: EventInit & Record<string, unknown> = {}): boolean {
  const { bubbles, cancelable, composed, ...fields } = init;
  return dispatch(target, Object.assign(new Event(type, { bubbles, cancelable, composed }), fields));
}

/** An attribute's source is compiled on first use, with the element and its document in scope (HTML §8.1.8.1). */
function handlerOf(target: EventTarget, type: string): Handler | null {
  const handler = handlers.get(target)?.get(type) ?? null;
  if (typeof handler !== 'string') return handler;
  setHandler(target, type, null);
  try {
    const scope = target === window ? '' : 'with (document) with (this)';
    setHandler(target, type, new Function(`${scope} return function on${type}(event) {\n${handler}\n}`).call(target));
  } catch (error) {
    reportException(error);
  }
  return handlerOf(target, type);
}

function runHandler(target: EventTarget, event: Event): void {
  const handler = handlerOf(target, event.type);
  if (target === window && event.type === 'error' && event instanceof ErrorEvent) {
    const { message, filename, lineno, colno, error } = event;
    if (handler?.call(target, message, filename, lineno, colno, error) === true) event.preventDefault();
  } else if (handler?.call(target, event) === false) event.preventDefault();
}

export function setHandler(target: EventTarget, type: string, handler: Handler | string | null): void {
  const own = handlers.get(target) ?? new Map();
  if (!own.has(type)) listen(target, type, (event: Event) => runHandler(target, event), {});
  handlers.set(target, own.set(type, handler));
}

/** Gives an interface its `on…` properties, which are the handlers of `owner` if there is one. */
export function defineEventHandlers(
  { prototype }: { prototype: object },
  types: readonly string[],
  owner?: EventTarget,
): void {
  for (const type of types) {
    Object.defineProperty(prototype, `on${type}`, {
      get(this: EventTarget): Handler | null {
        return handlerOf(owner ?? this, type);
      },
      set(this: EventTarget, handler: unknown): void {
        setHandler(owner ?? this, type, typeof handler === 'function' ? (handler as Handler) : null);
      },
      configurable: true,
    });
  }
}

export const GLOBAL_EVENTS = `abort animationend animationiteration animationstart auxclick beforeinput blur cancel
  canplay change click close contextmenu copy cut dblclick drag dragend dragenter dragleave dragover dragstart drop
  ended error focus input invalid keydown keypress keyup load loadeddata loadedmetadata mousedown mouseenter mouseleave
  mousemove mouseout mouseover mouseup paste pause play pointercancel pointerdown pointerenter pointerleave pointermove
  pointerout pointerover pointerup reset resize scroll select selectionchange selectstart slotchange submit toggle
  transitionend wheel`.split(/\s+/);

export const WINDOW_EVENTS = `afterprint beforeprint beforeunload hashchange message offline online pagehide pageshow
  popstate rejectionhandled storage unhandledrejection unload`.split(/\s+/);

/** The events whose handlers `<body>` sets on the window. */
export const BODY_EVENTS = [...WINDOW_EVENTS, 'blur', 'error', 'focus', 'load', 'resize', 'scroll'];
