/** Maps flow-relative properties to physical ones (CSS Logical 4). */
import { type LonghandValues, SLOTS, type Slot } from './table.ts';

type Flow = Pick<LonghandValues, 'writingMode' | 'direction'>;

/** The block start, block end, line left and line right sides. */
const SIDES = {
  'horizontal-tb': ['top', 'bottom', 'left', 'right'],
  'vertical-rl': ['right', 'left', 'top', 'bottom'],
  'sideways-rl': ['right', 'left', 'top', 'bottom'],
  'vertical-lr': ['left', 'right', 'top', 'bottom'],
  'sideways-lr': ['left', 'right', 'bottom', 'top'],
} as const;

const SLOTS_BY_NAME = new Map(SLOTS.map((slot) => [slot.name, slot]));

/** The slot that plays, in the given flow, the part that `slot` has in horizontal left-to-right text. */
export function physicalSlot(slot: Slot, { writingMode, direction }: Flow): Slot {
  if (writingMode === 'horizontal-tb' && direction === 'ltr') return slot;
  const [top, bottom, lineLeft, lineRight] = SIDES[writingMode];
  const [left, right] = direction === 'ltr' ? [lineLeft, lineRight] : [lineRight, lineLeft];
  const turnsAxes = writingMode !== 'horizontal-tb' && !slot.name.startsWith('border');
  const words: Record<string, string> = {
    top,
    bottom,
    left,
    right,
    ...(turnsAxes && { width: 'height', height: 'width', x: 'y', y: 'x' }),
  };
  const name = slot.name
    .replace(/[a-z]+/g, (word) => words[word] ?? word)
    .replace(/(left|right)-(top|bottom)/, '$2-$1');
  return SLOTS_BY_NAME.get(name) ?? slot;
}
