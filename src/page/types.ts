/** What passes between a facade and the engine. It is all plain data, which could be posted to a worker. */
import type { Rect, Size } from '../base/geometry.ts';
import type { Warning } from '../base/warning.ts';

export type { Exchange, Response } from '../load/request.ts';

export interface EngineOptions {
  readonly fonts: (string | Uint8Array)[];
  readonly systemFonts: boolean;
  readonly acceptInsecureCerts: boolean;
}

export interface Viewport extends Size {
  readonly deviceScaleFactor: number;
  readonly isMobile: boolean;
}

/** Names an element of one of a tab's documents. Ids are never used twice. */
export type ElementId = number;

/** A document's milestones, from the earliest to the latest. */
export type Milestone = 'parsed' | 'almost-idle' | 'loaded';

export interface Navigation {
  readonly until: Milestone;
  /** In ms; 0 for none. */
  readonly timeout: number;
  readonly referer?: string | undefined;
}

export interface NetworkIdle {
  /** How many loads may still be under way. */
  readonly concurrency: number;
  /** For how long, in ms, unless none is. */
  readonly idleTime: number;
}

export interface Capture {
  /** Without any of these three, the viewport is captured. With `element`, `clip` is relative to its box. */
  readonly element?: ElementId;
  readonly clip: Rect | undefined;
  readonly fullPage: boolean;
  readonly beyondViewport: boolean;
  /** On top of the device scale factor. */
  readonly scale: number;
  readonly transparent: boolean;
  readonly type: 'png' | 'jpeg' | 'webp';
  readonly quality: number | undefined;
  readonly optimizeForSpeed: boolean;
}

export type TabEvent =
  | { readonly type: 'navigated'; readonly url: string }
  | { readonly type: 'parsed' }
  | { readonly type: 'loaded' }
  | { readonly type: 'warning'; readonly warning: Warning };
