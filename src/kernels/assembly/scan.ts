/** Fills between the edges of a path, a quarter row at a time, so that contours may overlap and cross. */
import { crossRow, resolveRow } from './coverage';
import { EDGE_SIZE, QUARTERS } from './edges';

function middleOf(edge: usize): f64 {
  return load<f64>(edge) + load<f64>(edge, 8) / 2;
}

/** Shell's sort, from left to right. The order seldom changes from one row to the next. */
function sortEdges(list: usize, count: i32): void {
  for (let gap = count < 64 ? 1 : count >> 3; gap > 0; gap = gap === 1 ? 0 : (gap >> 2) | 1) {
    for (let i = gap; i < count; i++) {
      const edge = load<u32>(list + (i << 2));
      const middle = middleOf(edge);
      let place = i;
      for (; place >= gap; place -= gap) {
        const before = load<u32>(list + ((place - gap) << 2));
        if (middleOf(before) <= middle) break;
        store<u32>(list + (place << 2), before);
      }
      store<u32>(list + (place << 2), edge);
    }
  }
}

/** Adds the edges at which the inside begins or ends to `cells`, and moves all a row down. Returns how many go on. */
function crossQuarter(cells: usize, left: f64, width: f64, list: usize, count: i32, row: i32, rule: i32): i32 {
  let winding = 0;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const edge = load<u32>(list + (i << 2));
    const from = load<f64>(edge);
    const to = from + load<f64>(edge, 8);
    const wasInside = (winding & rule) !== 0;
    winding += load<i32>(edge, 24);
    if (wasInside !== ((winding & rule) !== 0))
      crossRow(cells, width, min(from, to) - left, max(from, to) - left, (wasInside ? -1.0 : 1.0) / QUARTERS);
    store<f64>(edge, to);
    if (load<i32>(edge, 20) > row + 1) store<u32>(list + (kept++ << 2), edge);
  }
  return kept;
}

/**
 * Writes the mask of `count` edges, whose first column is at `left`. `stride` is a multiple of 16, and more than
 * `width`. `scratch` has four bytes for each byte of a row, for each quarter row and for each edge.
 */
export function fillEdges(
  mask: usize,
  stride: i32,
  left: f64,
  width: i32,
  height: i32,
  edges: usize,
  count: i32,
  isEvenOdd: bool,
  scratch: usize,
): void {
  const cells = scratch;
  const starts = cells + (stride << 2);
  const active = starts + ((height * QUARTERS) << 2);
  memory.fill(scratch, 0, active - scratch);
  for (let edge = edges + count * EDGE_SIZE; edge > edges; ) {
    edge -= EDGE_SIZE;
    const start = starts + (load<i32>(edge, 16) << 2);
    store<u32>(edge, load<u32>(start), 28);
    store<u32>(start, edge);
  }
  for (let y = 0, live = 0; y < height; y++) {
    for (let row = y * QUARTERS; row < (y + 1) * QUARTERS; row++) {
      for (let edge = load<u32>(starts + (row << 2)); edge !== 0; edge = load<u32>(edge, 28))
        store<u32>(active + (live++ << 2), edge);
      sortEdges(active, live);
      live = crossQuarter(cells, left, width, active, live, row, isEvenOdd ? 1 : -1);
    }
    resolveRow(cells, mask + y * stride, stride, 255);
  }
}
