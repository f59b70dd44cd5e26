import { DOMException } from '../runtime/index.ts';
import { defineEventHandlers, EventTarget, fire } from './event-target.ts';

const reasons = new WeakMap<AbortSignal, unknown>();

function abort(
  signal: AbortSignal,
  reason: unknown = new DOMException('signal is aborted without reason', 'AbortError'),
): AbortSignal {
  if (signal.aborted) return signal;
  reasons.set(signal, reason);
  fire(signal, 'abort');
  return signal;
}

export class AbortSignal extends EventTarget {
  static abort(reason?: unknown): AbortSignal {
    return abort(new AbortSignal(), reason);
  }

  static timeout(milliseconds: number): AbortSignal {
    const signal = new AbortSignal();
    setTimeout(() => abort(signal, new DOMException('signal timed out', 'TimeoutError')), milliseconds);
    return signal;
  }

  static any(sources: Iterable<AbortSignal>): AbortSignal {
    const signal = new AbortSignal();
    for (const source of sources) {
      if (source.aborted) return abort(signal, source.reason);
      source.addEventListener('abort', () => abort(signal, source.reason));
    }
    return signal;
  }

  get aborted(): boolean {
    return reasons.has(this);
  }
  get reason(): unknown {
    return reasons.get(this);
  }
  throwIfAborted(): void {
    if (this.aborted) throw this.reason;
  }
}
defineEventHandlers(AbortSignal, ['abort']);

export class AbortController {
  readonly signal = new AbortSignal();

  abort(reason?: unknown): void {
    abort(this.signal, reason);
  }
}
