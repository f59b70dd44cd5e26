/** What lies behind a canvas and its context: the host's surface, the state stack and the current path. */
import type { Matrix, PaintState, PathCommand, SurfaceId } from '../../host/canvas/types.ts';
import { closeWith, host } from './host.ts';
import { IDENTITY, invert, isInvertible, multiply } from './matrix.ts';
import { DEFAULTS, PAINT_DEFAULTS, type State } from './state.ts';
import { STYLE } from './styles.ts';

const PAINT_KEYS = Object.keys(PAINT_DEFAULTS) as (keyof PaintState)[];

export class Backing {
  /** The `<canvas>`, or none for an `OffscreenCanvas`. */
  readonly owner: number | null;
  readonly size: () => readonly number[];
  hasAlpha = true;
  context: object | undefined;
  state: State = { ...DEFAULTS };
  stack: State[] = [];
  #surface: SurfaceId | undefined;
  #sent: Record<string, unknown> = { ...PAINT_DEFAULTS };
  #path: PathCommand[] = [];
  /** The transform in whose coordinates the path is. */
  #pathMatrix: Matrix = IDENTITY;

  constructor(owner: number | null, size: () => readonly number[]) {
    this.owner = owner;
    this.size = size;
  }

  /** Made on first use, since most canvases are resized before they are drawn on. */
  get surface(): SurfaceId {
    if (this.#surface === undefined) {
      const [width, height] = this.size();
      this.#surface = host.create(this.owner, width, height, this.hasAlpha);
      if (this.owner === null) closeWith(this, this.#surface);
    }
    return this.#surface;
  }

  clear(): void {
    if (this.#surface !== undefined) host.close(this.#surface);
    this.#surface = undefined;
    this.#sent = { ...PAINT_DEFAULTS };
  }

  reset(): void {
    this.clear();
    this.state = { ...DEFAULTS };
    this.stack = [];
    this.beginPath();
  }

  beginPath(): void {
    this.#path = [];
  }

  /** The current path, in the coordinates of the current transform. With a singular transform, a list that is dropped. */
  get path(): PathCommand[] {
    const { matrix } = this.state;
    if (matrix === this.#pathMatrix) return this.#path;
    if (!isInvertible(matrix)) return [];
    if (this.#path.length > 0) this.#path.push(['transform', ...multiply(invert(matrix), this.#pathMatrix)]);
    this.#pathMatrix = matrix;
    return this.#path;
  }

  /** Calls `draw` with what the host does not yet know of the state, unless the transform is singular. */
  withState<T>(draw: (surface: SurfaceId, changes: Partial<PaintState>) => T): T | undefined {
    const { state, surface } = this;
    if (!isInvertible(state.matrix)) return undefined;
    if (state.clips !== this.#sent.clips) this.#sent = { ...PAINT_DEFAULTS, clips: undefined, matrix: undefined };
    const sent = this.#sent;
    const changes: Record<string, unknown> = {};
    for (const key of PAINT_KEYS) {
      const held = state[key];
      const value = typeof held === 'object' && STYLE in held ? held[STYLE] : held;
      if (value !== sent[key]) changes[key] = sent[key] = value;
    }
    try {
      return draw(surface, changes);
    } catch (error) {
      // The host may have taken only some of the changes.
      sent.clips = undefined;
      throw error;
    }
  }
}

/** Of each `<canvas>` and `OffscreenCanvas`. */
export const backings = new WeakMap<object, Backing>();
