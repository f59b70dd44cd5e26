import type { Limits } from '../../src/base/limits.ts';
import type { Warning } from '../../src/base/warning.ts';
import type { NetworkPolicy } from '../../src/page/still.ts';

export type FontWeight = 100 | 200 | 300 | 400 | 500 | 600 | 700 | 800 | 900;
export type FontStyle = 'normal' | 'italic';

export interface FontOptions {
  /** A TTF, OTF, WOFF or WOFF2 file. */
  data: ArrayBuffer | Uint8Array;
  name: string;
  weight?: FontWeight;
  style?: FontStyle;
  /** The locale whose text prefers this font. */
  lang?: string;
}

export type Font = FontOptions;

export type Locale =
  | 'ja-JP'
  | 'ko-KR'
  | 'zh-CN'
  | 'zh-TW'
  | 'zh-HK'
  | 'th-TH'
  | 'bn-IN'
  | 'ar-AR'
  | 'ta-IN'
  | 'ml-IN'
  | 'he-IL'
  | 'te-IN'
  | 'devanagari'
  | 'kannada';

/** An element's border box in the picture, before transforms. */
export interface SatoriNode {
  left: number;
  top: number;
  width: number;
  height: number;
  type: string;
  key?: string | number;
  /** All but `children`. */
  // biome-ignore lint/suspicious/noExplicitAny: callers read their own props without a cast
  props: Record<string, any>;
  /** Present if the element's `children` is one piece of text. */
  textContent?: string;
}

export interface TailwindConfig {
  theme?: object;
  // biome-ignore lint/suspicious/noExplicitAny: plugins are typed by the package that made them
  plugins?: { handler: (api: any) => unknown }[];
}

/** An element of React, Preact or our own runtime, or an object of the same shape. */
export interface ElementLike {
  type: unknown;
  props?: unknown;
  key?: unknown;
}

/** What can be drawn. A string at the top is HTML, and anywhere else it is text. */
export type SatoriInput =
  ElementLike | string | number | bigint | boolean | null | undefined | Iterable<unknown> | PromiseLike<unknown>;

export type AssetLoader = (
  languageCode: string,
  segment: string,
) => Promise<string | FontOptions | FontOptions[] | undefined> | string | FontOptions | FontOptions[] | undefined;

/** A side that is left out fits the content. */
export type SatoriOptions = (
  | { width: number; height?: number | undefined }
  | { width?: number | undefined; height: number }
) & {
  fonts?: FontOptions[];
  /** `false` writes `<text>` in place of outlines. */
  embedFont?: boolean;
  /** Outlines every box. */
  debug?: boolean;
  /** Addresses of images that stand for graphemes. */
  graphemeImages?: Record<string, string>;
  /** Is asked for fonts, or an image's address, for the text that `fonts` do not cover. */
  loadAdditionalAsset?: AssetLoader;
  tailwindConfig?: TailwindConfig;
  onNodeDetected?: (node: SatoriNode) => void;
  /** Layout is rounded to multiples of its inverse. 0 turns rounding off. */
  pointScaleFactor?: number;
  /** `yoga`, the default, lays out as Satori 0.33 does, and `browser` as Chrome does. */
  layout?: 'yoga' | 'browser';
  /** Where images, sheets and fonts may come from. The default is `public`. */
  network?: NetworkPolicy;
  /** How much one picture may ask for. */
  limits?: Partial<Limits>;
  onWarning?: (warning: Warning) => void;
  /** Is told of each declaration that is dropped, as in newer releases of Satori. */
  onStyleError?: (error: Error) => void;
};
