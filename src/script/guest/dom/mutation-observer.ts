/** DOM §4.3. */
import { guarded } from '../runtime/index.ts';
import { staticNodeList } from './collections.ts';
import type { Node } from './node.ts';
import { idOf, mainDocument } from './wrappers.ts';

interface Options {
  childList?: boolean;
  attributes?: boolean;
  characterData?: boolean;
  subtree?: boolean;
  attributeOldValue?: boolean;
  characterDataOldValue?: boolean;
  attributeFilter?: readonly string[];
}

type Callback = (records: MutationRecord[], observer: MutationObserver) => void;

export class MutationRecord {
  type: 'childList' | 'attributes' | 'characterData' = 'childList';
  target: Node | null = null;
  addedNodes = staticNodeList<Node>([]);
  removedNodes = staticNodeList<Node>([]);
  previousSibling: Node | null = null;
  nextSibling: Node | null = null;
  attributeName: string | null = null;
  attributeNamespace: string | null = null;
  oldValue: string | null = null;
}

const registrations = new Map<MutationObserver, Map<Node, Options>>();
const queues = new Map<MutationObserver, MutationRecord[]>();
const callbacks = new WeakMap<MutationObserver, Callback>();

export const isObserving = (): boolean => registrations.size > 0;

/** Of all nodes, only the document is still there after `setContent`. */
export function forgetObservedNodes(): void {
  for (const [observer, nodes] of registrations) {
    for (const node of nodes.keys()) if (node !== mainDocument()) nodes.delete(node);
    if (nodes.size === 0) observer.disconnect();
  }
}

export class MutationObserver {
  constructor(callback: Callback) {
    if (typeof callback !== 'function')
      throw new TypeError("Failed to construct 'MutationObserver': parameter 1 is not of type 'Function'.");
    callbacks.set(this, callback);
  }

  observe(target: Node, init: Options = {}): void {
    idOf(target);
    const options = { ...init, attributeFilter: init.attributeFilter && [...init.attributeFilter] };
    options.attributes ??= init.attributeOldValue !== undefined || init.attributeFilter !== undefined;
    options.characterData ??= init.characterDataOldValue !== undefined;
    if (!options.childList && !options.attributes && !options.characterData) {
      throw new TypeError(
        "The options object must set at least one of 'attributes', 'characterData', or 'childList' to true.",
      );
    }
    registrations.set(this, (registrations.get(this) ?? new Map()).set(target, options));
  }

  disconnect(): void {
    registrations.delete(this);
    queues.delete(this);
  }

  takeRecords(): MutationRecord[] {
    const records = queues.get(this) ?? [];
    queues.delete(this);
    return records;
  }
}

function notify(): void {
  for (const observer of [...queues.keys()]) {
    const records = observer.takeRecords();
    if (records.length > 0) guarded(() => callbacks.get(observer)?.call(observer, records, observer));
  }
}

export function queueRecord(type: MutationRecord['type'], target: Node, fields: Partial<MutationRecord>): void {
  const isWanted = ([node, options]: [Node, Options]): boolean =>
    Boolean(options[type]) &&
    (type !== 'attributes' || (options.attributeFilter?.includes(fields.attributeName ?? '') ?? true)) &&
    (node === target || (Boolean(options.subtree) && node.contains(target)));
  for (const [observer, nodes] of registrations) {
    const interests = [...nodes].filter(isWanted);
    if (interests.length === 0) continue;
    const keepsOld = interests.some(([, each]) =>
      type === 'attributes' ? each.attributeOldValue : each.characterDataOldValue,
    );
    const record = Object.assign(new MutationRecord(), fields, { type, target }, keepsOld ? {} : { oldValue: null });
    if (!queues.has(observer)) {
      queues.set(observer, []);
      Promise.resolve().then(notify);
    }
    queues.get(observer)?.push(record);
  }
}

export function queueChildRecord(
  target: Node,
  added: readonly Node[],
  removed: readonly Node[],
  previousSibling: Node | null = null,
  nextSibling: Node | null = null,
): void {
  if (added.length + removed.length === 0) return;
  queueRecord('childList', target, {
    addedNodes: staticNodeList(added),
    removedNodes: staticNodeList(removed),
    previousSibling,
    nextSibling,
  });
}
