import type { Content } from '../base/resources.ts';
import type { NumberRange } from '../css/font-face.ts';

/** One face of a font file, not yet read. */
export interface FontData {
  /** Names the file's content and the face. */
  readonly id: string;
  /** The face's place in a collection. */
  readonly index: number;
  /** The whole file as plain OpenType. Throws an Error that says why if it is no usable font. */
  read(): Uint8Array;
}

/** The styles that a face offers, in the units of the computed values. */
export interface FaceCapabilities {
  readonly weight: NumberRange;
  readonly style: NumberRange;
  readonly stretch: NumberRange;
}

/** A face that is bundled, given at launch or installed. */
export interface LocalFace extends FaceCapabilities, FontData {
  /** In lower case. */
  readonly families: readonly string[];
  /** The full and PostScript names that `local()` matches, in lower case. */
  readonly uniqueNames: readonly string[];
  readonly color: boolean;
  /** Answers from the character map alone. */
  covers(codePoint: number): boolean;
}

/** Everything that text needs from outside the page. */
export interface FontLibrary {
  readonly harfbuzzWasm: Uint8Array;
  readonly bundled: readonly LocalFace[];
  /** From the `fonts` option. */
  readonly provided: readonly LocalFace[];
  /** The first call scans the system's folders. */
  system(): readonly LocalFace[];
  /** The first face of a downloaded file in any format. */
  webFont(content: Content): FontData;
}
