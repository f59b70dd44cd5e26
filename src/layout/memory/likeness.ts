/** Tells which subtrees, of this document or of an earlier one, layout cannot tell apart. */
import type { ComputedStyle } from '../../css/style.ts';
import type { FontSharing } from '../../text/shaper.ts';
import { type Box, isAnonymous } from '../box.ts';
import { firstLineOf } from '../inline/first-line.ts';
import type { InlineItem } from '../inline/items.ts';

/** Gives equal descriptions the same number. */
export type Intern = (description: string) => number;

/** Stands for what must be laid out anew. */
export const UNLIKE = 0;

const styleIds = new WeakMap<ComputedStyle, number>();
let lastStyleId = 0;

/** Annotations and trimmed lines look at the blocks around their own. */
const looksOutside = (style: ComputedStyle): boolean =>
  style.textBoxTrim !== 'none' || style.textEmphasisStyle !== 'none' || style.display.includes('ruby');

const isContainerOfItems = ({ type }: Box): boolean => type === 'flex' || type === 'grid';

export class Likenesses {
  /** By index. */
  readonly boxes: Box[] = [];
  readonly #contents: number[] = [];
  readonly #settings = new Map<Box, number>();
  readonly #intern: Intern;
  readonly #fonts: FontSharing;
  readonly #environment: string;
  /** Styles with a later id are new in this document, so there is no use in describing their boxes. */
  readonly #lastKnownStyleId = lastStyleId;

  /** `environment` names all that layout reads besides the boxes. */
  constructor(viewport: Box, fonts: FontSharing, environment: string, intern: Intern) {
    this.#intern = intern;
    this.#fonts = fonts;
    this.#environment = environment;
    for (const child of viewport.children) this.#visit(child);
  }

  /** The same for boxes whose subtrees are alike. */
  contentsOf(box: Box): number {
    // Layout makes stand-ins for some boxes, under their indexes.
    return this.boxes[box.index] === box ? this.#contents[box.index] : UNLIKE;
  }

  /** The same for boxes whose ancestors are alike, as far up as layout looks. */
  settingOf(box: Box): number {
    const { parent } = box;
    if (!parent) return UNLIKE;
    // An anonymous block's lines depend on its siblings, and its inline boxes may start in them.
    return isAnonymous(box) && !isContainerOfItems(parent) ? UNLIKE : this.#settingIn(parent);
  }

  #settingIn(box: Box): number {
    let setting = this.#settings.get(box);
    if (setting === undefined) {
      if (!box.parent || isContainerOfItems(box)) setting = this.#intern(`${this.#environment} ${box.type}`);
      else {
        const outer = this.#settingIn(box.parent);
        const own = this.#describe(box);
        setting = outer && own ? this.#intern(`${outer}>${own}`) : UNLIKE;
      }
      this.#settings.set(box, setting);
    }
    return setting;
  }

  #visit(box: Box): number {
    const { children, inlineItems, marker } = box;
    this.boxes[box.index] = box;
    this.#contents[box.index] = UNLIKE;
    // The fragments of tables and controls hold more than boxes.
    let description = box.type === 'table' || box.type === 'control' ? undefined : this.#describe(box);
    if (marker) description = join(description, '*', this.#visit(marker));
    for (let i = 0; i < children.length; i++) description = join(description, ',', this.#visit(children[i]));
    if (inlineItems) {
      for (let i = 0; i < inlineItems.length; i++)
        description = join(description, ';', this.#visitItem(inlineItems[i]));
      if (firstLineOf(box)) description = undefined;
    }
    if (description === undefined) return UNLIKE;
    this.#contents[box.index] = this.#intern(description);
    return this.#contents[box.index];
  }

  #visitItem(item: InlineItem): string | undefined {
    if (item.type === 'text') {
      const id = item.previous === undefined && this.#idOf(item.style);
      return id ? `${id}"${item.text.length}"${item.text}` : undefined;
    }
    const isSplit = 'split' in item && item.split;
    const id = isSplit || item.type === 'close' ? this.#contents[item.box.index] : this.#visit(item.box);
    return id ? `${item.type} ${isSplit} ${id}` : undefined;
  }

  #describe({ type, style, element, pseudo, replaced, clipsX, clipsY }: Box): string | undefined {
    const id = this.#idOf(style);
    if (id === UNLIKE) return undefined;
    const own = `${id} ${type} ${pseudo ?? ''} ${element?.localName ?? ''} ${(clipsX ? 1 : 0) + (clipsY ? 2 : 0)}`;
    return replaced ? `${own} ${replaced.natural.width} ${replaced.natural.height} ${replaced.natural.ratio}` : own;
  }

  #idOf(style: ComputedStyle): number {
    const id = styleIds.get(style);
    if (id === undefined) styleIds.set(style, looksOutside(style) ? UNLIKE : ++lastStyleId);
    return id && id <= this.#lastKnownStyleId && this.#fonts.covers(style) ? id : UNLIKE;
  }
}

const join = (whole: string | undefined, mark: string, part: string | number | undefined): string | undefined =>
  whole !== undefined && part ? whole + mark + part : undefined;
