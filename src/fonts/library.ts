import type { Content } from '../base/resources.ts';
import type { NumberRange } from '../css/font-face.ts';
import type { ComputedStyle } from '../css/style.ts';
import type { HarfBuzzBinary } from './harfbuzz.ts';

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

export type FaceRequest = Pick<ComputedStyle, 'fontWeight' | 'fontStyle' | 'lang'>;

/** A library's own way to pick faces. They go before all other local ones, and are used as they are, with no synthesis. */
export interface FaceChoice {
  /** The face for a family, whose name is in lower case. */
  named(family: string, request: FaceRequest): LocalFace | undefined;
  /** What is tried after the listed families. */
  fallbacks(request: FaceRequest): readonly LocalFace[];
  /** What is tried after those. */
  spares(request: FaceRequest): readonly LocalFace[];
}

/** Everything that text needs from outside the page. */
export interface FontLibrary {
  readonly harfbuzzWasm: HarfBuzzBinary;
  readonly bundled: readonly LocalFace[];
  /** From the `fonts` option. */
  readonly provided: readonly LocalFace[];
  readonly choice?: FaceChoice;
  /** The first call scans the system's folders. */
  system(): readonly LocalFace[];
  /** The first face of a downloaded file in any format. */
  webFont(content: Content): FontData;
}
