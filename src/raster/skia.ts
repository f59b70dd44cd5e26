/** Skia, loaded on first use: a picture of boxes and text never needs it. */
import { createRequire } from 'node:module';

export type Skia = typeof import('@napi-rs/canvas');

let loaded: Skia | undefined;

export function skia(): Skia {
  loaded ??= loadWithoutSystemFonts();
  return loaded;
}

/** The addon reads this switch once, as it loads. A synchronous load means that no other code sees it set. */
function loadWithoutSystemFonts(): Skia {
  const before = process.env.DISABLE_SYSTEM_FONTS_LOAD;
  process.env.DISABLE_SYSTEM_FONTS_LOAD = '1';
  try {
    return createRequire(import.meta.url)('@napi-rs/canvas');
  } finally {
    if (before === undefined) delete process.env.DISABLE_SYSTEM_FONTS_LOAD;
    else process.env.DISABLE_SYSTEM_FONTS_LOAD = before;
  }
}
