/** The algorithms that write a number with a set of symbols (CSS Counter Styles 3 §3.1 and §7). */
import type { CounterRange, CounterSystem, WeightedSymbol } from '../../css/counter-style.ts';

export interface Numbering {
  /** Absent where the symbols cannot make the value. */
  write(value: number): string | undefined;
  readonly range: CounterRange;
  /** Whether a negative value is written as its magnitude with a sign. */
  readonly isSigned: boolean;
}

/** Chrome falls back rather than repeat symbols more often than this. */
export const MAX_SYMBOLS = 120;

const from = (low: number, isSigned: boolean, write: Numbering['write']): Numbering => ({
  write,
  range: [low, Infinity],
  isSigned,
});

export function numberingOf(system: Exclude<CounterSystem, { type: 'extends' }>): Numbering {
  if (system.type === 'additive') return from(0, true, (value) => additive(value, system.symbols));
  const { symbols, first = 1 } = system;
  const count = symbols.length;
  switch (system.type) {
    case 'cyclic':
      return from(-Infinity, false, (value) => symbols.at((value - 1) % count));
    case 'fixed':
      return from(-Infinity, false, (value) => symbols[value - first]);
    case 'numeric':
      return from(-Infinity, true, (value) => positional(value, symbols, 0) || symbols[0]);
    case 'alphabetic':
      return from(1, true, (value) => (value > 0 ? positional(value, symbols, 1) : undefined));
    case 'symbolic':
      return from(1, true, (value) =>
        value > 0 && value <= count * MAX_SYMBOLS
          ? symbols[(value - 1) % count].repeat(Math.ceil(value / count))
          : undefined,
      );
  }
}

/** `lowest` is the value of the first digit. */
function positional(value: number, digits: readonly string[], lowest: number): string {
  let text = '';
  for (let rest = value; rest > 0; rest = Math.floor((rest - lowest) / digits.length))
    text = digits[(rest - lowest) % digits.length] + text;
  return text;
}

export function additive(value: number, symbols: readonly WeightedSymbol[]): string | undefined {
  if (value === 0) return symbols.find(([weight]) => weight === 0)?.[1];
  let [text, rest, used] = ['', value, 0];
  for (const [weight, symbol] of symbols) {
    const times = weight && Math.floor(rest / weight);
    used += times;
    if (used > MAX_SYMBOLS) return undefined;
    text += symbol.repeat(times);
    rest -= weight * times;
  }
  return rest === 0 ? text : undefined;
}

/** The digits of a value in groups of `size`, from the lowest up. */
function groupsOf(value: number, size: number): number[] {
  const groups = [];
  for (let rest = value; rest > 0; rest = Math.floor(rest / size)) groups.push(rest % size);
  return groups;
}

/** A way to write numbers out with characters for ten, hundred, thousand and the powers of ten thousand. */
export interface Longhand {
  readonly digits: string;
  readonly places: string;
  readonly myriads: readonly string[];
  /** Where the digit one goes unwritten: before every place, or only in the numbers from ten to nineteen. */
  readonly dropsOne?: 'always' | 'teens';
  /** Whether a run of zeros inside the number is written, as one zero. */
  readonly marksZeros?: boolean;
}

export function writeLonghand(value: number, { digits, places, myriads, dropsOne, marksZeros }: Longhand): string {
  const groups = groupsOf(value, 10_000);
  let text = '';
  let skippedZero = false;
  for (let myriad = groups.length - 1; myriad >= 0; myriad--) {
    const group = groups[myriad];
    for (let place = 3; place >= 0; place--) {
      const digit = Math.floor(group / 10 ** place) % 10;
      if (digit > 0) {
        const isImplied =
          dropsOne === 'always' ? place > 0 || (myriad > 0 && group === 1) : dropsOne && place === 1 && group < 20;
        if (skippedZero && marksZeros) text += digits[0];
        text += (digit === 1 && isImplied ? '' : digits[digit]) + (places[place - 1] ?? '');
      }
      skippedZero = digit === 0 && text !== '';
    }
    if (group === 0 || myriad === 0) continue;
    text += myriads[myriad - 1];
    skippedZero = false;
  }
  return text.trimEnd() || digits[0];
}

/** §7.2: pairs of digits, parted by the signs for hundred and ten thousand in turn. */
export function writeEthiopic(value: number): string {
  if (value === 1) return '፩';
  const parts = groupsOf(value, 100).map((group, i, { length }) => {
    const isOdd = i % 2 === 1;
    const isImplied = group === 1 && (isOdd || i === length - 1);
    const digits = isImplied
      ? ''
      : ('፲፳፴፵፶፷፸፹፺'[Math.floor(group / 10) - 1] ?? '') + ('፩፪፫፬፭፮፯፰፱'[(group % 10) - 1] ?? '');
    if (isOdd) return group > 0 ? `${digits}፻` : '';
    return i > 0 ? `${digits}፼` : digits;
  });
  return parts.reverse().join('');
}
