import { expect, test } from 'vitest';
import type { DisplayItem } from '../../src/paint/display-list.ts';
import { BLUE, box, draw, fill } from './draw.ts';

test('a blurred backdrop has no seam where a tall picture is drawn in bands', async () => {
  const scene = (y: number): DisplayItem[] => [
    fill(box(0, y - 100, 50, 100)),
    fill(box(0, y, 50, 100), BLUE),
    {
      type: 'group',
      items: [],
      backdrop: { shape: box(0, y - 100, 50, 200), filters: [{ type: 'blur', deviation: 8 }] },
    },
  ];
  // Bands of this width are 256 rows high.
  const banded = await draw(scene(256), { width: 4096, height: 400 });
  const whole = await draw(scene(256), { width: 50, height: 400 });
  const column = ({ at }: typeof whole) => Array.from({ length: 60 }, (_, i) => at(25, 226 + i));
  expect(column(banded)).toEqual(column(whole));
  expect(whole.at(25, 250)[2]).toBeGreaterThan(30);
});
