/** Blend modes and Porter-Duff operators (Compositing and Blending 1 §9, §10), on four pixels at a time. */
import { channelOf, packChannels } from './lanes';

const MULTIPLY = 1;
const SCREEN = 2;
const OVERLAY = 3;
const DARKEN = 4;
const LIGHTEN = 5;
const COLOR_DODGE = 6;
const COLOR_BURN = 7;
const HARD_LIGHT = 8;
const SOFT_LIGHT = 9;
const DIFFERENCE = 10;
const EXCLUSION = 11;
const HUE = 12;
const SATURATION = 13;
const COLOR = 14;
const PLUS_LIGHTER = 16;
// 17 is exclusive or, which keeps of each what the other leaves free.
const DESTINATION_OUT = 18;
const SOURCE_ATOP = 19;

const TINY: f32 = 1e-7;

// The outcome of the blend function.
let red = f32x4(0, 0, 0, 0);
let green = f32x4(0, 0, 0, 0);
let blue = f32x4(0, 0, 0, 0);

function oneMinus(value: v128): v128 {
  return f32x4.sub(f32x4.splat(1), value);
}

function ratio(part: v128, whole: v128): v128 {
  return f32x4.div(part, f32x4.pmax(whole, f32x4.splat(TINY)));
}

function screen(backdrop: v128, source: v128): v128 {
  return f32x4.sub(f32x4.add(backdrop, source), f32x4.mul(backdrop, source));
}

function hardLight(backdrop: v128, source: v128): v128 {
  const one = f32x4.splat(1);
  const twice = f32x4.add(source, source);
  return v128.bitselect(f32x4.mul(backdrop, twice), screen(backdrop, f32x4.sub(twice, one)), f32x4.le(twice, one));
}

function softLight(backdrop: v128, source: v128): v128 {
  const linear = f32x4.sub(f32x4.mul(f32x4.splat(16), backdrop), f32x4.splat(12));
  const cubic = f32x4.mul(f32x4.add(f32x4.mul(linear, backdrop), f32x4.splat(4)), backdrop);
  const lifted = v128.bitselect(cubic, f32x4.sqrt(backdrop), f32x4.le(backdrop, f32x4.splat(0.25)));
  const strength = f32x4.sub(f32x4.add(source, source), f32x4.splat(1));
  const isDark = f32x4.le(strength, f32x4.splat(0));
  const room = v128.bitselect(f32x4.mul(backdrop, oneMinus(backdrop)), f32x4.sub(lifted, backdrop), isDark);
  return f32x4.add(backdrop, f32x4.mul(strength, room));
}

function separable(mode: i32, backdrop: v128, source: v128): v128 {
  switch (mode) {
    case MULTIPLY:
      return f32x4.mul(backdrop, source);
    case SCREEN:
      return screen(backdrop, source);
    case OVERLAY:
      return hardLight(source, backdrop);
    case DARKEN:
      return f32x4.pmin(backdrop, source);
    case LIGHTEN:
      return f32x4.pmax(backdrop, source);
    case COLOR_DODGE:
      return f32x4.pmin(f32x4.splat(1), ratio(backdrop, oneMinus(source)));
    case COLOR_BURN:
      return oneMinus(f32x4.pmin(f32x4.splat(1), ratio(oneMinus(backdrop), source)));
    case HARD_LIGHT:
      return hardLight(backdrop, source);
    case SOFT_LIGHT:
      return softLight(backdrop, source);
    case DIFFERENCE:
      return f32x4.abs(f32x4.sub(backdrop, source));
    case EXCLUSION:
      return f32x4.sub(screen(backdrop, source), f32x4.mul(backdrop, source));
    default:
      return source;
  }
}

function luminosity(r: v128, g: v128, b: v128): v128 {
  const sum = f32x4.add(f32x4.mul(r, f32x4.splat(0.3)), f32x4.mul(g, f32x4.splat(0.59)));
  return f32x4.add(sum, f32x4.mul(b, f32x4.splat(0.11)));
}

function saturation(r: v128, g: v128, b: v128): v128 {
  return f32x4.sub(f32x4.pmax(r, f32x4.pmax(g, b)), f32x4.pmin(r, f32x4.pmin(g, b)));
}

/** Keeps a colour's hue, stretches its saturation by `gain` as far as that stays in range, and gives it `level`. */
function recolor(r: v128, g: v128, b: v128, gain: v128, level: v128): void {
  const own = luminosity(r, g, b);
  const below = f32x4.sub(own, f32x4.pmin(r, f32x4.pmin(g, b)));
  const above = f32x4.sub(f32x4.pmax(r, f32x4.pmax(g, b)), own);
  const stretch = f32x4.pmin(gain, f32x4.pmin(ratio(level, below), ratio(oneMinus(level), above)));
  red = f32x4.add(level, f32x4.mul(f32x4.sub(r, own), stretch));
  green = f32x4.add(level, f32x4.mul(f32x4.sub(g, own), stretch));
  blue = f32x4.add(level, f32x4.mul(f32x4.sub(b, own), stretch));
}

/** The blend function, of unpremultiplied colours. */
function mixColors(mode: i32, br: v128, bg: v128, bb: v128, sr: v128, sg: v128, sb: v128): void {
  if (mode < HUE) {
    red = separable(mode, br, sr);
    green = separable(mode, bg, sg);
    blue = separable(mode, bb, sb);
    return;
  }
  const level = luminosity(br, bg, bb);
  if (mode === HUE) recolor(sr, sg, sb, ratio(saturation(br, bg, bb), saturation(sr, sg, sb)), level);
  else if (mode === SATURATION) recolor(br, bg, bb, ratio(saturation(sr, sg, sb), saturation(br, bg, bb)), level);
  else if (mode === COLOR) recolor(sr, sg, sb, f32x4.splat(1), level);
  else recolor(br, bg, bb, f32x4.splat(1), luminosity(sr, sg, sb));
}

function plain(channel: v128, gain: v128): v128 {
  return f32x4.pmin(f32x4.splat(1), f32x4.mul(channel, gain));
}

function weighted(a: v128, aShare: v128, b: v128, bShare: v128, rest: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(a, aShare), f32x4.mul(b, bShare)), rest);
}

function compositePixels(mode: i32, source: v128, backdrop: v128, coverage: v128): v128 {
  const sr = channelOf(source, 0);
  const sg = channelOf(source, 1);
  const sb = channelOf(source, 2);
  const sa = channelOf(source, 3);
  const br = channelOf(backdrop, 0);
  const bg = channelOf(backdrop, 1);
  const bb = channelOf(backdrop, 2);
  const ba = channelOf(backdrop, 3);
  const covered = f32x4.mul(sa, coverage);
  let sourceShare = f32x4.mul(oneMinus(ba), coverage);
  let backdropShare = oneMinus(covered);
  let both = f32x4.splat(0);
  if (mode < PLUS_LIGHTER) {
    both = f32x4.mul(covered, ba);
    const bGain = ratio(f32x4.splat(1), ba);
    const sGain = ratio(f32x4.splat(1), sa);
    mixColors(
      mode,
      plain(br, bGain),
      plain(bg, bGain),
      plain(bb, bGain),
      plain(sr, sGain),
      plain(sg, sGain),
      plain(sb, sGain),
    );
  } else if (mode === PLUS_LIGHTER) {
    sourceShare = coverage;
    backdropShare = f32x4.splat(1);
  } else if (mode === DESTINATION_OUT) sourceShare = both;
  else if (mode === SOURCE_ATOP) sourceShare = f32x4.mul(ba, coverage);
  return packChannels(
    weighted(sr, sourceShare, br, backdropShare, f32x4.mul(red, both)),
    weighted(sg, sourceShare, bg, backdropShare, f32x4.mul(green, both)),
    weighted(sb, sourceShare, bb, backdropShare, f32x4.mul(blue, both)),
    weighted(sa, sourceShare, ba, backdropShare, both),
  );
}

/** Puts the pixels at `source` onto `pixels`. A mask address of 0 means full coverage. */
export function composite(
  pixels: usize,
  stride: i32,
  width: i32,
  height: i32,
  mask: usize,
  maskStride: i32,
  source: usize,
  sourceStride: i32,
  mode: i32,
): void {
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 4) {
      let coverage: u32 = mask === 0 ? 0xffffffff : load<u32>(mask + y * maskStride + x);
      if (width - x < 4) coverage &= (1 << ((width - x) << 3)) - 1;
      const from = v128.load(source + y * sourceStride + (x << 2));
      if (coverage === 0 || !v128.any_true(from)) continue;
      const at = pixels + y * stride + (x << 2);
      const shares = channelOf(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(coverage))), 0);
      v128.store(at, compositePixels(mode, from, v128.load(at), shares));
    }
  }
}
