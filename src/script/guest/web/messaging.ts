import { defineEventHandlers, dispatch, EventTarget, MessageEvent, window } from '../dom/index.ts';
import { DOMException, queueTask } from '../runtime/index.ts';
import { structuredClone } from './clone.ts';
import { host } from './host.ts';

interface PostOptions {
  transfer?: object[];
  targetOrigin?: string;
}

function serialize(message: unknown, transfer: object[] = []): { data: unknown; ports: object[] } {
  const ports = transfer.filter((item) => item instanceof MessagePort);
  return { data: structuredClone(message, { transfer }), ports };
}

let entangle: (first: MessagePort, second: MessagePort) => void;

export class MessagePort extends EventTarget {
  #other: MessagePort | undefined;
  /** The messages that wait for `start`. */
  #waiting: (() => void)[] | undefined = [];

  static {
    entangle = (first, second) => {
      first.#other = second;
      second.#other = first;
    };
  }

  postMessage(message: unknown, options?: object[] | PostOptions): void {
    const init = serialize(message, Array.isArray(options) ? options : options?.transfer);
    const target = this.#other;
    if (!target) return;
    const deliver = (): void => void dispatch(target, new MessageEvent('message', init));
    if (target.#waiting) target.#waiting.push(deliver);
    else queueTask(deliver);
  }

  start(): void {
    for (const deliver of this.#waiting ?? []) queueTask(deliver);
    this.#waiting = undefined;
  }

  close(): void {
    if (this.#other) this.#other.#other = undefined;
    this.#other = undefined;
  }
}

defineEventHandlers(MessagePort, ['message', 'messageerror']);

// Setting `onmessage` starts a port.
const onmessage = Object.getOwnPropertyDescriptor(MessagePort.prototype, 'onmessage');
Object.defineProperty(MessagePort.prototype, 'onmessage', {
  ...onmessage,
  set(this: MessagePort, handler: unknown): void {
    onmessage?.set?.call(this, handler);
    this.start();
  },
});

export class MessageChannel {
  readonly port1 = new MessagePort();
  readonly port2 = new MessagePort();

  constructor() {
    entangle(this.port1, this.port2);
  }
}

export function postMessage(message: unknown, options?: string | PostOptions, list?: object[]): void {
  const { targetOrigin = '/', transfer = list } =
    typeof options === 'string' ? { targetOrigin: options } : { ...options };
  const { origin } = host.documentUrl();
  const wanted = targetOrigin === '*' || targetOrigin === '/' ? origin : host.parseUrl(targetOrigin)?.origin;
  if (!wanted) throw new DOMException(`Invalid target origin '${targetOrigin}'.`, 'SyntaxError');
  const init = { ...serialize(message, transfer), origin, source: window };
  if (wanted === origin) queueTask(() => dispatch(window, new MessageEvent('message', init)));
}
