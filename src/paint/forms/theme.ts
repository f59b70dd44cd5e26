/** The colours of Chrome's native controls. */
import type { Color } from '../../base/color.ts';
import type { ComputedStyle } from '../../css/style.ts';
import { usedColor } from '../../css/values/types.ts';

export interface Theme {
  readonly border: Color;
  readonly background: Color;
  readonly accent: Color;
  readonly buttonBorder: Color;
  readonly button: Color;
  readonly track: Color;
  readonly trackBorder: Color;
  /** A slider's thumb, and the filled part of a track. */
  readonly slider: Color;
}

const rgb = (hex: number, a = 1): Color => ({ r: hex >> 16, g: (hex >> 8) & 255, b: hex & 255, a });

const LIGHT: Theme = {
  border: rgb(0x767676),
  background: rgb(0xffffff),
  accent: rgb(0x0075ff),
  buttonBorder: rgb(0x767676),
  button: rgb(0xefefef),
  track: rgb(0xefefef),
  trackBorder: rgb(0x767676, 0.5),
  slider: rgb(0x0075ff),
};

const LIGHT_DISABLED: Theme = {
  border: rgb(0x767676, 0.3),
  background: rgb(0xf5f5f5, 0.68),
  accent: rgb(0x767676, 0.3),
  buttonBorder: rgb(0x767676, 0.3),
  button: rgb(0xd8d8d8, 0.44),
  track: rgb(0xefefef, 0.3),
  trackBorder: rgb(0x767676, 0.3),
  slider: rgb(0xcbcbcb),
};

const DARK: Theme = {
  border: rgb(0x858585),
  background: rgb(0x3b3b3b),
  accent: rgb(0x99c8ff),
  buttonBorder: rgb(0x6b6b6b),
  button: rgb(0x6b6b6b),
  track: rgb(0x3b3b3b),
  trackBorder: rgb(0x858585),
  slider: rgb(0x99c8ff),
};

const DARK_DISABLED: Theme = {
  border: rgb(0x626262),
  background: rgb(0x3b3b3b),
  accent: rgb(0x757575),
  buttonBorder: rgb(0x363636),
  button: rgb(0x363636),
  track: rgb(0x363636),
  trackBorder: rgb(0x626262),
  slider: rgb(0x757575),
};

/** WCAG 2's relative luminance, with the flare that its contrast ratio adds. */
function brightness({ r, g, b }: Color): number {
  const linear = (byte: number): number => (byte <= 10 ? byte / 3294.6 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;
}

function contrast(a: Color, b: Color): number {
  const ratio = brightness(a) / brightness(b);
  return Math.max(ratio, 1 / ratio);
}

const MIN_CONTRAST = 3;

/** For a control that shows its accent, the other scheme's colours are taken where the accent would not stand out. */
export function themeOf(style: ComputedStyle, isDisabled: boolean, showsAccent: boolean): Theme {
  const { isDark } = style;
  if (isDisabled) return isDark ? DARK_DISABLED : LIGHT_DISABLED;
  const [own, other] = isDark ? [DARK, LIGHT] : [LIGHT, DARK];
  if (style.accentColor === 'auto' || !showsAccent) return own;
  const given = usedColor(style.accentColor, style);
  const overCanvas = (channel: number): number => channel * given.a + (isDark ? 18 : 255) * (1 - given.a);
  const accent = { r: overCanvas(given.r), g: overCanvas(given.g), b: overCanvas(given.b), a: 1 };
  const ownContrast = contrast(accent, own.background);
  const turns = ownContrast < MIN_CONTRAST && contrast(accent, other.background) > ownContrast;
  return { ...(turns ? other : own), accent, slider: accent };
}
