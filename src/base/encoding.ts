/** Bytes to text (Encoding Standard), for documents, sheets, scripts and SVG images alike. */

/** The name of the encoding that a label stands for (Encoding §4.2), if it is one that can be decoded. */
export function encodingOfLabel(label: string | undefined): string | undefined {
  if (!label) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Of a label in the text itself. One that could be read as ASCII cannot be right about UTF-16. */
export function encodingOfOwnLabel(label: string | undefined): string | undefined {
  const encoding = encodingOfLabel(label);
  return encoding?.startsWith('utf-16') ? 'utf-8' : encoding;
}

export function encodingOfByteOrderMark(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : undefined;
}

/** The label in an XML declaration at the start of a text. */
export const xmlEncodingLabel = (source: string): string | undefined =>
  /^<\?xml[^>]*\sencoding\s*=\s*["']([^"'>]*)["']/.exec(source)?.[1];

export function decode(bytes: Uint8Array, encoding: string): string {
  // Unless it is streaming, Node reads windows-1252 as ISO 8859-1, and so loses curly quotes, dashes and the euro.
  const decoder = new TextDecoder(encoding);
  return encoding === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
}
