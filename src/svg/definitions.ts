/** What a document defines once and refers to by id. */
import { type Attributes, element, ID_PREFIX, type Markup, type Reference } from './markup.ts';

/** Bulky content that refers to nothing else, such as a glyph or an image. It is written once, and may be cached. */
export interface Asset {
  readonly name: string;
  /** The element, less the start of its tag. */
  readonly rest: Markup;
  readonly hash: number;
}

/** FNV-1a. */
function hashOf(text: string, seed = 0x811c9dc5): number {
  let hash = seed;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

export function createAsset(name: string, attributes: Attributes): Asset {
  const rest = element(name, attributes).slice(name.length + 1);
  return { name, rest, hash: hashOf(rest) };
}

export class Definitions {
  readonly #known = new Map<string, Reference>();
  readonly #assets: [Reference, Asset][] = [];
  readonly #glyphs = new Map<string, Map<number, Reference>>();
  #markup: Markup = '';
  #count = 0;

  /** For an element that the caller writes. */
  reserve(): Reference {
    return { id: (this.#count++).toString(36) };
  }

  /** Equal elements are defined once. */
  define(name: string, attributes: Attributes, children?: Markup): Reference {
    const markup = element(name, attributes, children);
    let reference = this.#known.get(markup);
    if (!reference) {
      reference = this.reserve();
      this.#known.set(markup, reference);
      this.#markup += element(name, { id: reference, ...attributes }, children);
    }
    return reference;
  }

  asset(key: string, create: () => Asset): Reference {
    let reference = this.#known.get(key);
    if (!reference) {
      reference = this.reserve();
      this.#known.set(key, reference);
      this.#assets.push([reference, create()]);
    }
    return reference;
  }

  /** The outlines of a typeface that are defined so far, by glyph. The caller adds to them. */
  glyphsOf(typefaceId: string): Map<number, Reference> {
    const glyphs = this.#glyphs.get(typefaceId) ?? new Map<number, Reference>();
    this.#glyphs.set(typefaceId, glyphs);
    return glyphs;
  }

  /** The definitions, then `body`. Ids start with a hash of both, so that pictures can share an HTML page. */
  finish(body: Markup): Markup {
    if (this.#count === 0) return body;
    const rest = `${this.#markup}</defs>${body}`;
    const seed = this.#assets.reduce((hash, [, asset]) => Math.imul(hash ^ asset.hash, 0x01000193), 1);
    const prefix = `s${(hashOf(rest, seed) >>> 0).toString(36).padStart(7, '0')}`;
    let assets = '';
    for (const [{ id }, asset] of this.#assets) assets += `<${asset.name} id="${prefix}${id}"${asset.rest}`;
    return `<defs>${assets}${rest.replaceAll(ID_PREFIX, prefix)}`;
  }
}
