/** Parses a style sheet into a form that holds for any document and any medium. */
import type { Warning } from '../base/warning.ts';
import type { Element } from '../dom/node.ts';
import { type AtRule, DEFINING_AT_RULES } from './at-rules.ts';
import { type ContainerQuery, parseContainerQueries } from './containers.ts';
import { abridge, DeclarationBlock, isForOtherEngines, locate, type SheetOrigin } from './declaration.ts';
import type { FontFaceRule } from './font-face.ts';
import { parseFontFace } from './font-face-parser.ts';
import { parseScope, SCOPE_ROOT, type Scope } from './scope.ts';
import { deferSelectorList } from './selectors/deferred.ts';
import { parseSelectorList } from './selectors/parse.ts';
import type { Selector, SelectorScope } from './selectors/selector.ts';
import { supportsCondition, supportsDeclaration } from './supports.ts';
import { type SourceText, type Statement, splitStatements } from './syntax/statements.ts';
import { MAX_NESTING, parseTokens, type Token } from './syntax/tokens.ts';
import { commaSeparated, rawUrl, resolveUrl, string } from './values/grammar.ts';
import { Input, type Parse } from './values/input.ts';

/** A grouping rule, or the sheet itself. Each document decides whether it holds, and which layer it is. */
export interface Group {
  readonly parent: Group | undefined;
  readonly media?: readonly Token[];
  /** Whether `media` held when it was last asked. A framework has a hundred queries, and pages seldom differ. */
  verdict?: { readonly mediaKey: string; readonly holds: boolean };
  /** The parts of a layer's name, of which an anonymous layer has none. */
  readonly layer?: readonly string[];
  /** The queries of each `@container` around it. */
  readonly queries?: readonly (readonly ContainerQuery[])[];
  /** The innermost `@scope` around it. */
  readonly scope?: Scope;
}

/** One selector of a style rule. */
export interface StyleRule {
  readonly selector: Selector;
  readonly block: DeclarationBlock;
  readonly group: Group;
  readonly order: number;
}

/** Everything but style rules, in the sheet's order. A group comes before what it holds. */
export type SheetItem =
  | { readonly type: 'group'; readonly group: Group }
  | { readonly type: 'import'; readonly group: Group; readonly url: string }
  | { readonly type: 'font-face'; readonly group: Group; readonly rule: FontFaceRule }
  | { readonly type: 'definition'; readonly group: Group; readonly rule: AtRule }
  | { readonly type: 'warning'; readonly group: Group; readonly warning: Warning };

export interface StyleSheet {
  /** No other sheet has it. */
  readonly id: number;
  /** Of its text. */
  readonly length: number;
  readonly root: Group;
  readonly items: readonly SheetItem[];
  /** By their selectors' keys. */
  readonly rules: ReadonlyMap<string, readonly StyleRule[]>;
}

/** The keys under which to look for an element's rules. */
export function keysOf({ localName, attributes }: Element): Set<string> {
  const keys = new Set(['*', localName.toLowerCase()]);
  for (const { name, value } of attributes) {
    keys.add(`[${name.toLowerCase()}`);
    if (name === 'id') keys.add(`#${value.toLowerCase()}`);
    else if (name === 'class') for (const word of value.toLowerCase().split(/[ \t\n\f\r]+/)) keys.add(`.${word}`);
  }
  return keys;
}

/** At-rules that change nothing by themselves: whatever uses them gives the warning. */
const INERT_AT_RULES = new Set(['charset', 'page', 'position-try', 'starting-style', 'view-transition']);

/** Bounds the depth of the layer tree. */
const MAX_LAYER_NAME_PARTS = 32;

const address: Parse<string> = (input) => input.read(string) ?? input.read(rawUrl);

const layerName: Parse<string[]> = (input) => {
  const parts: (string | undefined)[] = [];
  do parts.push(input.take('ident')?.value);
  while (input.delim('.'));
  return parts.length <= MAX_LAYER_NAME_PARTS && parts.every((part) => part !== undefined) ? parts : undefined;
};

/** What encloses a rule. */
interface Surroundings {
  readonly group: Group;
  readonly selectors: readonly Selector[] | undefined;
  readonly depth: number;
}

class SheetParser {
  readonly root: Group = { parent: undefined };
  readonly items: SheetItem[] = [];
  readonly rules = new Map<string, StyleRule[]>();
  readonly #origin: SheetOrigin;
  readonly #defer: typeof deferSelectorList;
  readonly #namespaces = new Map<string, string>();
  #order = 0;
  /** `@import` and `@namespace` count only before any rule with a block. */
  #isInPreamble = true;

  constructor(origin: SheetOrigin, defer: typeof deferSelectorList) {
    this.#defer = defer;
    this.#origin = origin;
  }

  /** Inside a style rule, each run of declarations is a rule with that rule's selectors. */
  parseContents(source: SourceText, around: Surroundings): void {
    const { selectors, group } = around;
    let run: Statement[] = [];
    const endRun = (): void => {
      if (selectors && run.length > 0) this.#addRules(selectors, run, group);
      run = [];
    };
    for (const statement of splitStatements(source, selectors ? 'declarations' : 'rules')) {
      const isAtRule = statement.text.startsWith('@');
      if (selectors && !statement.block && !isAtRule) {
        run.push(statement);
        continue;
      }
      endRun();
      const isValid =
        around.depth < MAX_NESTING &&
        (isAtRule ? this.#parseAtRule(statement, around) : this.#parseStyleRule(statement, around));
      if (isValid) this.#isInPreamble &&= !statement.block;
      else if (!isForOtherEngines(statement.text)) {
        this.#warn(
          'invalid-css',
          statement,
          group,
          `The ${isAtRule ? 'at-rule is unknown, malformed or out of place' : 'selector is not valid'}, so the rule was dropped.`,
        );
      }
    }
    endRun();
  }

  #warn(code: Warning['code'], { text, line }: SourceText, group: Group, why: string): void {
    this.items.push({
      type: 'warning',
      group,
      warning: { code, what: abridge(text), where: locate(this.#origin, line), why },
    });
  }

  #addRules(selectors: readonly Selector[], source: SourceText | SourceText[], group: Group): void {
    const block = new DeclarationBlock(source, this.#origin);
    const order = this.#order++;
    for (const selector of selectors) {
      const rule = { selector, block, group, order };
      if (!this.rules.get(selector.key)?.push(rule)) this.rules.set(selector.key, [rule]);
    }
  }

  #addGroup({ parent, media, layer, queries = parent?.queries, scope = parent?.scope }: Group): Group {
    const group = { parent, media, layer, queries, scope };
    this.items.push({ type: 'group', group });
    return group;
  }

  #selectorScope(parent: Surroundings['selectors']): SelectorScope {
    return { namespaces: this.#namespaces, parent, isScopeRoot: parent === SCOPE_ROOT };
  }

  #parseStyleRule({ text, block }: Statement, { group, selectors: parent, depth }: Surroundings): boolean {
    const scope = this.#selectorScope(parent);
    const selectors = (!parent && this.#defer(text, scope)) || parseSelectorList(parseTokens(text), scope);
    if (!selectors || !block) return false;
    if (block.text.includes('{')) this.parseContents(block, { group, selectors, depth: depth + 1 });
    else this.#addRules(selectors, block, group);
    return true;
  }

  #parseAtRule(statement: Statement, around: Surroundings): boolean {
    const { block } = statement;
    const prelude = new Input(parseTokens(statement.text));
    const name = prelude.take('at-keyword')?.name ?? '';
    const parent = around.group;
    if (INERT_AT_RULES.has(name)) return true;
    if (!block) return this.#parseBlocklessRule(name, prelude, around);
    const enter = (group: Group, selectors = around.selectors): void =>
      this.parseContents(block, { group, selectors, depth: around.depth + 1 });
    const defining = DEFINING_AT_RULES.find((each) => each === (name === '-webkit-keyframes' ? 'keyframes' : name));
    if (defining) {
      const rule = { name: defining, prelude: prelude.rest(), block, origin: this.#origin };
      this.items.push({ type: 'definition', group: parent, rule });
    } else if (name === 'media') {
      enter(this.#addGroup({ parent, media: prelude.rest() }));
    } else if (name === 'supports') {
      if (supportsCondition(prelude.rest())) enter(parent);
    } else if (name === 'layer') {
      const layer = prelude.done ? [] : prelude.readAll(layerName);
      if (!layer) return false;
      enter(this.#addGroup({ parent, layer }));
    } else if (name === 'font-face') {
      const rule = parseFontFace(block, this.#origin);
      if (!rule) return false;
      this.items.push({ type: 'font-face', group: parent, rule });
    } else if (name === 'container') {
      const queries = parseContainerQueries(prelude.rest());
      if (!queries) return false;
      if (/\b(?:scroll-state|anchored)\(/i.test(statement.text))
        this.#warn(
          'unsupported-css',
          statement,
          parent,
          'Only size and style queries are supported, so this one never holds.',
        );
      enter(this.#addGroup({ parent, queries: [...(parent.queries ?? []), queries] }));
    } else if (name === 'scope') {
      const scope = parseScope(prelude, this.#selectorScope(around.selectors), parent.scope);
      if (!scope) return false;
      enter(this.#addGroup({ parent, scope }), SCOPE_ROOT);
    } else return false;
    return true;
  }

  #parseBlocklessRule(name: string, prelude: Input, { group: parent, depth }: Surroundings): boolean {
    if (name === 'layer') {
      const layers = prelude.readAll(commaSeparated(layerName));
      for (const layer of layers ?? []) this.#addGroup({ parent, layer });
      return layers !== undefined;
    }
    if (!this.#isInPreamble || depth > 0) return false;
    if (name === 'import') return this.#parseImport(prelude);
    const prefix = prelude.take('ident')?.value ?? '';
    const namespace = name === 'namespace' ? prelude.readAll(address) : undefined;
    if (namespace !== undefined) this.#namespaces.set(prefix, namespace);
    return namespace !== undefined;
  }

  #parseImport(prelude: Input): boolean {
    const url = prelude.read(address);
    if (url === undefined) return false;
    const call = (name: string): Token | undefined =>
      prelude.peek()?.name === name ? prelude.take('function') : undefined;
    const namedLayer = call('layer');
    const layer = namedLayer ? prelude.inside(namedLayer, layerName) : prelude.keyword('layer') && [];
    const condition = call('supports')?.children;
    if (condition && !supportsCondition(condition) && !supportsDeclaration(condition)) return true;
    const group = this.#addGroup({ parent: this.root, media: prelude.rest(), layer });
    if (url !== '') this.items.push({ type: 'import', group, url: resolveUrl(url, this.#origin.baseUrl) });
    return true;
  }
}

let lastSheetId = 0;

export function parseSheet(source: SourceText, origin: SheetOrigin, defer = deferSelectorList): StyleSheet {
  const parser = new SheetParser(origin, defer);
  parser.parseContents(source, { group: parser.root, selectors: undefined, depth: 0 });
  return { id: ++lastSheetId, length: source.text.length, root: parser.root, items: parser.items, rules: parser.rules };
}
