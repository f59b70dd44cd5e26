/** What a case of the comparison with Satori is, and what cases are built from. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PNG } from 'pngjs';
import type { Font, SatoriOptions } from 'satori';

export type Style = Record<string, string | number>;

export interface Element {
  readonly type: unknown;
  readonly props: Record<string, unknown>;
}

export interface Case {
  /** Unique in its file, whose name is put before it: `borders/dashed`. */
  readonly name: string;
  readonly element: unknown;
  /** Laid over 240×160 and `FONTS`. A size of `undefined` leaves that side to the content. */
  readonly options?: Partial<SatoriOptions & { width: number; height: number }>;
  /** Why the pictures are not close. docs/satori.md must name the case. */
  readonly difference?: string;
}

/** An element as JSX would make it. */
export function h(type: unknown, props: Record<string, unknown> | null, ...children: unknown[]): Element {
  if (children.length === 0) return { type, props: { ...props } };
  return { type, props: { ...props, children: children.length === 1 ? children[0] : children } };
}

/** A `div` with `display: flex`, which Satori demands of one with several children. */
export function div(style: Style, ...children: unknown[]): Element {
  return h('div', { style: { display: 'flex', ...style } }, ...children);
}

/** A white root that fills the picture. */
export function root(style: Style, ...children: unknown[]): Element {
  return div({ width: '100%', height: '100%', backgroundColor: 'white', ...style }, ...children);
}

/** The bytes of a file in an installed package. */
export function packageFile(path: string): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve(path));
}

function googleFont(name: string, file: string, weight: Font['weight'], style: Font['style'] = 'normal'): Font {
  const data = packageFile(`@expo-google-fonts/${name.toLowerCase()}/${file}/${name}_${file}.ttf`);
  return { name, data, weight, style };
}

export const FONTS: Font[] = [
  googleFont('Inter', '400Regular', 400),
  googleFont('Inter', '700Bold', 700),
  googleFont('Inter', '400Regular_Italic', 400, 'italic'),
  googleFont('Tinos', '400Regular', 400),
  googleFont('Cousine', '400Regular', 400),
];

/** A PNG with four coloured quarters and a dark disc, which shows how it was scaled, cropped and placed. */
export function pngBytes(width: number, height: number): Buffer {
  const quarters = [0xe11d48ff, 0xfacc15ff, 0x16a34aff, 0x2563ebff];
  const png = new PNG({ width, height });
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const isDisc = Math.hypot(x - width / 2, y - height / 2) < Math.min(width, height) / 4;
      const quarter = quarters[Number(x >= width / 2) + 2 * Number(y >= height / 2)];
      png.data.writeUInt32BE(isDisc ? 0x111827ff : quarter, 4 * (y * width + x));
    }
  return PNG.sync.write(png);
}

export function pngUrl(width: number, height: number): string {
  return `data:image/png;base64,${pngBytes(width, height).toString('base64')}`;
}

export function svgUrl(svg: string): string {
  return `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
}

/** One case for each entry of a table. `differences` gives the reason of each that is not close. */
export function casesOf<T>(
  table: Record<string, T>,
  build: (entry: T) => unknown,
  differences: Record<string, string> = {},
): Case[] {
  return Object.entries(table).map(([name, entry]) => ({ name, element: build(entry), difference: differences[name] }));
}
