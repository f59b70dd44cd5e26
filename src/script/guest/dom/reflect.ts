/** Properties that mirror attributes (HTML §2.6.1). */
import { tokenListOf } from './attributes.ts';
import type { Element } from './element.ts';
import { host, type Interface } from './wrappers.ts';

/** Names of properties, separated by spaces, by how each reads its attribute. A number may have `=default`. */
export type Reflections = Partial<Record<'strings' | 'flags' | 'numbers' | 'urls' | 'tokens', string>>;

const ATTRIBUTES: Record<string, string> = {
  htmlFor: 'for',
  httpEquiv: 'http-equiv',
  acceptCharset: 'accept-charset',
  relList: 'rel',
  defaultValue: 'value',
  defaultChecked: 'checked',
  defaultSelected: 'selected',
};

type Reader = (attribute: string, fallback: number) => (this: Element) => unknown;

const READERS: Record<keyof Reflections, Reader> = {
  strings: (attribute) =>
    function () {
      return this.getAttribute(attribute) ?? '';
    },
  flags: (attribute) =>
    function () {
      return this.hasAttribute(attribute);
    },
  numbers: (attribute, fallback) =>
    function () {
      const value = Number.parseFloat(this.getAttribute(attribute) ?? '');
      return Number.isFinite(value) ? value : fallback;
    },
  urls: (attribute) =>
    function () {
      const address = this.getAttribute(attribute);
      return address === null ? '' : (host.urlPart(address, 'href') ?? address);
    },
  tokens(attribute) {
    const listOf = tokenListOf(attribute);
    return function () {
      return listOf(this);
    };
  },
};

export function reflect({ prototype }: Interface, reflections: Reflections): void {
  for (const [kind, names] of Object.entries(reflections)) {
    for (const entry of names.split(/\s+/)) {
      const [name, fallback = 0] = entry.split('=');
      const attribute = ATTRIBUTES[name] ?? name.replace(/^aria/, 'aria-').toLowerCase();
      Object.defineProperty(prototype, name, {
        get: READERS[kind as keyof Reflections](attribute, Number(fallback)),
        set(this: Element, value: unknown): void {
          if (kind === 'flags') this.toggleAttribute(attribute, Boolean(value));
          else this.setAttribute(attribute, value);
        },
        configurable: true,
      });
    }
  }
}
