/** Satori fades each box and text by itself, so what overlaps inside a translucent element shows through. */
import type { DisplayItem, GroupItem } from '../../../src/paint/display-list.ts';

/** The groups that hold one box's own shadows, background and border, which fade as one. */
const boxes = new WeakSet<GroupItem>();

export function keepTogether(items: DisplayItem[]): DisplayItem[] {
  if (items.length < 2) return items;
  const group: GroupItem = { type: 'group', items };
  boxes.add(group);
  return [group];
}

/** Whether fading the group's items is the same as fading the group, but for their overlaps. */
const isSeeThrough = (group: GroupItem): boolean =>
  !group.filters && !group.backdrop && !group.blend && !group.isolated && !boxes.has(group);

export function fadeAsSatori(group: GroupItem): GroupItem {
  return group.opacity !== undefined && isSeeThrough(group) ? passOn(group, 1) : group;
}

function passOn(group: GroupItem, outer: number): GroupItem {
  const opacity = outer * (group.opacity ?? 1);
  const fade = (item: DisplayItem): DisplayItem =>
    item.type === 'group' && isSeeThrough(item) ? passOn(item, opacity) : { type: 'group', items: [item], opacity };
  return { ...group, opacity: undefined, items: group.items.map(fade) };
}
