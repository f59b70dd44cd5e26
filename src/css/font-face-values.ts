/** Names that a sheet gives to a family's features and palettes (CSS Fonts 4 §6.9 and §9.2). */
import type { Color } from '../base/color.ts';
import { type AtRule, descriptorsOf } from './at-rules.ts';
import { splitDeclaration } from './declaration.ts';
import { splitStatements } from './syntax/statements.ts';
import type { Token } from './syntax/tokens.ts';
import { color } from './values/color.ts';
import { type Alternate, familyName } from './values/font.ts';
import { commaSeparated, customIdent, map, or, repeat } from './values/grammar.ts';
import { Input, type Readable, Reading } from './values/input.ts';
import { integerFrom } from './values/numeric.ts';
import type { FontSetting } from './values/types.ts';

export interface Palette {
  readonly base: number | 'light' | 'dark';
  readonly overrides: readonly (readonly [index: number, color: Color])[];
}

const read = <T>(tokens: readonly Token[], grammar: Readable<T>): T | undefined =>
  new Input(tokens, new Reading(undefined, '')).readAll(grammar);

const families = commaSeparated(familyName);

const lists = (names: readonly string[] | undefined, family: string): boolean =>
  names?.some((name) => name.toLowerCase() === family.toLowerCase()) ?? false;

/** The numbers that the last rule for a family gives to a name. */
function featureValue(rules: readonly AtRule[], family: string, type: string, name: string): number[] {
  const declarations = rules
    .filter((rule) => rule.name === 'font-feature-values' && lists(read(rule.prelude, families), family))
    .flatMap(({ block }) => splitStatements(block, 'rules'))
    .flatMap(({ text, block }) =>
      block && text.trim().toLowerCase() === `@${type}` ? splitStatements(block, 'declarations') : [],
    )
    .filter(({ text }) => text.split(':')[0].trim() === name);
  const longest = type === 'styleset' ? Infinity : type === 'character-variant' ? 2 : 1;
  const values = declarations.map(({ text }) =>
    read(splitDeclaration(text)?.tokens ?? [], repeat(integerFrom(0), 1, longest)),
  );
  return values.findLast((value) => value !== undefined) ?? [];
}

const ALTERNATE_TAGS: Readonly<Record<string, readonly string[] | undefined>> = {
  stylistic: ['salt'],
  swash: ['swsh', 'cswh'],
  ornaments: ['ornm'],
  annotation: ['nalt'],
};

const numbered = (prefix: string, index: number, value: number): FontSetting[] =>
  index <= 99 ? [{ tag: prefix + String(index).padStart(2, '0'), value }] : [];

/** The OpenType features that `font-variant-alternates` turns on in a family. */
export function alternateFeatures(
  rules: readonly AtRule[],
  family: string,
  alternates: readonly Alternate[],
): FontSetting[] {
  return alternates.flatMap(({ type, names }) => {
    if (type === 'historical-forms') return [{ tag: 'hist', value: 1 }];
    return names.flatMap((name) => {
      const values = featureValue(rules, family, type, name);
      if (values.length === 0) return [];
      if (type === 'styleset') return values.flatMap((index) => numbered('ss', index, 1));
      if (type === 'character-variant') return numbered('cv', values[0], values[1] ?? 1);
      return ALTERNATE_TAGS[type]?.map((tag) => ({ tag, value: values[0] })) ?? [];
    });
  });
}

const override = map(integerFrom(0), (index, input) => {
  const value = input.read(color);
  return typeof value === 'object' && 'r' in value ? ([index, value] as const) : undefined;
});

/** What a value of `font-palette` means in a family. Absent for the default palette. */
export function paletteOf(rules: readonly AtRule[], family: string, name: string): Palette | undefined {
  if (name === 'normal') return undefined;
  if (name === 'light' || name === 'dark') return { base: name, overrides: [] };
  const descriptor = rules
    .filter((rule) => rule.name === 'font-palette-values' && read(rule.prelude, customIdent) === name)
    .map(descriptorsOf)
    .findLast((each) => lists(each('font-family', families), family));
  return (
    descriptor && {
      base: descriptor('base-palette', or(integerFrom(0), 'light', 'dark')) ?? 0,
      overrides: descriptor('override-colors', commaSeparated(override)) ?? [],
    }
  );
}
