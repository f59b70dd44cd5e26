/** The members of Puppeteer's API that the commands use. Both stillpage and Puppeteer on Chrome have them. */
import type { Rect } from '../base/geometry.ts';
import type { Warning } from '../base/warning.ts';

export type Format = 'png' | 'jpeg' | 'webp' | 'svg';

export interface Viewport {
  width: number;
  height: number;
  deviceScaleFactor?: number;
}

export interface ScreenshotOptions {
  type?: Format;
  quality?: number;
  fullPage?: boolean;
  omitBackground?: boolean;
  clip?: Rect;
}

export interface Capturable {
  screenshot(options: ScreenshotOptions): Promise<Uint8Array>;
}

export interface PageRequest {
  url(): string;
  isNavigationRequest(): boolean;
  respond(response: { contentType: string; body: Uint8Array }): Promise<void>;
  continue(): Promise<void>;
}

export interface Page extends Capturable {
  setViewport(viewport: Viewport): Promise<void>;
  setRequestInterception(enabled: boolean): Promise<void>;
  on(event: 'request', listener: (request: PageRequest) => void): unknown;
  goto(
    url: string,
    options?: { timeout?: number; waitUntil?: 'load' | 'networkidle0' },
  ): Promise<{ status(): number; statusText(): string } | null>;
  $(selector: string): Promise<Capturable | null>;
  /** Chrome has none. */
  warnings?(): readonly Warning[];
  close(): Promise<void>;
}

export interface Browser {
  newPage(): Promise<Page>;
  close(): Promise<void>;
}

export interface LaunchOptions {
  fonts?: string[];
  systemFonts?: boolean;
  scriptTimeout?: number;
  workers?: number;
}

export type Launch = (options: LaunchOptions) => Promise<Browser>;
