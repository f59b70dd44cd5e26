/** Finds where glyphs cross a decoration line. */

import { LRUCache } from 'lru-cache';
import type { Point } from '../base/geometry.ts';
import { lazily } from '../base/lazily.ts';
import type { GlyphRun, Typeface } from '../fonts/font.ts';
import type { TextFragment } from '../layout/fragment.ts';
import type { Shaper } from '../text/shaper.ts';

export interface Crossing {
  readonly left: number;
  readonly right: number;
}

const CURVE_STEPS = 8;

/** Characters that lines run through under `text-decoration-skip-ink: auto`, since they would leave little of them. */
const NOT_SKIPPED = lazily(
  () => /[/\\_\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Bopomofo}\u3000-\u30ff\uff00-\uffef]/u,
);

/** The glyphs of a text that decoration lines keep clear of. */
export function skippedGlyphs({ text, style, runs: all }: TextFragment, shaper: Shaper): readonly GlyphRun[] {
  if (style.textDecorationSkipInk === 'none') return [];
  const runs = all.filter(({ isUpright }) => !isUpright);
  if (style.textDecorationSkipInk === 'all' || !NOT_SKIPPED().test(text)) return runs;
  // Fragments do not say which character a glyph stands for, so the text is shaped again.
  const crossed = new Set<string>();
  for (const { font, glyphs, clusters } of shaper.shape(text, 0, text.length, style, false)) {
    glyphs.forEach((glyph, i) => {
      const [character] = text.slice(clusters[i], clusters[i] + 2);
      if (NOT_SKIPPED().test(character)) crossed.add(`${font.typeface.id} ${glyph}`);
    });
  }
  return runs.map(({ font, glyphs, x, y }) => {
    const isSkipped = (_: number, i: number): boolean => !crossed.has(`${font.typeface.id} ${glyphs[i]}`);
    return { font, glyphs: glyphs.filter(isSkipped), x: x.filter(isSkipped), y: y.filter(isSkipped) };
  });
}

/** For each glyph with ink between two heights, how far that ink reaches. From left to right, in the runs' space. */
export function inkCrossings(runs: readonly GlyphRun[], top: number, bottom: number): Crossing[] {
  const crossings: Crossing[] = [];
  for (const { font, glyphs, x, y } of runs) {
    const scale = font.size / font.typeface.unitsPerEm;
    glyphs.forEach((glyph, i) => {
      const from = (top - y[i]) / scale;
      const to = (bottom - y[i]) / scale;
      const ink = font.typeface.bounds(glyph);
      if (ink.y > to || ink.y + ink.height < from) return;
      const reach = reachOfGlyph(font.typeface, glyph, from, to);
      if (reach) crossings.push({ left: x[i] + reach.left * scale, right: x[i] + reach.right * scale });
    });
  }
  return crossings.sort((a, b) => a.left - b.left);
}

/** An underline crosses the same few descenders at the same height again and again. */
const reaches = new LRUCache<string, Crossing | false>({
  maxSize: 2 ** 19,
  sizeCalculation: (_, key) => 100 + 2 * key.length,
});

function reachOfGlyph(typeface: Typeface, glyph: number, top: number, bottom: number): Crossing | false {
  const key = `${glyph} ${top} ${bottom} ${typeface.id}`;
  let reach = reaches.get(key);
  if (reach === undefined) {
    reach = reachBetween(flatten(typeface.outline(glyph)), top, bottom) ?? false;
    reaches.set(key, reach);
  }
  return reach;
}

function reachBetween(contours: readonly Point[][], top: number, bottom: number): Crossing | undefined {
  const xs: number[] = [];
  for (const contour of contours) {
    contour.forEach((a, i) => {
      const b = contour[(i + 1) % contour.length];
      if (a.y >= top && a.y <= bottom) xs.push(a.x);
      for (const y of [top, bottom]) if (a.y < y !== b.y < y) xs.push(a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y));
    });
  }
  return xs.length > 0 ? { left: Math.min(...xs), right: Math.max(...xs) } : undefined;
}

/** A glyph's contours as polygons. Outlines use only absolute moves, lines and Bézier curves. */
function flatten(outline: string): Point[][] {
  const contours: Point[][] = [];
  for (const [, command, text] of outline.matchAll(/([MLQC])([^MLQCZ]*)/g)) {
    const numbers = text.match(/-?[\d.]+(?:e[-+]?\d+)?/g)?.map(Number) ?? [];
    const points = numbers.flatMap((x, i) => (i % 2 === 0 ? { x, y: numbers[i + 1] } : []));
    const contour = contours[contours.length - 1];
    if (command === 'M') contours.push(points);
    else if (command === 'L') contour.push(...points);
    else {
      const controls = [contour[contour.length - 1], ...points];
      for (let step = 1; step <= CURVE_STEPS; step++) contour.push(pointOnCurve(controls, step / CURVE_STEPS));
    }
  }
  return contours;
}

/** De Casteljau's algorithm. */
function pointOnCurve(controls: readonly Point[], t: number): Point {
  if (controls.length === 1) return controls[0];
  const between = controls
    .slice(1)
    .map((b, i) => ({ x: controls[i].x + (b.x - controls[i].x) * t, y: controls[i].y + (b.y - controls[i].y) * t }));
  return pointOnCurve(between, t);
}
