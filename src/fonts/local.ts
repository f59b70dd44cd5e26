/** Finding faces that need no download: by family, by unique name and by character. */
import type { FontFamily } from '../css/values/types.ts';
import type { FontLibrary, LocalFace } from './library.ts';
import { matchFaces } from './matching.ts';

/** Chrome's "standard" font, which ends every family list. */
export const DEFAULT_FAMILY: FontFamily = { name: 'serif', generic: true };

/** Chrome on Linux has no font for the other generic families, and goes on to the next in the list. */
const GENERICS = new Map([
  ['serif', 'tinos'],
  ['sans-serif', 'arimo'],
  ['system-ui', 'arimo'],
  ['monospace', 'cousine'],
]);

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
const REGULAR = { fontWeight: 400, fontStyle: 0, fontStretch: 100 };

/** Lower is better. */
function fallbackRank(face: LocalFace, lang: string): number {
  const region = REGIONS.find((candidate) => candidate.lang.test(lang));
  const isNamed = (pattern: RegExp): boolean => face.families.some((family) => pattern.test(family));
  const regionRank = !region || isNamed(region.name) ? 0 : face.covers(region.sample) ? 1 : 2;
  return 3 * regionRank + (isNamed(/^dejavu sans$/) ? 0 : isNamed(/serif|mono|mincho/) ? 2 : 1);
}

/**
 * The face for a character that no listed family has. Like Chrome on Linux, it takes a regular face whatever the style,
 * and leaves bold and italic to synthesis. The system is scanned only if no other face has the character as wanted.
 */
export function fallbackFace(
  library: FontLibrary,
  codePoint: number,
  color: boolean,
  lang: string,
): LocalFace | undefined {
  if (NEVER_FALLS_BACK.test(String.fromCodePoint(codePoint))) return undefined;
  const best = (faces: readonly LocalFace[], inColor: boolean): LocalFace | undefined => {
    const covering = faces.filter((face) => face.color === inColor && face.covers(codePoint));
    return matchFaces(covering, REGULAR).toSorted((a, b) => fallbackRank(a, lang) - fallbackRank(b, lang))[0];
  };
  const own = (inColor: boolean): LocalFace | undefined =>
    best(library.provided, inColor) ?? best(library.bundled, inColor);
  return own(color) ?? own(!color) ?? best(library.system(), color) ?? best(library.system(), !color);
}
