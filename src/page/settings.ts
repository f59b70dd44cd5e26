import type { StorageArea, StorageKind } from '../base/storage.ts';
import type { MediaEnvironment } from '../css/media.ts';
import type { Answer, Request } from '../load/request.ts';
import type { RealmEvent } from '../script/embedder.ts';
import type { Engine } from './engine.ts';
import type { Binding, Emulated, TabEvent, Viewport } from './types.ts';

/** All that a tab needs from beyond itself. A page's Session gives it, directly or from another thread. */
export interface Outside<R extends Answer = Answer> {
  readonly userAgent: string;
  fetch(request: Request, signal: AbortSignal): Promise<R>;
  documentCookie(url: string): string;
  setDocumentCookie(url: string, text: string): void;
  storageArea(kind: StorageKind, origin: string): StorageArea;
}

/** What the program has set for a tab. It outlasts the tab's documents, which read it as they need it. */
export class Settings {
  readonly engine: Engine;
  readonly network: Outside;
  readonly initScripts = new Map<number, string>();
  readonly bindings = new Map<string, Binding>();
  viewport: Viewport;
  emulated: Emulated = {};
  runsScripts = true;

  constructor(engine: Engine, network: Outside, viewport: Viewport) {
    this.engine = engine;
    this.network = network;
    this.viewport = viewport;
  }

  get media(): MediaEnvironment {
    const { mediaType, mediaFeatures } = this.emulated;
    const features = this.runsScripts ? mediaFeatures : { ...mediaFeatures, scripting: 'none' };
    return { ...this.viewport, type: mediaType, features };
  }
}

/** How a document speaks to its tab. */
export interface DocumentOwner {
  emit(event: RealmEvent | Extract<TabEvent, { type: 'warning' }>): void;
  /** For a script that sets `location`. */
  navigate(url: string): void;
}
