/** Finding faces that need no download: by family, by unique name and by character. */
import { clamp } from '../base/geometry.ts';
import type { NumberRange } from '../css/font-face.ts';
import type { FontFamily } from '../css/values/types.ts';
import type { FontLibrary, LocalFace } from './library.ts';

/** Chrome's "standard" font, which ends every family list. */
export const DEFAULT_FAMILY: FontFamily = { name: 'serif', generic: true };

/** Chrome on Linux has no font for the other generic families, and goes on to the next in the list. */
const GENERICS = new Map([
  ['serif', 'tinos'],
  ['sans-serif', 'arimo'],
  ['system-ui', 'arimo'],
  ['monospace', 'cousine'],
]);

const CLASSIC_GENERIC = /^(serif|sans-serif|monospace|cursive|fantasy)$/;

const ALIASES = new Map([
  ...GENERICS,
  ...['times', 'times new roman', 'liberation serif'].map((name) => [name, 'tinos'] as const),
  ...['sans', 'arial', 'helvetica', 'liberation sans'].map((name) => [name, 'arimo'] as const),
  ...['courier', 'courier new', 'liberation mono'].map((name) => [name, 'cousine'] as const),
]);

const named = (faces: readonly LocalFace[], name: string | undefined): LocalFace[] =>
  name === undefined ? [] : faces.filter((face) => face.families.includes(name));

export function localFamily(library: FontLibrary, family: FontFamily): readonly LocalFace[] {
  if (family.generic) return named(library.bundled, GENERICS.get(family.name));
  const name = family.name.toLowerCase();
  const provided = named(library.provided, name);
  if (provided.length > 0) return provided;
  const bundled = named(library.bundled, ALIASES.get(name) ?? name);
  return bundled.length > 0 ? bundled : named(library.system(), name);
}

/** What is tried when the search by character has failed: the list's generic family, or else the system's default. */
export function lastResortFamily(families: readonly FontFamily[]): FontFamily {
  const last = families.findLast(({ name, generic }) => generic && CLASSIC_GENERIC.test(name));
  if (!last) return { name: 'DejaVu Sans', generic: false };
  return GENERICS.has(last.name) ? last : { name: 'sans-serif', generic: true };
}

/** For `local()`, which knows no family names and no aliases. */
export function localFaceNamed(library: FontLibrary, uniqueName: string): LocalFace | undefined {
  const name = uniqueName.toLowerCase();
  const hasName = (face: LocalFace): boolean => face.uniqueNames.includes(name);
  return library.provided.find(hasName) ?? library.bundled.find(hasName) ?? library.system().find(hasName);
}

/** Han characters look different by region. Fonts say which they are for in their names, or by a telling character. */
const REGIONS: readonly { lang: RegExp; name: RegExp; sample: number }[] = [
  { lang: /^ja\b/i, name: /\bjp\b|japan|hiragino|meiryo|yu gothic|^ipa/, sample: 0x8fbc },
  { lang: /^ko\b/i, name: /\bkr\b|korea|malgun|nanum|gothic neo/, sample: 0xac00 },
  { lang: /^zh-(.*-)?(hk|mo)\b/i, name: /\bhk\b/, sample: 0x8aaa },
  { lang: /^zh-(hant|tw)\b/i, name: /\btc\b|jhenghei/, sample: 0x8aaa },
  { lang: /^zh\b/i, name: /\bsc\b|yahei|wenquanyi/, sample: 0x8bf4 },
];

/** A private-use character means something only in the font that the author chose (CSS Fonts 4 §5.4). */
const NEVER_FALLS_BACK = /[\p{Co}\p{NChar}]/u;

type Region = (typeof REGIONS)[number];

/** Lower is better: the language's region counts first, then a plain design, then a regular style. */
function fallbackRank(face: LocalFace, region: Region | undefined): number {
  const isNamed = (pattern: RegExp): boolean => face.families.some((family) => pattern.test(family));
  // DejaVu Sans comes first whatever the language, so that symbols look the same everywhere.
  const isDejaVu = isNamed(/^dejavu sans$/);
  const regionRank = !region ? 0 : !face.covers(region.sample) ? 2 : isNamed(region.name) ? 0 : 1;
  const designRank = isNamed(/(?<!sans.?)serif|mono|mincho/) ? 1 : 0;
  const away = (range: NumberRange, normal: number): number => Math.abs(clamp(normal, ...range) - normal);
  const styleRank = away(face.weight, 400) + 20 * away(face.style, 0) + 10 * away(face.stretch, 100);
  return (isDejaVu ? -1 : 2 * regionRank + designRank) * 10_000 + styleRank;
}

const rankings = new WeakMap<readonly LocalFace[], Map<Region | undefined, LocalFace[]>>();

function inFallbackOrder(faces: readonly LocalFace[], region: Region | undefined): LocalFace[] {
  const byRegion = rankings.get(faces) ?? new Map<Region | undefined, LocalFace[]>();
  const ordered =
    byRegion.get(region) ??
    faces
      .map((face) => ({ face, rank: fallbackRank(face, region) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ face }) => face);
  rankings.set(faces, byRegion.set(region, ordered));
  return ordered;
}

/**
 * The face for a character that no listed family has. Like Chrome on Linux, it takes a regular face whatever the style,
 * and leaves bold and italic to synthesis. The system is scanned only if no other face has the character.
 */
export function fallbackFace(
  library: FontLibrary,
  codePoint: number,
  color: boolean,
  lang: string,
): LocalFace | undefined {
  if (NEVER_FALLS_BACK.test(String.fromCodePoint(codePoint))) return undefined;
  const region = REGIONS.find((candidate) => candidate.lang.test(lang));
  const best = (faces: readonly LocalFace[], inColor: boolean): LocalFace | undefined =>
    inFallbackOrder(faces, region).find((face) => face.color === inColor && face.covers(codePoint));
  const own = (inColor: boolean): LocalFace | undefined =>
    [best(library.provided, inColor), best(library.bundled, inColor)]
      .filter((face) => face !== undefined)
      .sort((a, b) => fallbackRank(a, region) - fallbackRank(b, region))[0];
  return own(color) ?? own(!color) ?? best(library.system(), color) ?? best(library.system(), !color);
}
