import { encodingOfByteOrderMark, encodingOfLabel, encodingOfOwnLabel } from '../../base/encoding.ts';

const charsetRule = (bytes: Uint8Array): string | undefined =>
  /^@charset "([^"]*)";/.exec(String.fromCharCode(...bytes.subarray(0, 64)))?.[1];

/** CSS Syntax 3.2. `fallback` is the encoding of the document or sheet that refers to this one. */
export const sheetEncoding = (bytes: Uint8Array, contentType: string | undefined, fallback: string): string =>
  encodingOfByteOrderMark(bytes) ??
  encodingOfLabel(/;\s*charset=["']?([^\s;"']+)/i.exec(contentType ?? '')?.[1]) ??
  encodingOfOwnLabel(charsetRule(bytes)) ??
  encodingOfLabel(fallback) ??
  'utf-8';
