import type { GuestCompletion, GuestObject } from '../../inspector.ts';
import type { Realm } from '../../realm.ts';
import type { DialogEvent, Thrown } from '../../remote.ts';
import type { Operations, ScriptHost } from '../host.ts';
import { CHROME_GLOBALS } from './chrome-globals.ts';

/** These operations are the realm's own, and so may see more of it than a web API's may. */
const realmOf = (host: ScriptHost): Realm => host as Realm;

function missing(host: ScriptHost, name: string): void {
  const why = 'A script used this web API, which Chrome has and stillpage does not.';
  host.warn({ code: 'unsupported-script', what: String(name), where: { url: host.document.url }, why });
}

export const operations = {
  now: (host: ScriptHost): number => realmOf(host).loop.now(),
  timeOrigin: (host: ScriptHost): number => realmOf(host).loop.timeOrigin,
  randomNumbers: (_: ScriptHost): number[] => Array.from({ length: 256 }, Math.random),
  setTimer: (host: ScriptHost, id: number, delay: number): void => realmOf(host).loop.setTimer(id, delay),
  clearTimer: (host: ScriptHost, id: number): void => realmOf(host).loop.clearTimer(id),
  requestFrame: (host: ScriptHost): void => realmOf(host).loop.requestFrame(),
  write: (host: ScriptHost, markup: string): boolean => realmOf(host).load.write(String(markup)),

  missing,

  undefinedGlobal(host: ScriptHost, name: string): void {
    if (CHROME_GLOBALS.has(name)) missing(host, name);
  },

  pageError: (host: ScriptHost, thrown: Thrown): void => realmOf(host).embedder.emit({ type: 'pageerror', thrown }),

  console(host: ScriptHost, method: string, args: GuestObject[]): void {
    const { embedder, inspector } = realmOf(host);
    embedder.emit({ type: 'console', method, args: args.map((each) => inspector.fromGuest(each)) });
  },

  /** Gives the text with which the dialog was accepted, or `null`. */
  dialog(host: ScriptHost, kind: DialogEvent['kind'], message: string, defaultValue: string): string | null {
    let result: string | null = null;
    const answer = (accept: boolean, text = ''): void => {
      result = accept ? text : null;
    };
    realmOf(host).embedder.emit({ type: 'dialog', kind, message, defaultValue, answer });
    return result;
  },

  complete: (host: ScriptHost, id: number, completion: GuestCompletion): void =>
    realmOf(host).inspector.complete(id, completion),

  callBinding: (host: ScriptHost, name: string, json: string) => realmOf(host).inspector.callBinding(name, json),

  /** Gives the key under which the module can then be imported. */
  async fetchModule(host: ScriptHost, specifier: string, referrer: string): Promise<string> {
    const { modules } = realmOf(host);
    const key = modules.importMap.resolve(String(specifier), String(referrer));
    await modules.fetchGraph(key);
    return key;
  },
} satisfies Operations;
