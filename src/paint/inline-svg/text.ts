/** Paints a `<text>` element with the page's fonts. */
import { BLACK } from '../../base/color.ts';
import { IDENTITY, type Matrix, mapRect, multiply, type Rect, unionRect } from '../../base/geometry.ts';
import type { ComputedStyle } from '../../css/style.ts';
import type { Element } from '../../dom/node.ts';
import type { GlyphRun } from '../../fonts/font.ts';
import { rotation, translation } from '../../image/svg-syntax.ts';
import type { DisplayItem, Paint, Stroke } from '../display-list.ts';
import { applyPaint } from './paint-servers.ts';
import { NOTHING, type Painted, rectShape, type Scope, transformed } from './scope.ts';
import { strokeOf } from './shapes.ts';
import { type Cluster, layoutText, type Span } from './text-layout.ts';

/** Glyphs of one font on one baseline. */
interface Piece {
  readonly run: GlyphRun;
  /** The glyphs' cells, from ascent to descent. */
  readonly cell: Rect;
  readonly baseline: number;
  readonly matrix: Matrix;
}

const isUpright = ({ angle, stretch }: Cluster): boolean => angle === 0 && stretch === 1;

function groupBy<T>(list: readonly T[], together: (a: T, b: T) => boolean): T[][] {
  const groups: T[][] = [];
  list.forEach((member, i) => {
    if (i > 0 && together(list[i - 1], member)) groups[groups.length - 1].push(member);
    else groups.push([member]);
  });
  return groups;
}

function pieceOf(clusters: readonly Cluster[]): Piece {
  const [first] = clusters;
  const { font, angle, stretch } = first;
  const upright = isUpright(first);
  const [x, baseline] = upright ? [first.x, first.y] : [0, 0];
  const glyphs = clusters.flatMap((cluster) =>
    cluster.glyphs.map((glyph) => ({ ...glyph, x: cluster.x - first.x + glyph.x })),
  );
  const width = Math.max(...clusters.map((cluster) => cluster.x + cluster.advance / stretch)) - first.x;
  return {
    run: {
      font,
      glyphs: glyphs.map(({ id }) => id),
      x: glyphs.map((glyph) => glyph.x),
      y: glyphs.map((glyph) => glyph.y),
    },
    cell: { x, y: baseline - font.metrics.ascent, width, height: font.metrics.ascent + font.metrics.descent },
    baseline,
    matrix: upright
      ? IDENTITY
      : multiply(multiply(translation(first.x, first.y), rotation(angle)), [stretch, 0, 0, 1, 0, 0]),
  };
}

const piecesOf = (clusters: readonly Cluster[]): Piece[] =>
  groupBy(clusters, (a, b) => a.font === b.font && a.y === b.y && isUpright(a) && isUpright(b)).map(pieceOf);

function decorationsOf(span: Span | undefined): string[] {
  return span ? [...span.style.textDecorationLine, ...decorationsOf(span.parent)] : [];
}

function decorationRect(line: string, { run: { font }, cell, baseline }: Piece): Rect {
  const height = font.size / 10;
  const { ascent } = font.metrics;
  const offset = line === 'underline' ? height / 2 : line === 'overline' ? -ascent - height : -ascent / 3 - height / 2;
  return { x: cell.x, y: baseline + offset, width: cell.width, height };
}

function drawPiece(piece: Piece, lines: readonly string[], paint: Paint, stroke: Stroke | undefined): DisplayItem[] {
  const color = paint.type === 'color' ? paint.color : BLACK;
  const decorations = lines.map((line): DisplayItem => {
    const shape = rectShape(decorationRect(line, piece));
    return stroke ? { type: 'stroke', shape, paint, stroke } : { type: 'fill', shape, paint };
  });
  const origin = { x: piece.cell.x, y: piece.baseline };
  return transformed([{ type: 'glyphs', run: piece.run, origin, color, stroke }, ...decorations], piece.matrix);
}

function paintSpan(span: Span, pieces: readonly Piece[], box: Rect, scope: Scope): DisplayItem[] {
  const { element, style } = span;
  if (style.visibility !== 'visible') return [];
  const lines = decorationsOf(span);
  const drawWith =
    (stroke?: Stroke) =>
    (paint: Paint): DisplayItem[] =>
      pieces.flatMap((piece) => drawPiece(piece, lines, paint, stroke));
  if (scope.clipping) return drawWith()({ type: 'color', color: BLACK });
  const stroke = strokeOf(style, scope);
  return style.paintOrder.flatMap((step) => {
    if (step === 'markers' || (step === 'stroke' && !stroke)) return [];
    return applyPaint(
      step,
      { element, style, box, colorOnly: true, draw: drawWith(step === 'stroke' ? stroke : undefined) },
      scope,
    );
  });
}

export function paintText(element: Element, style: ComputedStyle, scope: Scope): Painted {
  const spans = groupBy(layoutText(element, style, scope), (a, b) => a.span === b.span).map((clusters) => ({
    span: clusters[0].span,
    pieces: piecesOf(clusters),
  }));
  if (spans.length === 0) return NOTHING;
  const box = spans.flatMap(({ pieces }) => pieces.map(({ matrix, cell }) => mapRect(matrix, cell))).reduce(unionRect);
  return { items: spans.flatMap(({ span, pieces }) => paintSpan(span, pieces, box, scope)), box };
}
