/** `stillpage/og`: the interface of `@vercel/og`. */
import { Readable } from 'node:stream';
import type { SatoriInput } from '../satori/types.ts';
import { drawPng } from './png.ts';
import type { ImageOptions, ImageResponseOptions } from './types.ts';

export { LimitError } from '../../src/base/errors.ts';
export type { ImageResponseNodeOptions, ImageResponseOptions } from './types.ts';
export type NodeImageResponse = typeof ImageResponse;

/** A response whose body is the PNG of an element or of an HTML string. If drawing fails, reading the body rejects. */
export class ImageResponse extends Response {
  constructor(element: SatoriInput, options: ImageResponseOptions = {}) {
    const { status, statusText, headers } = options;
    // A stream keeps the error of its `start` for whoever reads it, so an unread body rejects nothing.
    const body = new ReadableStream<Uint8Array>({
      async start(controller): Promise<void> {
        controller.enqueue(await drawPng(element, options));
        controller.close();
      },
    });
    super(body, { status, statusText, headers: withDefaults(new Headers(headers)) });
  }
}

function withDefaults(headers: Headers): Headers {
  const isDevelopment = process.env.NODE_ENV === 'development';
  const caching = isDevelopment ? 'no-cache, no-store' : 'public, immutable, no-transform, max-age=31536000';
  if (!headers.has('content-type')) headers.set('content-type', 'image/png');
  if (!headers.has('cache-control')) headers.set('cache-control', caching);
  return headers;
}

/** The same picture as a Node stream. It rejects before there is a stream, so a route can still send an error. */
export async function unstable_createNodejsStream(element: SatoriInput, options: ImageOptions = {}): Promise<Readable> {
  const { buffer, byteOffset, length } = await drawPng(element, options);
  return Readable.from(Buffer.from(buffer, byteOffset, length), { objectMode: false });
}
