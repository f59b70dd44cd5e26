/** The `fonts` option as a font library that picks faces as Satori does. */
import { InvalidOptionError } from '../../src/base/errors.ts';
import type { FaceChoice, FaceRequest, FontLibrary, LocalFace } from '../../src/fonts/library.ts';
import { facesOfBytes } from '../../src/page/still.ts';
import type { Platform } from './platform.ts';
import type { FontOptions } from './types.ts';

interface GivenFont {
  readonly face: LocalFace;
  /** In lower case. */
  readonly name: string;
  readonly weight: number | undefined;
  readonly style: string | undefined;
  readonly lang: string | undefined;
}

/** By the data's identity, so that a font is neither hashed nor parsed twice. */
const knownFaces = new WeakMap<object, LocalFace>();

const NAMED_WEIGHTS: Readonly<Record<string, number | undefined>> = { normal: 400, bold: 700 };
/** Puts a weight behind all that lie in the preferred direction. */
const DETOUR = 1000;

function faceOf(data: unknown): LocalFace {
  const isView = ArrayBuffer.isView(data);
  // `instanceof` fails for a buffer from another realm, as under Jest.
  if (!isView && !Object.prototype.toString.call(data).endsWith('ArrayBuffer]'))
    throw new TypeError(`its data must be an ArrayBuffer or a Buffer, not ${data === null ? 'null' : typeof data}`);
  let face = knownFaces.get(data as object);
  if (!face) {
    const bytes = isView
      ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
      : new Uint8Array(data as ArrayBuffer);
    face = facesOfBytes(bytes).at(0);
    if (!face) throw new TypeError('it holds no face');
    knownFaces.set(data as object, face);
  }
  return face;
}

function readFont(font: FontOptions, index: number): GivenFont {
  if (typeof font?.name !== 'string')
    throw new InvalidOptionError(`fonts[${index}] must be an object with a name and data.`);
  try {
    const face = faceOf(font.data);
    const weight = NAMED_WEIGHTS[String(font.weight)] ?? (Number(font.weight) || undefined);
    const name = font.name.toLowerCase();
    return {
      face: { ...face, families: [name, ...face.families] },
      name,
      weight,
      style: font.style,
      lang: font.lang || undefined,
    };
  } catch (error) {
    const reason = error instanceof RangeError ? 'a table is corrupt' : (error as Error).message;
    throw new InvalidOptionError(`fonts[${index}]: cannot use "${font.name}" as a font: ${reason}.`, { cause: error });
  }
}

/** 400 and 500 stand in for each other. Otherwise light text looks for lighter faces first, and the rest for heavier. */
function weightDistance({ weight, face }: GivenFont, wanted: number): number {
  const [lightest, heaviest] = face.weight;
  if (weight === undefined) return lightest < heaviest ? 1 : 3 * DETOUR;
  if (weight === wanted) return 0;
  if (weight + wanted === 900 && Math.abs(weight - wanted) === 100) return 1;
  return Math.abs(weight - wanted) + (weight < wanted === wanted < 400 ? 1 : DETOUR);
}

/** Weight counts before style, unlike in CSS. Of equals, the first comes first. */
function byMatch(fonts: readonly GivenFont[], { fontWeight, fontStyle }: FaceRequest): GivenFont[] {
  const style = fontStyle === 0 ? 'normal' : 'italic';
  const distance = (font: GivenFont): number => weightDistance(font, fontWeight) + (font.style === style ? 0 : 0.5);
  return fonts.toSorted((a, b) => distance(a) - distance(b));
}

/** Fonts for no language come first, and those for another language last. */
function languageRank({ lang }: GivenFont, wanted: string): number {
  if (!wanted || !lang) return 0;
  return lang.toLowerCase().startsWith(wanted.toLowerCase()) ? 1 : 2;
}

function choiceOf(fonts: readonly GivenFont[]): FaceChoice {
  const families = new Map<string, GivenFont[]>();
  for (const font of fonts) {
    // A font with a language answers to no family name.
    const key = font.lang ? `${font.name}\0${font.lang}` : font.name;
    families.set(key, [...(families.get(key) ?? []), font]);
  }
  return {
    named: (family, request) => byMatch(families.get(family) ?? [], request).at(0)?.face,
    fallbacks: (request) =>
      [...families.values()]
        .map((family) => byMatch(family, request)[0])
        .sort((a, b) => languageRank(a, request.lang) - languageRank(b, request.lang))
        .map(({ face }) => face),
    // Satori only ever takes one font of a name, and draws a missing glyph for what another subset has.
    spares: (request) =>
      [...families.values()].flatMap((family) => byMatch(family, request).slice(1)).map(({ face }) => face),
  };
}

/** What the chosen faces lack is sought in the platform's. */
export function fontLibraryOf(fonts: readonly FontOptions[], { library }: Pick<Platform, 'library'>): FontLibrary {
  if (fonts.length === 0) return library;
  const given = fonts.map(readFont);
  return { ...library, provided: given.map(({ face }) => face), choice: choiceOf(given) };
}
