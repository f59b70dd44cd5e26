/** The properties that Chrome knows and the table does not hold. */

const words = (list: string): string[] => list.trim().split(/\s+/);

/**
 * Properties that would change the picture, so that setting one gives a warning. After `=` come the values, besides
 * `none`, `auto` and `normal`, that change nothing.
 */
export const UNDRAWN_PROPERTIES: ReadonlyMap<string, readonly string[]> = new Map(
  words(`
  border-shape color-interpolation=srgb column-height column-wrap corner-block-end-shape=round
  corner-block-start-shape=round corner-end-end-shape=round corner-end-start-shape=round corner-inline-end-shape=round
  corner-inline-start-shape=round corner-start-end-shape=round corner-start-start-shape=round d font-language-override
  margin-trim offset offset-path -webkit-perspective-origin-x -webkit-perspective-origin-y position-anchor row-rule
  row-rule-style -webkit-rtl-ordering=logical rule rule-style scroll-initial-target scroll-marker-group scroll-snap-type
  shape-outside text-fit -webkit-transform-origin-x -webkit-transform-origin-y -webkit-transform-origin-z
`).map((entry) => {
    const [name, harmless] = entry.split('=');
    return [name, ['none', 'auto', 'normal', ...(harmless?.split(',') ?? [])]];
  }),
);

/** Properties with no effect on a still picture, or none without something that gives a warning of its own. */
const INERT_PROPERTIES = new Set(
  words(`
  anchor-name anchor-scope app-region buffered-rendering color-rendering cursor dynamic-range-limit font-smoothing
  forced-color-adjust frame-sizing hyphenate-limit-chars interactivity interpolate-size overflow-anchor overlay
  pointer-events position-area print-color-adjust scrollbar-color size speak tap-highlight-color
  text-decorations-in-effect text-size-adjust touch-action trigger-scope window-drag
`),
);

/** Likewise, whole families by the start of their names. */
const INERT_FAMILIES = words(`
  animation-range animation-trigger caret- column-break- column-rule- interest-delay math- offset- overscroll-behavior
  page position-try position-visibility reading- row-rule- rule- scroll- shape- timeline- transition user-
  view-timeline view-transition-
`);

/** The name under which a property is listed here, if it is: most are also known after `-webkit-`. */
export function findOtherProperty(name: string): { name: string; harmless: readonly string[] | 'all' } | undefined {
  const bare = UNDRAWN_PROPERTIES.has(name) ? name : name.replace(/^-webkit-/, '');
  const harmless = UNDRAWN_PROPERTIES.get(bare);
  if (harmless) return { name: bare, harmless };
  const isInert = INERT_PROPERTIES.has(bare) || INERT_FAMILIES.some((start) => bare.startsWith(start));
  return isInert ? { name: bare, harmless: 'all' } : undefined;
}

export const otherPropertyNames = (): string[] => [...UNDRAWN_PROPERTIES.keys(), ...INERT_PROPERTIES];
