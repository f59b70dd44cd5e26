/** Compiles selectors (Selectors 4, CSS Nesting) into tests. */
import { HTML_NAMESPACE } from '../../dom/node.ts';
import { isDelim, isKeyword, someToken, splitAtCommas, type Token } from '../syntax/tokens.ts';
import { Input } from '../values/input.ts';
import { hasClass, hasId, parseAttributeSelector } from './attributes.ts';
import {
  allOf,
  type Combinator,
  chain,
  followsFromLineage,
  hasRelative,
  lineageChain,
  type Step,
} from './combinators.ts';
import { anyOf, keyOf, type Simple, stepOf } from './compound.ts';
import { BY_TYPE, hasDirection, hasLanguage, never, nth, PSEUDO_CLASSES, parseAnPlusB } from './pseudo-classes.ts';
import {
  CLASS_SPECIFICITY,
  ID_SPECIFICITY,
  type Selector,
  type SelectorScope,
  SHADOW_KEYS,
  type Test,
  TYPE_SPECIFICITY,
} from './selector.ts';
import { hasParts, isHost, isInContext } from './shadow.ts';

interface Complex extends Omit<Selector, 'matches' | 'matchesLineage'> {
  readonly steps: readonly Step[];
  readonly startsWithCombinator: boolean;
}

const ONE_COLON_PSEUDO_ELEMENTS = ['before', 'after', 'first-line', 'first-letter'];

const PSEUDO_ELEMENT_ALIASES = new Map([
  ['-webkit-input-placeholder', 'placeholder'],
  ['-webkit-file-upload-button', 'file-selector-button'],
]);

/** Any name after `-webkit-` is valid, but only these count as supported. */
const KNOWN_PREFIXED =
  /^-webkit-(?:scrollbar|resizer|slider|progress|meter|search|date|input|file|inner|calendar|color|media)/;

const PSEUDO_ELEMENTS = new Set([
  ...ONE_COLON_PSEUDO_ELEMENTS,
  ...`backdrop checkmark column cue details-content file-selector-button grammar-error highlight marker picker
  picker-icon placeholder scroll-button scroll-marker scroll-marker-group search-text selection spelling-error
  target-text view-transition view-transition-group view-transition-image-pair view-transition-new
  view-transition-old`.split(/\s+/),
]);

/** Bounds the recursion of matching. */
const MAX_STEPS = 1000;

const pseudoClass = (test: Test | undefined): Simple | undefined => test && { test, specificity: CLASS_SPECIFICITY };

/** The selectors in a pseudo-class, with `undefined` for each that is invalid. */
const parseArguments = (tokens: readonly Token[], scope: SelectorScope): (Selector | undefined)[] =>
  splitAtCommas(tokens).map((part) => {
    const complex = parseComplex(part, scope);
    return complex && !complex.startsWithCombinator && !complex.pseudoElement ? compile(complex) : undefined;
  });

const allValid = <T>(items: (T | undefined)[]): T[] | undefined =>
  items.includes(undefined) ? undefined : (items as T[]);

const isHas = ({ type, name }: Token): boolean => type === 'function' && name === 'has';

function parseHas(tokens: readonly Token[], scope: SelectorScope): Simple | undefined {
  const inner = { ...scope, parent: scope.parent?.filter(({ usesHas }) => !usesHas) };
  const relatives = allValid(splitAtCommas(tokens).map((part) => parseComplex(part, inner)));
  const isNested = someToken(tokens, isHas);
  if (!relatives || isNested || relatives.some(({ pseudoElement }) => pseudoElement)) return undefined;
  return anyOf(relatives.map(({ steps, specificity }) => ({ matches: hasRelative(steps), specificity })));
}

function parseNth({ name, children }: Token, scope: SelectorScope): Simple | undefined {
  const of = children.findIndex((token) => isKeyword(token, 'of'));
  const pattern = parseAnPlusB(of < 0 ? children : children.slice(0, of));
  const fromEnd = name.includes('last');
  const byType = name.endsWith('type');
  if (!pattern) return undefined;
  if (of < 0) return pseudoClass(nth(pattern, fromEnd, byType ? BY_TYPE : undefined));
  const selectors = byType ? undefined : allValid(parseArguments(children.slice(of + 1), scope));
  if (!selectors) return undefined;
  const { test, specificity } = anyOf(selectors);
  return { test: allOf([test, nth(pattern, fromEnd, test)]), specificity: specificity + CLASS_SPECIFICITY };
}

function parseCompoundArgument(tokens: readonly Token[], scope: SelectorScope): Selector | undefined {
  const complex = parseComplex(tokens, scope);
  return complex?.steps.length === 1 && !complex.pseudoElement ? compile(complex) : undefined;
}

function parseCrossing({ name, children }: Token, scope: SelectorScope): Simple | undefined {
  if (name === 'part') {
    const isValid = children.length > 0 && children.every(({ type }) => type === 'ident');
    const test = hasParts(children.map(({ value }) => value));
    return isValid ? { test, specificity: TYPE_SPECIFICITY, crossing: 'part' } : undefined;
  }
  const inner = parseCompoundArgument(children, scope);
  return inner && { test: inner.matches, specificity: TYPE_SPECIFICITY + inner.specificity, crossing: 'slotted' };
}

function parseFunctionalPseudoClass(token: Token, scope: SelectorScope): Simple | undefined {
  const { name, children } = token;
  const word = children.length === 1 && children[0].type === 'ident' ? children[0].name : undefined;
  switch (name) {
    case 'is':
    case 'where':
    case '-webkit-any': {
      const selectors = parseArguments(children, scope);
      if (scope.isStrict && selectors.includes(undefined)) return undefined;
      const alternatives = selectors.filter((selector) => selector !== undefined);
      const any = anyOf(alternatives);
      const specificity = name === 'is' ? any.specificity : name === 'where' ? 0 : CLASS_SPECIFICITY;
      return { ...any, specificity, alternatives };
    }
    case 'not': {
      const selectors = allValid(parseArguments(children, scope));
      const any = selectors && anyOf(selectors);
      return any && { ...any, test: (element, context) => !any.test(element, context), lineageTest: undefined };
    }
    case 'has':
      return parseHas(children, scope);
    case 'nth-child':
    case 'nth-last-child':
    case 'nth-of-type':
    case 'nth-last-of-type':
      return parseNth(token, scope);
    case 'lang':
      return word ? pseudoClass(hasLanguage(word)) : undefined;
    case 'dir':
      return word ? pseudoClass(hasDirection(word)) : undefined;
    case 'host':
    case 'host-context': {
      const inner = parseCompoundArgument(children, scope);
      const test = inner && allOf([isHost, name === 'host' ? inner.matches : isInContext(inner.matches)]);
      return test && { test, specificity: CLASS_SPECIFICITY + inner.specificity, key: SHADOW_KEYS.host };
    }
    case 'state':
    case 'active-view-transition-type':
      return pseudoClass(never);
    default:
      return undefined;
  }
}

/** The next token, unless white space comes first. */
const adjacent = (input: Input): Token | undefined => (input.peek()?.spaceBefore ? undefined : input.next());

function parsePseudo(input: Input, scope: SelectorScope): Simple | undefined {
  const first = adjacent(input);
  const hasTwoColons = isDelim(first, ':');
  const token = hasTwoColons ? adjacent(input) : first;
  if (token?.type !== 'ident' && token?.type !== 'function') return undefined;
  const { name } = token;
  if (hasTwoColons && (name === 'part' || name === 'slotted')) return parseCrossing(token, scope);
  if (hasTwoColons || ONE_COLON_PSEUDO_ELEMENTS.includes(name)) {
    const isKnown =
      PSEUDO_ELEMENTS.has(name) || (name.startsWith('-webkit-') && (!scope.isStrict || KNOWN_PREFIXED.test(name)));
    return isKnown
      ? { pseudoElement: PSEUDO_ELEMENT_ALIASES.get(name) ?? name, specificity: TYPE_SPECIFICITY }
      : undefined;
  }
  if (token.type === 'ident' && name === 'host')
    return { test: isHost, specificity: CLASS_SPECIFICITY, key: SHADOW_KEYS.host };
  if (token.type === 'ident' && name === 'root')
    return { test: PSEUDO_CLASSES.get(name), specificity: CLASS_SPECIFICITY, isOfLineage: true };
  return token.type === 'function' ? parseFunctionalPseudoClass(token, scope) : pseudoClass(PSEUDO_CLASSES.get(name));
}

const nameOrStar = (input: Input): string | undefined =>
  input.take('ident')?.value ?? (input.delim('*') ? '*' : undefined);

/** `prefix|name` or `name`, where a namespace of `*` is any and an empty one is none. */
function parseQualifiedName(
  input: Input,
  scope: SelectorScope,
  defaultNamespace: string,
): [string, string] | undefined {
  const qualified = input.read((attempt): [string, string] | undefined => {
    const prefix = nameOrStar(attempt);
    const hasBar = prefix === undefined ? attempt.delim('|') : isDelim(adjacent(attempt), '|');
    const name = hasBar ? nameOrStar(attempt) : undefined;
    const namespace = prefix === undefined || prefix === '*' ? (prefix ?? '') : scope.namespaces.get(prefix);
    return name === undefined || namespace === undefined ? undefined : [namespace, name];
  });
  if (qualified) return qualified;
  const name = nameOrStar(input);
  return name === undefined ? undefined : [defaultNamespace, name];
}

function parseType(input: Input, scope: SelectorScope): Simple | undefined {
  const qualified = parseQualifiedName(input, scope, scope.namespaces.get('') ?? '*');
  if (!qualified) return undefined;
  const [namespace, name] = qualified;
  const inNamespace: Test = (element) => namespace === '*' || element.namespaceURI === namespace;
  if (name === '*') return { test: inNamespace, specificity: 0, isOfLineage: true };
  const key = name.toLowerCase();
  const test: Test = (element, context) =>
    (element.namespaceURI === HTML_NAMESPACE ? element.localName : element.localName.toLowerCase()) === key &&
    inNamespace(element, context);
  return { test, specificity: TYPE_SPECIFICITY, key, isOfLineage: true };
}

function parseAttribute(input: Input, scope: SelectorScope): Simple | undefined {
  const [namespace = '', name = '*'] = parseQualifiedName(input, scope, '') ?? [];
  return name === '*' ? undefined : parseAttributeSelector(input, name, namespace);
}

function nestingSelector({ parent }: SelectorScope): Simple {
  if (!parent) return { test: PSEUDO_CLASSES.get('scope'), specificity: 0 };
  const alternatives = parent.filter(({ pseudoElement }) => !pseudoElement);
  return { ...anyOf(alternatives), alternatives, key: parent.length === 1 ? parent[0].key : undefined };
}

function parseSubclass(input: Input, scope: SelectorScope): Simple | undefined {
  const token = input.next();
  if (token?.type === 'hash') {
    return /^#(?:-?\d|-$)/.test(token.source)
      ? undefined
      : { test: hasId(token.value), specificity: ID_SPECIFICITY, key: `#${token.name}`, isOfLineage: true };
  }
  if (token?.type === 'block' && token.value === '[')
    return input.inside(token, (inner) => parseAttribute(inner, scope));
  if (isDelim(token, ':')) return parsePseudo(input, scope);
  if (isDelim(token, '&')) return nestingSelector(scope);
  const name = isDelim(token, '.') ? adjacent(input) : undefined;
  return name?.type === 'ident'
    ? { test: hasClass(name.value), specificity: CLASS_SPECIFICITY, key: `.${name.name}`, isOfLineage: true }
    : undefined;
}

const asCombinator = (token: Token | undefined): Combinator | undefined =>
  token?.type === 'delim' && '>+~'.includes(token.value) ? (token.value as Combinator) : undefined;

function parseCompound(input: Input, scope: SelectorScope): Simple[] | undefined {
  const type = parseType(input, scope);
  const parts = type ? [type] : [];
  while (parts.length === 0 || !(input.done || input.peek()?.spaceBefore || asCombinator(input.peek()))) {
    const followsPseudoElement = parts.some(({ pseudoElement }) => pseudoElement);
    if (followsPseudoElement && !isDelim(input.peek(), ':')) return undefined;
    const part = parseSubclass(input, scope);
    if (!part) return undefined;
    const isStateless = parts.some(({ pseudoElement = '' }) => ONE_COLON_PSEUDO_ELEMENTS.includes(pseudoElement));
    if (isStateless && !part.pseudoElement) return undefined;
    const last = parts.at(-1);
    if (part.pseudoElement === 'marker' && (last?.pseudoElement === 'before' || last?.pseudoElement === 'after')) {
      parts.splice(-1, 1, { pseudoElement: `${last.pseudoElement}::marker`, specificity: 2 * TYPE_SPECIFICITY });
      continue;
    }
    // A pseudo-element is in no state, and has none of its own that is drawn.
    parts.push(followsPseudoElement ? { test: never, specificity: 0 } : part);
  }
  const namespace = type ? undefined : scope.namespaces.get('');
  if (namespace !== undefined)
    parts.push({ test: (element) => element.namespaceURI === namespace, specificity: 0, isOfLineage: true });
  return parts;
}

function parseComplex(tokens: readonly Token[], scope: SelectorScope): Complex | undefined {
  const input = new Input(tokens);
  const steps: Step[] = [];
  let specificity = 0;
  let parts: Simple[] | undefined;
  let pseudoElement: string | undefined;
  do {
    const combinator = asCombinator(input.peek());
    if (combinator) input.next();
    parts = parseCompound(input, scope);
    if (!parts || pseudoElement || steps.length >= MAX_STEPS) return undefined;
    const isHost = parts[0].key === SHADOW_KEYS.host;
    let relation = combinator ?? ' ';
    let compound: Simple[] = [];
    for (const part of parts) {
      if (part.crossing) {
        steps.push(stepOf(relation, compound, isHost));
        [relation, compound] = [part.crossing, []];
      }
      specificity += part.specificity;
      pseudoElement ??= part.pseudoElement;
      compound.push(part);
    }
    steps.push(stepOf(relation, compound, isHost));
  } while (!input.done);
  return {
    steps,
    specificity,
    pseudoElement,
    key: keyOf(parts),
    usesHas: someToken(tokens, isHas),
    startsWithCombinator: asCombinator(tokens[0]) !== undefined,
  };
}

function compile({ steps, specificity, pseudoElement, key, usesHas }: Complex): Selector {
  const matches = steps.some(({ test }) => test === never) ? never : chain(steps);
  const matchesLineage = matches === never || followsFromLineage(steps) ? matches : lineageChain(steps);
  return { matches, matchesLineage, specificity, pseudoElement, key, usesHas, steps };
}

const mentionsParent = (tokens: readonly Token[], scope: SelectorScope): boolean =>
  tokens.some(
    (token, i) =>
      isDelim(token, '&') ||
      (scope.isScopeRoot && isKeyword(token, 'scope') && isDelim(tokens[i - 1], ':')) ||
      mentionsParent(token.children, scope),
  );

function parseSelector(tokens: readonly Token[], scope: SelectorScope): Selector | undefined {
  const complex = parseComplex(tokens, scope);
  if (!complex) return undefined;
  if (!scope.parent) return complex.startsWithCombinator ? undefined : compile(complex);
  if (!complex.startsWithCombinator && mentionsParent(tokens, scope)) return compile(complex);
  // A nested selector is relative to its parent rule, unless it says where that goes.
  const parent = nestingSelector(scope);
  return compile({
    ...complex,
    steps: [stepOf(' ', [parent], parent.key === SHADOW_KEYS.host), ...complex.steps],
    specificity: complex.specificity + parent.specificity,
  });
}

const NO_SCOPE: SelectorScope = { namespaces: new Map(), parent: undefined };

/** Gives `undefined` if any selector in the list is invalid. */
export const parseSelectorList = (tokens: readonly Token[], scope: SelectorScope = NO_SCOPE): Selector[] | undefined =>
  allValid(splitAtCommas(tokens).map((part) => parseSelector(part, scope)));
