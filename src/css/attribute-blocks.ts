/** The declarations in `style` attributes and presentational hints, parsed once for all elements that have them. */
import { LRUCache } from 'lru-cache';
import { DeclarationBlock, type SheetOrigin } from './declaration.ts';
import { estimateParsedSize } from './syntax/statements.ts';

/** Attributes are shared between elements, so none of their lines has a number: a warning takes its element's. */
const NO_LINE = Number.NEGATIVE_INFINITY;

const blocks = new LRUCache<string, DeclarationBlock>({ maxSize: 2 * 2 ** 20 });

/** Takes the text of the whole block, or of each declaration. */
export function attributeBlock(source: string | string[], origin: SheetOrigin): DeclarationBlock {
  const text = typeof source === 'string' ? source : JSON.stringify(source);
  const key = `${origin.mode} ${origin.url} ${origin.baseUrl} ${typeof source} ${text}`;
  let block = blocks.get(key);
  if (!block) {
    block = new DeclarationBlock(
      typeof source === 'string' ? { text, line: NO_LINE } : source.map((each) => ({ text: each, line: NO_LINE })),
      origin,
    );
    blocks.set(key, block, { size: key.length + estimateParsedSize(text) });
  }
  return block;
}
