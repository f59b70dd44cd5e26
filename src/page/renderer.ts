import { type Color, WHITE } from '../base/color.ts';
import type { Rect } from '../base/geometry.ts';
import type { Resource, Resources, ResourceType } from '../base/resources.ts';
import type { Warn, Warning } from '../base/warning.ts';
import { computeStyles } from '../css/cascade.ts';
import type { ContainerSizes } from '../css/containers.ts';
import { collectRules, type RuleSet } from '../css/rules.ts';
import type { Document } from '../dom/node.ts';
import type { FontLibrary } from '../fonts/library.ts';
import { createImages } from '../image/images.ts';
import { type DocumentLayout, layoutDocument } from '../layout/document.ts';
import type { Loader } from '../load/loader.ts';
import type { DisplayList } from '../paint/display-list.ts';
import { paintDocument } from '../paint/document.ts';
import { createShaper } from '../text/shaper.ts';
import { haveSettled, measureContainers } from './containers.ts';
import type { Viewport } from './types.ts';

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
export interface Rendering {
  readonly layout: DocumentLayout;
  paint(area: Rect, baseColor: Color): DisplayList;
}

interface Result<T> {
  readonly pass: Pass;
  readonly value: T;
}

/** Each level of nested query containers may take a round of style and layout. */
const MAX_ROUNDS = 12;

const isSameRect = (a: Rect, b: Rect): boolean =>
  a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;

const isSameViewport = (a: Viewport, b: Viewport): boolean =>
  a.width === b.width && a.height === b.height && a.deviceScaleFactor === b.deviceScaleFactor;

/** Runs the synchronous stages over one document, and runs them again only when what they read has changed. */
export class Renderer {
  readonly #document: Document;
  readonly #fonts: FontLibrary;
  readonly #loader: Loader;
  readonly #warn: Warn;
  #viewport: Viewport | undefined;
  #rules: Result<RuleSet> | undefined;
  #rendering: Result<Rendering> | undefined;

  constructor(document: Document, fonts: FontLibrary, loader: Loader, warn: Warn) {
    this.#document = document;
    this.#fonts = fonts;
    this.#loader = loader;
    this.#warn = warn;
  }

  /** What `read` makes of the finished rendering, or undefined while something that it needs is loading. */
  attempt<T>(viewport: Viewport, read: (rendering: Rendering) => T): { value: T } | undefined {
    if (!this.#viewport || !isSameViewport(this.#viewport, viewport)) {
      this.#viewport = viewport;
      this.#rules = this.#rendering = undefined;
    }

    // Style sheets block rendering: without them, layout would ask for the wrong fonts and images.
    const rules = this.#refresh(this.#rules, (pass) => collectRules(this.#document, viewport, pass, pass.warn));
    this.#rules = rules;
    if (!rules.pass.isComplete) return undefined;
    rules.pass.report(this.#warn);

    const rendering = this.#refresh(this.#rendering, (pass) => this.#render(rules.value, viewport, pass));
    this.#rendering = rendering;
    if (!rendering.pass.isComplete) return undefined;
    const value = read(rendering.value);
    if (!rendering.pass.isComplete) return undefined;
    rendering.pass.report(this.#warn);
    return { value };
  }

  #refresh<T>(previous: Result<T> | undefined, run: (pass: Pass) => T): Result<T> {
    if (previous && !previous.pass.isSuperseded) return previous;
    const pass = new Pass(this.#loader);
    return { pass, value: run(pass) };
  }

  #render(rules: RuleSet, viewport: Viewport, pass: Pass, sizes?: ContainerSizes, round = 1): Rendering {
    const document = this.#document;
    const { warn } = pass;
    const shaper = createShaper(rules.fontFaces, this.#fonts, pass, warn, viewport.deviceScaleFactor, rules.atRules);
    const images = createImages(pass, warn, this.#fonts);
    const styles = computeStyles(document, rules, (style) => shaper.primaryFont(style).metrics, warn, sizes);
    const layout = layoutDocument(document, { styles, shaper, images, viewport, warn });
    const measured = styles.queriedContainers.size > 0 && round < MAX_ROUNDS && measureContainers(layout.root);
    if (measured && !haveSettled(styles, sizes, measured)) {
      pass.forgetWarnings();
      return this.#render(rules, viewport, pass, measured, round + 1);
    }
    const paint = (area: Rect, baseColor: Color): DisplayList =>
      paintDocument(layout, { document, styles, images, shaper, warn, area, baseColor });

    // Only painting asks for background images. For a card, this list is also the one that its screenshot wants.
    const page = { x: 0, y: 0, ...layout.scrollSize };
    const list = paint(page, WHITE);
    return {
      layout,
      paint: (area, baseColor) => (baseColor === WHITE && isSameRect(area, page) ? list : paint(area, baseColor)),
    };
  }
}
