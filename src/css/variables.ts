/** Custom properties, `var()` and `env()` (CSS Variables 1, CSS Environment Variables 1). */
import { isDelim, isKeyword, MAX_NESTING, parseTokens, someToken, type Token } from './syntax/tokens.ts';

type Tokens = readonly Token[];

/** Bounds on a substitution, whose size could otherwise double with each reference. */
const MAX_TOKENS = 100_000;
const MAX_RECURSION = 256;

const ZERO = parseTokens('0px');

export const isSubstitution = ({ type, name }: Token): boolean =>
  type === 'function' && (name === 'var' || name === 'env');

function isMalformed(token: Token): boolean {
  if (!isSubstitution(token)) return token.type === 'bad';
  const [name, separator] = token.children;
  return (
    name?.type !== 'ident' ||
    (token.name === 'var' && (!name.value.startsWith('--') || (separator !== undefined && !isDelim(separator, ','))))
  );
}

/** Whether tokens could be any property's value. */
export const isWellFormed = (tokens: Tokens): boolean =>
  !tokens.some((token) => isDelim(token, '!')) && !someToken(tokens, isMalformed);

/** The state of a substitution, which may reach into any ancestor. */
interface Progress {
  /** The references being followed. */
  readonly path: { owner: Variables; name: string }[];
  recursion: number;
}

/** The custom properties of an element. Each is resolved only when something refers to it. */
export class Variables {
  readonly #parent: Variables | undefined;
  readonly #declared: readonly ReadonlyMap<string, Tokens>[];
  readonly #resolved = new Map<string, Tokens | undefined>();
  readonly #cyclic = new Set<string>();
  readonly #progress: Progress;

  /** `declared` has the element's own blocks, the strongest first. */
  constructor(parent: Variables | undefined, declared: readonly ReadonlyMap<string, Tokens>[]) {
    this.#parent = parent;
    this.#declared = declared;
    this.#progress = parent ? parent.#progress : { path: [], recursion: 0 };
  }

  /** Replaces each `var()` and `env()`. Gives `undefined` if one has no value. */
  substitute(tokens: Tokens): Tokens | undefined {
    let budget = MAX_TOKENS;
    const expand = (source: Tokens, depth: number): Tokens | undefined => {
      if (this.#progress.recursion >= MAX_RECURSION) return undefined;
      this.#progress.recursion++;
      const result: Token[] = [];
      let isValid = depth <= MAX_NESTING;
      for (const token of source) {
        if (--budget < 0) break;
        if (token.children.length === 0) {
          result.push(token);
          continue;
        }
        const isReference = isSubstitution(token);
        const inner = isReference ? this.#follow(token) : token.children;
        const expanded = inner && expand(inner, isReference ? depth : depth + 1);
        // Go on after a failure: a later reference may close a cycle.
        if (!expanded) isValid = false;
        else if (!isReference) result.push({ ...token, children: expanded });
        else
          for (const [i, each] of expanded.entries())
            result.push(i > 0 ? each : { ...each, spaceBefore: token.spaceBefore });
      }
      this.#progress.recursion--;
      return isValid && budget >= 0 ? result : undefined;
    };
    return expand(tokens, 0);
  }

  /** The value or the fallback of a reference. */
  #follow({ name: kind, children }: Token): Tokens | undefined {
    const name = children[0].value;
    const value =
      kind === 'var' ? this.#get(name) : /^(?:safe-area(?:-max)?|keyboard)-inset-/.test(name) ? ZERO : undefined;
    if (value) return value;
    const comma = children.findIndex((token) => isDelim(token, ','));
    return comma < 0 ? undefined : children.slice(comma + 1);
  }

  #get(name: string): Tokens | undefined {
    for (let owner: Variables | undefined = this; owner; owner = owner.#parent) {
      if (owner.#resolved.has(name)) return owner.#resolved.get(name);
      const tokens = owner.#declared.find((block) => block.has(name))?.get(name);
      if (!tokens) continue;
      const isOnly = (keyword: string): boolean => tokens.length === 1 && isKeyword(tokens[0], keyword);
      if (isOnly('initial')) return undefined;
      if (!['inherit', 'unset', 'revert', 'revert-layer'].some(isOnly)) return owner.#resolve(name, tokens);
    }
    return undefined;
  }

  #resolve(name: string, tokens: Tokens): Tokens | undefined {
    const { path } = this.#progress;
    const cycleStart = path.findIndex((step) => step.owner === this && step.name === name);
    if (cycleStart >= 0) {
      for (const step of path.slice(cycleStart)) this.#cyclic.add(step.name);
      return undefined;
    }
    path.push({ owner: this, name });
    const substituted = this.substitute(tokens);
    path.pop();
    const value = this.#cyclic.has(name) ? undefined : substituted;
    this.#resolved.set(name, value);
    return value;
  }
}
