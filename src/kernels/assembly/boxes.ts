/** Traces boxes, whose rounded corners become chords. */
import { addEdge } from './coverage';

/** How far a chord may stray from its curve, in device pixels. */
const TOLERANCE = 0.02;
const MAX_CHORDS = 512;
const QUARTER_TURN = Math.PI / 2;

/** A chord over 1/n of a curve strays by at most its second derivative over 8n². */
function chordsFor(radius: f64): i32 {
  return <i32>max(1, min(ceil(QUARTER_TURN * sqrt(radius / (8 * TOLERANCE))), MAX_CHORDS));
}

/**
 * Adds a box's edges as `addEdge` does: clockwise, or the other way round to cut it out. `box` has doubles: x, y, width
 * and height, then both radii of each corner, clockwise from the top left. `matrix` has six.
 */
export function addBox(
  cells: usize,
  stride: i32,
  width: i32,
  height: i32,
  matrix: usize,
  box: usize,
  isCutOut: bool,
): void {
  const a = load<f64>(matrix);
  const b = load<f64>(matrix, 8);
  const c = load<f64>(matrix, 16);
  const d = load<f64>(matrix, 24);
  const scale = sqrt(max(a * a + b * b, c * c + d * d));
  // `addEdge` passes over the first edge, which comes from nowhere. The fifth corner only closes the box.
  let x: f64 = Number.NaN;
  let y: f64 = Number.NaN;
  for (let side = 0; side <= 4; side++) {
    const corner = side & 3;
    const radiusX = load<f64>(box + (corner << 4), 32);
    const radiusY = load<f64>(box + (corner << 4), 40);
    const centerX = load<f64>(box) + (corner === 0 || corner === 3 ? radiusX : load<f64>(box, 16) - radiusX);
    const centerY = load<f64>(box, 8) + (corner < 2 ? radiusY : load<f64>(box, 24) - radiusY);
    const chords = side === 4 || radiusX === 0 ? 0 : chordsFor(max(radiusX, radiusY) * scale);
    const step = QUARTER_TURN / max(chords, 1);
    const stepCos = Math.cos(step);
    const stepSin = Math.sin(step);
    let cos: f64 = corner & 1 ? 0 : corner - 1;
    let sin: f64 = corner & 1 ? corner - 2 : 0;
    for (let i = 0; i <= chords; i++) {
      const localX = centerX + radiusX * cos;
      const localY = centerY + radiusY * sin;
      const toX = a * localX + c * localY + load<f64>(matrix, 32);
      const toY = b * localX + d * localY + load<f64>(matrix, 40);
      if (isCutOut) addEdge(cells, stride, width, height, toX, toY, x, y);
      else addEdge(cells, stride, width, height, x, y, toX, toY);
      x = toX;
      y = toY;
      const turned = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = turned;
    }
  }
}
