import { type Token, Tokenizer, TokenizerMode } from 'parse5';

/** Chrome looks for a `<meta>` this far, and beyond that for as long as it is still in the head. */
const PRESCAN_BYTES = 1024;
const HEAD_TAGS = new Set(['html', 'head', 'base', 'link', 'meta', 'noscript', 'object', 'script', 'style', 'title']);
const TEXT_MODES = new Map<string, Tokenizer['state']>([
  ['title', TokenizerMode.RCDATA],
  ['textarea', TokenizerMode.RCDATA],
  ['script', TokenizerMode.SCRIPT_DATA],
  ['plaintext', TokenizerMode.PLAINTEXT],
  ...['style', 'iframe', 'xmp', 'noembed', 'noframes'].map((name) => [name, TokenizerMode.RAWTEXT] as const),
]);
const CHARSET_PARAMETER = /charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;"']+))/i;
const XML_DECLARATION = /^<\?xml[^>]*\sencoding\s*=\s*["']([^"'>]*)["']/;

/** The name of the encoding that a label stands for (Encoding §4.2), if it is one that can be decoded. */
export function encodingOfLabel(label: string | undefined): string | undefined {
  if (!label) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export function decode(bytes: Uint8Array, encoding: string): string {
  // Unless it is streaming, Node reads windows-1252 as ISO 8859-1, and so loses curly quotes, dashes and the euro.
  const decoder = new TextDecoder(encoding);
  return encoding === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The encoding that a byte order mark or else the `Content-Type` header gives (HTML §13.2.3.2). */
export function transportEncoding(bytes: Uint8Array, contentType: string | undefined): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  return encodingOfLabel(charsetOf(contentType));
}

/** The encoding that markup declares for itself, in a `<meta>` or else in an XML declaration. */
export function markupEncoding(bytes: Uint8Array): string | undefined {
  const source = decode(bytes, 'windows-1252');
  return prescan(source) ?? encodingOfMarkupLabel(XML_DECLARATION.exec(source)?.[1]);
}

function charsetOf(contentType: string | undefined): string | undefined {
  const match = CHARSET_PARAMETER.exec(contentType ?? '');
  return match?.[1] ?? match?.[2] ?? match?.[3];
}

/** A label that could be read as ASCII cannot be right about UTF-16 (HTML §13.2.3.2). */
function encodingOfMarkupLabel(label: string | undefined): string | undefined {
  if (label?.trim().toLowerCase() === 'x-user-defined') return 'windows-1252';
  const encoding = encodingOfLabel(label);
  return encoding?.startsWith('utf-16') ? 'utf-8' : encoding;
}

function encodingOfMeta({ attrs }: Token.TagToken): string | undefined {
  const attribute = (name: string): string | undefined => attrs.find((attr) => attr.name === name)?.value;
  const isPragma = attribute('http-equiv')?.toLowerCase() === 'content-type';
  return encodingOfMarkupLabel(attribute('charset') ?? (isPragma ? charsetOf(attribute('content')) : undefined));
}

/** Unlike the standard's prescan, Chrome's runs the real tokenizer, so a `<meta>` in a script's text does not count. */
function prescan(source: string): string | undefined {
  let encoding: string | undefined;
  let inHead = true;
  const isTooLate = (): boolean => !inHead && tokenizer.preprocessor.offset >= PRESCAN_BYTES;
  const onText = (): void => {
    if (isTooLate()) tokenizer.pause();
  };
  const onStartTag = (tag: Token.TagToken): void => {
    if (tag.tagName === 'meta' && !isTooLate()) encoding = encodingOfMeta(tag);
    inHead &&= HEAD_TAGS.has(tag.tagName);
    tokenizer.state = TEXT_MODES.get(tag.tagName) ?? tokenizer.state;
    if (encoding || isTooLate()) tokenizer.pause();
  };
  const onEndTag = ({ tagName }: Token.TagToken): void => {
    inHead &&= HEAD_TAGS.has(tagName) && tagName !== 'head' && tagName !== 'html';
  };
  const tokenizer: Tokenizer = new Tokenizer(
    {},
    {
      onStartTag,
      onEndTag,
      onCharacter: onText,
      onNullCharacter: onText,
      onWhitespaceCharacter: onText,
      onComment: onText,
      onDoctype: onText,
      onEof: onText,
    },
  );
  tokenizer.write(source, true);
  return encoding;
}
