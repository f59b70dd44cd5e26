import { include } from '../bridge.ts';
import { Element } from './element.ts';
import { defineElements, ELEMENT_CLASSES, HTMLOrSVGElement } from './html-element.ts';
import { interfaceOf, interfaces, SVG_NAMESPACE } from './wrappers.ts';

export class SVGAnimatedString {
  readonly #element: Element;
  readonly #name: string;

  constructor(element: Element, name: string) {
    this.#element = element;
    this.#name = name;
  }

  get baseVal(): string {
    return this.#element.getAttribute(this.#name) ?? '';
  }
  set baseVal(value: string) {
    this.#element.setAttribute(this.#name, value);
  }
  get animVal(): string {
    return this.baseVal;
  }
}

export class SVGElement extends Element {
  get ownerSVGElement(): Element | null {
    return this.parentElement?.closest('svg') ?? null;
  }
}
include(SVGElement, HTMLOrSVGElement);
export class SVGGraphicsElement extends SVGElement {}
export class SVGGeometryElement extends SVGGraphicsElement {}
export class SVGTextContentElement extends SVGGraphicsElement {}

export const svgElementClass = (tagName: string): typeof SVGElement =>
  interfaceOf(SVG_NAMESPACE, tagName) as typeof SVGElement;

/** Each interface is named after its element. */
function defineSvg(base: typeof SVGElement, names: string): void {
  for (const name of names.split(' ')) {
    const tag = /^(?:SVG|TSpan)$/.test(name) ? name.toLowerCase() : name[0].toLowerCase() + name.slice(1);
    defineElements(SVG_NAMESPACE, `SVG${name}Element`, tag, class extends base {});
  }
}

function defineAnimated({ prototype }: typeof SVGElement, property: string, read: (element: Element) => unknown): void {
  Object.defineProperty(prototype, property, {
    get(this: Element): unknown {
      return read(this);
    },
    configurable: true,
  });
}

const constant = (value: unknown): object => ({ baseVal: value, animVal: value });

interfaces.set(SVG_NAMESPACE, SVGElement);
Object.assign(ELEMENT_CLASSES, { SVGElement, SVGGraphicsElement, SVGGeometryElement, SVGTextContentElement });
defineSvg(SVGGraphicsElement, 'SVG G A Defs Use Image Switch Symbol ForeignObject');
defineSvg(SVGGeometryElement, 'Path Rect Circle Ellipse Line Polyline Polygon');
defineSvg(SVGTextContentElement, 'Text TSpan TextPath');
defineSvg(SVGElement, 'LinearGradient RadialGradient Stop Pattern ClipPath Mask Marker Filter Style Script Title Desc');

defineAnimated(SVGElement, 'className', (element) => new SVGAnimatedString(element, 'class'));
for (const tag of ['a', 'use', 'image']) {
  defineAnimated(
    svgElementClass(tag),
    'href',
    (element) => new SVGAnimatedString(element, element.hasAttribute('xlink:href') ? 'xlink:href' : 'href'),
  );
}
defineAnimated(svgElementClass('svg'), 'viewBox', (element) => {
  const [x = 0, y = 0, width = 0, height = 0] =
    element
      .getAttribute('viewBox')
      ?.trim()
      .split(/[\s,]+/)
      .map(Number) ?? [];
  return constant({ x, y, width, height });
});
const LENGTHS = {
  svg: 'x y width height',
  rect: 'x y width height rx ry',
  circle: 'cx cy r',
  ellipse: 'cx cy rx ry',
  line: 'x1 y1 x2 y2',
};
for (const [tag, names] of Object.entries(LENGTHS)) {
  for (const name of names.split(' ')) {
    defineAnimated(svgElementClass(tag), name, (element) =>
      constant({
        get value(): number {
          return Number.parseFloat(element.getAttribute(name) ?? '') || 0;
        },
        set value(length: number) {
          element.setAttribute(name, length);
        },
      }),
    );
  }
}
