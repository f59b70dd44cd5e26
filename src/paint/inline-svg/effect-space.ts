/** The coordinates in which a `<filter>`, `<clipPath>` or `<mask>` applies. */
import { type Matrix, type Point, type Rect, translateRect } from '../../base/geometry.ts';
import type { Element } from '../../dom/node.ts';
import { scopeOfTarget } from './external.ts';
import { boxMatrix, regionOf, type Scope } from './scope.ts';

/** The element that an effect applies to. */
export interface Subject {
  readonly element: Element;
  /** Its object bounding box. */
  readonly box: Rect;
  /** Where its user space begins: for a CSS box, at its top left corner. */
  readonly origin: Point;
  readonly scope: Scope;
}

const DEFAULT_REGION: Rect = { x: -0.1, y: -0.1, width: 1.2, height: 1.2 };

export function effectRegion(effect: Element, { box, origin, scope }: Subject): Rect {
  const inUserSpace = effect.getAttribute(`${effect.localName}Units`) === 'userSpaceOnUse';
  const region = regionOf((name) => effect.getAttribute(name), DEFAULT_REGION, inUserSpace ? undefined : box, scope);
  return inUserSpace ? translateRect(region, origin.x, origin.y) : region;
}

export const contentUnits = (effect: Element, attribute: string, { box, origin }: Subject): Matrix =>
  effect.getAttribute(attribute) === 'objectBoundingBox' ? boxMatrix(box) : [1, 0, 0, 1, origin.x, origin.y];

/** A reference and its subject, as seen from the document that it leads into. It names nothing if that cannot be had. */
export function inDocumentOf(url: string, subject: Subject): [url: string, subject: Subject] {
  const hash = url.indexOf('#');
  const scope = hash < 0 ? undefined : scopeOfTarget(subject.element, url, subject.scope);
  return scope ? [url.slice(hash), { ...subject, scope }] : ['', subject];
}
