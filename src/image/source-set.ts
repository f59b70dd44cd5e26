/** Picks an `<img>`'s address from `src`, `srcset`, `sizes` and `<picture>` (HTML §4.8.4.3). */
import { type MediaEnvironment, matchesMedia } from '../css/media.ts';
import { parseTokens, splitAtCommas } from '../css/syntax/tokens.ts';
import { INITIAL_CONTEXT, Input, Reading } from '../css/values/input.ts';
import { nonNegativeLength } from '../css/values/numeric.ts';
import { type Element, isHtml } from '../dom/node.ts';

export interface ImageSource {
  /** As it is written. */
  readonly address: string;
  /** Image pixels for each CSS px. */
  readonly density: number;
  /** The `<source>` or `<img>` whose `srcset` gave it. */
  readonly owner?: Element;
}

interface Candidate {
  readonly address: string;
  readonly width?: number;
  readonly density?: number;
}

const SUPPORTED_TYPE =
  /^\s*(?:image\/(?:a?png|x-png|p?jpeg|jpg|gif|webp|avif|bmp|svg\+xml|x-icon|vnd\.microsoft\.icon)\s*)?(?:;|$)/i;
const IMAGE_ADDRESS = /^data:image\/|\.(?:a?png|jpe?g|gif|webp|avif|bmp|ico|svg)(?:[?#]|$)/i;

/** Whether an `<object>` or `<embed>` names an image, by its type or else by its address. */
export function embedsImage(element: Element): boolean {
  const type = element.getAttribute('type');
  const address = element.getAttribute(element.localName === 'object' ? 'data' : 'src') ?? '';
  return type ? SUPPORTED_TYPE.test(type) : IMAGE_ADDRESS.test(address.trim());
}

export function selectImageSource(img: Element, media: MediaEnvironment): ImageSource | undefined {
  const siblings = img.parentElement && isHtml(img.parentElement, 'picture') ? img.parentElement.childNodes : [];
  for (const node of siblings) {
    if (node === img) break;
    if (node.kind !== 'element' || !isHtml(node, 'source') || !suits(node, media)) continue;
    const candidates = parseSrcset(node.getAttribute('srcset') ?? '');
    if (candidates.length > 0) return choose(candidates, node, media);
  }
  const address = img.getAttribute('src')?.trim();
  const srcset = img.getAttribute('srcset');
  if (!srcset) return address ? { address, density: 1 } : undefined;
  const candidates = parseSrcset(srcset);
  if (address && candidates.every(({ width }) => width === undefined)) candidates.push({ address });
  return choose(candidates, img, media);
}

const suits = (source: Element, media: MediaEnvironment): boolean =>
  SUPPORTED_TYPE.test(source.getAttribute('type') ?? '') &&
  matchesMedia(parseTokens(source.getAttribute('media') ?? ''), media);

/** The least dense candidate that is sharp enough, or else the densest. */
function choose(candidates: readonly Candidate[], owner: Element, media: MediaEnvironment): ImageSource | undefined {
  const size = sourceSize(owner.getAttribute('sizes') ?? '', media);
  const sources = candidates
    .map(({ address, width, density = 1 }) => ({
      address,
      density: width === undefined ? density : width / size,
      owner,
    }))
    .sort((a, b) => a.density - b.density);
  const enough = Math.min(media.deviceScaleFactor, sources.at(-1)?.density ?? 0);
  return sources.find(({ density }) => density >= enough);
}

function sourceSize(sizes: string, media: MediaEnvironment): number {
  const reading = new Reading({ ...INITIAL_CONTEXT, viewport: media });
  for (const entry of splitAtCommas(parseTokens(sizes))) {
    const size = new Input(entry.slice(-1), reading).readAll(nonNegativeLength);
    if (size !== undefined && matchesMedia(entry.slice(0, -1), media)) return size;
  }
  return media.width;
}

/** An address runs to the next space and may hold commas, as a `data:` address does. */
function parseSrcset(srcset: string): Candidate[] {
  const candidates: Candidate[] = [];
  const addresses = /[^\s,]\S*/g;
  const descriptors = /(?:[^,(]|\([^)]*\)?)*/y;
  for (let match = addresses.exec(srcset); match; match = addresses.exec(srcset)) {
    const [address] = match;
    if (address.endsWith(',')) {
      candidates.push({ address: address.replace(/(?<!,),+$/, '') });
      continue;
    }
    descriptors.lastIndex = addresses.lastIndex;
    const candidate = withDescriptors(address, descriptors.exec(srcset)?.[0].trim() ?? '');
    if (candidate) candidates.push(candidate);
    addresses.lastIndex = descriptors.lastIndex;
  }
  return candidates;
}

function withDescriptors(address: string, text: string): Candidate | undefined {
  if (text === '') return { address };
  if (/^(?:\d+|\d*\.\d+)(?:[eE][+-]?\d+)?x$/.test(text)) return { address, density: Number.parseFloat(text) };
  // A height may go with a width, and is ignored.
  const width = Number(/^(?:\d+h\s+)?(\d+)w(?:\s+\d+h)?$/.exec(text)?.[1]);
  return width > 0 ? { address, width } : undefined;
}
