/** What pages with the same sheets and medium have in common, so that only the first of them works it out. */

import { LRUCache } from 'lru-cache';
import { limitsKey } from '../base/budget.ts';
import type { Warning } from '../base/warning.ts';
import { Definitions } from './definitions.ts';
import type { Lineage } from './match.ts';
import { mediaKeyOf } from './media.ts';
import type { FiledRules } from './rule-index.ts';
import type { RuleSet } from './rules.ts';
import type { ComputedStyle, StyleKey } from './style.ts';

/** The outcome of the cascade for one list of rules below one parent. It refers to no document. */
export interface Computed {
  readonly style: ComputedStyle;
  /** The inherited properties that it or an ancestor has set. */
  readonly inheritedKeys: readonly StyleKey[];
  readonly warnings: readonly Warning[];
  /** What has been computed below it. Absent where it read something of its page, and so suits no other. */
  readonly children: Map<string, Computed> | undefined;
  /** The styles of its anonymous boxes, by their `display`. */
  anonymous?: Map<string, ComputedStyle>;
}

const BUDGET = 5 * 2 ** 20;
const FIRST_ALLOWANCE = 2 ** 17;

/** Most sheets that come once never come again, and their styles should die young. So a first visit leaves a mark. */
const templates = new LRUCache<string, Template | 'seen'>({ maxSize: BUDGET });

export class Template {
  readonly definitions: Definitions;
  /** By their selectors' keys. */
  readonly candidates = new Map<string, FiledRules>();
  /** Those of root elements. */
  readonly lineages = new Map<string, Lineage>();
  /** The styles of root elements. */
  readonly roots = new Map<string, Computed>();
  /** Absent unless it is cached. */
  readonly #key: string | undefined;
  #size = 0;
  #allowance = 0;

  private constructor(rules: RuleSet, key?: string) {
    this.definitions = new Definitions(rules.atRules);
    this.#key = key;
  }

  static of(rules: RuleSet, quirks: boolean): Template {
    if (rules.hasShadowTrees) return new Template(rules);
    let key = `${mediaKeyOf(rules.media)} ${quirks} ${limitsKey()} ${JSON.stringify(rules.colorSchemes)}`;
    for (const { sheet, layers } of rules.sheets) key += ` ${sheet.id}@${layers.get(sheet.root)?.rank}`;
    const known = templates.get(key);
    if (known instanceof Template) return known;
    if (!known) {
      templates.set(key, 'seen', { size: FIRST_ALLOWANCE / 8 + key.length });
      return new Template(rules);
    }
    const template = new Template(rules, key);
    // Its values are slices of the sheets' text, which they keep alive.
    template.grow(rules.sheets.reduce((size, { sheet }) => size + 2 * sheet.length, key.length));
    return template;
  }

  /** Counts what was added. One that outgrows the budget leaves the cache, and a later page starts afresh. */
  grow(bytes: number): void {
    this.#size += bytes;
    if (this.#size <= this.#allowance || this.#key === undefined || this.#allowance > BUDGET) return;
    this.#allowance = Math.ceil(1.25 * this.#size) + FIRST_ALLOWANCE;
    templates.delete(this.#key);
    templates.set(this.#key, this, { size: this.#allowance });
  }
}
