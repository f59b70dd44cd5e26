/** Runs the page's scripts and the program's. It needs the DOM, and so comes last in the bundle. */
import type { GuestArgument } from '../../inspector.ts';
import type { NodeId } from '../../wire.ts';
import { expose, onHost } from '../bridge.ts';
import { listen, runStaged } from '../channel.ts';
import { Document, dispatch, ErrorEvent, PromiseRejectionEvent, setCurrentScript, window } from '../dom/index.ts';
import './console.ts';
import { announceErrorsWith, describeThrown, guarded, reportException } from './errors.ts';
import { host } from './host.ts';
import { forgetRejectionsWith, trackRejection } from './rejections.ts';
import { describe, fromHost } from './remote.ts';

/** Made here so that the bundler leaves it alone. */
const nativeImport = new Function('key', 'return import(key)') as (key: string) => Promise<unknown>;

async function importFetched(key: string): Promise<unknown> {
  try {
    return await nativeImport(key);
  } catch (error) {
    forgetRejectionsWith(error);
    throw error;
  }
}

let runningScript: NodeId | null = null;

onHost('run-script', (script: NodeId | null) => {
  const outer = runningScript;
  runningScript = script;
  setCurrentScript(script);
  guarded(runStaged);
  runningScript = outer;
  setCurrentScript(outer);
});

onHost('run-module', (key: string) => importFetched(key).catch(reportException));

onHost('type-error', (message: string) => reportException(new TypeError(message)));

onHost('evaluate', async (id: number, args: GuestArgument[] | undefined, byValue: boolean) => {
  try {
    const value = runStaged();
    const result = await (args ? (value as (...args: unknown[]) => unknown)(...args.map(fromHost)) : value);
    host.complete(id, { result: describe(result, byValue) });
  } catch (error) {
    host.complete(id, { thrown: describeThrown(error) });
  }
});

onHost('binding', (name: string, exists: boolean) => {
  const binding = async (...args: unknown[]): Promise<unknown> => {
    const reply = await host.callBinding(name, JSON.stringify(args));
    if (reply.error !== undefined) throw new Error(reply.error);
    return fromHost(reply);
  };
  if (exists) Reflect.set(globalThis, name, binding);
  else Reflect.deleteProperty(globalThis, name);
});

// While the parser waits for a script, what that writes goes into the parser's input.
for (const [name, end] of [
  ['write', ''],
  ['writeln', '\n'],
] as const) {
  const writeAfterParsing = Reflect.get(Document.prototype, name);
  Reflect.set(Document.prototype, name, function (this: Document, ...parts: unknown[]): void {
    if (!host.write(parts.join('') + end)) writeAfterParsing.apply(this, parts);
  });
}

expose({
  /** The host writes this in place of each `import()`. */
  __importModule: async (referrer: string, specifier: unknown): Promise<unknown> =>
    importFetched(await host.fetchModule(`${specifier}`, referrer)),
});

announceErrorsWith((type, error, promise) => {
  const event =
    type === 'error'
      ? new ErrorEvent(type, {
          cancelable: true,
          error,
          message: `Uncaught ${error instanceof Error ? error : 'exception'}`,
        })
      : new PromiseRejectionEvent(type, { cancelable: true, promise, reason: error });
  dispatch(window, event);
  return event.defaultPrevented;
});

listen(reportException, trackRejection);
