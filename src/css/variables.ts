/** Custom properties, and the substitution of `var()` and its kin (CSS Variables 1). */
import { activeLimits, warnOfLimit } from '../base/budget.ts';
import { cssWideKeyword } from './declaration.ts';
import type { Definitions } from './definitions.ts';
import { argumentsOf, parseFunction } from './functions.ts';
import { HINT_RANK } from './layers.ts';
import type { MediaEnvironment } from './media.ts';
import { computeTyped, type Registration } from './registered.ts';
import { attributeValue, chosenBranch, environmentValue } from './replacements.ts';
import { isMalformed, isSubstitution } from './syntax/substitutions.ts';
import { MAX_NESTING, type Token } from './syntax/tokens.ts';
import { Reading, type ValueContext } from './values/input.ts';

type Tokens = readonly Token[];

/** The element for which a substitution is made. */
export interface Host extends ValueContext {
  readonly media: MediaEnvironment;
  readonly definitions: Definitions;
  attribute(name: string): string | null;
}

/** Custom properties with the rank of their origin and layer. */
interface Declared {
  readonly set: { readonly customProperties: ReadonlyMap<string, Tokens> };
  readonly rank: number;
}

type Registry = Pick<Definitions, 'registration'>;

/** Further bounds on a substitution, whose size and time could otherwise double with each reference or call. */
const MAX_RECURSION = 256;
const MAX_CALLS = 1000;

/** The state of a substitution, which may reach into any ancestor. */
interface Progress {
  /** The references being followed. */
  readonly path: { owner: Variables; name: string }[];
  recursion: number;
  calls: number;
}

/** The custom properties of an element, or of a function call. Each is resolved only when something refers to it. */
export class Variables {
  readonly #parent: Variables | undefined;
  readonly #declared: readonly Declared[];
  readonly #host: Host;
  readonly #registry: Registry;
  readonly #resolved = new Map<string, Tokens | undefined>();
  readonly #cyclic = new Set<string>();
  readonly #progress: Progress;

  /** `declared` has the element's own blocks, the strongest first. */
  constructor(
    parent: Variables | undefined,
    declared: readonly Declared[],
    host: Host,
    registry: Registry = host.definitions,
  ) {
    this.#parent = parent;
    this.#declared = declared;
    this.#host = host;
    this.#registry = registry;
    this.#progress = parent ? parent.#progress : { path: [], recursion: 0, calls: 0 };
  }

  /** An element that declares none shares its parent's, unless some of those might not be inherited. */
  static of(parent: Variables | undefined, cascade: readonly Declared[], host: Host): Variables {
    const declared = cascade.filter(({ set }) => set.customProperties.size > 0);
    const canShare =
      parent && declared.length === 0 && !(host.definitions.hasRegistrations && parent.#declared.length > 0);
    return canShare ? parent : new Variables(parent, declared, host);
  }

  /** Replaces each substitution function. Gives `undefined` if one has no value. */
  substitute(tokens: Tokens, host: Host): Tokens | undefined {
    let budget = activeLimits().varTokens;
    if (this.#progress.recursion === 0) this.#progress.calls = 0;
    const expand = (source: Tokens, depth: number): Tokens | undefined => {
      if (this.#progress.recursion >= MAX_RECURSION) return undefined;
      this.#progress.recursion++;
      const result: Token[] = [];
      let isValid = depth <= MAX_NESTING;
      for (const token of source) {
        if (--budget < 0) break;
        const isReference = isSubstitution(token);
        if (!isReference && token.children.length === 0) {
          result.push(token);
          continue;
        }
        const inner = isReference ? this.#follow(token, host) : token.children;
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
    const value = expand(tokens, 0);
    if (budget < 0) warnOfLimit('varTokens', 'var()', 'A value grows too long, and so is invalid, as in Chrome');
    return value;
  }

  /** The computed value of a custom property. */
  get(name: string): Tokens | undefined {
    for (let owner: Variables = this; ; owner = owner.#parent) {
      if (owner.#resolved.has(name)) return owner.#resolved.get(name);
      const tokens = owner.#cascaded(name);
      if (tokens) return owner.#resolve(name, tokens);
      if (!owner.#parent || owner.#registry.registration(name)?.inherits === false)
        return owner.keywordValue(name, 'initial');
    }
  }

  /** What a CSS-wide keyword stands for. */
  keywordValue(name: string, keyword: string): Tokens | undefined {
    const registration = this.#registry.registration(name);
    const inherits = keyword === 'inherit' || (keyword !== 'initial' && registration?.inherits !== false);
    if (inherits && this.#parent) return this.#parent.get(name);
    return registration?.initial && this.compute(name, registration.initial, this.#host);
  }

  /** What tokens without substitution functions compute to, as the value of a custom property. */
  compute(name: string, tokens: Tokens, host: Host): Tokens | undefined {
    const registration = this.#registry.registration(name);
    return registration ? computeTyped(registration.syntax, tokens, new Reading(host)) : tokens;
  }

  #follow(token: Token, host: Host): Tokens | undefined {
    const { name, children } = token;
    // Queries and the bodies of functions are not checked when they are parsed.
    if (isMalformed(token)) return undefined;
    if (name === 'var') return this.get(children[0].value) ?? (children.length > 1 ? children.slice(2) : undefined);
    if (name === 'env') return environmentValue(token);
    if (++this.#progress.calls > MAX_CALLS) return undefined;
    if (name === 'attr') return attributeValue(token, this, host);
    return name === 'if' ? chosenBranch(token, this, host) : this.#call(token, host);
  }

  /** The arguments and the body are two further sets of variables, inside the caller's. */
  #call(token: Token, host: Host): Tokens | undefined {
    const rule = host.definitions.find('function', token.value);
    const definition = rule && parseFunction(rule, host.media);
    const given = argumentsOf(token);
    if (!definition || given.length > definition.parameters.length) return undefined;
    const values = new Map<string, Tokens>();
    const types = new Map<string, Registration>();
    const frame = new Variables(this, [{ set: { customProperties: values }, rank: 0 }], host, {
      registration: (name) => types.get(name),
    });
    for (const [i, { name, syntax, fallback }] of definition.parameters.entries()) {
      if (!given[i] && !fallback) return undefined;
      types.set(name, { syntax, inherits: true, initial: undefined });
      const argument = given[i] && this.substitute(given[i], host);
      const value = argument && frame.compute(name, argument, host);
      if (value || !fallback) frame.#resolved.set(name, value);
      else values.set(name, fallback);
    }
    const locals = [{ set: { customProperties: definition.body }, rank: 0 }];
    const result = definition.body.get('result');
    const value =
      result && new Variables(frame, locals, host, { registration: () => undefined }).substitute(result, host);
    return value && computeTyped(definition.returns, value, new Reading(host));
  }

  #cascaded(name: string): Tokens | undefined {
    let ceiling = Infinity;
    for (const { set, rank } of this.#declared) {
      const tokens = set.customProperties.get(name);
      if (!tokens || rank >= ceiling) continue;
      const keyword = cssWideKeyword(tokens);
      if (!keyword?.startsWith('revert')) return tokens;
      if (keyword !== 'revert-rule') ceiling = keyword === 'revert' ? HINT_RANK : rank;
    }
    return undefined;
  }

  #resolve(name: string, tokens: Tokens): Tokens | undefined {
    const { path } = this.#progress;
    const cycleStart = path.findIndex((step) => step.owner === this && step.name === name);
    if (cycleStart >= 0) {
      for (const step of path.slice(cycleStart)) step.owner.#cyclic.add(step.name);
      return undefined;
    }
    path.push({ owner: this, name });
    const substituted = this.substitute(tokens, this.#host);
    path.pop();
    const valid = this.#cyclic.has(name) ? undefined : substituted;
    const keyword = valid && cssWideKeyword(valid);
    let value = keyword ? this.keywordValue(name, keyword) : valid && this.compute(name, valid, this.#host);
    if (!value && !keyword && this.#registry.registration(name)?.syntax.length)
      value = this.keywordValue(name, 'unset');
    this.#resolved.set(name, value);
    return value;
  }
}
