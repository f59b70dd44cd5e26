export type ResourceType = 'document' | 'stylesheet' | 'font' | 'image' | 'script' | 'fetch' | 'xhr';

/** Bytes with a name for their content. */
export interface Content {
  /** Equal bytes have equal ids, so every cache of derived data is keyed by this. */
  readonly id: string;
  readonly bytes: Uint8Array;
}

export interface LoadedResource extends Content {
  readonly state: 'loaded';
  /** The address after redirects. */
  readonly url: string;
  readonly contentType: string | undefined;
  /** Its `Access-Control-Allow-Origin` header, unless that does not cover the credentials that were sent. */
  readonly allowedOrigin?: string | undefined;
}

export type Resource = LoadedResource | { readonly state: 'pending' } | { readonly state: 'failed' };

/**
 * How the synchronous stages see the outside. Asking for an absolute address that has not arrived starts its load and
 * answers `pending`; the stage goes on without it, and the page runs the stage again when it is there.
 * The loader warns about failed loads itself.
 */
export interface Resources {
  get(url: string, type: ResourceType): Resource;
}

/** A MIME type without its parameters, in lower case; '' if there is none. */
export const essenceOf = (contentType: string | null | undefined): string =>
  contentType?.split(/[;,]/, 1)[0].trim().toLowerCase() ?? '';
