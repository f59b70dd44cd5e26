/** The properties to which several utilities contribute. */
import { isNumber, toPixels, withAlpha } from './values.ts';

/** A style, with the parts of such properties under names that start with `$`. */
export type Draft = Record<string, string>;

export const FILTERS = 'blur brightness contrast grayscale hue-rotate invert saturate sepia drop-shadow'.split(' ');
const TRANSFORMS = 'translateX translateY rotate skewX skewY scaleX scaleY'.split(' ');
const BORDERS = ['border', 'borderTop', 'borderRight', 'borderBottom', 'borderLeft'];

/** Satori relates these to the font size among the classes, even where `style` gives another. */
function finishText(draft: Draft): void {
  if (draft.$leading) draft.lineHeight = draft.$leading;
  const size = toPixels(draft.fontSize);
  if (!size) return;
  const height = toPixels(draft.lineHeight);
  if (height !== undefined) draft.lineHeight = String(height / size);
  const ems = draft.letterSpacing?.replace(/em$/, '');
  if (ems !== draft.letterSpacing && isNumber(ems)) draft.letterSpacing = `${Number(ems) * size}px`;
}

function finishColors(draft: Draft): void {
  for (const property of ['color', 'backgroundColor', 'borderColor']) {
    const alpha = draft[`$${property}Alpha`];
    if (alpha && draft[property]) draft[property] = withAlpha(draft[property], alpha);
  }
  // Satori colours only the first of the shadows.
  if (draft.$shadowColor && draft.boxShadow)
    draft.boxShadow = draft.boxShadow.replace(/rgba?\([^)]*\)|#\w+/, () => draft.$shadowColor);
}

function finishGradient(draft: Draft): void {
  if (!draft.$direction || !draft.$from) return;
  draft.$to ??= withAlpha(draft.$via ?? draft.$from, '0');
  const stops = ['$from', '$via', '$to']
    .filter((stop) => draft[stop])
    .map((stop) => `${draft[stop]} ${draft[`${stop}At`] ?? ''}`.trim());
  draft.backgroundImage = `linear-gradient(to ${draft.$direction}, ${stops.join(', ')})`;
}

function finishList(draft: Draft, property: string, names: readonly string[]): void {
  const parts = names.flatMap((name) => draft[`$${property}-${name}`] ?? []);
  if (parts.length > 0) draft[property] = parts.join(' ');
}

export function finish(draft: Draft): Draft {
  finishText(draft);
  finishColors(draft);
  finishGradient(draft);
  finishList(draft, 'transform', TRANSFORMS);
  finishList(draft, 'filter', FILTERS);
  finishList(draft, 'backdropFilter', FILTERS);
  // Under browser layout a border has no style of its own accord.
  if (!draft.borderStyle) for (const side of BORDERS) if (draft[`${side}Width`]) draft[`${side}Style`] ??= 'solid';
  return Object.fromEntries(Object.entries(draft).filter(([name]) => !name.startsWith('$')));
}
