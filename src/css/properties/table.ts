/** The property table, gathered from its modules and indexed by name. */
import { parseTokens } from '../syntax/tokens.ts';
import { map } from '../values/grammar.ts';
import { Input, type Parse } from '../values/input.ts';
import { animation, animationShorthands } from './animation.ts';
import { background, backgroundShorthands } from './background.ts';
import { border, borderShorthands } from './border.ts';
import { box, boxShorthands } from './box.ts';
import { columns, columnsShorthands } from './columns.ts';
import { containment, containmentShorthands } from './containment.ts';
import type { Longhand, Phase, Shorthands } from './define.ts';
import { display, displayShorthands } from './display.ts';
import { effects } from './effects.ts';
import { environment, environmentShorthands } from './environment.ts';
import { flex, flexShorthands } from './flex.ts';
import { font, fontShorthands } from './font.ts';
import { forms, formsShorthands } from './forms.ts';
import { grid, gridShorthands } from './grid.ts';
import { lists, listsShorthands } from './lists.ts';
import { masking, maskingShorthands } from './masking.ts';
import { svg, svgShorthands } from './svg.ts';
import { tables, tablesShorthands } from './tables.ts';
import { text, textShorthands } from './text.ts';

const LONGHANDS = {
  ...display,
  ...box,
  ...flex,
  ...font,
  ...text,
  ...background,
  ...border,
  ...effects,
  ...svg,
  ...grid,
  ...tables,
  ...lists,
  ...forms,
  ...columns,
  ...containment,
  ...animation,
  ...environment,
  ...masking,
};

export const SHORTHANDS: Shorthands = {
  ...displayShorthands,
  ...boxShorthands,
  ...flexShorthands,
  ...fontShorthands,
  ...textShorthands,
  ...backgroundShorthands,
  ...borderShorthands,
  ...svgShorthands,
  ...gridShorthands,
  ...tablesShorthands,
  ...listsShorthands,
  ...formsShorthands,
  ...columnsShorthands,
  ...containmentShorthands,
  ...animationShorthands,
  ...environmentShorthands,
  ...maskingShorthands,
};

type Table = typeof LONGHANDS;
export type LonghandValues = { [Key in keyof Table]: Table[Key] extends Longhand<infer T> ? T : never };

/** A longhand's place in a computed style. */
export interface Slot {
  readonly index: number;
  readonly key: keyof LonghandValues;
  readonly name: string;
  readonly phase: Phase;
  readonly inherited: boolean;
  readonly initial: unknown;
  readonly undrawn: Longhand['undrawn'];
  readonly longhand: Longhand;
}

/** Whatever a declaration may name. */
export interface Property {
  readonly slots: readonly Slot[];
  /** Gives a value for each slot, or `undefined` for its initial one. */
  readonly parse: Parse<readonly unknown[]>;
  readonly phases: readonly Phase[];
  readonly quirky: boolean;
  readonly flowRelative: boolean;
}

export const SLOTS: readonly Slot[] = Object.entries<Longhand>(LONGHANDS).map(([key, longhand], index) => ({
  index,
  key: key as keyof LonghandValues,
  name: longhand.name ?? key.replace(/[A-Z]/g, '-$&').toLowerCase(),
  phase: longhand.phase ?? 'rest',
  inherited: longhand.inherited,
  initial: new Input(parseTokens(longhand.initial)).readAll(longhand.grammar),
  undrawn: longhand.undrawn,
  longhand,
}));

function indexProperties(): Map<string, Property> {
  const properties = new Map<string, Property>();
  const slotOf = new Map(SLOTS.map((slot) => [slot.longhand, slot]));
  const add = (
    name: string,
    { longhands, parse, webkit, quirky = false, flowRelative = false }: Shorthands[string],
  ): void => {
    const slots = longhands.map((longhand) => slotOf.get(longhand) as Slot);
    const property = { slots, parse, phases: [...new Set(slots.map(({ phase }) => phase))], quirky, flowRelative };
    properties.set(name, property);
    if (webkit) properties.set(`-webkit-${name}`, property);
  };
  for (const { name, longhand } of SLOTS) {
    const { grammar, webkit, quirky } = longhand;
    add(name, { longhands: [longhand], parse: map(grammar, (value) => [value]), webkit, quirky });
  }
  for (const [name, shorthand] of Object.entries(SHORTHANDS)) add(name, shorthand);
  const exempt: Longhand[] = [display.direction, display.unicodeBidi, font.lang];
  add('all', {
    longhands: [...slotOf.keys()].filter((longhand) => !exempt.includes(longhand)),
    parse: () => undefined,
  });
  return properties;
}

export const PROPERTIES: ReadonlyMap<string, Property> = indexProperties();
