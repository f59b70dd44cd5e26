/** Gradients and patterns. A change makes a new description, so a context can tell what it has already sent. */
import type { GradientStyle, PatternStyle } from '../../host/canvas/types.ts';
import { DOMException } from '../runtime/index.ts';
import { type MatrixInit, matrixFrom } from './geometry.ts';
import { closeWith, host, requiredNumbers } from './host.ts';

export const STYLE = Symbol('style');

export class CanvasGradient {
  [STYLE]: GradientStyle;

  constructor(type: GradientStyle['type'], geometry: readonly number[]) {
    this[STYLE] = { type, geometry, stops: [] };
  }

  addColorStop(given: number, text: string): void {
    const [offset] = requiredNumbers([given], 1);
    if (offset < 0 || offset > 1)
      throw new DOMException(`The provided value (${offset}) is outside the range (0.0, 1.0).`, 'IndexSizeError');
    const color = host.readColor(null, `${text}`);
    if (!color) throw new DOMException(`The value provided ('${text}') could not be parsed as a color.`, 'SyntaxError');
    this[STYLE] = { ...this[STYLE], stops: [...this[STYLE].stops, [offset, color]] };
  }
}

export class CanvasPattern {
  [STYLE]: PatternStyle;

  constructor(style: PatternStyle) {
    this[STYLE] = style;
    closeWith(this, style.surface);
  }

  setTransform(transform?: MatrixInit): void {
    const matrix = matrixFrom(transform);
    if (matrix.every(Number.isFinite)) this[STYLE] = { ...this[STYLE], matrix };
  }
}
