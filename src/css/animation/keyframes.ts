/** `@keyframes` (CSS Animations 1 §3). */
import type { AtRule } from '../at-rules.ts';
import { DeclarationBlock, type DeclarationSet } from '../declaration.ts';
import { splitStatements } from '../syntax/statements.ts';
import { parseTokens } from '../syntax/tokens.ts';
import { commaSeparated, named } from '../values/grammar.ts';
import { Input, type Parse } from '../values/input.ts';
import { scalar } from '../values/numeric.ts';
import { PERCENT } from '../values/units.ts';

export interface Keyframe {
  /** From 0 to 1. */
  readonly offset: number;
  readonly set: DeclarationSet;
}

const endpoint = named({ from: 0, to: 100 });
const selector: Parse<number> = (input) => endpoint(input) ?? scalar(PERCENT, 0, 100)(input);

const parsed = new WeakMap<AtRule, readonly Keyframe[]>();

/** In order of offset, and then of appearance. Important declarations are ignored. */
export function keyframesOf(rule: AtRule): readonly Keyframe[] {
  const keyframes =
    parsed.get(rule) ??
    splitStatements(rule.block, 'rules')
      .flatMap(({ text, block }) => {
        const percentages = new Input(parseTokens(text)).readAll(commaSeparated(selector));
        if (!percentages || !block) return [];
        const set = new DeclarationBlock(block, rule.origin).contents.normal;
        return percentages.map((percentage) => ({ offset: percentage / 100, set }));
      })
      .sort((a, b) => a.offset - b.offset);
  parsed.set(rule, keyframes);
  return keyframes;
}
