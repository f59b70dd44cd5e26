import { defineEventHandlers, dispatch, EventTarget, ProgressEvent } from '../dom/index.ts';
import { DOMException, queueTask } from '../runtime/index.ts';
import { type Blob, bytesOfBlob } from './blob.ts';
import { decodeAs } from './encoding.ts';
import { host } from './host.ts';
import { defineConstants } from './idl.ts';

const EMPTY = 0;
const LOADING = 1;
const DONE = 2;

export function fireProgress(target: EventTarget, type: string, loaded = 0, total = loaded): void {
  dispatch(target, new ProgressEvent(type, { lengthComputable: total > 0, loaded, total }));
}

export class FileReader extends EventTarget {
  readyState = EMPTY;
  result: unknown = null;
  error: unknown = null;
  /** Stands for the read that is under way. */
  #read: object | undefined;

  readAsArrayBuffer(blob: Blob): void {
    this.#start(blob, (bytes) => bytes.slice().buffer);
  }

  readAsBinaryString(blob: Blob): void {
    this.#start(blob, (bytes) => host.fromBase64(host.toBase64(bytes) ?? ''));
  }

  readAsText(blob: Blob, encoding?: string): void {
    this.#start(blob, (bytes) => decodeAs(bytes, blob.type, encoding));
  }

  readAsDataURL(blob: Blob): void {
    this.#start(blob, (bytes) => `data:${blob.type || 'application/octet-stream'};base64,${host.toBase64(bytes)}`);
  }

  abort(): void {
    this.result = null;
    if (this.readyState !== LOADING) return;
    this.error = new DOMException('The read was aborted.', 'AbortError');
    this.#end('abort', 0);
  }

  #start(blob: Blob, convert: (bytes: Uint8Array) => unknown): void {
    const bytes = bytesOfBlob(blob);
    if (this.readyState === LOADING) throw new DOMException('The object is already busy.', 'InvalidStateError');
    const read = {};
    this.#read = read;
    this.readyState = LOADING;
    this.result = null;
    this.error = null;
    queueTask(() => {
      if (this.#read === read) fireProgress(this, 'loadstart', 0, bytes.length);
      if (this.#read === read) fireProgress(this, 'progress', bytes.length);
      if (this.#read !== read) return;
      this.result = convert(bytes);
      this.#end('load', bytes.length);
    });
  }

  #end(type: string, length: number): void {
    this.#read = undefined;
    this.readyState = DONE;
    fireProgress(this, type, length);
    if (!this.#read) fireProgress(this, 'loadend', length);
  }
}

defineConstants(FileReader, { EMPTY, LOADING, DONE });
defineEventHandlers(FileReader, ['loadstart', 'progress', 'load', 'abort', 'error', 'loadend']);
