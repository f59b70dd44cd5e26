/** How much one page may ask for. `Infinity` lifts a limit, except where a range is given. */
export interface Limits {
  /** Device pixels in one picture. */
  readonly outputPixels: number;
  /** Pixels in one decoded image or canvas. */
  readonly imagePixels: number;
  /** Bytes in one resource, after decompression. */
  readonly resourceBytes: number;
  /** Bytes in all the resources that a document loads for one picture, and in that picture's decoded images. */
  readonly totalBytes: number;
  /** Resources that a document loads for one picture. */
  readonly resources: number;
  /** Elements in a document, with those made by scripts and generated content. */
  readonly elements: number;
  /** Elements drawn for one `<svg>`, counting each copy that `<use>` makes. */
  readonly svgElements: number;
  /** How deep elements nest, up to 512. */
  readonly nesting: number;
  /** How deep `@import` rules nest. */
  readonly importDepth: number;
  /** Tokens in one value, after `var()` has been substituted. */
  readonly varTokens: number;
  /** Tracks along one axis of a grid. */
  readonly gridTracks: number;
  /** How long a script may run without a break, in ms. */
  readonly scriptTime: number;
  /** Bytes of memory for a document's scripts. */
  readonly scriptMemory: number;
  /** How long one step, such as parsing a document or taking a picture, may keep the engine busy, in ms. */
  readonly pageTime: number;
  /** Bytes by which one step may grow the JavaScript heap. It is always stopped before the heap is full. */
  readonly pageMemory: number;
}

export type LimitName = keyof Limits;

const MiB = 2 ** 20;

export const DEFAULT_LIMITS: Limits = {
  outputPixels: 2 ** 29,
  imagePixels: 2 ** 27,
  resourceBytes: 256 * MiB,
  totalBytes: 1024 * MiB,
  resources: 50_000,
  elements: 1_000_000,
  svgElements: 200_000,
  nesting: 512,
  importDepth: 256,
  varTokens: 100_000,
  gridTracks: 100_000,
  scriptTime: 10_000,
  scriptMemory: 256 * MiB,
  pageTime: 60_000,
  pageMemory: Infinity,
};

/** Names a limit, its value and its option, for the end of a message. */
export const describeLimit = (limit: LimitName, maximum: number): string => `'limits.${limit}' is ${maximum}`;
