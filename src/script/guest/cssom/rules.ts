/** Rules and lists of them (CSSOM 6.4). A rule's block is taken apart only when a script looks inside. */
import { DOMException } from '../runtime/index.ts';
import { CSSStyleDeclaration } from './declaration.ts';
import { host } from './host.ts';
import { ItemList } from './lists.ts';

/** Where a list of rules belongs. */
export interface Owner {
  readonly sheet: object;
  readonly rule: CSSRule | null;
  changed(): void;
}

interface Parts {
  prelude: string;
  block: string | null;
  readonly owner: Owner;
  children?: RuleList;
  style?: CSSStyleDeclaration;
}

const PARTS = Symbol('parts');

const TYPES = {
  STYLE_RULE: 1,
  IMPORT_RULE: 3,
  MEDIA_RULE: 4,
  FONT_FACE_RULE: 5,
  KEYFRAMES_RULE: 7,
  KEYFRAME_RULE: 8,
  SUPPORTS_RULE: 12,
};

function sourceOf({ [PARTS]: { prelude, block, children } }: CSSRule): string {
  return block === null ? `${prelude};` : `${prelude}{${children?.source ?? block}}`;
}

export class RuleList {
  readonly rules = new ItemList<CSSRule>();
  readonly #owner: Owner;

  constructor(text: string, owner: Owner) {
    this.#owner = owner;
    this.replace(text);
  }

  get source(): string {
    return this.rules.map(sourceOf).join('\n');
  }

  replace(text: string): void {
    this.rules.length = 0;
    for (const rule of this.#parse(text)) this.rules.push(rule);
  }

  insert(text: string, index = 0): number {
    const parsed = this.#parse(String(text));
    this.#checkIndex(index, this.rules.length);
    if (parsed.length !== 1) throw new DOMException(`Failed to parse the rule '${text}'.`, 'SyntaxError');
    this.rules.splice(index, 0, parsed[0]);
    this.#owner.changed();
    return index;
  }

  delete(index: number): void {
    this.#checkIndex(index, this.rules.length - 1);
    this.rules.splice(index, 1);
    this.#owner.changed();
  }

  #checkIndex(index: number, last: number): void {
    if (index < 0 || index > last)
      throw new DOMException(
        `The index provided (${index}) is larger than the maximum index (${last}).`,
        'IndexSizeError',
      );
  }

  #parse(text: string): CSSRule[] {
    const owner = this.#owner;
    const areKeyframes = owner.rule instanceof CSSKeyframesRule;
    return host.splitRules(text, areKeyframes).map(([prelude, block]) => {
      const name = /^@(?:-webkit-)?([\w-]+)/.exec(prelude)?.[1].toLowerCase();
      const Rule = name ? (AT_RULES.get(name) ?? CSSRule) : areKeyframes ? CSSKeyframeRule : CSSStyleRule;
      return new Rule({ prelude, block, owner });
    });
  }
}

export class CSSRule {
  readonly [PARTS]: Parts;

  constructor(parts: Parts) {
    this[PARTS] = parts;
  }

  get type(): number {
    return RULE_TYPES.get(this.constructor) ?? 0;
  }

  get parentStyleSheet(): object {
    return this[PARTS].owner.sheet;
  }

  get parentRule(): CSSRule | null {
    return this[PARTS].owner.rule;
  }

  get cssText(): string {
    const { prelude, block } = this[PARTS];
    if (block === null) return `${prelude};`;
    const isPlain = !prelude.startsWith('@') && !block.includes('{');
    const contents = isPlain ? host.declarationText(block) : block.trim();
    return `${prelude} { ${contents}${contents && ' '}}`;
  }
}

Object.assign(CSSRule, TYPES);
Object.assign(CSSRule.prototype, TYPES);

const argumentOf = (rule: CSSRule): string => rule[PARTS].prelude.replace(/^@[\w-]+\s*/, '');

class RuleWithStyle extends CSSRule {
  get style(): CSSStyleDeclaration {
    const parts = this[PARTS];
    parts.style ??= new CSSStyleDeclaration({
      read: () => parts.block ?? '',
      write(text: string): void {
        parts.block = text + host.nestedRules(parts.block ?? '');
        parts.owner.changed();
      },
    });
    return parts.style;
  }
}

export class CSSStyleRule extends RuleWithStyle {
  get selectorText(): string {
    return this[PARTS].prelude;
  }

  set selectorText(text: string) {
    const parts = this[PARTS];
    parts.prelude = host.splitRules(`${text}{}`, false)[0]?.[0] ?? parts.prelude;
    parts.owner.changed();
  }
}

export class CSSKeyframeRule extends RuleWithStyle {
  get keyText(): string {
    return this[PARTS].prelude;
  }
}

export class CSSFontFaceRule extends RuleWithStyle {}
export class CSSImportRule extends CSSRule {}

function childrenOf(rule: CSSRule): RuleList {
  const parts = rule[PARTS];
  parts.children ??= new RuleList(parts.block ?? '', { ...parts.owner, rule });
  return parts.children;
}

export class CSSGroupingRule extends CSSRule {
  get cssRules(): ItemList<CSSRule> {
    return childrenOf(this).rules;
  }

  override get cssText(): string {
    if (this[PARTS].block === null) return super.cssText;
    return `${this[PARTS].prelude} {\n${this.cssRules.map(({ cssText }) => `  ${cssText}\n`).join('')}}`;
  }

  insertRule(text: string, index?: number): number {
    return childrenOf(this).insert(text, index);
  }

  deleteRule(index: number): void {
    childrenOf(this).delete(index);
  }
}

export class CSSConditionRule extends CSSGroupingRule {
  get conditionText(): string {
    return argumentOf(this);
  }
}

export class CSSSupportsRule extends CSSConditionRule {}

export class CSSMediaRule extends CSSConditionRule {
  get media(): { mediaText: string } {
    return { mediaText: this.conditionText };
  }
}

export class CSSKeyframesRule extends CSSGroupingRule {
  get name(): string {
    return argumentOf(this);
  }

  appendRule(text: string): void {
    this.insertRule(text, this.cssRules.length);
  }
}

const AT_RULES = new Map<string, typeof CSSRule>([
  ['import', CSSImportRule],
  ['font-face', CSSFontFaceRule],
  ['media', CSSMediaRule],
  ['supports', CSSSupportsRule],
  ['container', CSSConditionRule],
  ['layer', CSSGroupingRule],
  ['keyframes', CSSKeyframesRule],
]);

const RULE_TYPES = new Map<unknown, number>([
  [CSSStyleRule, TYPES.STYLE_RULE],
  [CSSImportRule, TYPES.IMPORT_RULE],
  [CSSMediaRule, TYPES.MEDIA_RULE],
  [CSSFontFaceRule, TYPES.FONT_FACE_RULE],
  [CSSKeyframesRule, TYPES.KEYFRAMES_RULE],
  [CSSKeyframeRule, TYPES.KEYFRAME_RULE],
  [CSSSupportsRule, TYPES.SUPPORTS_RULE],
]);
