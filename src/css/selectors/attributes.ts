/** Class, id and attribute selectors (Selectors 6). */
import { HTML_NAMESPACE } from '../../dom/node.ts';
import type { Input } from '../values/input.ts';
import type { Simple } from './compound.ts';
import { CLASS_SPECIFICITY, type Test, valueKey } from './selector.ts';

const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13 && code !== 11);

/** Whether a list separated by white space holds `word`. */
function hasWord(list: string, word: string): boolean {
  for (let at = list.indexOf(word); at !== -1; at = list.indexOf(word, at + 1)) {
    const end = at + word.length;
    if ((at === 0 || isSpace(list.charCodeAt(at - 1))) && (end === list.length || isSpace(list.charCodeAt(end))))
      return true;
  }
  return false;
}

export const hasClass =
  (name: string): Test =>
  (element, { quirks }) => {
    const list = element.getAttribute('class');
    return list !== null && (quirks ? hasWord(list.toLowerCase(), name.toLowerCase()) : hasWord(list, name));
  };

export const hasId =
  (id: string): Test =>
  (element, { quirks }) =>
    quirks ? element.getAttribute('id')?.toLowerCase() === id.toLowerCase() : element.getAttribute('id') === id;

type Comparison = (actual: string, wanted: string) => boolean;

const equals: Comparison = (actual, wanted) => actual === wanted;

/** By the character before the equals sign. */
const COMPARISONS: Readonly<Record<string, Comparison>> = {
  '~': (actual, wanted) => /^\S+$/.test(wanted) && hasWord(actual, wanted),
  '|': (actual, wanted) => actual === wanted || actual.startsWith(`${wanted}-`),
  '^': (actual, wanted) => wanted !== '' && actual.startsWith(wanted),
  $: (actual, wanted) => wanted !== '' && actual.endsWith(wanted),
  '*': (actual, wanted) => wanted !== '' && actual.includes(wanted),
};

/** HTML attributes whose values match without regard to case (HTML 4.16.2). */
const CASELESS = new Set(
  `accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare defer dir
  direction disabled enctype face frame hreflang http-equiv lang language link media method multiple nohref noresize
  noshade nowrap readonly rel rev rules scope scrolling selected shape target text type valign valuetype vlink`.split(
    /\s+/,
  ),
);

/** What follows an attribute's name in its brackets. `namespace` is `*` for any and empty for none. */
export function parseAttributeSelector(input: Input, name: string, namespace: string): Simple | undefined {
  let accepts: (actual: string, isHtml: boolean) => boolean = () => true;
  const lowerName = name.toLowerCase();
  let exactKey: string | undefined;
  if (!input.done) {
    const compare = input.delim('=') ? equals : COMPARISONS[input.take('delim')?.value ?? ''];
    if (!compare || (compare !== equals && (input.peek()?.spaceBefore || !input.delim('=')))) return undefined;
    const wanted = input.take('ident') ?? input.take('string');
    const flag = input.keyword('i');
    if (!wanted) return undefined;
    if (compare === equals && !name.includes('=')) exactKey = valueKey(name, wanted.value);
    accepts = (actual, isHtml) =>
      flag || (isHtml && CASELESS.has(lowerName))
        ? compare(actual.toLowerCase(), wanted.name)
        : compare(actual, wanted.value);
  }
  const test: Test = (element) => {
    const isHtml = element.namespaceURI === HTML_NAMESPACE;
    for (const attribute of element.attributes) {
      if ((isHtml ? attribute.name : attribute.name.toLowerCase()) !== lowerName) continue;
      if ((namespace === '*' || (attribute.namespace ?? '') === namespace) && accepts(attribute.value, isHtml))
        return true;
    }
    return false;
  };
  return { test, specificity: CLASS_SPECIFICITY, key: `[${lowerName}`, exactKey };
}
