/** Where Satori renders otherwise than a browser, as the engine takes it. */
import type { Yoga } from 'yoga-layout/load';
import type { Dialect } from '../../src/page/renderer.ts';

export interface DialectOptions {
  readonly width?: number | undefined;
  readonly height?: number | undefined;
  readonly pointScaleFactor?: number | undefined;
}

export function satoriDialect(_yoga: Yoga, _options: DialectOptions): Dialect {
  return {};
}
