/** `stillpage/testing`: golden pictures for Vitest and Jest. */
import type {} from 'expect';
import { ledgerOf } from './ledger.ts';
import type { GoldenOptions } from './matcher.ts';
import { onTestFile } from './runner.ts';

export { type CompareOptions, type Comparison, compareImages, InvalidImageError, type Region } from './compare.ts';
export { type GoldenOptions, toMatchGolden } from './matcher.ts';

interface GoldenMatchers<R, T> {
  /** Compares the bytes of a PNG, a page or an element with a golden file. Await it, unless it is given bytes. */
  toMatchGolden(name?: string, options?: GoldenOptions): T extends Uint8Array ? R : Promise<void>;
  toMatchGolden(options: GoldenOptions): T extends Uint8Array ? R : Promise<void>;
}

// Vitest's assertions and those of @types/jest both extend this interface.
declare global {
  namespace jest {
    // biome-ignore lint/complexity/noBannedTypes: merged declarations must have the same parameters.
    interface Matchers<R, T = {}> extends GoldenMatchers<R, T> {}
  }
}

// Those of @jest/globals.
declare module 'expect' {
  interface Matchers<R, T> extends GoldenMatchers<R, T> {}
}

// A file whose last call of the matcher was deleted must have its goldens listed too.
onTestFile(ledgerOf);
