/** Writes a display list as a self-contained SVG document. */
import type { Matrix } from '../base/geometry.ts';
import type { DisplayList } from '../paint/display-list.ts';
import type { SvgOptions } from './context.ts';
import { Definitions } from './definitions.ts';
import { writeItems } from './items.ts';
import { element, group, numbers, transformOf } from './markup.ts';

export type { SvgOptions };

export function toSvg({ items, area }: DisplayList, options: SvgOptions): string {
  const { width, height, scale } = options;
  const definitions = new Definitions();
  const matrix: Matrix = [scale, 0, 0, scale, -area.x * scale, -area.y * scale];
  const visible = { x: area.x, y: area.y, width: width / scale, height: height / scale };
  const body = writeItems(items, { options, definitions, matrix, visible, write: writeItems });
  return element(
    'svg',
    { width, height, viewBox: numbers([0, 0, width, height]), xmlns: 'http://www.w3.org/2000/svg' },
    definitions.finish(group({ transform: transformOf(matrix) }, body)),
  );
}
