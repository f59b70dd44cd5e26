/** What a page's scripts say to the program. */
import { StillpageError } from '../../src/base/errors.ts';
import type { ConsoleEvent, DialogEvent, ElementId, Remote } from '../../src/page/types.ts';
import type { FrameContext } from './frame-context.ts';
import type { JSHandle } from './js-handle.ts';
import type { ConsoleMessageLocation, ConsoleMessageType } from './types.ts';

const TYPES: Readonly<Record<string, ConsoleMessageType>> = {
  group: 'startGroup',
  groupCollapsed: 'startGroupCollapsed',
  groupEnd: 'endGroup',
};

function textOf({ type, subtype, className, value, handle, description }: Remote): string {
  if (subtype === 'error' && description) return description.split('\n')[0];
  return handle === undefined ? String(value ?? '') : `[${subtype ?? type} ${className}]`;
}

export class ConsoleMessage {
  readonly #event: ConsoleEvent<ElementId>;
  readonly #args: JSHandle[];
  readonly #url: string;

  /** @internal */
  constructor(context: FrameContext, event: ConsoleEvent<ElementId>) {
    this.#event = event;
    this.#args = event.args.map((remote) => context.toHandle(remote));
    this.#url = context.frame.url();
  }

  type(): ConsoleMessageType {
    return TYPES[this.#event.method] ?? this.#event.method;
  }

  text(): string {
    return this.#event.args.map(textOf).join(' ');
  }

  args(): JSHandle[] {
    return this.#args;
  }

  /** The document's address, without a line. */
  location(): ConsoleMessageLocation {
    return { url: this.#url };
  }

  stackTrace(): ConsoleMessageLocation[] {
    return [this.location()];
  }
}

/** The page's script does not wait: a dialog that its listener has not answered before its first `await` is dismissed. */
export class Dialog {
  readonly #event: DialogEvent;
  #isHandled = false;

  /** @internal */
  constructor(event: DialogEvent) {
    this.#event = event;
  }

  type(): 'alert' | 'confirm' | 'prompt' | 'beforeunload' {
    return this.#event.kind;
  }

  message(): string {
    return this.#event.message;
  }

  defaultValue(): string {
    return this.#event.defaultValue;
  }

  async accept(promptText = ''): Promise<void> {
    this.#answer(true, promptText);
  }

  async dismiss(): Promise<void> {
    this.#answer(false);
  }

  #answer(accept: boolean, text?: string): void {
    if (this.#isHandled) throw new StillpageError('Cannot answer a dialog which is already handled!');
    this.#isHandled = true;
    this.#event.answer(accept, text);
  }
}
