/** The filter primitives that read a pixel's neighbours and are too rare to need a kernel (Filter Effects 1 §9). */
import { clamp, type Matrix, type Point, type Size } from '../base/geometry.ts';
import type { Convolution, Light, Lighting, Point3D } from '../paint/filter-graph.ts';

/** Premultiplied RGBA, with no gaps between rows. */
type Pixels = Uint8ClampedArray;

/** A spot light fades out over this much of the cosine at the rim of its cone. */
const CONE_FADE = 0.016;

export function displace(
  out: Pixels,
  input: Pixels,
  map: Pixels,
  { width, height }: Size,
  scale: Point,
  channels: Point,
): void {
  const [to, from] = [out, input].map((bytes) => new Uint32Array(bytes.buffer, bytes.byteOffset, width * height));
  const level = (at: number, channel: number): number =>
    map[at + channel] / (channel === 3 ? 255 : map[at + 3] || 1) - 0.5;
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const u = Math.floor(x + 0.5 + scale.x * level(i * 4, channels.x));
      const v = Math.floor(y + 0.5 + scale.y * level(i * 4, channels.y));
      if (u >= 0 && u < width && v >= 0 && v < height) to[i] = from[v * width + u];
    }
  }
}

export function convolve(out: Pixels, input: Pixels, { width, height }: Size, convolution: Convolution): void {
  const { columns, weights, bias, target, edgeMode, preservesAlpha } = convolution;
  const within = (index: number, size: number): number => {
    if (index >= 0 && index < size) return index;
    if (edgeMode === 'none') return -1;
    return edgeMode === 'wrap' ? ((index % size) + size) % size : clamp(index, 0, size - 1);
  };
  const sums = new Float64Array(4);
  for (let i = 0; i < width * height; i++) {
    sums.fill(bias * 255);
    for (let k = 0; k < weights.length; k++) {
      const x = within((i % width) - target.x + (k % columns), width);
      const y = within(Math.floor(i / width) - target.y + Math.floor(k / columns), height);
      if (x < 0 || y < 0) continue;
      const at = (y * width + x) * 4;
      const weight = preservesAlpha ? (weights[k] * 255) / (input[at + 3] || 1) : weights[k];
      for (let channel = 0; channel < 4; channel++) sums[channel] += input[at + channel] * weight;
    }
    const alpha = preservesAlpha ? input[i * 4 + 3] : clamp(sums[3], 0, 255);
    for (let channel = 0; channel < 3; channel++) {
      out[i * 4 + channel] = Math.min(preservesAlpha ? (sums[channel] * alpha) / 255 : sums[channel], alpha);
    }
    out[i * 4 + 3] = alpha;
  }
}

function unit(x: number, y: number, z: number): Point3D {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return { x: x / length, y: y / length, z: z / length };
}

const dot = (a: Point3D, b: Point3D): number => a.x * b.x + a.y * b.y + a.z * b.z;

/** How much of a light shines along the way from which `ray` points back at it. */
function beamOf(light: Light): (ray: Point3D) => number {
  if (light.type !== 'spot') return () => 1;
  const { position, target, exponent, coneAngle } = light;
  const axis = unit(position.x - target.x, position.y - target.y, position.z - target.z);
  const rim = Math.cos((coneAngle * Math.PI) / 180);
  return (ray) => Math.max(0, dot(ray, axis)) ** exponent * clamp((dot(ray, axis) - rim) / CONE_FADE, 0, 1);
}

/** `matrix` leads from the light's space to the pixels', and only scales and moves. `color` is from 0 to 255. */
export function illuminate(
  out: Pixels,
  input: Pixels,
  { width, height }: Size,
  matrix: Matrix,
  lighting: Lighting,
  color: readonly number[],
): void {
  const { light, constant, specularExponent } = lighting;
  const [scaleX, , , scaleY, shiftX, shiftY] = matrix;
  const scaleZ = (scaleX + scaleY) / 2;
  const relief = (lighting.surfaceScale * scaleZ) / 255;
  const beam = beamOf(light);
  const alpha = (x: number, y: number): number =>
    input[(clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1)) * 4 + 3];
  const rayAt = (x: number, y: number): Point3D => {
    if (light.type === 'distant') return light.direction;
    const { position } = light;
    return unit(
      position.x * scaleX + shiftX - x - 0.5,
      position.y * scaleY + shiftY - y - 0.5,
      position.z * scaleZ - relief * alpha(x, y),
    );
  };
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const falling = alpha(x + 1, y + 1) - alpha(x - 1, y - 1);
      const rising = alpha(x + 1, y - 1) - alpha(x - 1, y + 1);
      const slopeX = falling + rising + 2 * (alpha(x + 1, y) - alpha(x - 1, y));
      const slopeY = falling - rising + 2 * (alpha(x, y + 1) - alpha(x, y - 1));
      const normal = unit((-relief * slopeX) / 4, (-relief * slopeY) / 4, 1);
      const ray = rayAt(x, y);
      const shine = specularExponent
        ? Math.max(0, dot(normal, unit(ray.x, ray.y, ray.z + 1))) ** specularExponent
        : dot(normal, ray);
      const strength = constant * shine * beam(ray);
      for (let channel = 0; channel < 3; channel++) out[at + channel] = strength * color[channel];
      out[at + 3] = specularExponent ? Math.max(out[at], out[at + 1], out[at + 2]) : 255;
    }
  }
}
