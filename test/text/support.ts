import { createHash } from 'node:crypto';
import type { Resource } from '../../src/base/resources.ts';
import type { Warning } from '../../src/base/warning.ts';
import type { FontFaceRule } from '../../src/css/font-face.ts';
import { type ComputedStyle, createStyle } from '../../src/css/style.ts';
import { type FontOptions, openFontLibrary } from '../../src/load/font-files.ts';
import { createShaper } from '../../src/text/shaper.ts';

export type TextStyle = Partial<ComputedStyle> & { family?: string };

export function textStyle({ family = 'serif', ...rest }: TextStyle = {}) {
  return {
    ...createStyle(),
    fontFamily: family
      .split(', ')
      .map((name) => ({ name, generic: /^(serif|sans-serif|monospace|cursive)$/.test(name) })),
    ...rest,
  } as ComputedStyle;
}

interface Setup extends FontOptions {
  deviceScaleFactor?: number;
  faces?: Omit<FontFaceRule, 'where'>[];
  /** By address. Any other fails to load. */
  files?: Record<string, Uint8Array | 'pending'>;
}

/** A shaper whose downloads are answered from memory. */
export async function textFixture({ faces = [], files = {}, deviceScaleFactor, ...options }: Setup = {}) {
  const warnings: Warning[] = [];
  const requests: string[] = [];
  const get = (url: string): Resource => {
    requests.push(url);
    const bytes = files[url];
    if (!bytes || bytes === 'pending') return { state: bytes ?? 'failed' };
    return {
      state: 'loaded',
      url,
      bytes,
      id: `${url}#${createHash('sha1').update(bytes).digest('hex')}`,
      contentType: undefined,
    };
  };
  const library = await openFontLibrary({ systemFonts: false, ...options });
  const rules = faces.map((face) => ({ ...face, where: {} }));
  const shaper = createShaper(rules, library, { get }, (warning) => warnings.push(warning), deviceScaleFactor);
  const shape = (text: string, style?: TextStyle, rtl = false) =>
    shaper.shape(text, 0, text.length, textStyle(style), rtl);
  return {
    shaper,
    warnings,
    requests,
    shape,
    font: (style?: TextStyle) => shaper.primaryFont(textStyle(style)),
    width: (text: string, style?: TextStyle, rtl = false) =>
      shape(text, style, rtl)
        .flatMap((run) => run.advances)
        .reduce((a, b) => a + b, 0),
    /** The file or address of each run. */
    files: (text: string, style?: TextStyle) =>
      shape(text, style).map((run) => run.font.typeface.id.replace(/#.*/, '')),
  };
}
