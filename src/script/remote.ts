/** How the program sees a realm's values. `E` is whatever names an element on that side. */

/** Names a value that a realm keeps for the program, until it is released or its document goes. */
export type HandleId = number;

/** A `value` is copied as JSON, except that `undefined`, a bigint, `NaN`, an infinity and `-0` survive at the top. */
export type ScriptArgument<E> = { readonly value: unknown } | { readonly handle: HandleId } | { readonly element: E };

export interface RemoteObject<E> {
  /** As `typeof` gives it. */
  readonly type: string;
  /** As in the DevTools protocol: `null`, `array`, `node`, `error`, `promise`, `map` and so on. */
  readonly subtype?: string | undefined;
  readonly className?: string | undefined;
  /** Of an error: its name and message. */
  readonly description?: string | undefined;
  /** A primitive, or the copy that was asked for. */
  readonly value?: unknown;
  /** For an object, function or symbol that was not copied. */
  readonly handle?: HandleId | undefined;
  /** Beside `handle`, for an element. */
  readonly element?: E | undefined;
}

/** An `Error` of the realm, or any other value that was thrown. */
export type Thrown =
  { readonly name: string; readonly message: string; readonly stack: string } | { readonly value: unknown };

export interface ConsoleEvent<E> {
  readonly type: 'console';
  /** The method's name, such as `log` or `warn`. */
  readonly method: string;
  readonly args: readonly RemoteObject<E>[];
}

export interface DialogEvent {
  readonly type: 'dialog';
  readonly kind: 'alert' | 'confirm' | 'prompt';
  readonly message: string;
  readonly defaultValue: string;
  /** The script cannot wait: unless this is called during the event, the dialog is dismissed. */
  readonly answer: (accept: boolean, text?: string) => void;
}
