/** The views of an element's attributes: `attributes`, `classList` and `dataset`. */
import { DOMException } from '../runtime/index.ts';
import { IndexedList, IterableList, live } from './collections.ts';
import type { Element } from './element.ts';
import { host, idOf, sameObject } from './wrappers.ts';

export class Attr {
  readonly nodeType = 2;
  readonly specified = true;
  readonly name: string;
  readonly namespaceURI: string | null;
  ownerElement: Element | null;
  #value = '';

  constructor(name: string, namespace: string | null, owner: Element | null) {
    this.name = name;
    this.namespaceURI = namespace;
    this.ownerElement = owner;
    this.#value = this.value;
  }

  get nodeName(): string {
    return this.name;
  }
  get prefix(): string | null {
    return this.localName === this.name ? null : this.name.split(':')[0];
  }
  get localName(): string {
    return this.namespaceURI ? this.name.slice(this.name.indexOf(':') + 1) : this.name;
  }
  get value(): string {
    return this.ownerElement?.getAttribute(this.name) ?? this.#value;
  }

  set value(value: string) {
    this.#value = String(value);
    this.ownerElement?.setAttributeNS(this.namespaceURI, this.name, value);
  }

  get nodeValue(): string {
    return this.value;
  }
  set nodeValue(value: string) {
    this.value = value;
  }
  get textContent(): string {
    return this.value;
  }
  set textContent(value: string) {
    this.value = value;
  }

  cloneNode(): Attr {
    return Object.assign(new Attr(this.name, this.namespaceURI, null), { value: this.value });
  }
}

const OWNER = Symbol('owner');
const NAME = Symbol('attribute');

export class NamedNodeMap extends IndexedList<Attr> {
  declare [OWNER]: Element;

  getNamedItem(name: string): Attr | null {
    return this[OWNER].getAttributeNode(name);
  }
  setNamedItem(attribute: Attr): Attr | null {
    return this[OWNER].setAttributeNode(attribute);
  }

  removeNamedItem(name: string): Attr {
    const attribute = this.getNamedItem(name);
    if (!attribute) throw new DOMException(`No item with name '${name}' was found.`, 'NotFoundError');
    return this[OWNER].removeAttributeNode(attribute);
  }
}

export const attributesOf = sameObject(
  (element: Element): NamedNodeMap =>
    live(
      Object.create(NamedNodeMap.prototype, { [OWNER]: { value: element } }),
      () => host.attributes(idOf(element)),
      ([name, namespace]) => new Attr(name, namespace, element),
      (name) => element.getAttributeNode(name),
    ),
);

const tokensOf = (list: DOMTokenList): string[] => [...new Set(list.value.match(/[^ \t\n\f\r]+/g))];

function checkToken(value: unknown): string {
  const token = String(value);
  if (!token) throw new DOMException('The token provided must not be empty.', 'SyntaxError');
  if (!/[ \t\n\f\r]/.test(token)) return token;
  throw new DOMException(
    `The token provided ('${token}') contains HTML space characters, which are not valid in tokens.`,
    'InvalidCharacterError',
  );
}

function update(list: DOMTokenList, tokens: readonly string[]): void {
  if (tokens.length > 0 || list[OWNER].hasAttribute(list[NAME])) list.value = [...new Set(tokens)].join(' ');
}

export class DOMTokenList extends IterableList<string> {
  declare [OWNER]: Element;
  declare [NAME]: string;

  get value(): string {
    return host.attribute(idOf(this[OWNER]), this[NAME], null) ?? '';
  }
  set value(value: string) {
    this[OWNER].setAttribute(this[NAME], value);
  }

  override toString(): string {
    return this.value;
  }
  contains(token: string): boolean {
    return tokensOf(this).includes(String(token));
  }
  add(...tokens: string[]): void {
    update(this, [...tokensOf(this), ...tokens.map(checkToken)]);
  }
  supports(token: string): boolean {
    return this[NAME] === 'rel' && /^(?:stylesheet|preload|modulepreload|noopener|noreferrer)$/.test(token);
  }

  remove(...tokens: string[]): void {
    const removed = tokens.map(checkToken);
    update(
      this,
      tokensOf(this).filter((token) => !removed.includes(token)),
    );
  }

  toggle(token: string, force?: boolean): boolean {
    const has = this.contains(checkToken(token));
    const wanted = force === undefined ? !has : Boolean(force);
    if (wanted !== has) this[wanted ? 'add' : 'remove'](token);
    return wanted;
  }

  replace(token: string, replacement: string): boolean {
    const [old, next] = [token, replacement].map(checkToken);
    if (!this.contains(old)) return false;
    update(
      this,
      tokensOf(this).map((each) => (each === old ? next : each)),
    );
    return true;
  }
}

export function tokenListOf(name: string): (element: Element) => DOMTokenList {
  return sameObject((element) => {
    const list: DOMTokenList = Object.create(DOMTokenList.prototype, {
      [OWNER]: { value: element },
      [NAME]: { value: name },
    });
    return live(list, () => tokensOf(list), String);
  });
}

export class DOMStringMap {}

export const datasetOf = sameObject((element: Element): DOMStringMap => {
  const attributeOf = (key: string | symbol): string =>
    `data-${String(key).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const read = (key: string | symbol): string | null =>
    typeof key === 'string' ? element.getAttribute(attributeOf(key)) : null;
  return new Proxy(new DOMStringMap(), {
    get: (target, key) => read(key) ?? Reflect.get(target, key),
    has: (target, key) => read(key) !== null || key in target,
    set(_, key, value) {
      element.setAttribute(attributeOf(key), value);
      return true;
    },
    deleteProperty(_, key) {
      element.removeAttribute(attributeOf(key));
      return true;
    },
    ownKeys: () =>
      element
        .getAttributeNames()
        .filter((name) => name.startsWith('data-'))
        .map((name) => name.slice('data-'.length).replace(/-([a-z])/g, (_, letter) => letter.toUpperCase())),
    getOwnPropertyDescriptor(_, key) {
      const value = read(key);
      return value === null ? undefined : { value, writable: true, enumerable: true, configurable: true };
    },
  });
});
