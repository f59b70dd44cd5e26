import type { ScriptHost } from './host.ts';

/** What one document's scripts hold of something in the host's memory. */
export interface Account {
  bytes: number;
}

/** An account that starts afresh with each document, or a page that is used for many pictures would run out. */
export function defineAccount(): (host: ScriptHost) => Account {
  const open = (host: ScriptHost): Account => {
    const account = { bytes: 0 };
    host.onReopen(() => {
      account.bytes = 0;
    });
    return account;
  };
  return (host) => host.stateOf(open);
}
