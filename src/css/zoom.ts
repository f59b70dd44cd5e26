/** `zoom` multiplies computed lengths (CSS Viewport §4). Declared ones are scaled as they are read; here are the rest. */
import { SLOTS, type Slot } from './properties/table.ts';
import type { ComputedStyle, MutableStyle } from './style.ts';
import { parseTokens } from './syntax/tokens.ts';
import { Input, Reading } from './values/input.ts';

/** A computed value with its lengths multiplied. Only its grammar knows which of its numbers are lengths. */
export function rezoom(value: unknown, { longhand: { grammar }, phase }: Slot, ratio: number): unknown {
  if (ratio === 1 || phase === 'font') return value;
  const text = grammar.serialize(value);
  if (!/[1-9]0*px/.test(text)) return value;
  const reading = new Reading();
  reading.zoom = ratio;
  return new Input(parseTokens(text), reading).readAll(grammar) ?? value;
}

/** Scales the inherited and initial values that a style starts from. */
export function zoomDefaults(style: MutableStyle, parent: ComputedStyle): void {
  const values = style as unknown as Record<string, unknown>;
  for (const slot of SLOTS) {
    if (slot.phase === 'font') continue;
    if (slot.inherited) values[slot.key] = rezoom(parent[slot.key], slot, style.effectiveZoom / parent.effectiveZoom);
    else if (slot.longhand.initial === 'medium') values[slot.key] = rezoom(slot.initial, slot, style.effectiveZoom);
  }
}
