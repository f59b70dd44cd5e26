import fc, { type Arbitrary } from 'fast-check';

/** Each rule's alternatives are separated by ` | ` or a line break. In them, `‹name›` stands for another rule. */
export type Rules = Readonly<Record<string, string | (() => Arbitrary<string>)>>;

export const alternativesOf = (rule: string): string[] => rule.trim().split(/ \| |\s*\n\s*/);

/** Text made from templates. A rule's first alternative must not lead back to the rule, as deep nesting ends there. */
export class Grammar {
  readonly #rule: (name: string) => Arbitrary<string>;

  constructor(rules: Rules) {
    const made = new Map<string, Arbitrary<string>>();
    const make = (name: string): Arbitrary<string> => {
      const rule = rules[name];
      if (typeof rule === 'function') return rule();
      return fc.oneof({ maxDepth: 4, depthSize: 'max' }, ...alternativesOf(rule).map((each) => this.fill(each)));
    };
    // Rules refer to each other, so each is made when it is first drawn from.
    this.#rule = (name) => {
      if (!(name in rules)) throw new Error(`There is no rule '${name}'.`);
      return fc
        .constant(name)
        .chain(() => made.get(name) ?? (made.set(name, make(name)).get(name) as Arbitrary<string>));
    };
  }

  /** `‹name*3›` stands for up to three in a row. */
  fill(template: string): Arbitrary<string> {
    const parts = template.split(/‹(.+?)›/).map((part, index) => {
      if (index % 2 === 0) return fc.constant(part);
      const [name, most] = part.split('*');
      if (!most) return this.#rule(name);
      return fc.array(this.#rule(name), { maxLength: Number(most), size: 'max' }).map((items) => items.join(''));
    });
    return fc.tuple(...parts).map((texts) => texts.join(''));
  }
}

/** A rule with each word as an alternative. */
export const words = (list: string): string => list.trim().split(/\s+/).join(' | ');
