/** Sliders, progress bars and meters. */
import { clamp } from '../../base/geometry.ts';
import { sliderPositionOf } from '../../css/html/controls.ts';
import type { Element } from '../../dom/node.ts';
import { isHorizontal } from '../axes.ts';
import type { DraftBox } from '../tree/wrap.ts';
import { asControl, isNative, laidOutAs, nest, type Parts, WHOLE, withInlineSize } from './parts.ts';

const SLIDER_LENGTH = 129;
const THUMB_SIZE = 16;

export function buildSlider(parts: Parts): DraftBox {
  const { element, style } = parts;
  const widget = isNative(style) ? 'slider' : undefined;
  const box = parts.host({
    arrangement: 'centered',
    widget,
    standsOn: 'border',
    inlineSize: () => SLIDER_LENGTH * style.effectiveZoom,
  });
  const container = parts.part(
    '-webkit-slider-container',
    box,
    isHorizontal(style.writingMode) ? { height: WHOLE } : { width: WHOLE },
  );
  const track = parts.part('-webkit-slider-runnable-track', container);
  laidOutAs(track, { arrangement: 'track', position: sliderPositionOf(element) });
  const thumb = parts.part('-webkit-slider-thumb', track);
  if (isNative(thumb.style)) {
    const size = THUMB_SIZE * style.effectiveZoom;
    thumb.style = { ...thumb.style, width: size, height: size };
    asControl(thumb, { arrangement: 'flow', widget: 'thumb' });
  }
  return nest(box, nest(container, nest(track, thumb)));
}

function numberOf(element: Element, attribute: string, fallback: number): number {
  const value = Number.parseFloat(element.getAttribute(attribute) ?? '');
  return Number.isFinite(value) ? value : fallback;
}

/** A bar inside the gauge, with its value filling `position` of it. */
function nestBar(
  parts: Parts,
  inner: DraftBox,
  names: readonly [bar: string, value: string],
  position: number,
): DraftBox {
  const bar = parts.part(names[0], inner);
  const value = parts.part(names[1], bar);
  value.style = withInlineSize(value.style, { px: 0, percent: 100 * position });
  return nest(inner, nest(bar, value));
}

export function buildProgress(parts: Parts): DraftBox {
  const { element, style } = parts;
  const max = numberOf(element, 'max', 1);
  const position = element.hasAttribute('value')
    ? clamp(numberOf(element, 'value', 0) / (max > 0 ? max : 1), 0, 1)
    : undefined;
  if (isNative(style)) return parts.host({ arrangement: 'flow', widget: 'progress', position, standsOn: 'margin' });
  const box = parts.host({ arrangement: 'top', standsOn: 'margin' });
  const inner = parts.part('-webkit-progress-inner-element', box);
  return nest(box, nestBar(parts, inner, ['-webkit-progress-bar', '-webkit-progress-value'], position ?? 0));
}

/** HTML 4.10.14: how full a meter is, and how many regions lie between its value and its optimum. */
function readMeter(element: Element): { position: number; distance: number } {
  const min = numberOf(element, 'min', 0);
  const max = Math.max(min, numberOf(element, 'max', 1));
  const value = clamp(numberOf(element, 'value', 0), min, max);
  const low = clamp(numberOf(element, 'low', min), min, max);
  const high = clamp(numberOf(element, 'high', max), low, max);
  const optimum = clamp(numberOf(element, 'optimum', (min + max) / 2), min, max);
  const position = (value - min) / (max - min) || 0;
  if (optimum < low) return { position, distance: Number(value > low) + Number(value > high) };
  if (optimum > high) return { position, distance: Number(value < high) + Number(value < low) };
  return { position, distance: Number(value < low || value > high) };
}

export function buildMeter(parts: Parts): DraftBox {
  const { element, style, styles } = parts;
  const { position, distance } = readMeter(element);
  const box = parts.host({ arrangement: 'top', standsOn: 'margin' });
  const look = isNative(style) ? undefined : styles.ofPart(element, '-webkit-meter-plain');
  const inner = parts.part('-webkit-meter-inner-element', box, undefined, look ?? styles.of(element));
  const value = `-webkit-meter-${['optimum', 'suboptimum', 'even-less-good'][distance]}-value`;
  return nest(box, nestBar(parts, inner, ['-webkit-meter-bar', value], position));
}
