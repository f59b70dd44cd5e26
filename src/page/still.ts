import type { Budget } from '../base/budget.ts';
import type { Warn } from '../base/warning.ts';
import type { MediaEnvironment } from '../css/media.ts';
import type { Document } from '../dom/node.ts';
import type { FontLibrary } from '../fonts/library.ts';
import { Loader } from '../load/loader.ts';
import type { NetworkPolicy } from '../load/policy.ts';
import type { Session } from '../load/session.ts';
import { type Dialect, Renderer, type Rendering } from './renderer.ts';
import { whenLoaded } from './step.ts';
import { RESOURCE_TIMEOUT } from './timeout.ts';
import { withoutRepeats } from './warnings.ts';

export { facesOfBytes, webFont } from '../load/fonts/faces.ts';
export { canDecode, fromBase64, loadDecoders } from '../load/native.ts';
export type { NetworkPolicy, NetworkTarget } from '../load/policy.ts';
export { startStep } from './step.ts';

export interface StillOptions {
  readonly fonts: FontLibrary;
  /** By default, only public addresses. */
  readonly network?: NetworkPolicy | undefined;
  readonly dialect?: Dialect | undefined;
  readonly budget: Budget;
  readonly warn: Warn;
}

/** Most documents load nothing, so the network's code waits for the first request. */
function lazySession(policy: NetworkPolicy): Pick<Session, 'fetch'> {
  let session: Promise<Pick<Session, 'fetch'>> | undefined;
  return {
    async fetch(request, signal) {
      session ??= import('../load/network.ts').then(({ openSession }) => openSession(policy));
      return (await session).fetch(request, signal);
    },
  };
}

/** A document with no scripts, no tab and no access to files. It runs in any JavaScript runtime. */
export class StillDocument {
  readonly #budget: Budget;
  readonly #loader: Loader;
  readonly #renderer: Renderer;

  constructor(document: Document, { fonts, network = 'public', dialect, budget, warn: report }: StillOptions) {
    const warn = withoutRepeats(report);
    const quirks = document.mode === 'quirks';
    const { limits } = budget.options;
    this.#budget = budget;
    this.#loader = new Loader(lazySession(network), {
      url: 'about:blank',
      quirks,
      timeout: RESOURCE_TIMEOUT,
      limits,
      warn,
    });
    this.#renderer = new Renderer(document, fonts, this.#loader, warn, dialect);
  }

  /** Makes `bytes` the content of `url`, which is then not loaded. */
  adopt(url: string, bytes: Uint8Array): void {
    this.#loader.adopt({ url, headers: {}, body: bytes });
  }

  /** What `read` makes of the rendering, once all that it needs has loaded or failed. */
  async read<T>(media: MediaEnvironment, read: (rendering: Rendering) => T): Promise<T> {
    return whenLoaded(this.#budget, this.#loader, () => this.#renderer.attempt(media, read, false));
  }

  /** Gives up the loads that are under way. */
  close(): void {
    this.#loader.close();
  }
}
