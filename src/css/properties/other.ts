/** The properties that Chrome knows and the table does not hold. */

const words = (list: string): string[] => list.trim().split(/\s+/);

/**
 * Properties that would change the picture, so that setting one gives a warning. After `=` come the values, besides
 * `none`, `auto` and `normal`, that change nothing.
 */
export const UNDRAWN_PROPERTIES: ReadonlyMap<string, readonly string[]> = new Map(
  words(`
  accent-color animation animation-name backdrop-filter background-blend-mode baseline-source border-image
  border-image-source border-shape -webkit-box-reflect color-interpolation=srgb color-interpolation-filters=linearrgb,srgb
  color-scheme column-count=1 column-rule column-rule-style column-width columns=1 contain=style container
  container-type content-visibility=visible corner-shape=round d font-language-override font-palette font-size-adjust
  font-variant-alternates font-variant-east-asian font-variant-emoji font-variant-position hyphenate-character
  image-orientation=from-image initial-letter lighting-color margin-trim -webkit-mask-box-image
  -webkit-mask-box-image-source mix-blend-mode object-view-box offset offset-path overflow-clip-margin=0,0px perspective
  position-anchor position-area row-rule row-rule-style -webkit-rtl-ordering=logical rule rule-style scrollbar-gutter
  shape-outside text-autospace=no-autospace text-box text-box-trim -webkit-text-combine text-combine-upright
  text-emphasis text-emphasis-style text-fit text-justify=inter-word -webkit-text-security text-spacing-trim
  text-underline-position -webkit-transform-origin-x -webkit-transform-origin-y -webkit-transform-origin-z
  transform-style=flat zoom=1,100%
  `).map((entry) => {
    const [name, harmless] = entry.split('=');
    return [name, ['none', 'auto', 'normal', ...(harmless?.split(',') ?? [])]];
  }),
);

/** Properties with no effect on a still picture, or none without something that gives a warning of its own. */
const INERT_PROPERTIES = new Set(
  words(`
  anchor-name anchor-scope app-region appearance backface-visibility border-collapse border-horizontal-spacing
  border-spacing border-vertical-spacing buffered-rendering caption-side color-rendering container-name cursor
  dynamic-range-limit empty-cells field-sizing font-smoothing font-synthesis-small-caps forced-color-adjust frame-sizing
  hyphenate-limit-chars interactivity interpolate-size orphans overflow-anchor overlay pointer-events print-color-adjust
  quotes resize size speak table-layout tap-highlight-color text-box-edge text-decorations-in-effect text-orientation
  text-size-adjust touch-action trigger-scope widows window-drag
  `),
);

/** Likewise, whole families by the start of their names. */
const INERT_FAMILIES = words(`
  animation- border-image- break- caret- column- contain-intrinsic- corner- counter- grid interest-delay mask- math-
  offset- overscroll-behavior page perspective-origin position-try position-visibility reading- row-rule- ruby- rule-
  scroll- scrollbar- shape- text-emphasis- timeline- transition user- view-timeline view-transition-
`);

/** The name under which a property is listed here, if it is: most are also known after `-webkit-`. */
export function findOtherProperty(name: string): { name: string; harmless: readonly string[] | 'all' } | undefined {
  const bare = UNDRAWN_PROPERTIES.has(name) ? name : name.replace(/^-webkit-/, '');
  const harmless = UNDRAWN_PROPERTIES.get(bare.replace(/^corner-.*-shape$/, 'corner-shape'));
  if (harmless) return { name: bare, harmless };
  const isInert = INERT_PROPERTIES.has(bare) || INERT_FAMILIES.some((start) => bare.startsWith(start));
  return isInert ? { name: bare, harmless: 'all' } : undefined;
}
