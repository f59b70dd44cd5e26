/** The descriptors of `@font-face` (CSS Fonts 4). */
import { descriptorsOf } from './at-rules.ts';
import { locate, type SheetOrigin } from './declaration.ts';
import type { FontFaceRule, FontSource, NumberRange } from './font-face.ts';
import type { SourceText } from './syntax/statements.ts';
import { splitAtCommas } from './syntax/tokens.ts';
import {
  absoluteWeight,
  familyName,
  featureSettings,
  fontStretch,
  fontStyle,
  slant,
  variationSettings,
} from './values/font.ts';
import { commaSeparated, customIdent, functions, map, oneOrTwo, string, url } from './values/grammar.ts';
import { Input, type Parse, type Readable } from './values/input.ts';
import { nonNegativePercentage } from './values/numeric.ts';

const KNOWN_FORMAT = /^(?:collection|(?:woff2?|truetype|opentype)(?:-variations)?)$/i;
const UNKNOWN_TECHNOLOGY = /^(?:color-svg|features-graphite|incremental)$/i;
const MAX_CODE_POINT = 0x10ffff;

const local = functions({ local: map(familyName, (name) => ({ local: name })) });
const format = functions({ format: (input) => input.read(string) ?? input.read(customIdent) });
const technologies = functions({ tech: commaSeparated(customIdent) });

const remote: Parse<FontSource> = map(url, (address, input) => {
  const isUsable =
    KNOWN_FORMAT.test(input.read(format) ?? 'woff') &&
    !input.read(technologies)?.some((name) => UNKNOWN_TECHNOLOGY.test(name));
  return isUsable ? { url: address } : undefined;
});

/** A source that is not understood is skipped, and does not spoil the others. */
const sources: Parse<FontSource[]> = (input) => {
  const usable = splitAtCommas(input.rest()).flatMap((tokens) => {
    const source = new Input(tokens, input.reading);
    return source.readAll(local) ?? source.readAll(remote) ?? [];
  });
  return usable.length > 0 ? usable : undefined;
};

const range = (bound: Readable<number>): Parse<NumberRange> =>
  map(oneOrTwo(bound), ([a, b]) => [Math.min(a, b), Math.max(a, b)]);

const slantRange: Parse<NumberRange> = (input) =>
  input.read((oblique) => oblique.keyword('oblique') && range(slant)(oblique)) ??
  input.read(map(fontStyle, (degrees): NumberRange => [degrees, degrees]));

function parseCodePointRange(text: string): NumberRange | undefined {
  const [, first, last] = /^u\+([\da-f]{1,6}|(?=.{1,6}$)[\da-f]*\?+)(?:-([\da-f]{1,6}))?$/i.exec(text) ?? [];
  if (!first) return undefined;
  const low = Number.parseInt(first.replaceAll('?', '0'), 16);
  const high = Math.min(Number.parseInt(last ?? first.replaceAll('?', 'f'), 16), MAX_CODE_POINT);
  return low <= high ? [low, high] : undefined;
}

const unicodeRange: Parse<NumberRange[]> = (input) => {
  const ranges = splitAtCommas(input.rest()).map((tokens) =>
    parseCodePointRange(tokens.map(({ source }) => source).join('')),
  );
  return ranges.every((each) => each !== undefined) ? ranges : undefined;
};

const share = map(nonNegativePercentage, (percent) => percent / 100);

/** Gives `undefined` for a rule that lacks a family or a usable source. */
export function parseFontFace(block: SourceText, origin: SheetOrigin): FontFaceRule | undefined {
  const descriptor = descriptorsOf({ block, origin });
  const family = descriptor('font-family', familyName);
  const src = descriptor('src', sources);
  if (family === undefined || !src) return undefined;
  return {
    family,
    sources: src,
    weight: descriptor('font-weight', range(absoluteWeight)),
    style: descriptor('font-style', slantRange),
    stretch: descriptor('font-stretch', range(fontStretch)),
    unicodeRange: descriptor('unicode-range', unicodeRange),
    featureSettings: descriptor('font-feature-settings', featureSettings),
    variationSettings: descriptor('font-variation-settings', variationSettings),
    sizeAdjust: descriptor('size-adjust', share),
    ascentOverride: descriptor('ascent-override', share),
    descentOverride: descriptor('descent-override', share),
    lineGapOverride: descriptor('line-gap-override', share),
    where: locate(origin, block.line),
  };
}
