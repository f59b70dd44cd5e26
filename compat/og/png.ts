/** An element to a PNG, from its display list. */
import type { Warning } from '../../src/base/warning.ts';
import { encodePicture } from '../../src/encode/picture.ts';
import { pictureSize } from '../../src/page/capture-area.ts';
import { openFontLibrary, readGeist } from '../../src/page/default-font.ts';
import { type Drawing, defaultLayoutOf, draw } from '../satori/draw.ts';
import type { Platform } from '../satori/platform.ts';
import { nodePlatform } from '../satori/platform-node.ts';
import type { AssetLoader, FontOptions, SatoriInput, SatoriOptions } from '../satori/types.ts';
import { EmojiStandIns } from './emoji.ts';
import type { ImageOptions } from './types.ts';

const DEFAULT_SIZE = { width: 1200, height: 630 };

let platform: Promise<Platform> | undefined;
let defaultFonts: Promise<FontOptions[]> | undefined;

/** Where `@vercel/og` downloads a font for a script, the machine's fonts are the last resort. */
async function openPlatform(): Promise<Platform> {
  const [{ yoga }, library] = await Promise.all([nodePlatform(), openFontLibrary({ systemFonts: true })]);
  return { yoga, library };
}

function loadDefaultFonts(): Promise<FontOptions[]> {
  defaultFonts ??= readGeist().then((data) => [{ name: 'Geist', data, weight: 400, style: 'normal' }]);
  return defaultFonts;
}

/** The caller's own loader is asked first. */
function withEmoji(load: AssetLoader | undefined, emoji: EmojiStandIns): AssetLoader {
  return async (code, segment) => {
    const asset = await load?.(code, segment);
    const isFound = Array.isArray(asset) ? asset.length > 0 : Boolean(asset);
    return isFound || code !== 'emoji' ? asset : emoji.addressOf(segment);
  };
}

export async function drawPng(element: SatoriInput, options: ImageOptions): Promise<Uint8Array> {
  platform ??= openPlatform();
  const emoji = new EmojiStandIns(await platform);
  const isHtml = typeof element === 'string';
  const { layout = defaultLayoutOf(element), loadAdditionalAsset } = options;
  const isBrowser = layout === 'browser';
  const satoriOptions = {
    ...DEFAULT_SIZE,
    ...options,
    layout,
    // HTML that was written for a browser expects a browser's fonts, with their bold and their generic families.
    fonts: options.fonts ?? (isHtml && isBrowser ? [] : await loadDefaultFonts()),
    loadAdditionalAsset: isBrowser ? loadAdditionalAsset : withEmoji(loadAdditionalAsset, emoji),
  } as SatoriOptions;
  const drawing = await draw(element, satoriOptions, await platform);
  return encode({ ...drawing, list: { ...drawing.list, items: emoji.replaceIn(drawing.list.items) } }, isBrowser);
}

/** Layout reads only an image's header, so damage to the rest shows here. */
async function encode({ list, width, height, warn, budget, blame }: Drawing, snapsText: boolean): Promise<Uint8Array> {
  let failure: Warning | undefined;
  const onWarning = (warning: Warning): void => {
    // One with a place is about a part of an SVG image, whose rest is drawn.
    if (warning.code === 'bad-image' && warning.where.url === undefined) failure ??= warning;
    else warn(warning);
  };
  const png = await budget.spend(() =>
    encodePicture(list, { ...pictureSize({ width, height }, 1), scale: 1, type: 'png', snapsText, warn: onWarning }),
  );
  if (failure) throw blame(failure);
  return png;
}
