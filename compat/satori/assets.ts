/** `loadAdditionalAsset`: which text lacks a font, and how it is grouped into calls. */
import type { Element } from '../../src/dom/node.ts';
import { escapeRawSvg } from './elements/raw-svg.ts';
import { CallbackError, describeValue, messageOf } from './errors.ts';
import type { AssetLoader, FontOptions, Locale } from './types.ts';

export interface Assets {
  readonly fonts: FontOptions[];
  readonly images: Map<string, string>;
}

const HAN = /\p{scx=Han}/u;

/** In the order in which a language code lists them. */
const SCRIPTS: readonly (readonly [Locale, RegExp])[] = [
  ['ja-JP', /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\u3000\uff00-\uffef]/u],
  ['ko-KR', /\p{scx=Hangul}/u],
  ['zh-CN', HAN],
  ['zh-TW', HAN],
  ['zh-HK', HAN],
  ['th-TH', /\p{scx=Thai}/u],
  ['bn-IN', /\p{scx=Bengali}/u],
  ['ar-AR', /\p{scx=Arabic}/u],
  ['ta-IN', /\p{scx=Tamil}/u],
  ['ml-IN', /\p{scx=Malayalam}/u],
  ['he-IL', /\p{scx=Hebrew}/u],
  ['te-IN', /\p{scx=Telugu}/u],
  ['devanagari', /\p{scx=Devanagari}/u],
  ['kannada', /\p{scx=Kannada}/u],
];

const EMOJI = /^(?![\d#*]$)\p{Emoji}/u;
const UNDRAWN = new Set(['style', 'script', 'head', 'svg']);

/** Every locale whose script has the grapheme, with the one that `lang` names first. */
function languageCodeOf(grapheme: string, lang: string): string {
  if (EMOJI.test(grapheme)) return 'emoji';
  if (/\p{Symbol}/u.test(grapheme)) return 'symbol';
  if (/\p{Math}/u.test(grapheme)) return 'math';
  const locales = SCRIPTS.filter(([, script]) => script.test(grapheme)).map(([locale]) => locale);
  const preferred = lang && locales.find((locale) => locale.toLowerCase().startsWith(lang.toLowerCase()));
  return [...new Set(preferred ? [preferred, ...locales] : locales)].join('|') || 'unknown';
}

let segmenter: Intl.Segmenter | undefined;

export function graphemesOf(text: string): string[] {
  segmenter ??= new Intl.Segmenter('en');
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function transformed(text: string, transform: string | undefined): string {
  if (transform === 'uppercase') return text.toUpperCase();
  if (transform === 'lowercase') return text.toLowerCase();
  return transform === 'capitalize' ? text.replace(/(?<!\S)\S/gu, (first) => first.toUpperCase()) : text;
}

/** The graphemes whose first character no font has, by language code and in the order of the text. */
function findMissing(root: Element, lacks: (character: string) => boolean): Map<string, Set<string>> {
  const missing = new Map<string, Set<string>>();
  const verdicts = new Map<string, boolean>();
  const isMissing = (character: string): boolean => {
    if (!verdicts.has(character)) verdicts.set(character, character > ' ' && lacks(character));
    return verdicts.get(character) === true;
  };
  const addText = (text: string, lang: string): void => {
    if (![...text].some(isMissing)) return;
    for (const grapheme of graphemesOf(text)) {
      if (!isMissing([...grapheme][0])) continue;
      const code = languageCodeOf(grapheme, lang);
      missing.set(code, (missing.get(code) ?? new Set<string>()).add(grapheme));
    }
  };
  const visit = (element: Element, outerLang: string, outerTransform?: string): void => {
    const lang = element.getAttribute('lang') ?? outerLang;
    const transform = /text-transform:\s*(\w+)/.exec(element.getAttribute('style') ?? '')?.[1] ?? outerTransform;
    for (const child of element.childNodes) {
      if (child.kind === 'text') addText(transformed(child.data, transform), lang);
      else if (child.kind === 'element' && !UNDRAWN.has(child.localName)) visit(child, lang, transform);
    }
  };
  visit(root, '');
  return missing;
}

async function ask(load: AssetLoader, code: string, segment: string): Promise<Awaited<ReturnType<AssetLoader>>> {
  try {
    return await load(code, segment);
  } catch (cause) {
    const call = `loadAdditionalAsset("${code}", ${describeValue(segment)})`;
    throw new CallbackError(`${call} threw: ${messageOf(cause)}`, { cause });
  }
}

/** Makes one call for each emoji, and one for all the missing graphemes of each other code. */
export async function loadAssets(
  root: Element,
  lacks: (character: string) => boolean,
  load: AssetLoader,
): Promise<Assets> {
  const calls = [...findMissing(root, lacks)].flatMap(([code, graphemes]) =>
    (code === 'emoji' ? [...graphemes] : [[...graphemes].join('')]).map((segment) => ({ code, segment })),
  );
  const results = await Promise.all(calls.map(({ code, segment }) => ask(load, code, segment)));
  const assets: Assets = { fonts: [], images: new Map() };
  results.forEach((result, index) => {
    if (!result) return;
    if (typeof result === 'string') assets.images.set(calls[index].segment, escapeRawSvg(result));
    else assets.fonts.push(...[result].flat());
  });
  return assets;
}
