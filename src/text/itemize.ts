/** Splits text into the ranges that are shaped apart: by script (UAX #24) and by emoji presentation (UTS #51). */
import { lazily } from '../base/lazily.ts';
import { firstIndexWhere } from '../base/search.ts';

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** `emoji` is the characters' default; the forced ones come from a variation selector. */
export type Presentation = 'text' | 'emoji' | 'forced-text' | 'forced-emoji';

export interface Item extends Range {
  /** An ISO 15924 code. */
  readonly script: string;
  readonly presentation: Presentation;
}

const COMMON = 'Zyyy';
/** Scripts beyond these are left for HarfBuzz to recognise. */
export const OTHER_SCRIPT = 'Zzzz';
const SCRIPTS = (
  'Latn Hani Hira Kana Hang Cyrl Grek Arab Hebr Deva Thai Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Laoo Tibt ' +
  'Mymr Khmr Geor Armn Ethi Bopo Mong Syrc Thaa Nkoo'
).split(' ');

const LATIN_ONLY = /^[^\u02b0-\u1dff\u203c\u2049\u2070-\uffff]*$/;
const LATIN_LETTER = /[a-zA-Z\xaa\xba\xc0-\xd6\xd8-\xf6\xf8-\u02af\u1e00-\u1eff]/;
const BEYOND_LATIN_1 = /[\u0100-\uffff]/;
const BRACKETS = '()[]{}〈〉《》「」『』【】〔〕（）［］｛｝';

const NEUTRAL = lazily(() => /[\p{scx=Zyyy}\p{sc=Zinh}\p{Cn}\p{Co}\p{Cs}]/u);
const ARABIC_MARK = /[\u064b-\u065f\u0670]/;
const SHARED = lazily(() => /\p{sc=Zyyy}/u);

/** Made on demand: compiling them all would cost a cold start 10 ms. */
const scriptPatterns = new Map<string, RegExp>();

function isUsedIn(script: string, character: string): boolean {
  const pattern = scriptPatterns.get(script) ?? new RegExp(`\\p{scx=${script}}`, 'u');
  scriptPatterns.set(script, pattern);
  return pattern.test(character);
}

/** The scripts that a character may belong to; none if it goes with any. */
function scriptsOf(character: string): readonly string[] {
  if (character < '\u02b0') return LATIN_LETTER.test(character) ? ['Latn'] : [];
  if (NEUTRAL().test(character)) return [];
  const uses = (script: string): boolean => isUsedIn(script, character);
  const scripts = SHARED().test(character) ? SCRIPTS.filter(uses) : [SCRIPTS.find(uses) ?? OTHER_SCRIPT];
  // OpenType has one tag for both kinds of kana.
  return scripts.map((script) => (script === 'Kana' ? 'Hira' : script));
}

/** Neutral characters join the run before them, and a closing bracket the script of its opening one. */
function splitByScript(text: string): (Range & { script: string })[] {
  const end = text.length;
  let run = { start: 0, end, scripts: [] as readonly string[] };
  const runs = [run];
  const openBrackets: { bracket: number; run: typeof run }[] = [];
  let index = 0;
  for (const character of text) {
    const bracket = BRACKETS.indexOf(character);
    const opening = bracket % 2 === 1 ? openBrackets.findLastIndex((open) => open.bracket === bracket - 1) : -1;
    let scripts = opening >= 0 ? openBrackets.splice(opening)[0].run.scripts : scriptsOf(character);
    // A neutral that carries a vowel sign is shaped with it.
    if (scripts.length === 0 && ARABIC_MARK.test(text[index + 1] ?? '')) scripts = ['Arab'];
    if (scripts.length > 0) {
      const shared = run.scripts.length > 0 ? run.scripts.filter((script) => scripts.includes(script)) : scripts;
      if (shared.length > 0) {
        run.scripts = shared;
      } else {
        run.end = index;
        run = { start: index, end, scripts };
        runs.push(run);
      }
    }
    if (bracket % 2 === 0 && openBrackets.push({ bracket, run }) > 32) openBrackets.shift();
    index += character.length;
  }
  return runs.map(({ start, end, scripts }) => ({ start, end, script: scripts[0] ?? COMMON }));
}

const EMOJI_SEQUENCE = lazily(
  () =>
    /\p{RI}{2}|[#*\d](?:[\ufe0e\ufe0f]\u20e3?)|[^\P{Emoji}#*\d](?:\ufe0e|\ufe0f?\p{EMod}?[\u{e0020}-\u{e007f}]*(?:\u200d\p{ExtPict}\ufe0f?\p{EMod}?)*)/gu,
);
const EMOJI_BY_DEFAULT = lazily(() => /\p{EPres}|\u200d/u);

function presentationOf(sequence: string): Presentation {
  if (sequence.includes('\ufe0e')) return 'forced-text';
  if (sequence.includes('\ufe0f')) return 'forced-emoji';
  return EMOJI_BY_DEFAULT().test(sequence) ? 'emoji' : 'text';
}

function splitByPresentation(text: string, { start, end, script }: Range & { script: string }): Item[] {
  const items: Item[] = [];
  let done = start;
  const extend = (to: number, presentation: Presentation): void => {
    if (to === done) return;
    const from = items.at(-1)?.presentation === presentation ? (items.pop()?.start ?? done) : done;
    items.push({ start: from, end: to, script, presentation });
    done = to;
  };
  for (const { index, 0: sequence } of text.slice(start, end).matchAll(EMOJI_SEQUENCE())) {
    extend(start + index, 'text');
    extend(start + index + sequence.length, presentationOf(sequence));
  }
  extend(end, 'text');
  return items;
}

/** A whole paragraph at once: digits and punctuation take their script from beyond their own style and bidi level. */
export function itemize(text: string): Item[] {
  if (LATIN_ONLY.test(text)) {
    // A lone ellipsis has no script, so a CJK font keeps it at mid height.
    const script = LATIN_LETTER.test(text) || !BEYOND_LATIN_1.test(text) ? 'Latn' : COMMON;
    return [{ start: 0, end: text.length, script, presentation: 'text' }];
  }
  return splitByScript(text).flatMap((run) => splitByPresentation(text, run));
}

/** The items that a range touches, cut to it. */
export function itemsWithin(items: readonly Item[], start: number, end: number): Item[] {
  const within: Item[] = [];
  for (let i = firstIndexWhere(items, (item) => item.end > start); i < items.length && items[i].start < end; i++) {
    const { script, presentation } = items[i];
    within.push({ start: Math.max(items[i].start, start), end: Math.min(items[i].end, end), script, presentation });
  }
  return within;
}

/** `font-variant-emoji` (CSS Fonts 4 §9.3): acts as a variation selector on each emoji that has none. */
export function withVariantEmoji(text: string, item: Item, variant: 'text' | 'emoji' | 'unicode'): Item[] {
  const { start, end, script, presentation } = item;
  if (presentation === 'emoji') return [{ ...item, presentation: variant === 'text' ? 'forced-text' : 'forced-emoji' }];
  if (presentation !== 'text') return [item];
  const forced = variant === 'emoji' ? 'forced-emoji' : 'forced-text';
  return Array.from(text.slice(start, end).matchAll(/(\p{Emoji}+)|\P{Emoji}+/gu), ({ index, 0: run, 1: emoji }) => ({
    start: start + index,
    end: start + index + run.length,
    script,
    presentation: emoji ? forced : 'text',
  }));
}
