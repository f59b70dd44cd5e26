/** Where Satori renders otherwise than a browser, as the engine takes it. */
import type { Yoga } from 'yoga-layout/load';
import type { Dialect } from '../../src/page/renderer.ts';
import { wrapAsSatori } from './layout/items.ts';
import { UNSET_SHRINK } from './layout/node-style.ts';
import { type LayoutOptions, yogaLayout } from './layout/yoga-layout.ts';
import { PAINT_DEFAULTS, SATORI_PAINTING } from './paint/index.ts';
import { DEFAULT_SHEETS } from './style/defaults.ts';

const DEFAULTS = `${DEFAULT_SHEETS.yoga}
${PAINT_DEFAULTS}
*, svg|svg { flex-shrink: ${UNSET_SHRINK}; align-items: stretch }
`;

export function satoriDialect(yoga: Yoga, options: LayoutOptions): Dialect {
  return {
    defaults: DEFAULTS,
    wrapContents: wrapAsSatori,
    formattingContextOf: yogaLayout(yoga, options),
    painting: SATORI_PAINTING,
  };
}
