import type { SourceLocation } from '../base/warning.ts';
import type { FontSetting } from './values/types.ts';

export type NumberRange = readonly [low: number, high: number];

export type FontSource = { readonly url: string } | { readonly local: string };

/** An `@font-face` rule. Descriptors that are `auto`, `normal` or missing, and have no number for that, are absent. */
export interface FontFaceRule {
  readonly family: string;
  /** With absolute addresses, and without those whose `format()` Chrome skips. */
  readonly sources: readonly FontSource[];
  readonly weight?: NumberRange;
  /** In the units of the computed `font-style`. */
  readonly style?: NumberRange;
  readonly stretch?: NumberRange;
  readonly unicodeRange?: readonly NumberRange[];
  readonly featureSettings?: readonly FontSetting[];
  readonly variationSettings?: readonly FontSetting[];
  /** This and the overrides are factors: 1 is 100%. */
  readonly sizeAdjust?: number;
  readonly ascentOverride?: number;
  readonly descentOverride?: number;
  readonly lineGapOverride?: number;
  readonly where: SourceLocation;
}
