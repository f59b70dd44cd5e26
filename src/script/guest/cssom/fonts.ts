/** `FontFace` and `document.fonts` (CSS Font Loading 3). */
import { include } from '../bridge.ts';
import { Document, defineEventHandlers, document, EventTarget, fire } from '../dom/index.ts';
import { DOMException } from '../runtime/index.ts';
import { host } from './host.ts';
import { cached } from './lists.ts';

const DESCRIPTORS = {
  family: ['font-family', ''],
  style: ['font-style', 'normal'],
  weight: ['font-weight', 'normal'],
  stretch: ['font-stretch', 'normal'],
  unicodeRange: ['unicode-range', 'U+0-10FFFF'],
  featureSettings: ['font-feature-settings', 'normal'],
  variationSettings: ['font-variation-settings', 'normal'],
  display: ['font-display', 'auto'],
  sizeAdjust: ['size-adjust', '100%'],
  ascentOverride: ['ascent-override', 'normal'],
  descentOverride: ['descent-override', 'normal'],
  lineGapOverride: ['line-gap-override', 'normal'],
};

type Source = string | ArrayBuffer | ArrayBufferView;

interface FaceState {
  /** The host's number for it, or null if it is invalid. */
  key: number | null;
  readonly descriptors: Record<string, string | undefined>;
  /** Absent for a face that a sheet defines. */
  readonly source?: string;
  readonly loaded: Promise<FontFace>;
  readonly settle: (result: Promise<FontFace>) => void;
  isRequested?: boolean;
}

const states = new WeakMap<FontFace, FaceState>();
const faces = new Map<number, FontFace>();
const added = new Set<FontFace>();
const stateOf = (face: FontFace): FaceState => states.get(face) as FaceState;

function setUp(face: FontFace, key: number | null, descriptors: FaceState['descriptors'], source?: string): FontFace {
  let settle: FaceState['settle'] = () => {};
  const loaded = new Promise<FontFace>((resolve) => {
    settle = resolve;
  });
  loaded.catch(() => {});
  states.set(face, { key, descriptors, source, loaded, settle });
  return face;
}

const faceOf = (key: number): FontFace =>
  cached(faces, key, () => setUp(Object.create(FontFace.prototype), key, host.describeFace(key)));

/** Makes the host's rule for a face that a script has described. */
function define(face: FontFace): void {
  const state = stateOf(face);
  const { family = '', ...others } = state.descriptors;
  const values: FaceState['descriptors'] = {
    ...others,
    family: /^["']/.test(family) ? family : JSON.stringify(family),
  };
  const declarations = Object.entries(DESCRIPTORS).map(([name, [css]]) =>
    values[name] === undefined ? '' : `${css}: ${values[name]};`,
  );
  if (added.has(face) && state.key !== null) host.includeFace(state.key, false);
  state.key = host.createFace(`${declarations.join('')} src: ${state.source}`);
  if (state.key === null) return;
  faces.set(state.key, face);
  if (added.has(face)) host.includeFace(state.key, true);
}

const bytesOf = (data: ArrayBuffer | ArrayBufferView): Uint8Array =>
  ArrayBuffer.isView(data) ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : new Uint8Array(data);

export class FontFace {
  constructor(family: string, source: Source, descriptors: Record<string, unknown> = {}) {
    const given = Object.entries({ ...descriptors, family }).filter(([, value]) => value !== undefined);
    const address = typeof source === 'string' ? source : `url(${host.fontAddress(bytesOf(source))})`;
    setUp(this, null, Object.fromEntries(given.map(([name, value]) => [name, String(value)])), address);
    define(this);
    if (typeof source !== 'string' || stateOf(this).key === null) this.load();
  }

  get status(): string {
    const { key } = stateOf(this);
    return key === null ? 'error' : host.faceStatus(key);
  }

  get loaded(): Promise<FontFace> {
    return this.status === 'unloaded' ? stateOf(this).loaded : this.load();
  }

  load(): Promise<FontFace> {
    const state = stateOf(this);
    const load = async ({ key }: FaceState): Promise<FontFace> => {
      if (key === null)
        throw new DOMException('The source provided could not be parsed as a value list.', 'SyntaxError');
      if (!(await host.loadFace(key))) throw new DOMException('A network error occurred.', 'NetworkError');
      return this;
    };
    if (!state.isRequested) state.settle(load(state));
    state.isRequested = true;
    return state.loaded;
  }
}

for (const [name, [, initial]] of Object.entries(DESCRIPTORS)) {
  Object.defineProperty(FontFace.prototype, name, {
    configurable: true,
    get(this: FontFace): string {
      return stateOf(this).descriptors[name] ?? initial;
    },
    set(this: FontFace, value: unknown): void {
      stateOf(this).descriptors[name] = String(value);
      if (stateOf(this).source !== undefined) define(this);
    },
  });
}

/** Until then, more sheets and text may come that need fonts. */
const documentLoaded = (): Promise<unknown> | undefined =>
  document.readyState === 'complete'
    ? undefined
    : new Promise((resolve) => (globalThis as unknown as EventTarget).addEventListener('load', resolve));

export class FontFaceSet extends EventTarget {
  #isWatching = false;

  get ready(): Promise<FontFaceSet> {
    return Promise.resolve(documentLoaded())
      .then(() => host.fontsReady())
      .then(() => this);
  }

  get status(): string {
    return host.areFontsLoading() ? 'loading' : 'loaded';
  }

  get size(): number {
    return host.faces().length;
  }

  get onloadingdone(): unknown {
    return Reflect.get(Handlers.prototype, 'onloadingdone', this);
  }

  set onloadingdone(handler: unknown) {
    Reflect.set(Handlers.prototype, 'onloadingdone', handler, this);
    this.#watch();
  }

  override addEventListener(...args: Parameters<EventTarget['addEventListener']>): void {
    super.addEventListener(...args);
    this.#watch();
  }

  async #watch(): Promise<void> {
    if (this.#isWatching) return;
    this.#isWatching = true;
    await this.ready;
    this.#isWatching = false;
    const fontfaces = [...this].filter(({ status }) => status === 'loaded');
    if (fontfaces.length > 0) fire(this, 'loadingdone', { fontfaces });
  }

  add(face: FontFace): this {
    if (!(face instanceof FontFace))
      throw new TypeError("Failed to execute 'add' on 'FontFaceSet': parameter 1 is not of type 'FontFace'.");
    const { key, source } = stateOf(face);
    if (source === undefined) return this;
    added.add(face);
    if (key !== null) host.includeFace(key, true);
    return this;
  }

  delete(face: FontFace): boolean {
    if (!added.delete(face)) return false;
    const { key } = stateOf(face);
    if (key !== null) host.includeFace(key, false);
    return true;
  }

  clear(): void {
    for (const face of added) this.delete(face);
  }

  has(face: FontFace): boolean {
    return [...this].includes(face);
  }

  check(font: string, text = ' '): boolean {
    return host.matchingFaces(String(font), String(text)).every((key) => host.faceStatus(key) === 'loaded');
  }

  async load(font: string, text = ' '): Promise<FontFace[]> {
    return Promise.all(host.matchingFaces(String(font), String(text)).map((key) => faceOf(key).load()));
  }

  forEach(callback: (face: FontFace, same: FontFace, set: this) => void, self?: unknown): void {
    for (const face of this) callback.call(self, face, face, this);
  }

  values(): IterableIterator<FontFace> {
    return host.faces().map(faceOf).values();
  }

  keys(): IterableIterator<FontFace> {
    return this.values();
  }

  entries(): IterableIterator<[FontFace, FontFace]> {
    return new Set(this).entries();
  }

  [Symbol.iterator](): IterableIterator<FontFace> {
    return this.values();
  }
}

/** Holds the plain handler attribute, which `FontFaceSet` wraps to start watching. */
class Handlers {}
defineEventHandlers(Handlers, ['loadingdone']);

let fonts: FontFaceSet | undefined;

class FontFaceSource {
  get fonts(): FontFaceSet {
    fonts ??= new FontFaceSet();
    return fonts;
  }
}

include(Document, FontFaceSource);
