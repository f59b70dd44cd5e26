/** From a line's stretches to the engine's fragments. */
import { NO_EDGES } from '../../../src/base/geometry.ts';
import type { ComputedStyle, DocumentStyles } from '../../../src/css/style.ts';
import type { GlyphRun } from '../../../src/fonts/font.ts';
import type { Box } from '../../../src/layout/box.ts';
import type { Placed, TextFragment } from '../../../src/layout/fragment.ts';
import { placeGlyphs } from '../../../src/layout/inline/glyphs.ts';
import { rulesOf } from './decoration.ts';
import type { Line } from './flow.ts';
import { isRtl, type Stretch } from './stretches.ts';
import type { Part, Words } from './words.ts';

export interface LineSetting {
  readonly box: Box;
  readonly styles: DocumentStyles;
  readonly words: Words;
  /** Whether stretches start on whole pixels, as they do in a text of several lines. */
  readonly isRounded: boolean;
}

type Span = Pick<Stretch, 'x' | 'width'>;

const CENTRE = { percent: 50, px: 0 };

/** A box that shows the image in its middle. */
function imageFragment(url: string, x: number, { text, width }: Part, setting: LineSetting): Placed {
  const { box: parent, styles, words } = setting;
  const style: ComputedStyle = {
    ...styles.anonymous(parent.style, 'inline-block'),
    backgroundImage: [{ type: 'url', url }],
    backgroundSize: ['contain'],
    backgroundRepeat: [{ x: 'no-repeat', y: 'no-repeat' }],
    backgroundPositionX: [CENTRE],
    backgroundPositionY: [CENTRE],
  };
  const box: Box = {
    ...parent,
    style,
    parent,
    element: undefined,
    inlineItems: undefined,
    clipsX: false,
    clipsY: false,
  };
  const { height } = words.metricsAt(text, 0);
  return { x, y: 0, fragment: { kind: 'box', box, width, height, border: NO_EDGES, padding: NO_EDGES, children: [] } };
}

function textFragment(runs: readonly GlyphRun[], span: Span, line: Line, { box, words }: LineSetting): Placed {
  const { font, style } = words;
  const { ascent, descent } = font.metrics;
  const fragment: TextFragment = {
    kind: 'text',
    width: span.width,
    height: ascent + descent,
    style,
    font,
    text: runs.map(({ text }) => text).join(''),
    isEllipsis: false,
    runs,
    marks: undefined,
    baselineShift: 0,
    snapOffset: 0,
    ink: { rules: rulesOf(box, style, line.metrics, runs, span.width) },
  };
  return { x: span.x, y: Math.round(line.metrics.baseline) - ascent, fragment };
}

/** All of a line's glyphs share one fragment, so that no word's shadow falls on another word. */
export function lineFragment(line: Line, stretches: readonly Stretch[], width: number, setting: LineSetting): Placed {
  const { words, isRounded } = setting;
  const snap = (x: number): number => (isRounded ? Math.round(x) : x);
  const start = snap(stretches.at(0)?.x ?? 0);
  const runs: GlyphRun[] = [];
  const images: Placed[] = [];
  for (const stretch of stretches) {
    const rtl = isRtl(stretch.level);
    const { parts } = words.shape(stretch.text, rtl);
    let { x } = stretch;
    for (const part of rtl ? parts.toReversed() : parts) {
      const left = snap(x);
      if (part.image !== undefined) images.push(imageFragment(part.image, left, part, setting));
      for (const run of placeGlyphs(part.runs, rtl, part.text))
        runs.push({ ...run, x: run.x.map((pen) => pen + left - start) });
      x += part.width;
    }
  }
  const last = stretches.at(-1);
  const inkWidth = last ? last.x - stretches[0].x + words.shape(last.text.trimEnd(), isRtl(last.level)).width : 0;
  const children =
    runs.length > 0 ? [textFragment(runs, { x: start, width: inkWidth }, line, setting), ...images] : images;
  const height = Math.round(line.metrics.height);
  return { x: 0, y: line.top, fragment: { kind: 'line', width, height, cutOverflow: 0, children } };
}
