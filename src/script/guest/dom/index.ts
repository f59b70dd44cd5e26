import type { NodeId } from '../../wire.ts';
import { expose, onHost } from '../bridge.ts';
import { AbortController, AbortSignal } from './abort.ts';
import { markAbsentMembers } from './absent.ts';
import { Attr, DOMStringMap, DOMTokenList, NamedNodeMap } from './attributes.ts';
import { forgetCollections, HTMLCollection, NodeList } from './collections.ts';
import { CustomElementRegistry, connectTree } from './custom-elements.ts';
import { DOMImplementation, DOMParser, Document, document, setReadyState, XMLSerializer } from './document.ts';
import { Element, ShadowRoot } from './element.ts';
import { EVENT_CLASSES } from './event.ts';
import {
  currentEvent,
  defineEventHandlers,
  EventTarget,
  fire,
  GLOBAL_EVENTS,
  removeAllListeners,
  WINDOW_EVENTS,
  window,
} from './event-target.ts';
import { Option } from './forms.ts';
import { ELEMENT_CLASSES } from './html-element.ts';
import { Image } from './html-elements.ts';
import {
  forgetObservedNodes,
  isObserving,
  MutationObserver,
  MutationRecord,
  queueChildRecord,
} from './mutation-observer.ts';
import { addWindowNames, namedProperties } from './named-access.ts';
import { CharacterData, Comment, DocumentFragment, DocumentType, Node, Text } from './node.ts';
import { SVGAnimatedString } from './svg.ts';
import './tables.ts';
import { NodeFilter, NodeIterator, TreeWalker } from './traversal.ts';
import { forgetWrappers, host, wrap, wrapAll } from './wrappers.ts';

export { setCurrentScript } from './document.ts';
export { CustomEvent, ErrorEvent, Event, MessageEvent, ProgressEvent, PromiseRejectionEvent } from './event.ts';
export { dispatch } from './event-target.ts';
export { elementClass, HTMLElement } from './html-element.ts';
export { parseFragment } from './mutation.ts';
export { SVGElement, SVGGeometryElement, SVGGraphicsElement, SVGTextContentElement, svgElementClass } from './svg.ts';
export { idOf } from './wrappers.ts';
export {
  AbortController,
  AbortSignal,
  CharacterData,
  Document,
  DocumentFragment,
  defineEventHandlers,
  document,
  Element,
  EventTarget,
  fire,
  Node,
  ShadowRoot,
  Text,
  window,
  wrap,
};

class Window extends EventTarget {
  get event(): unknown {
    return currentEvent;
  }
  set event(event: unknown) {
    expose({ event });
  }
}
defineEventHandlers(Window, [...GLOBAL_EVENTS, ...WINDOW_EVENTS], window);
Object.setPrototypeOf(Window.prototype, namedProperties);
Object.setPrototypeOf(window, Window.prototype);

const INTERFACES = {
  ...EVENT_CLASSES,
  ...ELEMENT_CLASSES,
  AbortController,
  AbortSignal,
  Attr,
  CharacterData,
  Comment,
  CustomElementRegistry,
  Document,
  DocumentFragment,
  DocumentType,
  DOMImplementation,
  DOMParser,
  DOMStringMap,
  DOMTokenList,
  Element,
  EventTarget,
  HTMLCollection,
  MutationObserver,
  MutationRecord,
  NamedNodeMap,
  Node,
  NodeIterator,
  NodeList,
  ShadowRoot,
  SVGAnimatedString,
  Text,
  TreeWalker,
  Window,
  XMLSerializer,
};
for (const [value, { prototype }] of Object.entries(INTERFACES))
  Object.defineProperty(prototype, Symbol.toStringTag, { value, configurable: true });
Object.defineProperty(document, Symbol.toStringTag, { value: 'HTMLDocument' });
Object.defineProperty(window, Symbol.toStringTag, { value: 'Window', configurable: true });

markAbsentMembers(INTERFACES);
expose(INTERFACES);
expose({ HTMLDocument: Document, Image, Option, NodeFilter, document, customElements: new CustomElementRegistry() });
expose({ window, self: window, top: window, parent: window, frames: window, frameElement: null, opener: null });

onHost('event', (id: NodeId | null, type: string, bubbles: boolean) => fire(wrap(id) ?? window, type, { bubbles }));
onHost('document-opened', () => {
  for (const target of [window, document]) removeAllListeners(target);
  forgetCollections();
  forgetObservedNodes();
  forgetWrappers();
});
onHost('readyState', setReadyState);
onHost('parsed', (ids: NodeId[]) => {
  forgetCollections();
  addWindowNames(host.windowNames());
  // Wrapping the body hands its `onload` and the like to the window.
  wrap(host.query(0, 'body'));
  for (const node of isObserving() ? wrapAll<Node>(ids) : []) {
    if (node.parentNode) queueChildRecord(node.parentNode, [node], [], node.previousSibling);
  }
  connectTree(document);
});
