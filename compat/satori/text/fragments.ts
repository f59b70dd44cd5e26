/** From a line's stretches to the engine's fragments. */
import { NO_EDGES } from '../../../src/base/geometry.ts';
import type { ComputedStyle, DocumentStyles } from '../../../src/css/style.ts';
import type { Box } from '../../../src/layout/box.ts';
import type { Placed, TextFragment } from '../../../src/layout/fragment.ts';
import { placeGlyphs } from '../../../src/layout/inline/glyphs.ts';
import type { Line } from './flow.ts';
import type { Stretch } from './stretches.ts';
import type { Part, Words } from './words.ts';

export interface LineSetting {
  readonly box: Box;
  readonly styles: DocumentStyles;
  readonly words: Words;
  /** Whether stretches start on whole pixels, as they do in a text of several lines. */
  readonly isRounded: boolean;
}

const CENTRE = { percent: 50, px: 0 };

/** A box that shows the image in its middle. */
function imageFragment(url: string, x: number, { text, width }: Part, line: Line, setting: LineSetting): Placed {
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
  const { height, baseline } = words.metricsAt(text, 0);
  const y = Math.round(line.metrics.baseline) - baseline;
  return { x, y, fragment: { kind: 'box', box, width, height, border: NO_EDGES, padding: NO_EDGES, children: [] } };
}

function textFragment(x: number, { text, width, runs }: Part, rtl: boolean, line: Line, words: Words): Placed {
  const { font, style } = words;
  const { ascent, descent } = font.metrics;
  const fragment: TextFragment = {
    kind: 'text',
    width,
    height: ascent + descent,
    style,
    font,
    text,
    isEllipsis: false,
    runs: placeGlyphs(runs, rtl),
    marks: undefined,
    baselineShift: 0,
    snapOffset: 0,
  };
  return { x, y: Math.round(line.metrics.baseline) - ascent, fragment };
}

export function lineFragment(line: Line, stretches: readonly Stretch[], width: number, setting: LineSetting): Placed {
  const { words, isRounded } = setting;
  const children: Placed[] = [];
  for (const stretch of stretches) {
    const rtl = stretch.level % 2 === 1;
    const { parts } = words.shape(stretch.text, rtl);
    let { x } = stretch;
    for (const part of rtl ? parts.toReversed() : parts) {
      const left = isRounded ? Math.round(x) : x;
      children.push(
        part.image === undefined
          ? textFragment(left, part, rtl, line, words)
          : imageFragment(part.image, left, part, line, setting),
      );
      x += part.width;
    }
  }
  const height = Math.round(line.metrics.height);
  return { x: 0, y: line.top, fragment: { kind: 'line', width, height, cutOverflow: 0, children } };
}
