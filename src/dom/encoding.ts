import { type Token, Tokenizer, TokenizerMode } from 'parse5';
import {
  decode,
  encodingOfByteOrderMark,
  encodingOfLabel,
  encodingOfOwnLabel,
  xmlEncodingLabel,
} from '../base/encoding.ts';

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

/** The encoding that a byte order mark or else the `Content-Type` header gives (HTML §13.2.3.2). */
export function transportEncoding(bytes: Uint8Array, contentType: string | undefined): string | undefined {
  return encodingOfByteOrderMark(bytes) ?? encodingOfLabel(charsetOf(contentType));
}

/** The encoding that markup declares for itself, in a `<meta>` or else in an XML declaration. */
export function markupEncoding(bytes: Uint8Array): string | undefined {
  const source = decode(bytes, 'windows-1252');
  return prescan(source) ?? encodingOfMarkupLabel(xmlEncodingLabel(source));
}

function charsetOf(contentType: string | undefined): string | undefined {
  const match = CHARSET_PARAMETER.exec(contentType ?? '');
  return match?.[1] ?? match?.[2] ?? match?.[3];
}

/** HTML §13.2.3.2. */
const encodingOfMarkupLabel = (label: string | undefined): string | undefined =>
  label?.trim().toLowerCase() === 'x-user-defined' ? 'windows-1252' : encodingOfOwnLabel(label);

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
