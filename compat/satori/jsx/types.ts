export type JSXKey = string | number | bigint;

export interface JSXElement<P = unknown, T extends string | symbol | FC<P> = string | FC<P>> {
  type: T;
  props: P;
  key: string | null;
}

// biome-ignore lint/suspicious/noExplicitAny: an element with any props is a node
type SettledNode = JSXElement<any> | string | number | bigint | Iterable<JSXNode> | boolean | null | undefined;

export type JSXNode = SettledNode | Promise<SettledNode>;

export type FC<P = object> = (props: P) => JSXNode | Promise<JSXNode>;

/** Properties in camel case. A number is in px where the property takes a length. */
export interface CSSProperties {
  [property: string]: string | number | undefined;
}

/** Any attribute is allowed. Those that are listed have their types checked. */
export interface Attributes {
  children?: JSXNode;
  key?: JSXKey | null;
  style?: CSSProperties;
  /** Tailwind classes. */
  tw?: string;
  id?: string;
  class?: string;
  className?: string;
  lang?: string;
  dir?: string;
  dangerouslySetInnerHTML?: { __html: string };
  [attribute: string]: unknown;
}

export interface ImageAttributes extends Attributes {
  src?: string | URL | ArrayBuffer | Uint8Array;
  width?: number | string;
  height?: number | string;
}

export declare namespace JSX {
  // biome-ignore lint/suspicious/noExplicitAny: a component may take any props
  type ElementType = string | FC<any>;
  // biome-ignore lint/suspicious/noExplicitAny: as above
  type Element = JSXElement<any, any>;
  type ElementClass = never;
  interface ElementChildrenAttribute {
    children: unknown;
  }
  interface IntrinsicAttributes {
    key?: JSXKey | null;
  }
  interface IntrinsicElements {
    img: ImageAttributes;
    [tag: string]: Attributes;
  }
}
