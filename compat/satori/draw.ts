/** From an element or HTML to a display list. */
import type { Budget } from '../../src/base/budget.ts';
import { TRANSPARENT } from '../../src/base/color.ts';
import type { Size } from '../../src/base/geometry.ts';
import { toLimits } from '../../src/base/limit-options.ts';
import type { Warn, Warning } from '../../src/base/warning.ts';
import { descendants, describeElement, type Element } from '../../src/dom/node.ts';
import type { FontLibrary } from '../../src/fonts/library.ts';
import type { DocumentLayout } from '../../src/layout/document.ts';
import { fragmentsOf } from '../../src/layout/measure.ts';
import type { Dialect, Rendering } from '../../src/page/renderer.ts';
import { StillDocument, startStep } from '../../src/page/still.ts';
import { withoutRepeats } from '../../src/page/warnings.ts';
import type { DisplayList } from '../../src/paint/display-list.ts';
import { loadAssets } from './assets.ts';
import { outlinesOf } from './debug.ts';
import { satoriDialect } from './dialect.ts';
import { imageError, isImageFailure } from './elements/blame.ts';
import { type BuildOptions, buildDocument, type Source, usesTailwind } from './elements/build.ts';
import { expand } from './elements/expand.ts';
import { insertGraphemeImages } from './elements/graphemes.ts';
import { isWholeDocument, markupUsesTailwind, parseDocument } from './elements/markup.ts';
import { nodesOf } from './elements/nodes.ts';
import { escapeRawSvg } from './elements/raw-svg.ts';
import type { ElementError } from './errors.ts';
import { fontLibraryOf } from './fonts.ts';
import { checkOptions } from './options.ts';
import type { Platform } from './platform.ts';
import { DEFAULT_SHEETS } from './style/defaults.ts';
import type { Layout } from './style/readings.ts';
import type { SatoriInput, SatoriOptions } from './types.ts';

export interface Drawing extends Size {
  readonly list: DisplayList;
  /** Takes the warnings of later stages to the caller. */
  readonly warn: Warn;
  /** What the later stages have left. */
  readonly budget: Budget;
  /** The error for an image that a later stage cannot use, which names its element. */
  blame(failure: Warning): ElementError;
}

/** A whole document was written for a browser. */
export const defaultLayoutOf = (input: SatoriInput): Layout =>
  typeof input === 'string' && isWholeDocument(input) ? 'browser' : 'yoga';

/** Media queries and viewport units need both sides, so a missing one is taken to be as long as the other. */
const viewportOf = ({ width, height }: SatoriOptions): Size => ({
  width: width ?? height ?? 0,
  height: height ?? width ?? 0,
});

function warnerOf({ onWarning, onStyleError }: SatoriOptions): Warn {
  return withoutRepeats((warning) => {
    onWarning?.(warning);
    if (warning.code.endsWith('-css')) onStyleError?.(new Error(`${warning.what}: ${warning.why}`));
  });
}

async function loadTailwind(options: SatoriOptions, warn: Warn): Promise<BuildOptions['tailwind']> {
  const { twToStyle } = await import('./style/tailwind.ts');
  const why = 'It is not a known Tailwind class, so it is ignored.';
  return (tw, element) =>
    twToStyle(tw, options.tailwindConfig, options, (what) =>
      warn({ code: 'unsupported-css', what, where: { element: describeElement(element) }, why }),
    );
}

async function readSource(
  input: SatoriInput,
  options: SatoriOptions,
  layout: Layout,
  warn: Warn,
  budget: Budget,
): Promise<Source> {
  if (typeof input === 'string') {
    const tailwind = markupUsesTailwind(input) ? await loadTailwind(options, warn) : undefined;
    return budget.spend(() => parseDocument(input, { layout, tailwind }));
  }
  const nodes = await expand(input);
  const tailwind = usesTailwind(nodes) ? await loadTailwind(options, warn) : undefined;
  return budget.spend(() => buildDocument(nodes, { layout, tailwind }));
}

/** The caller's fonts and images, with what `loadAdditionalAsset` adds to them. */
async function gatherAssets(
  root: Element,
  { fonts = [], graphemeImages: given = {}, loadAdditionalAsset }: SatoriOptions,
  platform: Platform,
): Promise<{ library: FontLibrary; graphemeImages: ReadonlyMap<string, string> }> {
  const library = fontLibraryOf(fonts, platform);
  const graphemeImages = new Map(Object.entries(given).map(([grapheme, url]) => [grapheme, escapeRawSvg(url)]));
  if (!loadAdditionalAsset) return { library, graphemeImages };
  const lacks = (character: string): boolean =>
    !library.provided.some((face) => face.covers(character.codePointAt(0) ?? 0));
  const added = await loadAssets(root, lacks, loadAdditionalAsset);
  return {
    library: added.fonts.length > 0 ? fontLibraryOf([...fonts, ...added.fonts], platform) : library,
    graphemeImages: new Map([...graphemeImages, ...added.images]),
  };
}

/** The root holds its children's margins, and fits them on a side that has no size. */
function browserDialect({ width, height }: SatoriOptions): Dialect {
  const size = `${width ? '' : 'width:max-content;'}${height ? 'height:100%' : ''}`;
  return { defaults: `${DEFAULT_SHEETS.browser}:root{${size}}` };
}

function yogaDialect(platform: Platform, options: SatoriOptions, graphemeImages: ReadonlyMap<string, string>): Dialect {
  const dialect = satoriDialect(platform.yoga, { ...options, graphemeImages });
  return { ...dialect, defaults: `${dialect.defaults}:root>head+body{width:100%;height:100%}` };
}

function sizeOf(root: Element, layout: DocumentLayout, { width, height }: SatoriOptions): Size {
  if (width && height) return { width, height };
  const content = fragmentsOf(layout, root)[0]?.layoutRect;
  return { width: width ?? content?.width ?? 0, height: height ?? content?.height ?? 0 };
}

export async function draw(input: SatoriInput, given: SatoriOptions, platform: Platform): Promise<Drawing> {
  const options = checkOptions(given);
  const layout = options.layout ?? defaultLayoutOf(input);
  const warn = warnerOf(options);
  const budget = startStep(toLimits(options.limits), warn);
  const source = await readSource(input, options, layout, warn, budget);
  const root = source.document.documentElement as Element;
  const { library, graphemeImages } = await gatherAssets(root, options, platform);
  const elements = options.onNodeDetected ? descendants(root) : [];
  if (graphemeImages.size > 0) insertGraphemeImages(root, graphemeImages, layout === 'browser');

  // Kept until the end: a callback that throws in the middle of a load would have nobody to catch it.
  const warnings: Warning[] = [];
  const still = new StillDocument(source.document, {
    fonts: library,
    network: options.network,
    budget,
    dialect: layout === 'yoga' ? yogaDialect(platform, options, graphemeImages) : browserDialect(options),
    warn: (warning) => warnings.push(warning),
  });
  const paint = (rendering: Rendering): { rendering: Rendering; list: DisplayList } => {
    const area = { x: 0, y: 0, ...sizeOf(root, rendering.layout, options) };
    return { rendering, list: rendering.paint(area, TRANSPARENT) };
  };
  try {
    for (const [url, bytes] of source.buffers) still.adopt(url, bytes);
    const { rendering, list } = await still.read({ ...viewportOf(options), deviceScaleFactor: 1 }, paint);
    const blame = (failure: Warning): ElementError => imageError(failure, source, rendering.styles, graphemeImages);
    const failure = warnings.find(isImageFailure);
    if (failure) throw blame(failure);
    for (const warning of warnings) warn(warning);
    for (const node of nodesOf(elements, source.tags, rendering.layout)) options.onNodeDetected?.(node);
    const items = options.debug ? [...list.items, ...outlinesOf(rendering.layout)] : list.items;
    return { list: { ...list, items }, width: list.area.width, height: list.area.height, warn, budget, blame };
  } finally {
    still.close();
  }
}
