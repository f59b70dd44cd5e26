/** What must hold for any page whatever. */
import { createHash } from 'node:crypto';
import { parseXml } from '@rgrove/parse-xml';
import { launch, type Page, StillpageError } from '../../compat/puppeteer/index.ts';
import { Budget } from '../../src/base/budget.ts';
import { WHITE } from '../../src/base/color.ts';
import { DEFAULT_LIMITS } from '../../src/base/limits.ts';
import { parseHtml } from '../../src/dom/parse.ts';
import type { FontLibrary } from '../../src/fonts/library.ts';
import { openFontLibrary } from '../../src/load/font-files.ts';
import { StillDocument } from '../../src/page/still.ts';

export interface Case {
  readonly html: string;
  /** Nearly the same page, which a cache with too coarse a key would mistake for it. */
  readonly sibling: string;
  readonly width: number;
  readonly height: number;
  readonly deviceScaleFactor: number;
  readonly omitBackground: boolean;
}

/** A broken property. Its message is the same for all pages with the same fault. */
export class Violation extends Error {}

/** Limits by the clock would hide a hang, and make the outcome depend on the machine's load. */
const NO_CLOCKS = { pageTime: Infinity, scriptTime: Infinity };

const PLAIN_HTML = `<h1 style="background:linear-gradient(red,blue);border-radius:9px;box-shadow:0 2px 6px">Plain 😀</h1>
<p style="opacity:.8;rotate:3deg">Some plain words.<svg height=20><circle r=15 /></svg>`;
const PLAIN: Case = {
  html: PLAIN_HTML,
  sibling: '',
  width: 320,
  height: 240,
  deviceScaleFactor: 1,
  omitBackground: false,
};

/** These lead out of the geometry: to styles, the document, files, and a colour as written, where NaN is `none`. */
const NOT_GEOMETRY = new Set(['box', 'style', 'font', 'image', 'exact']);

/** The last keys on the way to a number that is not finite, or to path data that holds one. */
function findNonFinite(value: unknown, path: string, seen: Set<unknown>): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : path;
  if (typeof value === 'string') return path.endsWith('.data') && /NaN|Infinity/.test(value) ? path : undefined;
  if (typeof value !== 'object' || value === null || seen.has(value)) return undefined;
  seen.add(value);
  for (const [key, member] of Object.entries(value)) {
    if (NOT_GEOMETRY.has(key)) continue;
    const found = findNonFinite(member, /^\d/.test(key) ? path : `${path.split('.').at(-1)}.${key}`, seen);
    if (found) return found;
  }
  return undefined;
}

function checkFinite(what: string, value: unknown): void {
  const path = findNonFinite(value, 'root', new Set());
  if (path) throw new Violation(`${what} is not finite at ${path}`);
}

function checkSvg(svg: string): void {
  try {
    parseXml(svg);
  } catch (cause) {
    throw new Violation('The SVG output is not well-formed', { cause });
  }
  const attribute = / ([\w-]+)="(?!data:)[^"]*(?:NaN|Infinity|undefined)/.exec(svg)?.[1];
  if (attribute) throw new Violation(`The SVG output has no number in its ${attribute}`);
}

/** A page may be refused, but only with one of our errors. */
async function unlessRefused<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof StillpageError)) throw error;
    // No page here is deep or large, so an overflow that was turned into a LimitError is a fault all the same.
    if (error.cause instanceof RangeError) throw error.cause;
    return undefined;
  }
}

export class Checker {
  readonly #page: Page;
  readonly #fonts: FontLibrary;
  readonly #onStep: () => void;
  #plain: string | undefined;

  /** `onStep` is called before each rendering. */
  static async start(onStep = (): void => {}): Promise<Checker> {
    const browser = await launch({ systemFonts: false, network: 'none', limits: NO_CLOCKS });
    const checker = new Checker(
      await browser.newPage(),
      await openFontLibrary({ fonts: [], systemFonts: false }),
      onStep,
    );
    checker.#plain = await checker.digest(PLAIN);
    return checker;
  }

  private constructor(page: Page, fonts: FontLibrary, onStep: () => void) {
    this.#page = page;
    page.setDefaultTimeout(0);
    this.#fonts = fonts;
    this.#onStep = onStep;
  }

  /** Throws if a property is broken. Gives the digest of the sibling's picture, for another process to confirm. */
  async check(subject: Case): Promise<string | undefined> {
    await unlessRefused(this.#checkGeometry(subject));
    const first = await this.digest(subject);
    const svg = first && (await unlessRefused(this.#draw(subject, 'svg')));
    if (svg) checkSvg(Buffer.from(svg).toString());
    // The caches keep only what recurs, and layouts from their fourth time on.
    this.#onStep();
    if (first) await unlessRefused(this.#page.setContent(subject.html));
    if ((await this.digest(PLAIN)) !== this.#plain) throw new Violation('A plain page is drawn differently afterwards');
    const sibling = await this.digest({ ...subject, html: subject.sibling });
    const second = first && (await this.digest(subject));
    if (second && first !== second) throw new Violation('The second picture differs from the first');
    return sibling;
  }

  /** Absent if the page is refused. */
  async digest(subject: Case): Promise<string | undefined> {
    const png = await unlessRefused(this.#draw(subject, 'png'));
    return png && createHash('sha1').update(png).digest('hex');
  }

  close(): Promise<void> {
    return this.#page.browser().close();
  }

  async #draw(
    { html, width, height, deviceScaleFactor, omitBackground }: Case,
    type: 'png' | 'svg',
  ): Promise<Uint8Array> {
    this.#onStep();
    await this.#page.setViewport({ width, height, deviceScaleFactor });
    await this.#page.setContent(html);
    return this.#page.screenshot({ type, omitBackground });
  }

  async #checkGeometry({ html, width, height, deviceScaleFactor }: Case): Promise<void> {
    this.#onStep();
    const warn = (): void => {};
    const budget = new Budget({ limits: { ...DEFAULT_LIMITS, ...NO_CLOCKS }, warn });
    const options = { fonts: this.#fonts, network: 'none', budget, warn } as const;
    const document = new StillDocument(parseHtml(html, 'about:blank', true), options);
    try {
      await document.read({ width, height, deviceScaleFactor, type: 'screen', features: {} }, ({ layout, paint }) => {
        checkFinite('The layout', { fragment: layout.root, scrollSize: layout.scrollSize });
        checkFinite('The display list', paint({ x: 0, y: 0, width, height }, WHITE));
      });
    } finally {
      document.close();
    }
  }
}
