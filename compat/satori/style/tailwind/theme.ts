/** Tailwind 3's theme, under what a `tailwindConfig` replaces and extends. Numbered steps are left to `values.ts`. */
import { PALETTE } from './palette.ts';

type Scale = Readonly<Record<string, unknown>>;

export const isScale = (value: unknown): value is Scale =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** From `name:value name:value`. */
const scale = (text: string): Scale => Object.fromEntries(text.split(/\s+/).map((pair) => pair.split(':')));

const shade = (alpha: number, ...shadows: string[]): string =>
  shadows.map((shadow) => `${shadow} rgba(0, 0, 0, ${alpha})`).join(', ');

const SIZES = 'auto:auto full:100% min:min-content max:max-content fit:fit-content';
const WIDTHS = `${SIZES} screen:100vw`;
const HEIGHTS = `${SIZES} screen:100vh`;

const DEFAULTS: Readonly<Record<string, Scale>> = {
  screens: scale('sm:640px md:768px lg:1024px xl:1280px 2xl:1536px'),
  colors: PALETTE,
  spacing: scale('px:1px'),
  margin: scale('auto:auto'),
  inset: scale('auto:auto full:100%'),
  translate: scale('full:100%'),
  flexBasis: scale('auto:auto full:100%'),
  size: scale(SIZES),
  width: scale(WIDTHS),
  minWidth: scale(WIDTHS),
  maxWidth: scale(`${WIDTHS} none:none xs:20rem sm:24rem md:28rem lg:32rem xl:36rem 2xl:42rem 3xl:48rem 4xl:56rem
    5xl:64rem 6xl:72rem 7xl:80rem prose:65ch screen-sm:640px screen-md:768px screen-lg:1024px screen-xl:1280px
    screen-2xl:1536px`),
  height: scale(HEIGHTS),
  minHeight: scale(HEIGHTS),
  maxHeight: scale(`${HEIGHTS} none:none`),
  flex: { 1: '1 1 0%', auto: '1 1 auto', initial: '0 1 auto', none: 'none' },
  flexGrow: scale('DEFAULT:1'),
  flexShrink: scale('DEFAULT:1'),
  order: scale('first:-9999 last:9999 none:0'),
  zIndex: scale('auto:auto'),
  aspectRatio: scale('auto:auto square:1 video:16/9'),
  borderWidth: scale('DEFAULT:1px'),
  borderRadius: scale('none:0px sm:2px DEFAULT:4px md:6px lg:8px xl:12px 2xl:16px 3xl:24px full:9999px'),
  fontFamily: scale('sans:ui-sans-serif serif:ui-serif mono:ui-monospace'),
  fontWeight: scale(
    'thin:100 extralight:200 light:300 normal:400 medium:500 semibold:600 bold:700 extrabold:800 black:900',
  ),
  fontSize: {
    xs: ['12px', '16px'],
    sm: ['14px', '20px'],
    base: ['16px', '24px'],
    lg: ['18px', '28px'],
    xl: ['20px', '28px'],
    '2xl': ['24px', '32px'],
    '3xl': ['30px', '36px'],
    '4xl': ['36px', '40px'],
    '5xl': ['48px', '1'],
    '6xl': ['60px', '1'],
    '7xl': ['72px', '1'],
    '8xl': ['96px', '1'],
    '9xl': ['128px', '1'],
  },
  lineHeight: scale(`none:1 tight:1.25 snug:1.375 normal:1.5 relaxed:1.625 loose:2
    3:12px 4:16px 5:20px 6:24px 7:28px 8:32px 9:36px 10:40px`),
  letterSpacing: scale('tighter:-0.05em tight:-0.025em normal:0em wide:0.025em wider:0.05em widest:0.1em'),
  blur: scale('none:0px sm:4px DEFAULT:8px md:12px lg:16px xl:24px 2xl:40px 3xl:64px'),
  grayscale: scale('DEFAULT:100%'),
  invert: scale('DEFAULT:100%'),
  sepia: scale('DEFAULT:100%'),
  boxShadow: {
    none: 'none',
    sm: shade(0.05, '0 1px 2px 0'),
    DEFAULT: shade(0.1, '0 1px 3px 0', '0 1px 2px -1px'),
    md: shade(0.1, '0 4px 6px -1px', '0 2px 4px -2px'),
    lg: shade(0.1, '0 10px 15px -3px', '0 4px 6px -4px'),
    xl: shade(0.1, '0 20px 25px -5px', '0 8px 10px -6px'),
    '2xl': shade(0.25, '0 25px 50px -12px'),
    inner: shade(0.05, 'inset 0 2px 4px 0'),
  },
  dropShadow: {
    none: shade(0, '0 0'),
    sm: shade(0.05, '0 1px 1px'),
    DEFAULT: [shade(0.1, '0 1px 2px'), shade(0.06, '0 1px 1px')],
    md: [shade(0.07, '0 4px 3px'), shade(0.06, '0 2px 2px')],
    lg: [shade(0.04, '0 10px 8px'), shade(0.1, '0 4px 3px')],
    xl: [shade(0.03, '0 20px 13px'), shade(0.08, '0 8px 5px')],
    '2xl': shade(0.15, '0 25px 25px'),
  },
  backgroundImage: scale('none:none'),
};

const SPACED = /^(?:margin|padding|inset|gap|space|translate|flexBasis|textIndent|size|(?:min|max)?(?:width|height))$/i;

/** The section that a default section includes. */
function baseOf(section: string): string | undefined {
  if (section.endsWith('Color') || section === 'gradientColorStops') return 'colors';
  return SPACED.test(section) ? 'spacing' : undefined;
}

/** A name's parts may be keys at several depths, as in `brand-dark-500`. */
function find(within: unknown, name: string): unknown {
  if (!isScale(within)) return undefined;
  if (Object.hasOwn(within, name)) {
    const value = within[name];
    const isGroup = isScale(value) && !('min' in value || 'max' in value);
    return isGroup ? value.DEFAULT : value;
  }
  for (let dash = name.indexOf('-'); dash > 0; dash = name.indexOf('-', dash + 1)) {
    const value = find(within[name.slice(0, dash)], name.slice(dash + 1));
    if (value !== undefined) return value;
  }
  return undefined;
}

export class Theme {
  readonly #own: Scale;
  readonly #extension: Scale;

  constructor(theme: unknown) {
    this.#own = isScale(theme) ? theme : {};
    this.#extension = isScale(this.#own.extend) ? this.#own.extend : {};
  }

  get(section: string, name: string): unknown {
    for (const layer of this.#layersOf(section)) {
      const value = find(layer, name);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** The `theme('colors.red.500')` that a config's functions and plugins are given. */
  readonly at = (path: string, fallback?: unknown): unknown => {
    const [section, ...keys] = path.split('.');
    const values = this.#layersOf(section)
      .map((layer) => keys.reduce((value, key) => (isScale(value) ? value[key] : undefined), layer))
      .filter((value) => value !== undefined);
    return isScale(values[0]) ? Object.assign({}, ...values.reverse()) : (values[0] ?? fallback);
  };

  /** The strongest first. */
  #layersOf(section: string): unknown[] {
    const extension = this.#evaluate(this.#extension[section]);
    if (this.#own[section] !== undefined) return [extension, this.#evaluate(this.#own[section])];
    const base = baseOf(section);
    return [extension, DEFAULTS[section], ...(base ? this.#layersOf(base) : [])];
  }

  #evaluate(section: unknown): unknown {
    if (typeof section !== 'function') return section;
    // Tailwind 2 passes the function itself, and Tailwind 3 an object that holds it.
    const theme = (path: string, fallback?: unknown): unknown => this.at(path, fallback);
    return section(Object.assign(theme, { theme, colors: PALETTE }));
  }
}
