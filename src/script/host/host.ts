import type { Resources } from '../../base/resources.ts';
import type { StorageArea, StorageKind } from '../../base/storage.ts';
import type { Warn } from '../../base/warning.ts';
import type { MediaEnvironment } from '../../css/media.ts';
import type { DocumentStyles } from '../../css/style.ts';
import type { ChildNode, Document, Element, ParentNode } from '../../dom/node.ts';
import type { Images } from '../../image/image.ts';
import type { DocumentLayout } from '../../layout/document.ts';
import type { Shaper } from '../../text/shaper.ts';
import type { NodeId, Wire } from '../wire.ts';

export type Node = ChildNode | ParentNode;

/** The document as it would be drawn now, without the resources that are still on their way. */
export interface CurrentRendering {
  readonly styles: DocumentStyles;
  readonly shaper: Shaper;
  readonly images: Images;
  /** Laid out on first use. */
  readonly layout: DocumentLayout;
}

export interface ScriptRequest {
  readonly url: string;
  readonly type: 'fetch' | 'xhr';
  readonly method: string;
  readonly headers: Record<string, string>;
  readonly body: Uint8Array | undefined;
  readonly credentials: 'omit' | 'same-origin' | 'include';
  /** Is shown what a redirect leads to, and may refuse it by throwing. */
  readonly beforeRedirect?: (
    next: Pick<ScriptRequest, 'url' | 'method' | 'headers'>,
    redirect: Pick<ScriptResponse, 'url' | 'headers'>,
  ) => Promise<void>;
}

export interface ScriptResponse {
  readonly url: string;
  readonly status: number;
  readonly statusText: string;
  readonly headers: Record<string, string>;
  readonly body: Uint8Array;
  readonly redirected: boolean;
}

export interface Emulation {
  readonly userAgent: string;
  readonly locale: string;
  readonly timezone: string;
}

/** All that the operations may reach of a page. */
export interface ScriptHost {
  readonly document: Document;
  readonly media: MediaEnvironment;
  readonly emulation: Emulation;
  readonly resources: Resources;
  readonly warn: Warn;
  idOf(node: Node): NodeId;
  /** Throws a GuestError for an id that was never given out. */
  nodeOf(id: NodeId): Node;
  /** Must follow every change to what the picture depends on. It is cheap. */
  invalidate(): void;
  /** Must follow when an element joins the document or gets a new address, so that a script runs or a load starts. */
  activate(element: Element): void;
  rendering(): CurrentRendering;
  /** Resolves once no resource that `isPending` asks about is loading. It is asked again after each load. */
  loaded(isPending: () => boolean): Promise<void>;
  /** Under the page's network policy and interception, and counted for network idle. The caller checks CORS. */
  fetch(request: ScriptRequest, signal: AbortSignal): Promise<ScriptResponse>;
  /** `document.cookie`. */
  cookie: string;
  readonly referrer: string;
  /** What an origin has stored, which outlives the document. */
  storageArea(kind: StorageKind, origin: string): StorageArea;
  /** Makes a `blob:` address load these bytes. */
  adopt(url: string, contentType: string, bytes: Uint8Array): void;
  /** Goes to an absolute address, with the page's own rights. */
  navigate(url: string): void;
  /** Queues a task that calls the realm's `onHost(name)` listener. */
  post(name: string, ...args: Wire[]): void;
  /** A module's own state for this realm, made on first use. */
  stateOf<T>(create: (host: ScriptHost) => T): T;
  /** Calls `listener` each time that the realm goes on to a new document, and so loses the old one's nodes. */
  onReopen(listener: () => void): void;
}

/**
 * Functions that the realm may call, as `(host, ...args)`. Arguments and results are `WireArgument`s, or a promise of
 * one. A script can pass anything, so an operation must stay harmless whatever it is given.
 */
export type Operations = Readonly<Record<string, (host: ScriptHost, ...args: never[]) => unknown>>;
