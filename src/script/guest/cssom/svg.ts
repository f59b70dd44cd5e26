/** The measuring methods of SVG elements (SVG 2 §4.4 and §11.13). */
import { include } from '../bridge.ts';
import { DOMMatrix, DOMPoint } from '../canvas/geometry.ts';
import {
  Element,
  idOf,
  SVGGeometryElement,
  SVGGraphicsElement,
  SVGTextContentElement,
  svgElementClass,
} from '../dom/index.ts';
import { host } from './host.ts';
import { DOMRect, toDOMRect } from './rect.ts';

/** The matrix to the page, less the place of an origin there. */
function matrixFrom(element: Element, origin: { x: number; y: number }): DOMMatrix {
  const [a, b, c, d, e, f] = host.pageMatrix(idOf(element));
  return new DOMMatrix([a, b, c, d, e - origin.x, f - origin.y]);
}

class Graphics extends Element {
  /** A read-only list with the whole attribute as one matrix, which is how libraries parse a transform. */
  get transform(): object {
    const text = this.getAttribute('transform')?.trim();
    const item = text ? { type: 1, matrix: new DOMMatrix([...host.parseTransform(text)]) } : null;
    const list = { numberOfItems: item ? 1 : 0, getItem: () => item, consolidate: () => item };
    return { baseVal: list, animVal: list };
  }

  getBBox(): DOMRect {
    const box = host.objectBox(idOf(this));
    return box ? toDOMRect(box) : new DOMRect();
  }

  getCTM(): DOMMatrix {
    const [{ x, y } = new DOMRect()] = host.clientRects(idOf(this.closest('svg') ?? this));
    const scrolled = host.scrollPosition(null);
    return matrixFrom(this, { x: x + scrolled.x, y: y + scrolled.y });
  }

  getScreenCTM(): DOMMatrix {
    return matrixFrom(this, host.scrollPosition(null));
  }
}

class TextContent extends Element {
  getNumberOfChars(): number {
    return host.advances(idOf(this)).length;
  }

  getComputedTextLength(): number {
    return this.getSubStringLength(0, Number.POSITIVE_INFINITY);
  }

  getSubStringLength(start: number, count: number): number {
    return host
      .advances(idOf(this))
      .slice(start, start + count)
      .reduce((sum, advance) => sum + advance, 0);
  }
}

class Geometry extends Element {
  getTotalLength(): number {
    return host.pathLength(idOf(this));
  }

  getPointAtLength(distance: number): DOMPoint {
    return new DOMPoint(...host.pointOnPath(idOf(this), distance));
  }
}

class Root {
  createSVGPoint(): DOMPoint {
    return new DOMPoint();
  }

  createSVGMatrix(): DOMMatrix {
    return new DOMMatrix();
  }

  createSVGRect(): DOMRect {
    return new DOMRect();
  }
}

include(SVGGraphicsElement, Graphics);
include(SVGTextContentElement, TextContent);
include(SVGGeometryElement, Geometry);
include(svgElementClass('svg'), Root);
