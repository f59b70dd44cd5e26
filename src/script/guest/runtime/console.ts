import { expose } from '../bridge.ts';
import { host } from './host.ts';
import { describe } from './remote.ts';

const PRINTERS = 'log info warn error debug dir dirxml table trace clear group groupCollapsed groupEnd'.split(' ');

const counts = new Map<string, number>();
const starts = new Map<string, number>();

function print(method: string, args: unknown[]): void {
  host.console(
    method,
    args.map((value) => describe(value, false)),
  );
}

function printTime(method: string, label: string): void {
  const start = starts.get(label);
  if (start === undefined) print('warn', [`Timer '${label}' does not exist`]);
  else print(method, [`${label}: ${host.now() - start} ms`]);
}

const console = {
  ...Object.fromEntries(PRINTERS.map((method) => [method, (...args: unknown[]) => print(method, args)])),

  assert(condition: unknown, ...args: unknown[]): void {
    if (!condition) print('assert', args.length > 0 ? args : ['console.assert']);
  },

  count(label = 'default'): void {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    print('count', [`${label}: ${counts.get(label)}`]);
  },

  countReset: (label = 'default'): void => void counts.delete(label),
  time: (label = 'default'): void => void starts.set(label, host.now()),
  timeLog: (label = 'default'): void => printTime('log', label),

  timeEnd(label = 'default'): void {
    printTime('timeEnd', label);
    starts.delete(label);
  },

  // These only talk to the developer tools.
  timeStamp(): void {},
  profile(): void {},
  profileEnd(): void {},
};

expose({
  console,
  alert: (message = ''): void => void host.dialog('alert', `${message}`, ''),
  confirm: (message = ''): boolean => host.dialog('confirm', `${message}`, '') !== null,
  prompt: (message = '', text = ''): string | null => host.dialog('prompt', `${message}`, `${text}`),
});
