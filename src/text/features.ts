import type { ComputedStyle } from '../css/style.ts';
import type { FontSetting } from '../css/values/types.ts';

const on = (...tags: string[]): FontSetting[] => tags.map((tag) => ({ tag, value: 1 }));
const off = (...tags: string[]): FontSetting[] => tags.map((tag) => ({ tag, value: 0 }));

/** CSS Fonts 4 §6.4 to §6.10. */
const VARIANTS: Readonly<Record<string, readonly FontSetting[] | undefined>> = {
  none: off('liga', 'clig', 'calt'),
  'common-ligatures': on('liga', 'clig'),
  contextual: on('calt'),
  'no-common-ligatures': off('liga', 'clig'),
  'discretionary-ligatures': on('dlig'),
  'historical-ligatures': on('hlig'),
  'no-contextual': off('calt'),
  'lining-nums': on('lnum'),
  'oldstyle-nums': on('onum'),
  'proportional-nums': on('pnum'),
  'tabular-nums': on('tnum'),
  'diagonal-fractions': on('frac'),
  'stacked-fractions': on('afrc'),
  ordinal: on('ordn'),
  'slashed-zero': on('zero'),
  jis78: on('jp78'),
  jis83: on('jp83'),
  jis90: on('jp90'),
  jis04: on('jp04'),
  simplified: on('smpl'),
  traditional: on('trad'),
  'full-width': on('fwid'),
  'proportional-width': on('pwid'),
  ruby: on('ruby'),
  sub: on('subs'),
  super: on('sups'),
};

/** The OpenType features that a style turns on or off, but for capitals. Later ones win (CSS Fonts 4 §7.2). */
export function featuresOf(style: ComputedStyle): readonly FontSetting[] {
  const { fontVariantNumeric: numeric, fontVariantEastAsian: eastAsian, fontVariantPosition: position } = style;
  // Chrome also gives up contextual alternates in spaced text.
  const ligatures = style.letterSpacing === 0 ? style.fontVariantLigatures : ['none'];
  const isPlain = style.textRendering !== 'optimizespeed' && style.fontKerning !== 'none' && position === 'normal';
  if (isPlain && ligatures.length + numeric.length + eastAsian.length === 0) return style.fontFeatureSettings;
  return [
    ...(style.textRendering === 'optimizespeed' ? off('liga', 'clig', 'calt') : []),
    ...(style.fontKerning === 'none' ? off('kern') : []),
    ...[...ligatures, ...numeric, ...eastAsian, position].flatMap((keyword) => VARIANTS[keyword] ?? []),
    ...style.fontFeatureSettings,
  ];
}

type Caps = ComputedStyle['fontVariantCaps'];

/** For each value, the sets of features that can give it, best first (§6.6). */
const CAPS: Readonly<Record<Exclude<Caps, 'normal'>, readonly string[][]>> = {
  'small-caps': [['smcp']],
  'all-small-caps': [['smcp', 'c2sc']],
  'petite-caps': [['pcap'], ['smcp']],
  'all-petite-caps': [
    ['pcap', 'c2pc'],
    ['smcp', 'c2sc'],
  ],
  unicase: [['unic']],
  'titling-caps': [['titl'], []],
};

/** Undefined if the font lacks them, so that the capitals have to be synthesised. */
export function capsFeatures(caps: Caps, fontHas: (tag: string) => boolean): FontSetting[] | undefined {
  if (caps === 'normal') return [];
  const tags = CAPS[caps].find((set) => set.every(fontHas));
  return tags && on(...tags);
}
