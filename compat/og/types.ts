import type { SatoriOptions } from '../satori/types.ts';

export type EmojiType = 'twemoji' | 'blobmoji' | 'noto' | 'openmoji' | 'fluent' | 'fluentFlat';

type SharedWithSatori =
  'debug' | 'graphemeImages' | 'layout' | 'limits' | 'loadAdditionalAsset' | 'network' | 'onWarning' | 'tailwindConfig';

export interface ImageOptions extends Pick<SatoriOptions, SharedWithSatori> {
  /** 1200 if left out. An explicit `undefined` fits the content. */
  width?: number | undefined;
  /** 630 if left out. An explicit `undefined` fits the content. */
  height?: number | undefined;
  /** They take the place of the default, Geist Regular. */
  fonts?: SatoriOptions['fonts'] | undefined;
  /** Every style is drawn with the bundled Noto Color Emoji, so that nothing is downloaded. */
  emoji?: EmojiType | undefined;
}

export type ImageResponseOptions = ImageOptions & ResponseInit;
export type ImageResponseNodeOptions = ImageResponseOptions;
