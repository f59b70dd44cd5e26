import { isAscii, isUtf8 } from 'node:buffer';
import { decode, encodingOfLabel } from '../base/encoding.ts';
import { essenceOf } from '../base/resources.ts';
import type { Warning } from '../base/warning.ts';
import { markupEncoding, transportEncoding } from '../dom/encoding.ts';
import { type Answer, LoadError } from '../load/request.ts';

/** What a document is made from. */
export interface Source {
  readonly html: string;
  readonly url: string;
  readonly encoding: string;
  readonly warnings?: readonly Warning[];
  /** The response of an image that is shown as a document of its own. */
  readonly image?: Answer;
  /** Whether the markup only wraps an SVG file, for the HTML parser's sake. */
  readonly isSvg?: boolean;
}

type Text = Omit<Source, 'url'>;

const WESTERN = 'windows-1252';
const SNIFFED_BYTES = 1024;
const DETECTED_BYTES = 64 * 1024;
/** Fewer non-ASCII bytes are a stray ©, ° or é, and any statistics on them are noise. */
const MIN_EVIDENCE = 4;
const STARTS_AS_HTML =
  /^\s*<(?:!doctype html|!--|(?:html|head|script|iframe|h1|div|font|table|a|style|title|b|body|br|p)[\s>])/i;
const TEXT_TYPE = /^text\/|^application\/(?:javascript|(?:.*\+)?xml)$/;

/** Turns a response into markup, as Chrome shows it. Throws a LoadError for what Chrome would download or ignore. */
export async function sourceOf(response: Answer): Promise<Source> {
  const { url, status } = response;
  if (status === 204 || status === 205) throw new LoadError('ERR_ABORTED', `the server answered ${status}`);
  const type = essenceOf(response.headers['content-type']) || sniffType(response);
  if (type === 'text/html') return { url, ...(await readText(response, true)) };
  if (type === 'image/svg+xml') return svgSource(url, readUnicode(response));
  if (type === 'application/xhtml+xml') return xhtmlSource(url, readUnicode(response));
  if (type.startsWith('image/')) return imageSource(response);
  if (type.endsWith('json')) return plainSource(url, readUnicode(response));
  if (TEXT_TYPE.test(type)) return plainSource(url, await readText(response, false));
  throw new LoadError('ERR_ABORTED', `${type} cannot be shown as a page`);
}

/** MIME Sniffing §7.1. Chrome never takes a file for HTML by its content alone. */
function sniffType({ url, body }: Answer): string {
  const start = body.subarray(0, SNIFFED_BYTES);
  if (!url.startsWith('file:') && STARTS_AS_HTML.test(decode(start, 'utf-8'))) return 'text/html';
  return start.includes(0) && !transportEncoding(start, undefined) ? 'application/octet-stream' : 'text/plain';
}

async function readText({ url, headers, body }: Answer, isMarkup: boolean): Promise<Text> {
  const declared = transportEncoding(body, headers['content-type']) ?? (isMarkup ? markupEncoding(body) : undefined);
  const encoding = declared ?? (await detectEncoding(body, url));
  const isGuess = !declared && !(encoding === 'utf-8' ? isUtf8(body) : isAscii(body));
  const why = `The document declares no encoding, so it was read as ${encoding}. Declare one with <meta charset>.`;
  const warnings: Warning[] = isGuess ? [{ code: 'undeclared-encoding', what: encoding, where: { url }, why }] : [];
  return { html: decode(body, encoding), encoding, warnings };
}

/** XML and JSON are UTF-8 unless they say otherwise. */
function readUnicode({ headers, body }: Answer): Text {
  const encoding = transportEncoding(body, headers['content-type']) ?? markupEncoding(body) ?? 'utf-8';
  return { html: decode(body, encoding), encoding };
}

/** Chrome guesses legacy encodings everywhere, but UTF-8 only for files, so that sites do not come to rely on it. */
async function detectEncoding(body: Uint8Array, url: string): Promise<string> {
  if (isAscii(body)) return WESTERN;
  if (isUtf8(body) || isDamagedUtf8(body)) return url.startsWith('file:') ? 'utf-8' : WESTERN;
  const prose = proseOf(body);
  if (prose.filter((byte) => byte >= 0x80).length < MIN_EVIDENCE) return WESTERN;
  const { analyse } = await import('chardet');
  const candidates = analyse(prose).map(({ name }) => encodingOfLabel(name));
  return candidates.find((encoding) => encoding && !encoding.startsWith('utf-')) ?? WESTERN;
}

/** Legacy text seldom forms a UTF-8 sequence by chance, so a few stray bytes do not outweigh many that do. */
function isDamagedUtf8(body: Uint8Array): boolean {
  const nonAscii = decode(body, 'utf-8').replace(/\p{ASCII}+/gu, '');
  return nonAscii.replaceAll('\ufffd', '').length > nonAscii.length * (2 / 3);
}

/** The stretches of text that hold a non-ASCII byte. Markup and style sheets would drown their statistics. */
function proseOf(body: Uint8Array): Uint8Array {
  const stretches = Buffer.from(body).toString('latin1').split(/[<>]/);
  const prose = stretches.filter((stretch) => /[\x80-\xff]/.test(stretch)).join(' ');
  return Buffer.from(prose.slice(0, DETECTED_BYTES), 'latin1');
}

const escapeHtml = (text: string): string => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

function plainSource(url: string, text: Text): Source {
  // The parser drops a line break that directly follows <pre>.
  const html = `<pre style="overflow-wrap: break-word; white-space: pre-wrap">\n${escapeHtml(text.html)}`;
  return { ...text, url, html };
}

function imageSource(image: Answer): Source {
  const html = `<!DOCTYPE html>
<body style="display: flex; height: 100vh; margin: 0; background: #0e0e0e">
<img style="margin: auto; max-width: 100%; max-height: 100%; background: #e6e6e6" src="${escapeHtml(image.url)}">`;
  return { url: image.url, html, encoding: 'utf-8', image };
}

function svgSource(url: string, text: Text): Source {
  const sheet = `html, body { height: 100%; margin: 0 } body > svg { display: block }
body > svg:not([width]) { width: 100% } body > svg:not([height]) { height: 100% }`;
  const start = Math.max(0, text.html.search(/<svg[\s>]/));
  return { ...text, url, isSvg: true, html: `<!DOCTYPE html><style>${sheet}</style>${text.html.slice(start)}` };
}

function xhtmlSource(url: string, text: Text): Source {
  const why = 'XHTML is parsed as HTML, so a self-closing tag such as <div/> stays open.';
  return { ...text, url, warnings: [{ code: 'unsupported-html', what: 'application/xhtml+xml', where: { url }, why }] };
}
