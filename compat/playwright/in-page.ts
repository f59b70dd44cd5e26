/** Functions that are sent to the page as text. Each must stand alone, and so may use nothing outside its body. */
import type { Pattern, RoleStep, Step } from './selector.ts';
import type { OptionChoice, PageValue } from './types.ts';

type Element = PageValue;

/** The elements that `steps` lead to from `root`, or from the document. */
export function select(root: Element | null, steps: Step[], hasRole: typeof matchesRole): Element[] {
  const { document, getComputedStyle } = globalThis as PageValue;
  const test = ({ source, flags }: Pattern, text: string | null): boolean =>
    text !== null && new RegExp(source, flags).test(text);
  const query = (scope: Element, selector: string): Element[] => [
    ...scope.querySelectorAll(selector),
    ...[scope, ...scope.querySelectorAll('*')].flatMap((host) =>
      host.shadowRoot ? query(host.shadowRoot, selector) : [],
    ),
  ];
  const childrenOf = (node: Element): Element[] => [...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])];
  const textOf = (node: Element): string => {
    if (node.nodeType === 3) return node.data;
    if (node.nodeType !== 1 || /^(?:head|script|style|noscript)$/.test(node.localName)) return '';
    if (node.localName === 'input' && /^(?:button|submit)$/.test(node.type)) return node.value;
    return childrenOf(node).map(textOf).join('');
  };
  const hasText = (element: Element, pattern: Pattern): boolean =>
    element.nodeType === 1 && !element.closest('head') && test(pattern, textOf(element));
  const isVisible = (element: Element): boolean => {
    const { display, visibility } = getComputedStyle(element);
    if (display === 'contents') return [...element.children].some(isVisible);
    const { width, height } = element.getBoundingClientRect();
    return visibility === 'visible' && width > 0 && height > 0;
  };
  const labelsOf = (element: Element): string[] => {
    const ids: string[] = element.getAttribute('aria-labelledby')?.split(/\s+/) ?? [];
    const labels = ids.length > 0 ? ids.map((id) => document.getElementById(id)) : [...(element.labels ?? [])];
    return [element.getAttribute('aria-label'), ...labels.filter(Boolean).map(textOf)];
  };
  const apply = (found: Element[], step: Step, start: Element): Element[] => {
    const within = (selector: string): Element[] => found.flatMap((scope) => query(scope, selector));
    switch (step.kind) {
      case 'css':
        return within(step.selector);
      case 'parent':
        return found.flatMap((element) => element.parentElement ?? []);
      case 'nth':
        return found.slice(step.index, step.index + 1 || undefined);
      case 'text':
        return [...found, ...within('*')].filter(
          (node) => hasText(node, step.pattern) && !childrenOf(node).some((child) => hasText(child, step.pattern)),
        );
      case 'label':
        return within('*').filter((element) => labelsOf(element).some((label) => test(step.pattern, label)));
      case 'attribute':
        return within(`[${step.name}]`).filter((element) => test(step.pattern, element.getAttribute(step.name)));
      case 'role':
        return within('*').filter((element) => hasRole(element, step));
      case 'has-text':
        return found.filter((element) => hasText(element, step.pattern) === step.expected);
      case 'has':
        return found.filter((element) => run(element, step.steps).length > 0 === step.expected);
      case 'visible':
        return found.filter((element) => isVisible(element) === step.expected);
      case 'inner':
        return found.flatMap((element) => run(element, step.steps));
      case 'and': {
        const others = new Set(run(document, step.steps));
        return found.filter((element) => others.has(element));
      }
      case 'or':
        return [...new Set([...found, ...run(start, step.steps)])].sort((a, b) =>
          a.compareDocumentPosition(b) & a.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
        );
    }
  };
  const run = (start: Element, path: Step[]): Element[] =>
    path.reduce((found, step) => [...new Set(apply(found, step, start))], [start]);
  return run(root ?? document, steps);
}

/** The common implicit roles of ARIA in HTML, and the main sources of an accessible name. */
export function matchesRole(element: Element, step: RoleStep): boolean {
  const { document, getComputedStyle } = globalThis as PageValue;
  const unsectioned = ':not(:is(article, aside, main, nav, section) *)';
  const named = ':is([aria-label], [aria-labelledby])';
  const implicit: Record<string, string> = {
    banner: `header${unsectioned}`,
    button: 'button, input:is([type=button], [type=submit], [type=reset], [type=image], [type=file])',
    cell: 'td',
    checkbox: 'input[type=checkbox]',
    columnheader: 'th:not([scope=row])',
    combobox: 'select:not([multiple])',
    complementary: 'aside',
    contentinfo: `footer${unsectioned}`,
    definition: 'dd',
    emphasis: 'em',
    form: `form${named}`,
    group: 'fieldset, details, optgroup, address',
    heading: 'h1, h2, h3, h4, h5, h6',
    img: 'img:not([alt=""]), svg',
    link: 'a[href], area[href]',
    list: 'ul, ol, menu',
    listbox: 'select[multiple]',
    listitem: 'li',
    navigation: 'nav',
    paragraph: 'p',
    progressbar: 'progress',
    radio: 'input[type=radio]',
    region: `section${named}`,
    row: 'tr',
    rowgroup: 'thead, tbody, tfoot',
    rowheader: 'th[scope=row]',
    searchbox: 'input[type=search]',
    separator: 'hr',
    slider: 'input[type=range]',
    spinbutton: 'input[type=number]',
    status: 'output',
    term: 'dt, dfn',
    textbox: 'textarea, input:is(:not([type]), [type=text], [type=email], [type=tel], [type=url], [type=password])',
  };
  const aria = (name: string): string | null => element.getAttribute(`aria-${name}`);
  const explicit = element.getAttribute('role')?.trim().split(/\s+/)[0];
  const namesakes = /^(?:article|blockquote|caption|code|dialog|figure|main|mark|meter|option|strong|table|time)$/;
  const selector = implicit[step.role] ?? (namesakes.test(step.role) ? step.role : ':not(*)');
  if (explicit ? explicit !== step.role : !element.matches(selector)) return false;

  const isRemoved = (node: Element | null): boolean =>
    node !== null &&
    (node.getAttribute('aria-hidden') === 'true' ||
      getComputedStyle(node).display === 'none' ||
      isRemoved(node.parentElement));
  if (!step.includeHidden && (isRemoved(element) || getComputedStyle(element).visibility !== 'visible')) return false;

  const states = {
    level: Number(aria('level') ?? element.localName.slice(1)),
    checked: element.checked ?? aria('checked') === 'true',
    selected: element.selected ?? aria('selected') === 'true',
    disabled: element.matches(':disabled') || aria('disabled') === 'true',
    expanded: aria('expanded') === null ? null : aria('expanded') === 'true',
    pressed: aria('pressed') === 'true',
  };
  const keys = Object.keys(states) as (keyof typeof states)[];
  if (keys.some((key) => step[key] !== undefined && step[key] !== states[key])) return false;
  if (!step.name) return true;

  const contentOf = (node: Element): string => {
    if (node.nodeType !== 1) return node.nodeType === 3 ? node.data : '';
    const text = node.getAttribute('aria-label') ?? node.getAttribute('alt');
    const gap = getComputedStyle(node).display === 'inline' ? '' : ' ';
    return gap + (text ?? [...node.childNodes].map(contentOf).join('')) + gap;
  };
  const ids = aria('labelledby')?.split(/\s+/) ?? [];
  const fromContent = /^(?:button|cell|checkbox|\w*header|heading|link|menuitem\w*|option|radio|row|switch|tab)$/;
  const sources = [
    ids.flatMap((id) => document.getElementById(id) ?? []),
    aria('label'),
    [...(element.labels ?? [])],
    [...element.children].filter((child) => /^(?:caption|figcaption|legend|title)$/.test(child.localName)),
    element.getAttribute('alt'),
    step.role === 'button' && element.localName === 'input' ? element.value : null,
    fromContent.test(step.role) ? [element] : null,
    element.getAttribute('title') ?? element.getAttribute('placeholder'),
  ];
  const name = sources.map((source) => (Array.isArray(source) ? source.map(contentOf).join(' ') : source));
  const text = name.find((candidate) => candidate?.trim()) ?? '';
  return new RegExp(step.name.source, step.name.flags).test(text.trim().replace(/\s+/g, ' '));
}

/** The value of the option of a `<select>` that each choice names. */
export function valuesOfOptions(list: Element, choices: OptionChoice[]): string[] {
  const options = [...list.querySelectorAll('option')].map((option, index) => ({
    value: option.value,
    label: option.getAttribute('label') ?? option.textContent.trim(),
    index,
  }));
  return choices.map((choice) => {
    const found = options.find((option: PageValue) =>
      typeof choice === 'string'
        ? option.value === choice || option.label === choice
        : Object.entries(choice).every(([key, value]) => option[key] === value),
    );
    if (!found) throw new Error(`No option matches ${JSON.stringify(choice)}`);
    return found.value;
  });
}

/** Adds a style sheet, and a box over each of `masked`. Returns the function that takes them away. */
export function dress(style: string, maskColor: string, masked: Element[]): () => void {
  const { document } = globalThis as PageValue;
  const sheet = document.createElement('style');
  sheet.textContent = style;
  document.documentElement.append(sheet);
  const boxes = masked.map((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const box = document.createElement('stillpage-mask');
    box.style.cssText = `all: initial; position: absolute; z-index: 2147483647; background: ${maskColor};
      left: ${x}px; top: ${y}px; width: ${width}px; height: ${height}px`;
    return box;
  });
  document.documentElement.append(...boxes);
  return () => {
    for (const element of [sheet, ...boxes]) element.remove();
  };
}
