/** What passes between a facade and the engine. It is all plain data, which could be posted to a worker. */
import type { Rect, Size } from '../base/geometry.ts';
import type { Limits } from '../base/limits.ts';
import type { Warning } from '../base/warning.ts';
import type { NetworkOptions } from '../load/fetcher.ts';
import type { ConsoleEvent, DialogEvent, RemoteObject, ScriptArgument, Thrown } from '../script/remote.ts';

export type { Exchange, Response } from '../load/request.ts';
export type { ConsoleEvent, DialogEvent, HandleId, RemoteObject, Thrown } from '../script/remote.ts';

export interface EngineOptions extends NetworkOptions {
  readonly fonts: (string | Uint8Array)[];
  readonly systemFonts: boolean;
  readonly limits: Limits;
  /** Whether a document with warnings is refused its picture. */
  readonly strict?: boolean;
}

export interface Viewport extends Size {
  readonly deviceScaleFactor: number;
  readonly isMobile: boolean;
}

/** Names an element of one of a tab's documents. Ids are never used twice. */
export type ElementId = number;

/** A document's milestones, from the earliest to the latest. */
export type Milestone = 'parsed' | 'loaded' | 'almost-idle' | 'idle';

export interface Navigation {
  readonly until: Milestone;
  /** In ms; 0 for none. */
  readonly timeout: number;
  readonly referer?: string | undefined;
  readonly headers?: Record<string, string>;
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
  readonly type: 'png' | 'jpeg' | 'webp' | 'svg';
  readonly quality: number | undefined;
  readonly optimizeForSpeed: boolean;
}

export type Argument = ScriptArgument<ElementId>;
export type Remote = RemoteObject<ElementId>;

export interface Evaluation {
  /** A function, which is called with `args`; without `args`, a script. A promise is awaited. */
  readonly source: string;
  readonly args?: readonly Argument[] | undefined;
  /** Whether to copy the result, rather than to keep it behind a handle. */
  readonly byValue: boolean;
}

export type Completion = { readonly result: Remote } | { readonly thrown: Thrown };

/** A function of the program that the page may call. Its arguments and result are copied. */
export type Binding = (...args: unknown[]) => unknown;

/** A key that is present but undefined goes back to its default. */
export interface Emulated {
  readonly mediaType?: string | undefined;
  readonly mediaFeatures?: Readonly<Record<string, string>> | undefined;
  readonly timezone?: string | undefined;
  readonly locale?: string | undefined;
}

export type TabEvent =
  | ConsoleEvent<ElementId>
  | DialogEvent
  | { readonly type: 'pageerror'; readonly thrown: Thrown }
  | { readonly type: 'navigated'; readonly url: string }
  | { readonly type: 'crashed'; readonly error: Error }
  | { readonly type: 'opened' }
  | { readonly type: 'parsed' }
  | { readonly type: 'loaded' }
  | { readonly type: 'warning'; readonly warning: Warning };
