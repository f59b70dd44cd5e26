/** All that a script can ask of Skia. Images reach it as bytes and text as glyphs, so no string names a file. */
import { clamp } from '../../../base/geometry.ts';
import { type Element, isHtml } from '../../../dom/node.ts';
import { canvasSize } from '../../../image/canvas.ts';
import { skia } from '../../../raster/skia.ts';
import { withVisibleDashes } from '../../../raster/stroke.ts';
import { scaleOf } from '../../../raster/surface.ts';
import type { NodeId } from '../../wire.ts';
import type { Operations, ScriptHost } from '../host.ts';
import { badArgument, fillRuleOf, finite, numbers, oneOf } from './checks.ts';
import { decodedImage, type UsableImage, usableImage } from './image-source.ts';
import { buildPath } from './path.ts';
import { applyState } from './state.ts';
import { checkedSize, type Surface, surfacesOf } from './surface.ts';
import { layOutText, metricsOf } from './text-layout.ts';
import { paintText } from './text-paint.ts';
import type { Box, FillRule, ImageSource, PaintState, Path, SurfaceId, TextState } from './types.ts';
import { isValueOf, readColor, readFont, readTransform } from './values.ts';

type Copy = [SurfaceId, width: number, height: number];
type Changes = Partial<PaintState>;
/** A `<canvas>`, or none for an `OffscreenCanvas`. */
type Owner = NodeId | null;

/** What a path's command takes while Skia holds it, counted in pixels. */
const COMMAND_COST = 16;
const DEFAULT_SIZE = { width: 300, height: 150 };

function canvasElement(host: ScriptHost, owner: Owner): Element | undefined {
  if (owner === null) return undefined;
  const node = host.nodeOf(owner);
  if (node.kind !== 'element' || !isHtml(node, 'canvas')) throw badArgument('a node that is no canvas');
  return node;
}

function prepared(host: ScriptHost, id: SurfaceId, changes: Changes): Surface {
  const surface = surfacesOf(host).get(id);
  applyState(host, surface, changes);
  return surface;
}

function copyOf(host: ScriptHost, image: UsableImage): Copy {
  const size = checkedSize(Math.round(image.size.width), Math.round(image.size.height));
  const id = surfacesOf(host).create(size, true);
  const copy = surfacesOf(host).get(id);
  const pixels = image.pixels(size);
  copy.isTainted = image.isTainted;
  if (pixels) copy.context.drawImage(pixels, 0, 0, size.width, size.height);
  return [id, size.width, size.height];
}

export const operations = {
  sizeOf(host, owner: NodeId): number[] {
    const element = canvasElement(host, owner);
    const { width, height } = element ? canvasSize(element) : DEFAULT_SIZE;
    return [width, height];
  },
  create: (host, owner: Owner, width: number, height: number, hasAlpha: boolean): SurfaceId =>
    surfacesOf(host).create(checkedSize(width, height), hasAlpha !== false, canvasElement(host, owner)),
  close: (host, id: SurfaceId): void => surfacesOf(host).delete(id),

  readColor: (host, owner: Owner, text: string) => readColor(host, text, canvasElement(host, owner)),
  readFont: (host, owner: Owner, text: string) => readFont(host, text, canvasElement(host, owner)),
  readTransform: (host, text: string) => readTransform(host, text),
  isValueOf: (_, name: 'filter' | 'letter-spacing', text: string): boolean => isValueOf(name, text),

  drawRect(host, id: SurfaceId, changes: Changes, method: 'fillRect' | 'strokeRect' | 'clearRect', box: Box): void {
    const surface = prepared(host, id, changes);
    const [x, y, width, height] = numbers(box, 4);
    const { context, matrix } = surface;
    if (method === 'strokeRect') withVisibleDashes(context, matrix, () => context.strokeRect(x, y, width, height));
    else context[oneOf(method, ['fillRect', 'clearRect'])](x, y, width, height);
    surface.changed();
  },

  drawPath(host, id: SurfaceId, changes: Changes, path: Path, rule: FillRule | 'stroke'): void {
    const surface = prepared(host, id, changes);
    if (rule === 'stroke') surface.stroke(buildPath(path));
    else surface.context.fill(buildPath(path), fillRuleOf(rule));
    surface.changed(path.length * COMMAND_COST);
  },

  hitTest(host, id: SurfaceId, changes: Changes, path: Path, rule: FillRule | 'stroke', x: number, y: number): boolean {
    const { context } = prepared(host, id, changes);
    if (rule === 'stroke') return context.isPointInStroke(buildPath(path), finite(x), finite(y));
    return context.isPointInPath(buildPath(path), finite(x), finite(y), fillRuleOf(rule));
  },

  measureText: (host, owner: Owner, text: string, state: TextState) =>
    metricsOf(layOutText(host, text, state, canvasElement(host, owner))),

  /** `place` is x, y and the greatest width. */
  drawText(host, id: SurfaceId, changes: Changes, text: string, state: TextState, place: number[], isStroke: boolean) {
    const surface = prepared(host, id, changes);
    const [x, y, maxWidth] = numbers(place, 3);
    const line = layOutText(host, text, state, surface.element);
    const squeeze = line.width > maxWidth ? maxWidth / line.width : 1;
    paintText(surface, line, [squeeze, 0, 0, 1, x + line.origin.x * squeeze, y + line.origin.y], isStroke === true);
  },

  /** `place` has the 2, 4 or 8 numbers of the method's arguments. */
  drawImage(host, id: SurfaceId, changes: Changes, source: ImageSource, place: number[]): void {
    const surface = prepared(host, id, changes);
    const image = usableImage(host, source, surface.size);
    if (!image) return;
    const { width, height } = image.size;
    const full = place.length === 8 ? place : [0, 0, width, height, ...place, width, height].slice(0, 8);
    const [sx, sy, sw, sh, dx, dy, dw, dh] = numbers(full, 8);
    if (sw === 0 || sh === 0) return;
    const scale = scaleOf(surface.matrix);
    const shown = { width: Math.abs((width * scale.x * dw) / sw), height: Math.abs((height * scale.y * dh) / sh) };
    const pixels = image.pixels(shown);
    if (!pixels) return;
    const [across, down] = [pixels.width / width, pixels.height / height];
    surface.isTainted ||= image.isTainted;
    surface.context.drawImage(pixels, sx * across, sy * down, sw * across, sh * down, dx, dy, dw, dh);
    surface.changed(pixels.width * pixels.height);
  },

  /** The image as it is now, as a new surface. Absent while the image loads. */
  copyImage(host, source: ImageSource): Copy | undefined {
    const image = usableImage(host, source, DEFAULT_SIZE);
    return image && copyOf(host, image);
  },
  decodeImage: (host, bytes: Uint8Array): Copy => copyOf(host, decodedImage(host, bytes)),

  getImageData(host, id: SurfaceId, box: Box): Uint8Array {
    const surface = surfacesOf(host).get(id);
    surface.checkReadable();
    const [x, y, across, down] = numbers(box, 4);
    const { width, height } = checkedSize(across, down);
    if (surface.isEmpty || width * height === 0) return new Uint8Array(width * height * 4);
    const { data } = surface.context.getImageData(toPixel(x), toPixel(y), width, height);
    return new Uint8Array(data.buffer, data.byteOffset, data.length);
  },

  /** `dirty` is the part of the data that is put. */
  putImageData(host, id: SurfaceId, bytes: Uint8Array, box: Box, dirty: Box): void {
    const surface = surfacesOf(host).get(id);
    const [x, y, across, down] = numbers(box, 4);
    const { width, height } = checkedSize(across, down);
    if (!(bytes instanceof Uint8Array) || bytes.length === 0 || bytes.length !== width * height * 4)
      throw badArgument('image data of the wrong length');
    const data = new (skia().ImageData)(new Uint8ClampedArray(bytes), width, height);
    const [dirtyX, dirtyY, dirtyWidth, dirtyHeight] = numbers(dirty, 4).map(toPixel);
    surface.context.putImageData(data, toPixel(x), toPixel(y), dirtyX, dirtyY, dirtyWidth, dirtyHeight);
    surface.changed(width * height);
  },

  encode: (host, id: SurfaceId, format: Format, quality: number): Uint8Array => encode(host, id, format, quality),
  toDataUrl: (host, id: SurfaceId, format: Format, quality: number): string =>
    `data:image/${format};base64,${encode(host, id, format, quality).toString('base64')}`,
} satisfies Operations;

type Format = 'png' | 'jpeg' | 'webp';

/** Far enough out to miss every canvas, and near enough that sums fit 32 bits. */
const toPixel = (value: number): number => Math.trunc(clamp(value, -(2 ** 28), 2 ** 28));

function encode(host: ScriptHost, id: SurfaceId, format: Format, quality: number): Buffer {
  const surface = surfacesOf(host).get(id);
  surface.checkReadable();
  const type = oneOf(format, ['png', 'jpeg', 'webp']);
  if (type === 'png') return surface.canvas.encodeSync(type);
  return surface.canvas.encodeSync(type, Math.round(clamp(finite(quality), 0, 1) * 100));
}
