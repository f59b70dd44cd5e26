/** Decodes a style sheet's bytes (CSS Syntax 3.2). */

function knownEncoding(label: string | undefined): string | undefined {
  try {
    return label === undefined ? undefined : new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function byteOrderMark([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xff && second === 0xfe ? 'utf-16le' : undefined;
}

function charsetRule(bytes: Uint8Array): string | undefined {
  const encoding = knownEncoding(/^@charset "([^"]*)";/.exec(String.fromCharCode(...bytes.subarray(0, 64)))?.[1]);
  // A rule that can be read as ASCII is not in UTF-16.
  return encoding?.startsWith('utf-16') ? 'utf-8' : encoding;
}

/** `fallback` is the encoding of the document or sheet that refers to this one. */
export function sheetEncoding(bytes: Uint8Array, contentType: string | undefined, fallback: string): string {
  const declared = /;\s*charset=["']?([^\s;"']+)/i.exec(contentType ?? '')?.[1];
  return byteOrderMark(bytes) ?? knownEncoding(declared) ?? charsetRule(bytes) ?? knownEncoding(fallback) ?? 'utf-8';
}

/** Streaming avoids a shortcut by which some versions of Node read windows-1252 as Latin-1. */
export function decodeSheet(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
