/** Writes counter values in a document's counter styles (CSS Counter Styles 3 §2). */
import type { CounterStyleRule } from '../../css/counter-style.ts';
import type { CounterStyleValue } from '../../css/values/content.ts';
import { MAX_SYMBOLS, numberingOf } from './counter-systems.ts';
import { type CounterStyle, decimal, isBullet, predefinedStyle } from './predefined-styles.ts';

/** Bounds the recursion through styles that extend each other. */
const MAX_EXTENSIONS = 100;

export class CounterStyles {
  readonly #rules: ReadonlyMap<string, CounterStyleRule>;
  readonly #resolved = new Map<string, CounterStyle>();

  constructor(rules: ReadonlyMap<string, CounterStyleRule>) {
    this.#rules = rules;
  }

  /** The value as `counter()` gives it. */
  text(value: number, name: CounterStyleValue): string {
    const tried = new Set<CounterStyle>();
    for (let style = this.#styleOf(name); !tried.has(style); style = this.#styleOf(style.fallback ?? 'decimal')) {
      const text = represent(value, style);
      if (text !== undefined) return text;
      tried.add(style);
    }
    return String(value);
  }

  /** The value as a list marker shows it. */
  markerText(value: number, name: CounterStyleValue): string {
    const { prefix = '', suffix = '. ' } = this.#styleOf(name);
    return prefix + this.text(value, name) + suffix;
  }

  #styleOf(name: CounterStyleValue): CounterStyle {
    if (typeof name !== 'string')
      return { numbering: numberingOf({ type: name.system, symbols: name.symbols }), suffix: ' ' };
    const style = this.#resolved.get(name) ?? this.#resolve(name, []);
    this.#resolved.set(name, style);
    return style;
  }

  /** `extending` has the rules that led here. Each rule of a cycle extends `decimal` instead. */
  #resolve(name: string, extending: readonly CounterStyleRule[]): CounterStyle {
    const rule = this.#ruleOf(name);
    if (!rule) return predefinedStyle(name.toLowerCase()) ?? decimal();
    const { system, ...descriptors } = rule;
    if (system.type !== 'extends') return { ...descriptors, numbering: numberingOf(system) };
    const endsHere = extending.length > MAX_EXTENSIONS || this.#isInCycle(rule);
    return { ...(endsHere ? decimal() : this.#resolve(system.name, [...extending, rule])), ...descriptors };
  }

  #isInCycle(start: CounterStyleRule): boolean {
    let rule: CounterStyleRule | undefined = start;
    for (let steps = 0; rule?.system.type === 'extends' && steps < MAX_EXTENSIONS; steps++) {
      rule = this.#ruleOf(rule.system.name);
      if (rule === start) return true;
    }
    return false;
  }

  /** Only the names of predefined styles match without regard to case. */
  #ruleOf(name: string): CounterStyleRule | undefined {
    const lower = name.toLowerCase();
    if (this.#rules.size === 0 || lower === 'decimal' || isBullet(lower)) return undefined;
    if (!predefinedStyle(lower)) return this.#rules.get(name);
    return [...this.#rules].findLast(([each]) => each.toLowerCase() === lower)?.[1];
  }
}

function represent(
  value: number,
  { numbering, range = 'auto', negative = ['-'], pad }: CounterStyle,
): string | undefined {
  const ranges = range === 'auto' ? [numbering.range] : range;
  if (!ranges.some(([low, high]) => low <= value && value <= high)) return undefined;
  const hasSign = value < 0 && numbering.isSigned;
  const digits = numbering.write(hasSign ? -value : value);
  if (digits === undefined || (pad && pad[0] > MAX_SYMBOLS)) return undefined;
  const [before = '', after = ''] = hasSign ? negative : [];
  const padding = pad ? pad[1].repeat(Math.max(0, pad[0] - countGraphemes(before + digits + after))) : '';
  return before + padding + digits + after;
}

/** The segmenter is slow to start, and ASCII does without it. */
const countGraphemes = (text: string): number =>
  /^[ -~]*$/.test(text) ? text.length : [...new Intl.Segmenter('en').segment(text)].length;
