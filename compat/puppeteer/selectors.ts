/** Puppeteer's additions to CSS selectors. They are matched in the page, whereas plain CSS needs no script. */
import { UnsupportedError } from '../../src/base/errors.ts';

/** Each step starts from the results of the one before it. */
export interface Step {
  /** `pierce` is CSS that also looks into shadow trees; `shadow` enters the element's own. */
  readonly kind: 'css' | 'pierce' | 'shadow' | 'text';
  readonly value: string;
}

const QUOTED = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const PREFIX = /^(aria|pierce|text|xpath)[/=]/;
const TOKEN = new RegExp(String.raw`${QUOTED}|(>>>>?)|::-p-(\w+)\(\s*(${QUOTED}|(?:\\.|[^)])*)\s*\)`, 'g');

const unquote = (text: string): string => text.replace(/^(["'])(.*)\1$/s, '$2').replace(/\\(.)/gs, '$1');

/** Undefined for plain CSS. */
export function parseSteps(selector: string): Step[] | undefined {
  const refuse = (kind: string): never => {
    throw new UnsupportedError(`Puppeteer's ${kind} selectors are not supported: ${selector}`);
  };
  const [prefix, name] = PREFIX.exec(selector) ?? [];
  if (prefix)
    return [{ kind: name === 'text' || name === 'pierce' ? name : refuse(name), value: selector.slice(prefix.length) }];

  const steps: Step[] = [];
  let kind: Step['kind'] = 'css';
  let start = 0;
  const addCss = (end: number): void => {
    const css = selector
      .slice(start, end)
      .trim()
      .replace(/[>+~]$/, '$& *');
    if (css) steps.push({ kind, value: /^[>+~]/.test(css) ? `:scope ${css}` : css });
  };
  for (const { 0: token, 1: combinator, 2: pseudo, 3: argument, index } of selector.matchAll(TOKEN)) {
    if (!combinator && !pseudo) continue;
    addCss(index);
    if (pseudo) steps.push({ kind: pseudo === 'text' ? pseudo : refuse(pseudo), value: unquote(argument) });
    if (combinator === '>>>>') steps.push({ kind: 'shadow', value: '' });
    kind = combinator === '>>>' ? 'pierce' : 'css';
    start = index + token.length;
  }
  if (start === 0) return undefined;
  addCss(selector.length);
  return steps;
}

/** Runs in the page. Text matches the innermost elements that contain it. */
export const MATCH_STEPS = `(root, steps, limit) => {
  const inner = (node) => [...(node.shadowRoot?.childNodes ?? []), ...node.childNodes];
  const scopes = (node) => [node, ...[node, ...node.querySelectorAll('*')].flatMap((e) => e.shadowRoot ? scopes(e.shadowRoot) : [])];
  const textOf = (node) => {
    if (node.nodeType === 3) return node.data;
    if (['head', 'script', 'style'].includes(node.localName)) return '';
    const isField = ['input', 'select', 'textarea'].includes(node.localName) && !['checkbox', 'image', 'radio'].includes(node.type);
    return isField ? node.value : inner(node).map(textOf).join('');
  };
  const match = {
    css: (node, css) => [...node.querySelectorAll(css)],
    pierce: (node, css) => scopes(node).flatMap((scope) => match.css(scope, css)),
    shadow: (node) => (node.shadowRoot ? [node.shadowRoot] : []),
    text: (node, text) => {
      if (node.nodeType === 3 || !textOf(node).includes(text)) return [];
      const deeper = inner(node).flatMap((child) => match.text(child, text));
      return deeper.length > 0 || node.nodeType !== 1 ? deeper : [node];
    },
  };
  let found = [root ?? document];
  for (const { kind, value } of steps) found = [...new Set(found.flatMap((node) => match[kind](node, value)))];
  return found.slice(0, limit);
}`;
