/**
 * Turns a path into straight edges as coarsely as Chrome does, which shows in small text: a curve becomes a few chords,
 * and every corner moves up or down to a quarter of a pixel.
 *
 * A path is a series of doubles. Each segment is its degree, then its points; degree 0 starts a contour at one point.
 */

/** An edge is its x at its first quarter row, its slope, that row, the row after its last, its winding and a link. */
export const EDGE_SIZE = 32;
export const QUARTERS = 4;
const MAX_HALVINGS = 6;

let edges: usize = 0;
let capacity = 0;
let count = 0;
let firstRow: f64 = 0;
let endRow: f64 = 0;

function snap(y: f64): f64 {
  return floor(y * QUARTERS + 0.5) / QUARTERS;
}

/** A chord's width is rounded down to 64ths of a pixel. */
function shorten(width: f64): f64 {
  return floor(width * 64 + 1e-6) / 64;
}

/** Both ends are snapped already, and the first is the upper one. */
function addChord(x0: f64, y0: f64, x1: f64, y1: f64, winding: i32): void {
  const top = max(y0 * QUARTERS, firstRow);
  const bottom = min(y1 * QUARTERS, endRow);
  const slope = (x1 - x0) / ((y1 - y0) * QUARTERS);
  if (!(top < bottom) || !Number.isFinite(slope)) return;
  if (count++ >= capacity) return;
  const edge = edges + (count - 1) * EDGE_SIZE;
  // With a slope of few digits, steps are exact, so an edge is the same wherever the area begins.
  const step = nearest(slope * 0x100000) / 0x100000;
  store<f64>(edge, nearest(x0 * 0x100000) / 0x100000 + (top - y0 * QUARTERS) * step);
  store<f64>(edge, step, 8);
  store<i32>(edge, <i32>(top - firstRow), 16);
  store<i32>(edge, <i32>(bottom - firstRow), 20);
  store<i32>(edge, winding, 24);
}

function addLine(x0: f64, y0: f64, x1: f64, y1: f64): void {
  if (y0 < y1) addChord(x0, snap(y0), x1, snap(y1), 1);
  else addChord(x1, snap(y1), x0, snap(y0), -1);
}

/** Each halving brings the chords four times as near to a curve that bulges this far. An eighth of a pixel will do. */
function halvingsFor(bulgeX: f64, bulgeY: f64): i32 {
  const bulge = max(abs(bulgeX), abs(bulgeY)) + min(abs(bulgeX), abs(bulgeY)) / 2;
  return (32 - clz(<i32>min(bulge * 8 + 0.5, 1e6))) >> 1;
}

// The curve being traced, as polynomials with the highest power first.
let x3: f64 = 0;
let x2: f64 = 0;
let x1: f64 = 0;
let x0: f64 = 0;
let y3: f64 = 0;
let y2: f64 = 0;
let y1: f64 = 0;
let y0: f64 = 0;

function xAt(t: f64): f64 {
  return ((x3 * t + x2) * t + x1) * t + x0;
}

function yAt(t: f64): f64 {
  return ((y3 * t + y2) * t + y1) * t + y0;
}

function halvingsOfPart(from: f64, to: f64, isCubic: bool): i32 {
  const span = to - from;
  if (!isCubic) return max(1, halvingsFor((x2 * span * span) / 4, (y2 * span * span) / 4));
  return 1 + halvingsFor(cubicBulge(x3, x2, from, span), cubicBulge(y3, y2, from, span));
}

/** How far a cubic strays from its own control points, at a third and at two thirds of a part of it. */
function cubicBulge(p3: f64, p2: f64, from: f64, span: f64): f64 {
  const square = (p2 + 3 * p3 * from) * span * span;
  const cube = p3 * span * span * span;
  return max(abs(3 * square + cube), abs(3 * square + 8 * cube)) / 27;
}

/** Traces a part that only descends from `from` to `to`. The heights of its ends are given exactly. */
function addDescent(from: f64, to: f64, top: f64, bottom: f64, isCubic: bool): void {
  const winding = from < to ? 1 : -1;
  const chords = 1 << min(halvingsOfPart(from, to, isCubic), MAX_HALVINGS);
  const lastY = snap(bottom);
  let x = xAt(from);
  let y = snap(top);
  // The whole curve moves with its top.
  const shift = y - top;
  let above = y;
  for (let i = 1; i < chords; i++) {
    const t = from + ((to - from) * i) / chords;
    const exactY = yAt(t) + shift;
    let nextY = max(y, min(snap(exactY), lastY));
    // A cubic steps on from where its last chord ended, so it drifts to the left.
    let width = xAt(t) - (isCubic ? xAt(t - (to - from) / chords) : x);
    if (!isCubic && exactY - above >= 2) {
      // A long chord is cut or drawn out to a whole pixel.
      nextY = min(floor(exactY + 0.5), lastY);
      width *= (nextY - y) / (exactY - y);
    }
    above = exactY;
    if (nextY > y) width = shorten(width);
    addChord(x, y, x + width, nextY, winding);
    // A level chord of a quadratic joins the next one.
    if (nextY > y || isCubic) x += width;
    y = nextY;
  }
  addChord(x, y, x + shorten(xAt(to) - x), lastY, winding);
}

function addPart(from: f64, to: f64, fromY: f64, toY: f64, isCubic: bool): void {
  const descends = fromY < toY;
  addDescent(descends ? from : to, descends ? to : from, min(fromY, toY), max(fromY, toY), isCubic);
}

/** Traces the current curve, in parts between the points where it turns up or down. */
function addCurve(endY: f64, isCubic: bool): void {
  const root = sqrt(y2 * y2 - 3 * y3 * y1);
  const sum = -(y2 + copysign(root, y2));
  const one = y1 / sum;
  const other = y3 === 0 ? 1 : sum / (3 * y3);
  let from: f64 = 0;
  let fromY = y0;
  for (let i = 0; i < 2; i++) {
    const turn = i === 0 ? min(one, other) : max(one, other);
    if (!(turn > from + 1e-9 && turn < 1 - 1e-9)) continue;
    addPart(from, turn, fromY, yAt(turn), isCubic);
    from = turn;
    fromY = yAt(turn);
  }
  addPart(from, 1, fromY, endY, isCubic);
}

/** Starts a list of the edges within `height` rows from `top`, with room for `room` of them at `address`. */
export function beginEdges(address: usize, room: i32, top: f64, height: i32): void {
  edges = address;
  capacity = room;
  count = 0;
  firstRow = top * QUARTERS;
  endRow = (top + height) * QUARTERS;
}

/** Adds a path under a matrix, closing each contour. Returns how many edges there are, even if they did not fit. */
export function addPath(path: usize, length: i32, a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): i32 {
  let startX: f64 = 0;
  let startY: f64 = 0;
  let x: f64 = 0;
  let y: f64 = 0;
  for (let at = path, end = path + (length << 3); at < end; ) {
    const degree = <i32>load<f64>(at);
    const first = at + 8;
    at = first + (max(degree, 1) << 4);
    x0 = x;
    y0 = y;
    x = a * load<f64>(at - 16) + c * load<f64>(at - 8) + e;
    y = b * load<f64>(at - 16) + d * load<f64>(at - 8) + f;
    if (degree === 0) {
      addLine(x0, y0, startX, startY);
      startX = x;
      startY = y;
    } else if (degree === 1) addLine(x0, y0, x, y);
    else {
      x1 = degree * (a * load<f64>(first) + c * load<f64>(first, 8) + e - x0);
      y1 = degree * (b * load<f64>(first) + d * load<f64>(first, 8) + f - y0);
      x2 = degree === 2 ? x - x0 - x1 : 3 * (a * load<f64>(first, 16) + c * load<f64>(first, 24) + e - x0) - 2 * x1;
      y2 = degree === 2 ? y - y0 - y1 : 3 * (b * load<f64>(first, 16) + d * load<f64>(first, 24) + f - y0) - 2 * y1;
      x3 = degree === 2 ? 0 : x - x0 - x1 - x2;
      y3 = degree === 2 ? 0 : y - y0 - y1 - y2;
      // A quadratic may come written as a cubic.
      addCurve(y, abs(x3) + abs(y3) > 1e-7);
    }
  }
  addLine(x, y, startX, startY);
  return count;
}

function roundAway(value: f64): f64 {
  return copysign(floor(abs(value) + 0.5), value);
}

/**
 * Scales a glyph's path to whole numbers, as Chrome does to 64ths of a pixel. TrueType leaves out a point that lies
 * halfway between two control points, so such a point is found after the scaling.
 */
export function scaleOutline(path: usize, length: i32, scale: f64): void {
  for (let at = path, end = path + (length << 3); at < end; ) {
    const degree = <i32>load<f64>(at);
    const next = at + 8 + (max(degree, 1) << 4);
    const isImplied =
      degree === 2 &&
      next < end &&
      load<f64>(next) === 2 &&
      load<f64>(at, 8) + load<f64>(next, 8) === 2 * load<f64>(at, 24) &&
      load<f64>(at, 16) + load<f64>(next, 16) === 2 * load<f64>(at, 32);
    for (let i = at + 8; i < next; i += 8) store<f64>(i, roundAway(load<f64>(i) * scale));
    for (let i = 8; isImplied && i <= 16; i += 8)
      store<f64>(at + i, trunc((load<f64>(at + i) + roundAway(load<f64>(next + i) * scale)) / 2), 16);
    at = next;
  }
}
