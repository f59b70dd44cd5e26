import { EVENT_CLASSES } from '../dom/event.ts';
import { dispatch, window } from '../dom/index.ts';
import { DOMException, queueTask } from '../runtime/index.ts';
import { structuredClone } from './clone.ts';
import { host } from './host.ts';
import { defineUrlParts } from './url.ts';

const { HashChangeEvent, PopStateEvent } = EVENT_CLASSES;

interface Entry {
  readonly url: string;
  readonly state: unknown;
}

/** The document's own part of the session history. */
const session = { earlier: [] as Entry[], state: null as unknown, later: [] as Entry[] };

const currentEntry = (): Entry => ({ url: host.documentUrl().href, state: session.state });
const withoutFragment = (url: string): string => url.split('#', 1)[0];

function update({ url, state }: Entry, handling: 'push' | 'replace'): void {
  const left = currentEntry();
  if (!host.rewriteUrl(url)) {
    const message = `A history state object with URL '${url}' cannot be created in a document with URL '${left.url}'.`;
    throw new DOMException(message, 'SecurityError');
  }
  session.state = state;
  if (handling === 'replace') return;
  session.earlier.push(left);
  session.later = [];
}

function announce(oldURL: string, newURL: string): void {
  dispatch(window, new PopStateEvent('popstate', { state: session.state }));
  if (oldURL === newURL || withoutFragment(oldURL) !== withoutFragment(newURL)) return;
  queueTask(() => dispatch(window, new HashChangeEvent('hashchange', { oldURL, newURL })));
}

export function navigate(input: string, handling: 'push' | 'replace' = 'push'): void {
  const from = host.documentUrl().href;
  const url = host.resolveUrl(`${input}`)?.href;
  if (!url) throw new DOMException(`'${input}' is not a valid URL.`, 'SyntaxError');
  if (!url.includes('#') || withoutFragment(url) !== withoutFragment(from)) host.navigate(url);
  else if (url !== from) {
    update({ url, state: null }, handling);
    announce(from, url);
  }
}

function traverse(delta: number): void {
  const entries = [...session.earlier, currentEntry(), ...session.later];
  const index = session.earlier.length + delta;
  if (!entries[index]) return;
  const from = host.documentUrl().href;
  update(entries[index], 'replace');
  session.earlier = entries.slice(0, index);
  session.later = entries.slice(index + 1);
  announce(from, entries[index].url);
}

export class Location {
  assign(url: string): void {
    navigate(url);
  }

  replace(url: string): void {
    navigate(url, 'replace');
  }

  reload(): void {
    host.navigate(host.documentUrl().href);
  }

  toString(): string {
    return host.documentUrl().href;
  }
}

export const location = new Location();

defineUrlParts(
  location,
  () => host.documentUrl(),
  (_, href, part) => navigate(part === 'hash' && !href.includes('#') ? `${href}#` : href),
);

// Unlike a URL, a Location has no credentials.
for (const part of ['username', 'password']) Reflect.deleteProperty(location, part);

function entryFor(state: unknown, url: string | null | undefined): Entry {
  const address = url ? (host.resolveUrl(`${url}`)?.href ?? `${url}`) : host.documentUrl().href;
  return { url: address, state: structuredClone(state) };
}

export class History {
  scrollRestoration = 'auto';

  get length(): number {
    return session.earlier.length + 1 + session.later.length;
  }

  get state(): unknown {
    return session.state;
  }

  pushState(state: unknown, _title: string, url?: string | null): void {
    update(entryFor(state, url), 'push');
  }

  replaceState(state: unknown, _title: string, url?: string | null): void {
    update(entryFor(state, url), 'replace');
  }

  go(delta = 0): void {
    const steps = Math.trunc(delta);
    if (steps) queueTask(() => traverse(steps));
    else location.reload();
  }

  back(): void {
    this.go(-1);
  }

  forward(): void {
    this.go(1);
  }
}
