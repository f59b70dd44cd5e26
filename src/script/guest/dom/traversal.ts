/** DOM §6. */
import type { Node } from './node.ts';

export type Filter = ((node: Node) => number) | { acceptNode(node: Node): number } | null;

export const NodeFilter = {
  FILTER_ACCEPT: 1,
  FILTER_REJECT: 2,
  FILTER_SKIP: 3,
  SHOW_ALL: 0xffffffff,
  SHOW_ELEMENT: 1,
  SHOW_ATTRIBUTE: 2,
  SHOW_TEXT: 4,
  SHOW_CDATA_SECTION: 8,
  SHOW_PROCESSING_INSTRUCTION: 0x40,
  SHOW_COMMENT: 0x80,
  SHOW_DOCUMENT: 0x100,
  SHOW_DOCUMENT_TYPE: 0x200,
  SHOW_DOCUMENT_FRAGMENT: 0x400,
};
const { FILTER_ACCEPT, FILTER_REJECT, FILTER_SKIP } = NodeFilter;

const FORWARD = { child: 'firstChild', sibling: 'nextSibling' } as const;
const BACKWARD = { child: 'lastChild', sibling: 'previousSibling' } as const;
type Direction = typeof FORWARD | typeof BACKWARD;

class Traversal {
  readonly root: Node;
  readonly whatToShow: number;
  readonly filter: Filter;

  constructor(root: Node, whatToShow = NodeFilter.SHOW_ALL, filter: Filter = null) {
    this.root = root;
    this.whatToShow = whatToShow >>> 0;
    this.filter = filter;
  }
}

function judge({ whatToShow, filter }: Traversal, node: Node): number {
  if (!(whatToShow & (1 << (node.nodeType - 1)))) return FILTER_SKIP;
  return !filter ? FILTER_ACCEPT : Number(typeof filter === 'function' ? filter(node) : filter.acceptNode(node));
}

/** The next node in `direction` that is not below `node`, within `root`. */
function beyond(node: Node, root: Node, direction: Direction): Node | null {
  for (let each: Node | null = node; each && each !== root; each = each.parentNode) {
    const sibling = each[direction.sibling];
    if (sibling) return sibling;
  }
  return null;
}

/** The node before this one in tree order. */
function preceding(node: Node, root: Node, enters: (node: Node) => boolean): Node | null {
  if (node === root) return null;
  let previous = node.previousSibling;
  while (previous?.lastChild && enters(previous)) previous = previous.lastChild;
  return previous ?? node.parentNode;
}

export class TreeWalker extends Traversal {
  currentNode = this.root;

  firstChild(): Node | null {
    return this.#seek(this.currentNode.firstChild, this.currentNode, FORWARD);
  }
  lastChild(): Node | null {
    return this.#seek(this.currentNode.lastChild, this.currentNode, BACKWARD);
  }
  nextSibling(): Node | null {
    return this.#sibling(FORWARD);
  }
  previousSibling(): Node | null {
    return this.#sibling(BACKWARD);
  }
  nextNode(): Node | null {
    return this.#seek(this.currentNode.firstChild ?? beyond(this.currentNode, this.root, FORWARD), this.root, FORWARD);
  }

  parentNode(): Node | null {
    const parent = this.#acceptedAncestor();
    this.currentNode = parent ?? this.currentNode;
    return parent;
  }

  previousNode(): Node | null {
    const enters = (node: Node): boolean => judge(this, node) !== FILTER_REJECT;
    let node = preceding(this.currentNode, this.root, enters);
    while (node && judge(this, node) !== FILTER_ACCEPT) node = preceding(node, this.root, enters);
    this.currentNode = node ?? this.currentNode;
    return node;
  }

  #acceptedAncestor(): Node | null {
    for (let node: Node | null = this.currentNode; node && node !== this.root; ) {
      node = node.parentNode;
      if (node && judge(this, node) === FILTER_ACCEPT) return node;
    }
    return null;
  }

  #sibling(direction: Direction): Node | null {
    const limit = this.#acceptedAncestor() ?? this.root;
    return this.#seek(beyond(this.currentNode, limit, direction), limit, direction);
  }

  /** Moves to the first accepted node from `start` on, within `limit`. */
  #seek(start: Node | null, limit: Node, direction: Direction): Node | null {
    let node = start;
    while (node) {
      const verdict = judge(this, node);
      if (verdict === FILTER_ACCEPT) break;
      node = (verdict !== FILTER_REJECT && node[direction.child]) || beyond(node, limit, direction);
    }
    this.currentNode = node ?? this.currentNode;
    return node;
  }
}

export class NodeIterator extends Traversal {
  referenceNode = this.root;
  pointerBeforeReferenceNode = true;
  /** The nodes passed so far, for going on when the reference has been removed. */
  readonly #passed: Node[] = [];

  nextNode(): Node | null {
    return this.#advance(false, (node) => node.firstChild ?? beyond(node, this.root, FORWARD));
  }
  previousNode(): Node | null {
    return this.#advance(true, (node) => preceding(node, this.root, () => true));
  }

  #advance(isBackward: boolean, step: (node: Node) => Node | null): Node | null {
    while (!this.root.contains(this.referenceNode)) this.referenceNode = this.#passed.pop() ?? this.root;
    let node = this.pointerBeforeReferenceNode === isBackward ? step(this.referenceNode) : this.referenceNode;
    while (node && judge(this, node) !== FILTER_ACCEPT) node = step(node);
    if (!node) return null;
    this.#passed.push(this.referenceNode);
    this.referenceNode = node;
    this.pointerBeforeReferenceNode = isBackward;
    return node;
  }
}
