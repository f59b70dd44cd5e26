/** The conditions before a class, such as `md:`. */
import { isScale, type Theme } from './theme.ts';
import { toPixels } from './values.ts';

export interface Viewport {
  readonly width?: number | undefined;
  readonly height?: number | undefined;
}

const RANGE = /^(min|max)-(?:([wh])-)?\[(.+)\]$/;

const toLimit = (limit: unknown): number | undefined => (typeof limit === 'number' ? limit : toPixels(String(limit)));

/**
 * How strongly a variant holds: the class of a wider breakpoint wins, wherever it is written. Gives `undefined` where
 * it does not hold, as no state such as `hover:` or `dark:` does in a picture.
 */
export function rankOf(variant: string, theme: Theme, viewport: Viewport): number | undefined {
  const { width = Number.NaN, height = Number.NaN } = viewport;
  const screen = theme.get('screens', variant);
  if (screen !== undefined) {
    const { min, max } = isScale(screen) ? screen : { min: screen, max: undefined };
    const least = toLimit(min) ?? 0;
    return width >= least && width <= (toLimit(max) ?? Infinity) ? least + 1 : undefined;
  }
  const range = RANGE.exec(variant);
  if (range) {
    const excess = (range[2] === 'h' ? height : width) - (toLimit(range[3]) ?? Number.NaN);
    return (range[1] === 'min' ? excess >= 0 : excess <= 0) ? 1 : undefined;
  }
  if (variant.startsWith('max-'))
    return width < (toLimit(theme.get('screens', variant.slice('max-'.length))) ?? 0) ? 1 : undefined;
  if (variant === 'landscape') return width > height ? 1 : undefined;
  if (variant === 'portrait') return width <= height ? 1 : undefined;
  return variant === 'web' ? 0 : undefined;
}
