import type { Budget, BudgetOptions } from '../base/budget.ts';
import type { Limits } from '../base/limits.ts';
import type { Element } from '../dom/node.ts';
import type { Images } from '../image/image.ts';
import type { ScriptHost } from './host/host.ts';
import type { ConsoleEvent, DialogEvent, Thrown } from './remote.ts';

export type RealmEvent = ConsoleEvent<Element> | DialogEvent | { readonly type: 'pageerror'; readonly thrown: Thrown };

/** What a realm needs of the page around it. */
export interface Embedder
  extends Pick<
    ScriptHost,
    | 'document'
    | 'media'
    | 'emulation'
    | 'resources'
    | 'warn'
    | 'invalidate'
    | 'rendering'
    | 'fetch'
    | 'cookie'
    | 'referrer'
    | 'storageArea'
    | 'adopt'
    | 'navigate'
  > {
  readonly limits: Limits;
  readonly images: Images;
  /** Whether the page's own scripts run. The program's always do. */
  readonly runsScripts: boolean;
  /** The time and memory for one piece of work on the document. */
  startStep(clock?: BudgetOptions['clock']): Budget;
  /** Whether no style sheet is on its way. */
  hasStyleSheets(): boolean;
  /** Whether nothing is on its way that the picture needs. */
  hasResources(): boolean;
  /** Resolves when the next load starts or ends. */
  changed(): Promise<void>;
  emit(event: RealmEvent): void;
}
