/** The noise of `feTurbulence` (Filter Effects 1 §9.21). */
import type { Rect } from '../base/geometry.ts';
import type { Turbulence } from '../paint/filter-graph.ts';
import type { Surface } from './surface.ts';

const SIZE = 256;
const MODULUS = 2 ** 31 - 1;

/** The permutation and the gradients, drawn from the Park-Miller generator in the order that the standard fixes. */
function latticeOf(seed: number): Uint8Array {
  let state = seed <= 0 ? (-seed % (MODULUS - 1)) + 1 : Math.min(seed, MODULUS - 1);
  const random = (): number => {
    state = (state * 16807) % MODULUS;
    return state;
  };
  const vectors = Array.from({ length: 4 * SIZE }, () => {
    const [x, y] = [(random() % (2 * SIZE)) - SIZE, (random() % (2 * SIZE)) - SIZE];
    const length = Math.hypot(x, y) || 1;
    return [x / length, y / length];
  });
  const lattice = new Uint8Array(SIZE + SIZE * 32);
  for (let i = 0; i < SIZE; i++) lattice[i] = i;
  for (let i = SIZE - 1; i > 0; i--) {
    const other = random() % SIZE;
    [lattice[i], lattice[other]] = [lattice[other], lattice[i]];
  }
  const gradients = new Float32Array(lattice.buffer, SIZE);
  for (let i = 0; i < gradients.length; i++) gradients[i] = vectors[(i & 3) * SIZE + lattice[i >> 3]][(i >> 2) & 1];
  return lattice;
}

/** The nearest frequency at which a whole number of cells spans `length`. */
function stitched(frequency: number, length: number): number {
  if (frequency === 0 || !(length > 0)) return frequency;
  const [low, high] = [Math.floor(length * frequency) / length, Math.ceil(length * frequency) / length];
  return frequency / low < high / frequency ? low : high;
}

/** Fills all of a surface, whose matrix only scales and moves. `tile` is what stitched noise repeats over. */
export function drawTurbulence({ heap, layer, matrix }: Surface, noise: Turbulence, tile: Rect): void {
  const { origin, frequency, octaves, seed, isFractal, stitches } = noise;
  const [scaleX, , , scaleY, shiftX, shiftY] = matrix;
  const [width, height] = stitches ? [Math.floor(tile.width), Math.floor(tile.height)] : [0, 0];
  const [perX, perY] = [stitched(frequency.x, width), stitched(frequency.y, height)];
  const { area, address } = layer;
  // Chrome takes each sample half a unit beyond its pixel's centre.
  const x = ((area.x + 0.5 - shiftX) / scaleX - origin.x + 0.5) * perX;
  const y = ((area.y + 0.5 - shiftY) / scaleY - origin.y + 0.5) * perY;
  const lattice = heap.store(latticeOf(seed));
  heap.kernels.fillWithNoise(
    address,
    area.width,
    area.height,
    lattice,
    x,
    y,
    perX / scaleX,
    perY / scaleY,
    Math.round(width * perX),
    Math.round(height * perY),
    octaves,
    isFractal,
    heap.allocate(8192 + 16 * area.width * (octaves + 1)),
  );
}
