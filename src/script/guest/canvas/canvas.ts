/** The members of `<canvas>`, and OffscreenCanvas. */
import { Element, EventTarget } from '../dom/index.ts';
import { DOMException, missing, queueTask } from '../runtime/index.ts';
import { Blob } from '../web/index.ts';
import { Backing, backings } from './backing.ts';
import { CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D } from './context.ts';
import { host } from './host.ts';
import { backingOf, bitmapOf, type ImageBitmap } from './images.ts';

type Settings = { alpha?: boolean } | null | undefined;

const DEFAULT_QUALITY = { png: 1, jpeg: 0.92, webp: 0.8 };

function contextOf(
  canvas: object,
  backing: Backing,
  type: string,
  settings: Settings,
  Context: typeof CanvasRenderingContext2D,
): object | null {
  if (type !== '2d') {
    if (!backing.context && /^(webgl2?|experimental-webgl|webgpu|bitmaprenderer)$/.test(type))
      missing(`getContext('${type}')`);
    return null;
  }
  if (!backing.context) {
    backing.clear();
    backing.hasAlpha = settings?.alpha === undefined || Boolean(settings.alpha);
    backing.context = new Context(canvas, backing);
  }
  return backing.context;
}

function encodingOf(type: unknown, quality: unknown): [keyof typeof DEFAULT_QUALITY, number] {
  const format = (['jpeg', 'webp'] as const).find((name) => `${type}`.toLowerCase() === `image/${name}`) ?? 'png';
  return [format, typeof quality === 'number' && quality >= 0 && quality <= 1 ? quality : DEFAULT_QUALITY[format]];
}

function blobOf(backing: Backing, type: unknown, given: unknown): Blob | null {
  if (backing.size().includes(0)) return null;
  const [format, quality] = encodingOf(type, given);
  return new Blob([host.encode(backing.surface, format, quality)], { type: `image/${format}` });
}

function resetIfSized(canvas: Element, attribute: string): void {
  if (/^(width|height)$/i.test(attribute)) backings.get(canvas)?.reset();
}

const dimension = (value: number, fallback: number): string => `${value >>> 0 < 2 ** 31 ? value >>> 0 : fallback}`;

export class CanvasMembers extends Element {
  get width(): number {
    return backingOf(this).size()[0];
  }

  set width(value: number) {
    this.setAttribute('width', dimension(value, 300));
  }

  get height(): number {
    return backingOf(this).size()[1];
  }

  set height(value: number) {
    this.setAttribute('height', dimension(value, 150));
  }

  override setAttribute(name: string, value: string): void {
    super.setAttribute(name, value);
    resetIfSized(this, name);
  }

  override removeAttribute(name: string): void {
    if (this.hasAttribute(name)) resetIfSized(this, name);
    super.removeAttribute(name);
  }

  getContext(type: string, settings?: Settings): object | null {
    return contextOf(this, backingOf(this), `${type}`, settings, CanvasRenderingContext2D);
  }

  toDataURL(type?: string, quality?: number): string {
    const backing = backingOf(this);
    return backing.size().includes(0) ? 'data:,' : host.toDataUrl(backing.surface, ...encodingOf(type, quality));
  }

  toBlob(callback: (blob: Blob | null) => void, type?: string, quality?: number): void {
    if (typeof callback !== 'function') throw new TypeError('The callback provided as parameter 1 is not a function.');
    const blob = blobOf(backingOf(this), type, quality);
    queueTask(() => callback(blob));
  }
}

function checkedDimension(value: number): number {
  if (!(value >= 0 && value < 2 ** 32)) throw new TypeError("Value is outside the 'unsigned long' value range.");
  return Math.trunc(value);
}

export class OffscreenCanvas extends EventTarget {
  readonly #size: number[];
  readonly #backing = new Backing(null, () => this.#size);

  constructor(width: number, height: number) {
    super();
    this.#size = [width, height].map(checkedDimension);
    backings.set(this, this.#backing);
  }

  get width(): number {
    return this.#size[0];
  }

  set width(value: number) {
    this.#size[0] = checkedDimension(value);
    this.#backing.reset();
  }

  get height(): number {
    return this.#size[1];
  }

  set height(value: number) {
    this.#size[1] = checkedDimension(value);
    this.#backing.reset();
  }

  getContext(type: string, settings?: Settings): object | null {
    return contextOf(this, this.#backing, `${type}`, settings, OffscreenCanvasRenderingContext2D);
  }

  transferToImageBitmap(): ImageBitmap {
    const bitmap = bitmapOf({ surface: this.#backing.surface });
    this.#backing.clear();
    return bitmap;
  }

  async convertToBlob({ type, quality }: { type?: string; quality?: number } = {}): Promise<Blob> {
    const blob = blobOf(this.#backing, type, quality);
    if (!blob) throw new DOMException('The size of the OffscreenCanvas is zero.', 'IndexSizeError');
    return blob;
  }
}
