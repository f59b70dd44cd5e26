import { expect, test } from 'vitest';
import { descendants } from '../../src/dom/node.ts';
import { parseHtml } from '../../src/dom/parse.ts';
import { composedDescendants, flatChildrenOf, flatParentOf } from '../../src/dom/shadow.ts';

test('slots take the children of a declarative shadow host, or else show their own', () => {
  const document = parseHtml(
    '<div><template shadowrootmode=open><slot name=a></slot><slot name=b><u></u></slot></template><b slot=a></b><i></i>',
  );
  const [host, named, empty, fallback, slotted, unslotted] = composedDescendants(document).slice(3);
  expect(flatChildrenOf(host)).toEqual([named, empty]);
  expect(flatChildrenOf(named)).toEqual([slotted]);
  expect(flatChildrenOf(empty)).toEqual([fallback]);
  expect([named, slotted, unslotted].map((node) => flatParentOf(node)?.localName)).toEqual(['div', 'slot', undefined]);
});

test('a template stays one in an element that cannot host a shadow root', () => {
  const [list, template] = descendants(parseHtml('<ul><template shadowrootmode=open></template></ul>')).slice(3);
  expect([list.shadowRoot, template.localName]).toEqual([undefined, 'template']);
});
