/** The font lists that documents share: those of styles which name no web font, and so depend on the library alone. */
import type { Resources } from '../base/resources.ts';
import type { Warn } from '../base/warning.ts';
import type { ComputedStyle } from '../css/style.ts';
import type { FontLibrary } from '../fonts/library.ts';
import { type FontList, FontSelector } from '../fonts/selector.ts';

/** A list with its fonts takes a few KiB. */
const MAX_LISTS = 512;

/** Without `@font-face` rules, a selector asks for nothing. */
const NO_RESOURCES: Resources = { get: () => ({ state: 'pending' }) };

let lastId = 0;

export class SharedFonts {
  /** Layouts that were made with the same id have the same fonts. */
  readonly id = ++lastId;
  readonly #selector: FontSelector;
  readonly #byStyle = new WeakMap<ComputedStyle, FontList>();
  readonly #lists = new Set<FontList>();
  /** That of the document which last asked for a list. */
  #warn: Warn | undefined;
  #hasWarned = false;

  constructor(library: FontLibrary, deviceScaleFactor: number) {
    const warn: Warn = (warning) => {
      this.#hasWarned = true;
      this.#warn?.(warning);
    };
    this.#selector = new FontSelector([], library, NO_RESOURCES, warn, deviceScaleFactor, []);
  }

  /** A list reports a broken font only once, and the next document must hear of it too. */
  get isSpent(): boolean {
    return this.#hasWarned || this.#lists.size > MAX_LISTS;
  }

  listFor(style: ComputedStyle, warn: Warn): FontList {
    this.#warn = warn;
    let list = this.#byStyle.get(style);
    if (!list) {
      list = this.#selector.listFor(style);
      this.#byStyle.set(style, list);
      this.#lists.add(list);
    }
    return list;
  }
}

/** For low and for high density. */
const byLibrary = new WeakMap<FontLibrary, (SharedFonts | undefined)[]>();

export function sharedFontsOf(library: FontLibrary, deviceScaleFactor: number): SharedFonts {
  const both = byLibrary.get(library) ?? [];
  const index = Number(deviceScaleFactor > 1);
  const known = both[index];
  if (known && !known.isSpent) return known;
  const made = new SharedFonts(library, deviceScaleFactor);
  both[index] = made;
  byLibrary.set(library, both);
  return made;
}
