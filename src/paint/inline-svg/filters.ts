/** Turns `filter` values, and the `<filter>` elements that they name, into the display list's filters. */
import type { Color } from '../../base/color.ts';
import { IDENTITY, intersectRect, type Matrix, type Rect, unionRect } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { BLEND_MODES } from '../../css/values/blend-mode.ts';
import { type FilterFunction, usedColor } from '../../css/values/types.ts';
import { type Element, isElement, SVG_NAMESPACE } from '../../dom/node.ts';
import { parseLength, viewBoxTransform } from '../../image/svg-syntax.ts';
import { boundsOfAll, filteredBounds } from '../bounds.ts';
import type { Blend, DisplayItem, Filter } from '../display-list.ts';
import type { FilterGraph, Operation, Primitive, PrimitiveInput } from '../filter-graph.ts';
import { containsRect, fill } from '../shapes.ts';
import { effectRegion, inDocumentOf, type Subject } from './effect-space.ts';
import { imageOf } from './image.ts';
import { faded } from './paint-servers.ts';
import {
  blurOf,
  CLEAR,
  displacementOf,
  numberOf,
  offsetOf,
  operationOf,
  PASS,
  turbulenceOf,
  type Units,
} from './primitives.ts';
import { enter, rectShape, referenced, resource, transformed } from './scope.ts';

type Items = readonly DisplayItem[];

const COMPOSITES = new Map<string | null, Blend>([
  ['atop', 'source-atop'],
  ['xor', 'xor'],
  ['lighter', 'plus-lighter'],
]);

/** `subjectOf` is called only for a `url()`. One that names no filter is left out. */
export function usedFilters(
  list: readonly FilterFunction[],
  style: ComputedStyle,
  source: Items,
  subjectOf: () => Subject | undefined,
): Filter[] {
  return list.flatMap((step, i): Filter | [] => {
    if (step.type === 'drop-shadow') return { ...step, color: usedColor(step.color, style) };
    if (step.type !== 'url') return step;
    const referrer = subjectOf();
    if (!referrer) return [];
    const [url, subject] = inDocumentOf(step.url, referrer);
    const filter = referenced(url, subject.element, subject.scope);
    if (filter?.localName !== 'filter') return [];
    // Only a CSS box can use a filter from within `display: none`.
    const isHidden = !resource(url, subject.element, subject.scope);
    if (isHidden && subject.element.parentElement?.namespaceURI === SVG_NAMESPACE) return [];
    const graph = new GraphBuilder(filter, subject, isHidden).build();
    return (i === 0 && asBlur(graph, source)) || graph;
  });
}

/** A blur needs no graph, which is slower, where its region cuts nothing off and the colour space makes no difference. */
function asBlur({ primitives, region }: FilterGraph, source: Items): Filter | undefined {
  const [blur, ...others] = primitives;
  if (
    blur?.type !== 'blur' ||
    others.length > 0 ||
    blur.inputs[0] !== 'SourceGraphic' ||
    blur.amount.x !== blur.amount.y
  )
    return undefined;
  const isOneColor = source.length === 1 && 'paint' in source[0] && source[0].paint.type === 'color';
  const reached = filteredBounds(boundsOfAll(source), [{ type: 'blur', deviation: blur.amount.x }]);
  const isWhole = source.length > 0 && containsRect(intersectRect(region, blur.region), reached);
  return isWhole && (isOneColor || !blur.isLinear) ? { type: 'blur', deviation: blur.amount.x } : undefined;
}

class GraphBuilder {
  readonly #filter: Element;
  readonly #subject: Subject;
  readonly #isHidden: boolean;
  readonly #region: Rect;
  readonly #units: Units;
  readonly #inBoxUnits: boolean;
  readonly #primitives: Primitive[] = [];
  readonly #results = new Map<string | null, PrimitiveInput>();
  /** The results whose colours could be private, which may not move pixels (§15.1). */
  readonly #tainted = new Set<PrimitiveInput>();
  #last: PrimitiveInput = 'SourceGraphic';

  constructor(filter: Element, subject: Subject, isHidden: boolean) {
    const { box, origin } = subject;
    this.#filter = filter;
    this.#subject = subject;
    this.#isHidden = isHidden;
    this.#region = effectRegion(filter, subject);
    this.#inBoxUnits = filter.getAttribute('primitiveUnits') === 'objectBoundingBox';
    this.#units = this.#inBoxUnits
      ? { origin: box, scale: { x: box.width, y: box.height } }
      : { origin, scale: { x: 1, y: 1 } };
  }

  build(): FilterGraph {
    for (const element of this.#filter.childNodes.filter(isElement)) {
      const result = this.#read(element);
      if (result === undefined) continue;
      this.#last = result;
      const name = element.getAttribute('result');
      if (name) this.#results.set(name, result);
    }
    return { type: 'graph', region: this.#region, primitives: this.#primitives };
  }

  #read(element: Element): PrimitiveInput | undefined {
    const style = this.#subject.scope.styles.of(element);
    const [first, second] = [this.#input(element, 'in'), this.#input(element, 'in2')];
    const add = (operation: Operation, ...inputs: PrimitiveInput[]): number => this.#add(element, operation, inputs);
    const flood = (): number => add(this.#flood(faded(usedColor(style.floodColor, style), style.floodOpacity)));
    switch (element.localName) {
      case 'feFlood':
        return flood();
      case 'feImage':
        return add({ type: 'image', items: this.#image(element) });
      case 'feTurbulence':
        return add(turbulenceOf(element, this.#subject.origin));
      case 'feTile':
        return add({ type: 'tile', tile: this.#regionOf(first) }, first);
      case 'feMerge': {
        const nodes = element.childNodes.filter(isElement).filter(({ localName }) => localName === 'feMergeNode');
        return add(PASS, ...nodes.map((node) => this.#input(node, 'in')));
      }
      case 'feBlend':
        return add(
          { type: 'merge', blend: BLEND_MODES.find((mode) => mode === element.getAttribute('mode')) ?? 'normal' },
          second,
          first,
        );
      case 'feComposite':
        return this.#composite(element, first, second);
      case 'feDisplacementMap':
        return this.#tainted.has(second) ? add(PASS, first) : add(displacementOf(element, this.#units), first, second);
      // parse5 restores the capitals of every SVG name but this one.
      case 'fedropshadow':
      case 'feDropShadow': {
        const shape = add(offsetOf(element, this.#units, 2), add(blurOf(element, this.#units, 2), first));
        return add(PASS, add({ type: 'in' }, flood(), shape), first);
      }
      default: {
        const operation = operationOf(element, style, this.#units);
        return operation && add(operation, first);
      }
    }
  }

  #composite(element: Element, first: PrimitiveInput, second: PrimitiveInput): number {
    const operator = element.getAttribute('operator');
    const k = (index: number): number => numberOf(element, `k${index}`);
    if (operator === 'arithmetic')
      return this.#add(element, { type: operator, k: [k(1), k(2), k(3), k(4)] }, [first, second]);
    if (operator === 'in') return this.#add(element, { type: operator }, [first, second]);
    if (operator === 'out') return this.#add(element, { type: 'merge', blend: 'destination-out' }, [first, second]);
    return this.#add(element, { type: 'merge', blend: COMPOSITES.get(operator) ?? 'normal' }, [second, first]);
  }

  #add(element: Element, operation: Operation, inputs: PrimitiveInput[]): number {
    const style = this.#subject.scope.styles.of(element);
    const isLinear = operation.type !== 'image' && this.#isLinear(element);
    const region = this.#subregion(element, operation.type === 'tile' ? [] : inputs);
    const color = operation.type === 'lighting' ? style.lightingColor : style.floodColor;
    if (color === 'currentcolor' && inputs.length <= 1) this.#tainted.add(this.#primitives.length);
    if (inputs.some((input) => this.#tainted.has(input))) this.#tainted.add(this.#primitives.length);
    return this.#primitives.push({ ...operation, inputs, region: intersectRect(region, this.#region), isLinear }) - 1;
  }

  /** Within `display: none`, Chrome reads only the attributes of the primitive and its filter, and defaults to sRGB. */
  #isLinear(element: Element): boolean {
    if (!this.#isHidden) return this.#subject.scope.styles.of(element).colorInterpolationFilters === 'linearrgb';
    const name = 'color-interpolation-filters';
    return (element.getAttribute(name) ?? this.#filter.getAttribute(name))?.toLowerCase() === 'linearrgb';
  }

  #input(element: Element, attribute: string): PrimitiveInput {
    const name = element.getAttribute(attribute);
    return name === 'SourceGraphic' || name === 'SourceAlpha' ? name : (this.#results.get(name) ?? this.#last);
  }

  #regionOf(input: PrimitiveInput): Rect {
    return typeof input === 'number' ? this.#primitives[input].region : this.#region;
  }

  /** §9.4: each of `x`, `y`, `width` and `height` defaults to that of its inputs together. */
  #subregion(element: Element, inputs: readonly PrimitiveInput[]): Rect {
    const { origin, scale } = this.#units;
    const { viewport } = this.#subject.scope;
    const around = inputs.length > 0 ? inputs.map((input) => this.#regionOf(input)).reduce(unionRect) : this.#region;
    const length = (name: keyof Rect, axis: 'x' | 'y', start: number): number => {
      const basis = this.#inBoxUnits ? 1 : viewport[axis === 'x' ? 'width' : 'height'];
      const value = parseLength(element.getAttribute(name), basis);
      return value === undefined ? around[name] : start + value * scale[axis];
    };
    return {
      x: length('x', 'x', origin.x),
      y: length('y', 'y', origin.y),
      width: length('width', 'x', 0),
      height: length('height', 'y', 0),
    };
  }

  #flood(color: Color): Operation {
    return color.a > 0 ? { type: 'image', items: [fill(rectShape(this.#region), color)] } : CLEAR;
  }

  #image(element: Element): Items {
    const { scope } = this.#subject;
    const region = this.#subregion(element, []);
    const href = element.getAttribute('href');
    if (href?.startsWith('#')) {
      const target = referenced(href, element, scope);
      const matrix: Matrix = [1, 0, 0, 1, region.x, region.y];
      const inner = target && enter(enter(scope, this.#filter, IDENTITY), target, matrix);
      return target && inner ? transformed(scope.paintAlone(target, inner).items, matrix) : [];
    }
    const image = imageOf(element, scope);
    if (!image) return [];
    const rect = { x: 0, y: 0, width: image.width ?? region.width, height: image.height ?? region.height };
    const [a, b, c, d, e, f] = viewBoxTransform(rect, region, element.getAttribute('preserveAspectRatio'));
    return transformed([{ type: 'image', image, rect, smooth: true }], [a, b, c, d, e + region.x, f + region.y]);
  }
}
