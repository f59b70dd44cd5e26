/** The program's view of a realm: evaluation, handles and bindings. */
import { DetachedError } from '../base/errors.ts';
import type { Element } from '../dom/node.ts';
import type { Realm } from './realm.ts';
import type { HandleId, RemoteObject, ScriptArgument, Thrown } from './remote.ts';
import type { NodeId } from './wire.ts';

/** A copied value. `literal` spells a bigint, or a number that JSON lacks. With neither, it is `undefined`. */
export type Copy = { readonly json?: string | undefined; readonly literal?: string };
export type GuestArgument = Copy & { readonly slot?: number; readonly node?: NodeId };
export type GuestObject = GuestArgument & Pick<RemoteObject<never>, 'type' | 'subtype' | 'className' | 'description'>;
export type GuestCompletion = { readonly result: GuestObject } | { readonly thrown: Thrown };

type Completion = { readonly result: RemoteObject<Element> } | { readonly thrown: Thrown };
type Binding = (...args: unknown[]) => unknown;

/** Shared by all realms, so that a handle of an earlier document never names a value of a later one. */
let lastHandle = 0;

export class Inspector {
  readonly #realm: Realm;
  readonly #slots = new Map<HandleId, number>();
  readonly #bindings = new Map<string, Binding>();
  readonly #evaluations = new Map<number, { resolve(completion: Completion): void; reject(error: Error): void }>();
  #lastEvaluation = 0;

  constructor(realm: Realm) {
    this.#realm = realm;
  }

  /** How many evaluations have yet to complete. */
  get pendingCount(): number {
    return this.#evaluations.size;
  }

  /** With `args`, `source` is a function to call with them. */
  evaluate(
    source: string,
    args: readonly ScriptArgument<Element>[] | undefined,
    byValue: boolean,
  ): Promise<Completion> {
    const realm = this.#realm;
    return new Promise((resolve, reject) => {
      realm.checkRunning();
      const id = ++this.#lastEvaluation;
      const guestArgs = args?.map((argument) => this.#toGuest(argument));
      this.#evaluations.set(id, { resolve, reject });
      const script = args ? `(${source}\n)` : source;
      realm.loop.queue(() => realm.sendScript(script, realm.document.baseUrl, 'evaluate', id, guestArgs, byValue));
    });
  }

  complete(id: number, completion: GuestCompletion): void {
    const evaluation = this.#evaluations.get(id);
    evaluation?.resolve('thrown' in completion ? completion : { result: this.fromGuest(completion.result) });
    this.#evaluations.delete(id);
  }

  rejectAll(createError: () => Error): void {
    for (const { reject } of this.#evaluations.values()) reject(createError());
    this.#evaluations.clear();
  }

  release(handle: HandleId): void {
    const slot = this.#slots.get(handle);
    if (this.#slots.delete(handle)) this.#realm.post('release', slot);
  }

  fromGuest({ type, subtype, className, description, slot, node, ...copy }: GuestObject): RemoteObject<Element> {
    if (slot === undefined) return { type, subtype, className, value: fromCopy(copy) };
    this.#slots.set(++lastHandle, slot);
    const element = node === undefined ? undefined : this.#realm.nodeOf(node);
    return {
      type,
      subtype,
      className,
      description,
      handle: lastHandle,
      element: element?.kind === 'element' ? element : undefined,
    };
  }

  /** Without a binding, removes the global. */
  bind(name: string, binding: Binding | undefined): void {
    if (binding) this.#bindings.set(name, binding);
    else this.#bindings.delete(name);
    this.#realm.send('binding', name, binding !== undefined);
  }

  async callBinding(name: string, json: string): Promise<Copy & { readonly error?: string }> {
    // The program's code runs after the script's task, as it does with a browser in between.
    await undefined;
    try {
      const binding = this.#bindings.get(name);
      if (!binding) throw new Error(`${name} is no longer exposed`);
      return copyOf(await binding(...JSON.parse(json)));
    } catch (error) {
      return { error: error instanceof Error ? error.message : String(error) };
    }
  }

  #toGuest(argument: ScriptArgument<Element>): GuestArgument {
    if ('value' in argument) return copyOf(argument.value);
    if ('element' in argument) return { node: this.#realm.idOf(argument.element) };
    const slot = this.#slots.get(argument.handle);
    if (slot !== undefined) return { slot };
    throw new DetachedError('The handle has been disposed, or belongs to another document.');
  }
}

function copyOf(value: unknown): Copy {
  if (typeof value === 'bigint') return { literal: `${value}n` };
  if (Object.is(value, -0)) return { literal: '-0' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { literal: `${value}` };
  return { json: JSON.stringify(value) };
}

function fromCopy({ json, literal }: Copy): unknown {
  if (literal !== undefined) return literal.endsWith('n') ? BigInt(literal.slice(0, -1)) : Number(literal);
  return json === undefined ? undefined : JSON.parse(json);
}
