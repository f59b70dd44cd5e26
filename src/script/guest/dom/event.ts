import { DOMException } from '../runtime/index.ts';
import type { EventTarget } from './event-target.ts';

export interface EventInit {
  bubbles?: boolean;
  cancelable?: boolean;
  composed?: boolean;
}

export const PHASES = { NONE: 0, CAPTURING_PHASE: 1, AT_TARGET: 2, BUBBLING_PHASE: 3 };

/** What dispatch reads and writes of an event. */
export interface EventState extends Required<EventInit> {
  type: string;
  target: EventTarget | null;
  currentTarget: EventTarget | null;
  eventPhase: number;
  path: EventTarget[];
  isTrusted: boolean;
  isCanceled: boolean;
  isPassive: boolean;
  stopped: false | 'after this target' | 'at once';
}

export const STATE = Symbol('event state');

export class Event {
  declare readonly [STATE]: EventState;
  readonly #timeStamp = (globalThis as { performance?: { now(): number } }).performance?.now() ?? 0;

  constructor(type: string, init?: EventInit | null) {
    if (type === undefined)
      throw new TypeError("Failed to construct 'Event': 1 argument required, but only 0 present.");
    const value: EventState = {
      type: String(type),
      bubbles: Boolean(init?.bubbles),
      cancelable: Boolean(init?.cancelable),
      composed: Boolean(init?.composed),
      target: null,
      currentTarget: null,
      eventPhase: PHASES.NONE,
      path: [],
      isTrusted: false,
      isCanceled: false,
      isPassive: false,
      stopped: false,
    };
    Object.defineProperty(this, STATE, { value });
    Object.defineProperty(this, 'isTrusted', { get: () => value.isTrusted, enumerable: true });
  }

  get type(): string {
    return this[STATE].type;
  }
  get bubbles(): boolean {
    return this[STATE].bubbles;
  }
  get cancelable(): boolean {
    return this[STATE].cancelable;
  }
  get composed(): boolean {
    return this[STATE].composed;
  }
  get target(): EventTarget | null {
    return this[STATE].target;
  }
  get srcElement(): EventTarget | null {
    return this[STATE].target;
  }
  get currentTarget(): EventTarget | null {
    return this[STATE].currentTarget;
  }
  get eventPhase(): number {
    return this[STATE].eventPhase;
  }
  get timeStamp(): number {
    return this.#timeStamp;
  }
  get defaultPrevented(): boolean {
    return this[STATE].isCanceled;
  }
  get returnValue(): boolean {
    return !this[STATE].isCanceled;
  }
  set returnValue(value: boolean) {
    if (!value) this.preventDefault();
  }
  get cancelBubble(): boolean {
    return this[STATE].stopped !== false;
  }
  set cancelBubble(value: boolean) {
    if (value) this.stopPropagation();
  }

  composedPath(): EventTarget[] {
    return [...this[STATE].path];
  }
  stopPropagation(): void {
    this[STATE].stopped ||= 'after this target';
  }
  stopImmediatePropagation(): void {
    this[STATE].stopped = 'at once';
  }

  preventDefault(): void {
    const state = this[STATE];
    if (state.cancelable && !state.isPassive) state.isCanceled = true;
  }

  initEvent(type: string, bubbles = false, cancelable = false): void {
    if (this.eventPhase !== PHASES.NONE) return;
    Object.assign(this[STATE], { type: String(type), bubbles, cancelable, isCanceled: false, stopped: false });
  }
}
Object.assign(Event, PHASES);
Object.assign(Event.prototype, PHASES);

type EventClass<Fields> = new (type: string, init?: (EventInit & Partial<Fields>) | null) => Event & Fields;

/** An event interface that only adds fields, which its init dictionary may give. */
function eventClass<Fields extends object, Inherited>(
  name: string,
  base: EventClass<Inherited>,
  defaults: Fields,
): EventClass<Fields & Inherited> {
  const subclass = class extends (base as typeof Event) {
    constructor(type: string, init?: (EventInit & Record<string, unknown>) | null) {
      super(type, init);
      for (const [key, fallback] of Object.entries(defaults)) {
        const value = init?.[key] === undefined ? fallback : init[key];
        Object.defineProperty(this, key, { value, writable: true, configurable: true });
      }
    }
  };
  return Object.defineProperty(subclass, 'name', { value: name }) as unknown as EventClass<Fields & Inherited>;
}

const anything: unknown = null;
const zeros = (names: string): Record<string, number> => Object.fromEntries(names.split(' ').map((name) => [name, 0]));
const MODIFIERS = { altKey: false, ctrlKey: false, metaKey: false, shiftKey: false };

export class CustomEvent extends eventClass('CustomEvent', Event, { detail: anything }) {
  initCustomEvent(type: string, bubbles = false, cancelable = false, detail: unknown = null): void {
    this.initEvent(type, bubbles, cancelable);
    this.detail = detail;
  }
}

const UIEvent = eventClass('UIEvent', Event, { view: anything, detail: 0, which: 0 });
const ModifiedEvent = class extends eventClass('UIEvent', UIEvent, MODIFIERS) {
  getModifierState(key: string): boolean {
    return { Alt: this.altKey, Control: this.ctrlKey, Meta: this.metaKey, Shift: this.shiftKey }[key] ?? false;
  }
};
export const MouseEvent = eventClass('MouseEvent', ModifiedEvent, {
  ...zeros('screenX screenY clientX clientY pageX pageY offsetX offsetY movementX movementY button buttons'),
  relatedTarget: anything,
});
export const PointerEvent = eventClass('PointerEvent', MouseEvent, {
  pointerId: 0,
  pointerType: '',
  isPrimary: false,
  pressure: 0,
  width: 1,
  height: 1,
});
export const FocusEvent = eventClass('FocusEvent', UIEvent, { relatedTarget: anything });
export const ErrorEvent = eventClass('ErrorEvent', Event, {
  message: '',
  filename: '',
  lineno: 0,
  colno: 0,
  error: anything,
});
export const ProgressEvent = eventClass('ProgressEvent', Event, { lengthComputable: false, loaded: 0, total: 0 });
export const MessageEvent = eventClass('MessageEvent', Event, {
  data: anything,
  origin: '',
  lastEventId: '',
  source: anything,
  ports: Object.freeze<unknown[]>([]),
});
export const PromiseRejectionEvent = eventClass('PromiseRejectionEvent', Event, {
  promise: anything,
  reason: anything,
});

export const EVENT_CLASSES = {
  Event,
  CustomEvent,
  UIEvent,
  MouseEvent,
  PointerEvent,
  FocusEvent,
  ErrorEvent,
  ProgressEvent,
  MessageEvent,
  PromiseRejectionEvent,
  KeyboardEvent: eventClass('KeyboardEvent', ModifiedEvent, {
    key: '',
    code: '',
    repeat: false,
    isComposing: false,
    ...zeros('location keyCode charCode'),
  }),
  InputEvent: eventClass('InputEvent', UIEvent, { data: anything, inputType: '', isComposing: false }),
  CompositionEvent: eventClass('CompositionEvent', UIEvent, { data: '' }),
  WheelEvent: eventClass('WheelEvent', MouseEvent, zeros('deltaX deltaY deltaZ deltaMode')),
  AnimationEvent: eventClass('AnimationEvent', Event, { animationName: '', elapsedTime: 0, pseudoElement: '' }),
  TransitionEvent: eventClass('TransitionEvent', Event, { propertyName: '', elapsedTime: 0, pseudoElement: '' }),
  HashChangeEvent: eventClass('HashChangeEvent', Event, { oldURL: '', newURL: '' }),
  PopStateEvent: eventClass('PopStateEvent', Event, { state: anything }),
  SubmitEvent: eventClass('SubmitEvent', Event, { submitter: anything }),
};

/** `document.createEvent`, which also knows some interfaces by older names. */
export function createEvent(name: string): Event {
  const wanted = String(name)
    .toLowerCase()
    .replace(/^html|s$/g, '');
  const found = Object.entries(EVENT_CLASSES).find(([each]) => each.toLowerCase() === wanted);
  if (!found) throw new DOMException(`The provided event type ('${name}') is invalid.`, 'NotSupportedError');
  return new found[1]('');
}
