/** Brings Skia's context up to date with the realm's drawing state. Only what is listed here can be set. */
import type { SKRSContext2D } from '@napi-rs/canvas';
import { clamp } from '../../../base/geometry.ts';
import type { ScriptHost } from '../host.ts';
import { colorOf, fillRuleOf, finite, listOf, matrixOf, numbers, oneOf } from './checks.ts';
import { buildPath, matrixInit } from './path.ts';
import { type Surface, surfacesOf } from './surface.ts';
import type { Clip, GradientStyle, PaintState, Style } from './types.ts';
import { filterFor } from './values.ts';

const MAX_LIST = 2 ** 14;
const NUMBERS = [
  'lineDashOffset',
  'lineWidth',
  'miterLimit',
  'globalAlpha',
  'shadowBlur',
  'shadowOffsetX',
  'shadowOffsetY',
] as const;
/** Skia ignores a keyword that it does not know. */
const KEYWORDS = ['lineCap', 'lineJoin', 'globalCompositeOperation', 'imageSmoothingQuality'] as const;

type SkiaStyle = SKRSContext2D['fillStyle'];

/** New `clips` put all the rest back to its defaults. */
export function applyState(host: ScriptHost, surface: Surface, state: Partial<PaintState>): void {
  const { context } = surface;
  if (state.clips) setClips(surface, state.clips);
  if (state.matrix) {
    surface.matrix = matrixOf(state.matrix);
    context.setTransform(...surface.matrix);
  }
  for (const name of NUMBERS) if (name in state) context[name] = finite(state[name]);
  for (const name of KEYWORDS)
    if (/^[a-z-]{1,20}$/.test(`${state[name] ?? ''}`)) Reflect.set(context, name, `${state[name]}`);
  if (state.fillStyle) {
    context.fillStyle = styleFor(host, surface, state.fillStyle);
    surface.fillColor = typeof state.fillStyle === 'string' ? state.fillStyle : undefined;
  }
  if (state.strokeStyle) context.strokeStyle = styleFor(host, surface, state.strokeStyle);
  if (state.shadowColor) context.shadowColor = colorOf(state.shadowColor);
  if (state.lineDash) context.setLineDash(Array.from(listOf(state.lineDash, MAX_LIST), finite));
  if (state.filter) {
    context.filter = filterFor(host, state.filter);
    surface.hasFilter = state.filter !== 'none';
  }
  if ('imageSmoothingEnabled' in state) context.imageSmoothingEnabled = state.imageSmoothingEnabled === true;
}

function setClips(surface: Surface, clips: readonly Clip[]): void {
  const { context } = surface;
  surface.fillColor = '#000000';
  surface.hasFilter = false;
  context.restore();
  context.save();
  for (const [path, rule, matrix] of listOf(clips, MAX_LIST)) {
    context.setTransform(...matrixOf(matrix));
    context.clip(buildPath(path), fillRuleOf(rule));
  }
}

function styleFor(host: ScriptHost, surface: Surface, style: Style): SkiaStyle {
  if (typeof style === 'string') return colorOf(style);
  if (style.type !== 'pattern') return gradientFor(surface.context, style);
  const tile = surfacesOf(host).get(style.surface);
  surface.isTainted ||= tile.isTainted;
  surface.changed(tile.size.width * tile.size.height);
  const repetition = oneOf(style.repetition, ['repeat', 'repeat-x', 'repeat-y', 'no-repeat']);
  const pattern = surface.context.createPattern(tile.canvas, repetition);
  pattern?.setTransform(matrixInit(matrixOf(style.matrix)));
  return pattern ?? 'transparent';
}

function gradientFor(context: SKRSContext2D, { type, geometry, stops }: GradientStyle): SkiaStyle {
  const n = numbers(geometry, { linear: 4, radial: 6, conic: 3 }[oneOf(type, ['linear', 'radial', 'conic'])]);
  const gradient =
    type === 'linear'
      ? context.createLinearGradient(n[0], n[1], n[2], n[3])
      : type === 'radial'
        ? context.createRadialGradient(n[0], n[1], n[2], n[3], n[4], n[5])
        : context.createConicGradient(n[0], n[1], n[2]);
  for (const [offset, color] of listOf(stops, MAX_LIST))
    gradient.addColorStop(clamp(finite(offset), 0, 1), colorOf(color));
  return gradient;
}
