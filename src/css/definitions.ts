/** What a document's at-rules define for the cascade, by name. Each is parsed when it is first used. */
import type { AtRule, AtRuleName } from './at-rules.ts';
import { type Registration, registrationOf } from './registered.ts';

export class Definitions {
  /** Whether any custom property is registered. */
  readonly hasRegistrations: boolean;
  /** By kind and name, the strongest first. */
  readonly #rules = new Map<string, AtRule[]>();

  constructor(rules: readonly AtRule[]) {
    this.hasRegistrations = rules.some(({ name }) => name === 'property');
    for (const rule of rules) {
      const key = `${rule.name} ${rule.prelude[0]?.value}`;
      if (rule.prelude.length > 1 && rule.name !== 'function') continue;
      if (!this.#rules.get(key)?.unshift(rule)) this.#rules.set(key, [rule]);
    }
  }

  find(kind: AtRuleName, name: string): AtRule | undefined {
    return this.#rules.get(`${kind} ${name}`)?.[0];
  }

  registration(name: string): Registration | undefined {
    const rule = this.hasRegistrations ? this.#rules.get(`property ${name}`)?.find(registrationOf) : undefined;
    return rule && registrationOf(rule);
  }
}
