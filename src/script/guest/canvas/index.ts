import { expose, include } from '../bridge.ts';
import { elementClass } from '../dom/index.ts';
import { CanvasMembers, OffscreenCanvas } from './canvas.ts';
import { CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D, TextMetrics } from './context.ts';
import { DOMMatrix, DOMMatrixReadOnly, DOMPoint, DOMPointReadOnly } from './geometry.ts';
import { createImageBitmap, ImageBitmap, ImageData } from './images.ts';
import { Path2D } from './path.ts';
import { CanvasGradient, CanvasPattern } from './styles.ts';

include(elementClass('canvas'), CanvasMembers);

expose({
  CanvasGradient,
  CanvasPattern,
  CanvasRenderingContext2D,
  createImageBitmap,
  DOMMatrix,
  DOMMatrixReadOnly,
  DOMPoint,
  DOMPointReadOnly,
  ImageBitmap,
  ImageData,
  OffscreenCanvas,
  OffscreenCanvasRenderingContext2D,
  Path2D,
  TextMetrics,
  WebKitCSSMatrix: DOMMatrix,
});
