/** Chrome shortens a file input's status in the middle, so that the end of a file's name stays. */
import { measureFlow } from '../block/measure.ts';
import { BoxSizing } from '../sizing.ts';
import { textWidth } from './parts.ts';

export function withMiddleElided(sizing: BoxSizing): BoxSizing {
  const { box, constraints, context } = sizing;
  const status = box.inlineItems?.at(-1);
  const excess = measureFlow(sizing).max - sizing.contentInlineSize;
  if (status?.type !== 'text' || excess <= 0) return sizing;
  const { text, style } = status;
  const widthOf = (part: string): number => (part ? textWidth(part, style, context.shaper) : 0);
  const room = widthOf(text) - excess - widthOf('…');
  let [head, tail] = [text, text];
  while (head && widthOf(head) > room / 2) head = head.slice(0, -1);
  while (tail && widthOf(tail) > room - widthOf(head)) tail = tail.slice(1);
  const inlineItems = box.inlineItems?.with(-1, { ...status, text: `${head || text[0]}…${tail}` });
  return new BoxSizing({ ...box, style: { ...box.style, textOverflow: 'clip' }, inlineItems }, constraints, context);
}
