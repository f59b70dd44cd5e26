/** `CSSStyleDeclaration` (CSSOM 6.6), as `element.style`, as a rule's style, and as a computed style. */
import { include } from '../bridge.ts';
import { Element, idOf } from '../dom/index.ts';
import { DOMException } from '../runtime/index.ts';
import { host } from './host.ts';
import { cached } from './lists.ts';

/** Where the text of a block of declarations is kept. */
export interface Block {
  read(): string;
  write(text: string): void;
}

const normalName = (name: unknown): string =>
  String(name).startsWith('--') ? String(name) : String(name).toLowerCase();

export class CSSStyleDeclaration {
  readonly #block: Block;

  constructor(block: Block) {
    this.#block = block;
  }

  get cssText(): string {
    return host.declarationText(this.#block.read());
  }

  set cssText(text: string | null) {
    this.#block.write(host.declarationText(String(text ?? '')));
  }

  get length(): number {
    return [...this].length;
  }

  item(index: number): string {
    return [...this][index] ?? '';
  }

  getPropertyValue(name: string): string {
    return host.declaredValue(this.#block.read(), normalName(name));
  }

  getPropertyPriority(name: string): string {
    return host.isImportant(this.#block.read(), normalName(name)) ? 'important' : '';
  }

  setProperty(name: string, value: unknown, priority: string | null = ''): void {
    if (priority && !/^important$/i.test(priority)) return;
    const text = host.declare(this.#block.read(), normalName(name), value === null ? '' : String(value), !!priority);
    if (text !== null) this.#block.write(text);
  }

  removeProperty(name: string): string {
    const value = this.getPropertyValue(name);
    this.setProperty(name, '');
    return value;
  }

  [Symbol.iterator](): Iterator<string> {
    return host.declaredNames(this.#block.read()).values();
  }
}

const propertyNames = new Map<string, string>();

/** The property that an attribute such as `fontSize`, `font-size` or `webkitMask` stands for, or ''. */
function propertyOf(key: string | symbol): string {
  if (typeof key === 'symbol') return '';
  return cached(propertyNames, key, () => {
    const name = key === 'cssFloat' ? 'float' : key.replace(/^webkit(?=[A-Z])|[A-Z]/g, '-$&').toLowerCase();
    return host.isProperty(name) ? name : '';
  });
}

// One proxy above the class stands for the hundreds of attributes, which would be slow to define in every realm.
const attributes: ProxyHandler<object> = {
  has: (target, key) => key in target || propertyOf(key) !== '',
  get(target, key, style: CSSStyleDeclaration): unknown {
    if (key in target || typeof key === 'symbol' || style === CSSStyleDeclaration.prototype)
      return Reflect.get(target, key, style);
    if (/^\d+$/.test(key)) return style.item(Number(key)) || undefined;
    return propertyOf(key) ? style.getPropertyValue(propertyOf(key)) : undefined;
  },
  set(target, key, value: unknown, style: CSSStyleDeclaration): boolean {
    if (!propertyOf(key)) return Reflect.set(target, key, value, style);
    style.setProperty(propertyOf(key), value);
    return true;
  },
};
Object.setPrototypeOf(CSSStyleDeclaration.prototype, new Proxy({}, attributes));

function refuseChange(): never {
  throw new DOMException('These styles are computed, and therefore read-only.', 'NoModificationAllowedError');
}

class ComputedDeclaration extends CSSStyleDeclaration {
  readonly #element: Element;
  readonly #pseudo: string;

  constructor(element: Element, pseudo: string) {
    super({ read: () => '', write: refuseChange });
    this.#element = element;
    this.#pseudo = pseudo;
  }

  override getPropertyValue(name: string): string {
    return host.resolvedValue(idOf(this.#element), this.#pseudo, normalName(name));
  }

  override setProperty(): void {
    refuseChange();
  }

  override [Symbol.iterator](): Iterator<string> {
    return host.computedNames().values();
  }
}

export function getComputedStyle(element: Element, pseudo?: string | null): CSSStyleDeclaration {
  if (!(element instanceof Element))
    throw new TypeError("Failed to execute 'getComputedStyle' on 'Window': parameter 1 is not of type 'Element'.");
  return new ComputedDeclaration(
    element,
    /^(?:::?|(?=(?:before|after)$))([\w-]+)$/.exec(pseudo ?? '')?.[1].toLowerCase() ?? '',
  );
}

const inlineStyles = new WeakMap<Element, CSSStyleDeclaration>();

class ElementCSSInlineStyle extends Element {
  get style(): CSSStyleDeclaration {
    const read = (): string => this.getAttribute('style') ?? '';
    return cached(
      inlineStyles,
      this,
      () => new CSSStyleDeclaration({ read, write: (text) => this.setAttribute('style', text) }),
    );
  }

  set style(text: string) {
    this.style.cssText = text;
  }
}

include(Element, ElementCSSInlineStyle);
