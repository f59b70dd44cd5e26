import { type Color, WHITE } from '../base/color.ts';
import type { Rect } from '../base/geometry.ts';
import { lazily } from '../base/lazily.ts';
import type { Resource, Resources, ResourceType } from '../base/resources.ts';
import type { Warn, Warning } from '../base/warning.ts';
import { computeStyles } from '../css/cascade.ts';
import type { ContainerSizes } from '../css/containers.ts';
import type { MediaEnvironment } from '../css/media.ts';
import { collectRules, type RuleSet } from '../css/rules.ts';
import type { Document } from '../dom/node.ts';
import type { FontLibrary } from '../fonts/library.ts';
import { createImages } from '../image/images.ts';
import type { FormattingOverride } from '../layout/contract.ts';
import { type DocumentLayout, layoutDocument } from '../layout/document.ts';
import type { WrapOverride } from '../layout/tree/build.ts';
import type { Loader } from '../load/loader.ts';
import type { PaintOverrides } from '../paint/context.ts';
import type { DisplayList } from '../paint/display-list.ts';
import { paintDocument } from '../paint/document.ts';
import type { CurrentRendering } from '../script/host/host.ts';
import { createShaper } from '../text/shaper.ts';
import { haveSettled, measureContainers } from './containers.ts';

/** One run of some synchronous stages: what they asked for in vain, and what they had to say. */
class Pass implements Resources {
  readonly #loader: Loader;
  readonly #lacking = new Map<string, ResourceType>();
  #warnings: Warning[] = [];

  constructor(loader: Loader) {
    this.#loader = loader;
  }

  /** Whether the stages had all that they asked for, or knew that it would not come. */
  get isComplete(): boolean {
    return this.#lacking.size === 0;
  }

  get isWaiting(): boolean {
    return [...this.#lacking].some(([url, type]) => this.#loader.get(url, type).state === 'pending');
  }

  /** Whether it is time to run the stages again. */
  get isSuperseded(): boolean {
    return !this.isComplete && !this.isWaiting;
  }

  /** Whether the stages would now get further, though perhaps not to the end. */
  get isOutdated(): boolean {
    return [...this.#lacking].some(([url, type]) => this.#loader.get(url, type).state !== 'pending');
  }

  get(url: string, type: ResourceType): Resource {
    const resource = this.#loader.get(url, type);
    if (resource.state === 'pending') this.#lacking.set(url, type);
    return resource;
  }

  readonly warn: Warn = (warning) => {
    this.#warnings.push(warning);
  };

  forgetWarnings(): void {
    this.#warnings = [];
  }

  /** Only a complete pass reports: a character that lacks a glyph may be in a font that is still on its way. */
  report(warn: Warn): void {
    const warnings = this.#warnings;
    this.#warnings = [];
    for (const warning of warnings) warn(warning);
  }
}

/** A document, styled and laid out for one viewport. */
export interface Rendering extends CurrentRendering {
  paint(area: Rect, baseColor: Color): DisplayList;
  /** Only painting asks for background images. For a card, this list is also the one that its screenshot wants. */
  paintPage(): DisplayList;
}

/** Where a document is rendered otherwise than a browser would. */
export interface Dialect {
  /** A sheet that follows the user agent's, below the author's. */
  readonly defaults?: string;
  readonly wrapContents?: WrapOverride;
  readonly formattingContextOf?: FormattingOverride;
  readonly painting?: PaintOverrides;
}

/** V8 would keep a getter in an object literal, and the whole document with it, until a major collection. */
class LazyLayout {
  readonly #layOut: () => DocumentLayout;

  constructor(layOut: () => DocumentLayout) {
    this.#layOut = layOut;
  }

  get layout(): DocumentLayout {
    return this.#layOut();
  }
}

interface Result<T> {
  readonly pass: Pass;
  readonly value: T;
}

/** When a pass that lacked something is run again. */
type Staleness = 'isSuperseded' | 'isOutdated';

/** Each level of nested query containers may take a round of style and layout. */
const MAX_ROUNDS = 12;

const isSameRect = (a: Rect, b: Rect): boolean =>
  a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;

const isSameMedia = (a: MediaEnvironment, b: MediaEnvironment): boolean =>
  a.width === b.width &&
  a.height === b.height &&
  a.deviceScaleFactor === b.deviceScaleFactor &&
  a.type === b.type &&
  (a.features === b.features || JSON.stringify(a.features) === JSON.stringify(b.features));

/** Runs the synchronous stages over one document, and runs them again only when what they read has changed. */
export class Renderer {
  readonly #document: Document;
  readonly #fonts: FontLibrary;
  readonly #loader: Loader;
  readonly #warn: Warn;
  readonly #dialect: Dialect | undefined;
  #media: MediaEnvironment | undefined;
  /** Chrome keeps the font metrics of the scale at which it first laid a document out. */
  #fontDensity: number | undefined;
  #rules: Result<RuleSet> | undefined;
  #rendering: Result<Rendering> | undefined;

  constructor(document: Document, fonts: FontLibrary, loader: Loader, warn: Warn, dialect?: Dialect) {
    this.#dialect = dialect;
    this.#document = document;
    this.#fonts = fonts;
    this.#loader = loader;
    this.#warn = warn;
  }

  /** Must follow any change to the document. */
  invalidate(): void {
    this.#rules = this.#rendering = undefined;
  }

  hasStyleSheets(media: MediaEnvironment): boolean {
    return this.#collectRules(media, 'isSuperseded').pass.isComplete;
  }

  /** The rendering with whatever has loaded so far, for a script that cannot wait. */
  current(media: MediaEnvironment): CurrentRendering {
    return this.#renderWith(this.#collectRules(media, 'isOutdated').value, media, 'isOutdated').value;
  }

  /** What `read` makes of the finished rendering, or undefined while something that it needs is loading. */
  attempt<T>(media: MediaEnvironment, read: (rendering: Rendering) => T, paintsPage = true): { value: T } | undefined {
    // Style sheets block rendering: without them, layout would ask for the wrong fonts and images.
    const rules = this.#collectRules(media, 'isSuperseded');
    if (!rules.pass.isComplete) return undefined;
    rules.pass.report(this.#warn);

    const rendering = this.#renderWith(rules.value, media, 'isSuperseded');
    if (paintsPage) rendering.value.paintPage();
    if (!rendering.pass.isComplete) return undefined;
    const value = read(rendering.value);
    if (!rendering.pass.isComplete) return undefined;
    rendering.pass.report(this.#warn);
    return { value };
  }

  #collectRules(media: MediaEnvironment, staleness: Staleness): Result<RuleSet> {
    if (!this.#rules || this.#rules.pass[staleness] || !this.#media || !isSameMedia(this.#media, media)) {
      const pass = new Pass(this.#loader);
      this.#media = media;
      this.#rendering = undefined;
      this.#rules = { pass, value: collectRules(this.#document, media, pass, pass.warn, this.#dialect?.defaults) };
    }
    return this.#rules;
  }

  #renderWith(rules: RuleSet, media: MediaEnvironment, staleness: Staleness): Result<Rendering> {
    if (!this.#rendering || this.#rendering.pass[staleness]) {
      const pass = new Pass(this.#loader);
      this.#rendering = { pass, value: this.#render(rules, media, pass) };
    }
    return this.#rendering;
  }

  #render(rules: RuleSet, viewport: MediaEnvironment, pass: Pass, sizes?: ContainerSizes, round = 1): Rendering {
    const document = this.#document;
    const { warn } = pass;
    this.#fontDensity ??= viewport.deviceScaleFactor;
    const shaper = createShaper(rules.fontFaces, this.#fonts, pass, warn, this.#fontDensity, rules.atRules);
    const wrap = this.#dialect?.wrapContents;
    const override = this.#dialect?.formattingContextOf;
    const images = createImages(pass, warn, this.#fonts);
    const styles = computeStyles(document, rules, (style) => shaper.primaryFont(style).metrics, warn, sizes);
    const layout = lazily(() => layoutDocument(document, { styles, shaper, images, viewport, warn, override, wrap }));
    const measured = styles.queriedContainers.size > 0 && round < MAX_ROUNDS && measureContainers(layout().root);
    if (measured && !haveSettled(styles, sizes, measured)) {
      pass.forgetWarnings();
      return this.#render(rules, viewport, pass, measured, round + 1);
    }
    const overrides = this.#dialect?.painting;
    const paint = (area: Rect, baseColor: Color): DisplayList =>
      paintDocument(layout(), { document, styles, images, shaper, warn, area, baseColor, overrides });
    const page = (): Rect => ({ x: 0, y: 0, ...layout().scrollSize });
    const paintPage = lazily(() => paint(page(), WHITE));
    const paintArea: Rendering['paint'] = (area, color) =>
      color === WHITE && isSameRect(area, page()) ? paintPage() : paint(area, color);
    return Object.assign(new LazyLayout(layout), { styles, shaper, images, paintPage, paint: paintArea });
  }
}
