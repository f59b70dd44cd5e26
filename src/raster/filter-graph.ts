/** Runs an SVG filter. Like Chrome, it works on upright pixels at the device's scale, with eight bits a channel. */
import {
  enclosingRect,
  IDENTITY,
  inflateRect,
  intersectRect,
  invert,
  isEmptyRect,
  type Matrix,
  mapRect,
  multiply,
  type Point,
  type Rect,
} from '../base/geometry.ts';
import { type FilterGraph, type Primitive, type PrimitiveInput, reachOfGraph } from '../paint/filter-graph.ts';
import { drawBlurred, drawReduced } from './blur.ts';
import { layerProfile } from './blur-profiles.ts';
import type { DrawItems, Drawing } from './filters.ts';
import { convolve, displace, illuminate } from './primitives.ts';
import { coverFill } from './shapes.ts';
import {
  alphaOf,
  beginLayer,
  blendLayer,
  clipTo,
  drawLayer,
  fillWithPixel,
  fillWithShader,
  type Layer,
  pixelAddress,
  type Surface,
  scaleOf,
  solidMask,
  visibleArea,
} from './surface.ts';
import { drawTurbulence } from './turbulence.ts';

interface Result {
  readonly layer: Layer;
  readonly isLinear: boolean;
}

/** A larger region is filtered at a lower resolution. */
const MAX_PIXELS = 2 ** 23;
/** Chrome's limits, in pixels. */
const MAX_RADIUS = 256;
const MAX_DEVIATION = 532;
const OPAQUE_BLACK = 255 << 24;

const toLinear = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const toSrgb = (value: number): number => (value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055);

const tableOf = (convert: (value: number) => number): Uint8Array =>
  Uint8Array.from({ length: 1024 }, (_, i) => (i < 768 ? Math.round(convert((i & 255) / 255) * 255) : i & 255));

let tables: { readonly linear: Uint8Array; readonly srgb: Uint8Array } | undefined;

export function drawFiltered(surface: Surface, source: Drawing, graph: FilterGraph, drawItems: DrawItems): void {
  const toLocal = invert(surface.matrix);
  if (!toLocal || graph.primitives.length === 0) return;
  const scale = scaleOf(surface.matrix);
  const reach = Math.min(reachOfGraph(graph, 1 / Math.min(scale.x, scale.y)), 2 ** 26);
  const needed = intersectRect(graph.region, inflateRect(mapRect(toLocal, surface.clip.area), reach + 1));
  if (isEmptyRect(needed)) return;
  const fit = Math.min(1, Math.sqrt(MAX_PIXELS / (needed.width * scale.x * needed.height * scale.y)));
  const [a, b, c, d] = surface.matrix;
  const isUpright = fit === 1 && b === 0 && c === 0 && a > 0 && d > 0;
  const matrix: Matrix = isUpright ? surface.matrix : [scale.x * fit, 0, 0, scale.y * fit, 0, 0];
  const area = pixelsOf(matrix, needed);
  if (isEmptyRect(area)) return;
  const blank = { heap: surface.heap, matrix, isReduced: surface.isReduced };
  const { address, stride } = new Run(blank, area, source, graph, drawItems).resultOf(
    graph.primitives.length - 1,
    false,
  );
  const toLayer = multiply([1, 0, 0, 1, -area.x, -area.y], isUpright ? IDENTITY : multiply(matrix, toLocal));
  surface.heap.kernels.useImage(address, stride, area.width, area.height, false, true);
  const toDevice = isUpright ? IDENTITY : multiply(surface.matrix, invert(matrix) ?? IDENTITY);
  const covered = visibleArea({ ...surface, matrix: toDevice }, area);
  fillWithShader(surface, coverFill(surface.heap, { type: 'rect', rect: area }, toDevice, covered), toLayer);
}

const pixelsOf = (matrix: Matrix, rect: Rect): Rect => enclosingRect(inflateRect(mapRect(matrix, rect), -1e-3));

/** One run of a graph. All its layers cover the same area. */
class Run {
  readonly #space: Omit<Surface, 'layer' | 'clip'>;
  readonly #area: Rect;
  readonly #source: Drawing;
  readonly #graph: FilterGraph;
  readonly #drawItems: DrawItems;
  readonly #results = new Map<PrimitiveInput, Result[]>();

  constructor(
    space: Omit<Surface, 'layer' | 'clip'>,
    area: Rect,
    source: Drawing,
    graph: FilterGraph,
    drawItems: DrawItems,
  ) {
    this.#space = space;
    this.#area = area;
    this.#source = source;
    this.#graph = graph;
    this.#drawItems = drawItems;
  }

  /** In linear light or in sRGB, as asked. It must not be changed. */
  resultOf(input: PrimitiveInput, isLinear: boolean): Layer {
    const forms = this.#results.get(input) ?? [this.#compute(input)];
    this.#results.set(input, forms);
    const known = forms.find((form) => form.isLinear === isLinear || input === 'SourceAlpha');
    if (known) return known.layer;
    const { layer } = this.#copy(forms[0].layer);
    tables ??= { linear: tableOf(toLinear), srgb: tableOf(toSrgb) };
    this.#transfer(layer, isLinear ? tables.linear : tables.srgb);
    forms.push({ layer, isLinear });
    return layer;
  }

  #compute(input: PrimitiveInput): Result {
    if (typeof input === 'number') {
      const primitive = this.#graph.primitives[input];
      const inputs = primitive.inputs.map((each) => this.resultOf(each, primitive.isLinear));
      const out = this.#blank();
      const { top } = out.heap;
      this.#apply(primitive, inputs, out);
      out.heap.top = top;
      this.#crop(out.layer, pixelsOf(out.matrix, primitive.region));
      return { layer: out.layer, isLinear: primitive.isLinear };
    }
    const out = this.#blank();
    if (input === 'SourceGraphic') this.#source.draw(out);
    else fillWithPixel(out, alphaOf(out.heap, this.resultOf('SourceGraphic', false)), OPAQUE_BLACK);
    return { layer: out.layer, isLinear: false };
  }

  #apply(primitive: Primitive, inputs: readonly Layer[], out: Surface): void {
    const { heap, layer, matrix } = out;
    const { area, address } = layer;
    const count = area.width * area.height;
    const [first, second] = inputs;
    const inPixels = ({ x, y }: Point): Point => ({ x: x * matrix[0], y: y * matrix[3] });
    switch (primitive.type) {
      case 'image':
        this.#drawItems(out, primitive.items);
        return;
      case 'turbulence':
        drawTurbulence(out, primitive, primitive.region);
        return;
      case 'blur':
        blur(out, first, inPixels(primitive.amount));
        return;
      case 'offset': {
        const { x, y } = inPixels(primitive.amount);
        drawLayer(out, { ...first, area: { ...area, x: area.x + Math.round(x), y: area.y + Math.round(y) } });
        return;
      }
      case 'erode':
      case 'dilate':
        this.#spread(layer, first, inPixels(primitive.amount), primitive.type === 'dilate');
        return;
      case 'merge':
        for (const [i, input] of inputs.entries()) {
          if (i === 0 || primitive.blend === 'normal') drawLayer(out, input);
          else blendLayer(out, input, primitive.blend);
        }
        return;
      case 'in':
        drawLayer(clipTo(out, alphaOf(heap, second)), first);
        return;
      case 'tile':
        tile(out, first, intersectRect(pixelsOf(matrix, primitive.tile), area));
        return;
      case 'displace':
        displace(
          this.#bytes(layer),
          this.#bytes(first),
          this.#bytes(second),
          area,
          inPixels(primitive.scale),
          primitive.channels,
        );
        return;
      case 'convolve':
        convolve(this.#bytes(layer), this.#bytes(first), area, primitive);
        return;
      case 'lighting': {
        const { r, g, b } = primitive.color;
        const color = [r, g, b].map((value) => (primitive.isLinear ? toLinear(value / 255) * 255 : value));
        illuminate(
          this.#bytes(layer),
          this.#bytes(first),
          area,
          multiply([1, 0, 0, 1, -area.x, -area.y], matrix),
          primitive,
          color,
        );
        return;
      }
    }
    this.#bytes(layer).set(this.#bytes(first));
    if (primitive.type === 'matrix')
      heap.kernels.transformColors(address, count, heap.store(new Float32Array(primitive.values)));
    else if (primitive.type === 'transfer') this.#transfer(layer, new Uint8Array(primitive.table));
    else heap.kernels.combineArithmetically(address, second.address, count, ...primitive.k);
  }

  #blank(): Surface {
    return beginLayer(this.#space, this.#area);
  }

  #copy(layer: Layer): Surface {
    const copy = this.#blank();
    this.#bytes(copy.layer).set(this.#bytes(layer));
    return copy;
  }

  /** Valid until the heap grows. */
  #bytes({ address, stride, area }: Layer): Uint8ClampedArray {
    return new Uint8ClampedArray(this.#space.heap.bytes.buffer, address, stride * area.height);
  }

  #transfer({ address, area }: Layer, table: Uint8Array): void {
    const { heap } = this.#space;
    heap.kernels.transferChannels(address, area.width * area.height, heap.store(table));
  }

  #spread(out: Layer, input: Layer, radius: Point, dilates: boolean): void {
    const { kernels } = this.#space.heap;
    const { width, height } = this.#area;
    const [x, y] = [radius.x, radius.y].map((each) => Math.min(Math.round(each), MAX_RADIUS));
    const across = this.#blank().layer;
    kernels.spreadExtremes(across.address, input.address, width, 4, height, input.stride, x, dilates);
    kernels.spreadExtremes(out.address, across.address, height, input.stride, width, 4, y, dilates);
  }

  /** Clears what lies outside `region`. */
  #crop(layer: Layer, region: Rect): void {
    const { area, stride } = layer;
    const kept = intersectRect(region, area);
    if (kept.width === area.width && kept.height === area.height) return;
    const bytes = this.#bytes(layer);
    let from = 0;
    for (let y = kept.y; y < kept.y + kept.height && kept.width > 0; y++) {
      const start = (y - area.y) * stride + (kept.x - area.x) * 4;
      bytes.fill(0, from, start);
      from = start + kept.width * 4;
    }
    bytes.fill(0, from);
  }
}

function blur(out: Surface, input: Layer, deviation: Point): void {
  // In a space whose units are the two deviations, the blur is 1 wide on both axes.
  const [x, y] = [deviation.x, deviation.y].map((each) => Math.min(Math.max(each, 1e-3), MAX_DEVIATION));
  const toUnits: Matrix = [1 / x, 0, 0, 1 / y, 0, 0];
  drawBlurred({ ...out, matrix: [x, 0, 0, y, 0, 0] }, mapRect(toUnits, input.area), 1, layerProfile, (on) =>
    drawReduced(on, input, multiply(on.matrix, toUnits)),
  );
}

function tile(out: Surface, input: Layer, part: Rect): void {
  if (isEmptyRect(part)) return;
  out.heap.kernels.useImage(pixelAddress(input, part.x, part.y), input.stride, part.width, part.height, true, false);
  fillWithShader(out, solidMask(out.layer.area), [1, 0, 0, 1, -part.x, -part.y]);
}
