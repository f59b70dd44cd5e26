import type { Size } from '../base/geometry.ts';
import type { Content } from '../base/resources.ts';
import type { FontLibrary } from '../fonts/library.ts';

export type ImageFormat = 'png' | 'jpeg' | 'webp' | 'gif' | 'avif' | 'bmp' | 'ico' | 'svg';

/** An object's natural dimensions in CSS px (CSS Images 3 §4.1). An SVG image may lack any of them. */
export interface NaturalSize {
  readonly width: number | undefined;
  readonly height: number | undefined;
  /** Width over height. */
  readonly ratio: number | undefined;
}

/** An encoded image, known by its header. */
export interface Image extends Content, NaturalSize {
  readonly format: ImageFormat;
  /** How its EXIF data turns it, as EXIF numbers that. The size allows for it. */
  readonly orientation?: number;
  /** Whether it is to be shown as it is stored, whatever its `orientation`. */
  readonly ignoresOrientation?: boolean;
  /** Of an SVG image: the fragment of its address, which may name a view. */
  readonly fragment?: string;
  /** Of an SVG image: the fonts for its text. */
  readonly fonts?: FontLibrary;
  /** What warnings call it. */
  readonly name?: string;
}

/** Premultiplied RGBA. */
export interface Bitmap extends Size {
  readonly pixels: Uint8Array;
}

/** The images of one document. */
export interface Images {
  /** The image at an absolute address; absent while it loads, and when it is missing or corrupt. */
  get(url: string): Image | undefined;
}
