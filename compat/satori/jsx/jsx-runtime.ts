/** What compilers import for `@jsxImportSource stillpage/satori/jsx`, in production and development alike. */
import type { FC, JSX, JSXElement, JSXKey, JSXNode } from './types.ts';

export type { JSX } from './types.ts';

/** React's symbol, typed as a component so that `<Fragment key>` compiles. */
export const Fragment = Symbol.for('react.fragment') as unknown as FC<{ children?: JSXNode }>;

export function jsx(type: JSX.ElementType, given: Record<string, unknown>, givenKey?: JSXKey | null): JSXElement {
  const { key = givenKey, ...props } = given;
  return { type, props, key: key === undefined || key === null ? null : String(key) };
}

export { jsx as jsxs, jsx as jsxDEV };
