/** JSX without React. */
import { jsx } from './jsx-runtime.ts';
import type { FC, JSXElement, JSXNode } from './types.ts';

export { Fragment } from './jsx-runtime.ts';
export type { CSSProperties, FC, JSX, JSXElement, JSXKey, JSXNode } from './types.ts';

export function createElement<P extends object>(
  type: string | FC<P>,
  props?: P | null,
  ...children: JSXNode[]
): JSXElement<P> {
  return jsx(type, children.length > 0 ? { ...props, children } : { ...props }) as JSXElement<P>;
}
