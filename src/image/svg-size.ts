import type { Size } from '../base/geometry.ts';
import { descendants, type Element } from '../dom/node.ts';
import type { NaturalSize } from './image.ts';
import { parseLength, parseViewBox } from './svg-syntax.ts';

/** The natural dimensions of an outermost `<svg>` (SVG 2 §8.12). A percentage gives none. */
export function naturalSizeOfSvg(element: Element): NaturalSize {
  const [width, height] = ['width', 'height'].map((name) => {
    const length = parseLength(element.getAttribute(name));
    return length === undefined ? undefined : Math.max(0, length);
  });
  if (width && height) return { width, height, ratio: width / height };
  const viewBox = parseViewBox(element.getAttribute('viewBox'));
  return { width, height, ratio: viewBox && viewBox.width / viewBox.height };
}

/** Gives an image that has no `viewBox` the one that stretches it from its own size, as a bitmap would be. */
export function stretchWithoutViewBox(root: Element, viewport: Size): void {
  if (parseViewBox(root.getAttribute('viewBox'))) return;
  const { width, height } = naturalSizeOfSvg(root);
  const kept = root.attributes.splice(0).filter(({ name }) => name !== 'viewBox' && name !== 'preserveAspectRatio');
  root.attributes.push(
    ...kept,
    { name: 'viewBox', value: `0 0 ${width || viewport.width} ${height || viewport.height}` },
    { name: 'preserveAspectRatio', value: 'none' },
  );
}

/** Gives the root the view that a fragment names, as a `<view>`'s id or as `svgView()` (SVG 2 §16.3.2). */
export function applyView(root: Element, fragment: string): void {
  const view = descendants(root).find((each) => each.localName === 'view' && each.getAttribute('id') === fragment);
  for (const name of ['viewBox', 'preserveAspectRatio']) {
    const value = fragment.startsWith('svgView(')
      ? new RegExp(`${name}\\(([^()]*)\\)`).exec(fragment)?.[1]
      : view?.getAttribute(name);
    // The first attribute of a name is the one that counts.
    if (value) root.attributes.unshift({ name, value });
  }
}
