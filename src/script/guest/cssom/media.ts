/** `matchMedia` (CSSOM View 4.2) and the `CSS` namespace. */
import { defineEventHandlers, EventTarget, fire } from '../dom/index.ts';
import { onFrame } from '../runtime/index.ts';
import { host } from './host.ts';

type Listener = Parameters<EventTarget['addEventListener']>[1];

/** What each list last matched. */
const watched = new Map<MediaQueryList, boolean>();

export class MediaQueryList extends EventTarget {
  readonly #media: string;

  constructor(media: string) {
    super();
    this.#media = media;
  }

  get media(): string {
    return this.#media;
  }

  get matches(): boolean {
    return host.matchesMedia(this.#media);
  }

  addListener(listener: Listener): void {
    this.addEventListener('change', listener);
  }

  removeListener(listener: Listener): void {
    this.removeEventListener('change', listener);
  }
}

defineEventHandlers(MediaQueryList, ['change']);

export function matchMedia(query: string): MediaQueryList {
  const list = new MediaQueryList(
    String(query)
      .trim()
      .replace(/\s*:\s*/g, ': '),
  );
  watched.set(list, list.matches);
  return list;
}

onFrame(() => {
  for (const [list, matched] of watched) {
    const { matches, media } = list;
    watched.set(list, matches);
    if (matches !== matched) fire(list, 'change', { matches, media });
  }
});

/** CSSOM 2.1. */
function escapeIdentifier(value: unknown): string {
  const text = String(value);
  return text.replace(/[^a-z_\x80-\uffff]/gi, (character, index: number) => {
    const code = character.charCodeAt(0);
    const isDigit = /\d/.test(character);
    if (code === 0) return '\ufffd';
    if (code < 0x20 || code === 0x7f || (isDigit && index === (text[0] === '-' ? 1 : 0)))
      return `\\${code.toString(16)} `;
    return isDigit || (character === '-' && text !== '-') ? character : `\\${character}`;
  });
}

export const CSS = {
  escape: escapeIdentifier,
  supports: (...args: unknown[]): boolean =>
    host.supports(args.length > 1 ? `${args[0]}: ${args[1]}` : String(args[0])),
};
