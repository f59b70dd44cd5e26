/** Fields for dates and times, as Chrome writes them in American English. */
import { type DateFields, type DateType, givenValueOf, parseDate, stepOf } from '../../css/html/controls.ts';
import type { Element } from '../../dom/node.ts';
import { measureFlow } from '../block/measure.ts';
import type { Box } from '../box.ts';
import type { BoxSizing } from '../sizing.ts';
import type { DraftBox, Entry } from '../tree/wrap.ts';
import { asControl, isNative, laidOutAs, nest, type Parts, textWidth } from './parts.ts';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const FIELD_PADDING = 2;

interface Segment {
  /** The end of its pseudo-element's name. */
  readonly part: string;
  readonly text: string;
  /** All that it must have room for. */
  readonly widest: readonly string[];
}

const literal = (text: string): Segment => ({ part: 'text', text, widest: [text] });

const field = (name: string, value: string | undefined, blank: string, ...widest: string[]): Segment => ({
  part: `${name}-field`,
  text: value ?? blank,
  widest: [blank, ...widest],
});

function timeSegments(element: Element, { hour, minute, second, fraction }: DateFields): Segment[] {
  const step = element.hasAttribute('step') ? (stepOf(element) ?? 60) : 60;
  const hasFraction = Number(fraction) > 0 || step % 1 !== 0;
  const hasSeconds = hasFraction || Number(second) > 0 || step % 60 !== 0;
  const milliseconds = hour && (fraction ?? '').padEnd(3, '0');
  return [
    field('hour', hour && String(Number(hour) % 12 || 12).padStart(2, '0'), '--', '12'),
    literal(':'),
    field('minute', minute, '--', '59'),
    ...(hasSeconds ? [literal(':'), field('second', hour && (second ?? '00'), '--', '59')] : []),
    ...(hasFraction ? [literal('.'), field('millisecond', milliseconds, '---', '999')] : []),
    literal('\u202f'),
    field('ampm', hour && (Number(hour) < 12 ? 'AM' : 'PM'), '--', 'AM', 'PM'),
  ];
}

function segmentsOf(element: Element, type: DateType): Segment[] {
  const value = parseDate(type, givenValueOf(element)) ?? {};
  const lastYear = parseDate(type, element.getAttribute('max'))?.year ?? '275760';
  const year = (blank: string): Segment => field('year', value.year, blank, lastYear);
  if (type === 'time') return timeSegments(element, value);
  if (type === 'week') return [literal('Week '), field('week', value.week, '--', '53'), literal(', '), year('----')];
  if (type === 'month')
    return [field('month', MONTHS[Number(value.month) - 1], '---------', ...MONTHS), literal(' '), year('----')];
  const date = [
    field('month', value.month, 'mm', '12'),
    literal('/'),
    field('day', value.day, 'dd', '31'),
    literal('/'),
    year('yyyy'),
  ];
  return type === 'date' ? date : [...date, literal(', '), ...timeSegments(element, value)];
}

function entriesOf(parts: Parts, { part, text }: Segment, wrapper: Box): Entry[] {
  const box = parts.part(`-webkit-datetime-edit-${part}`, wrapper);
  if (box.style.display === 'none') return [];
  box.type = 'inline';
  return [
    { type: 'open', box, split: false },
    { type: 'text', text, style: box.style },
    { type: 'close', box, split: false },
  ];
}

export function buildDateField(parts: Parts, type: DateType): DraftBox {
  const segments = segmentsOf(parts.element, type);
  const inlineSize = (sizing: BoxSizing): number => {
    const {
      box: { style },
      context,
    } = sizing;
    const widthOf = ({ part, widest }: Segment): number =>
      Math.max(...widest.map((text) => textWidth(text, style, context.shaper))) +
      (part === 'text' ? 0 : FIELD_PADDING * style.effectiveZoom);
    return Math.max(Math.ceil(segments.reduce((sum, segment) => sum + widthOf(segment), 0)), measureFlow(sizing).max);
  };
  const box = parts.container({ arrangement: 'centered', widget: isNative(parts.style) ? 'field' : undefined });
  // The fields run in the direction of the browser's language, whatever the page's is.
  const inherited = parts.style.direction === 'ltr' ? parts.style : ({ ...parts.style, direction: 'ltr' } as const);
  const row = parts.anonymous(box, 'flex', {
    direction: 'ltr',
    marginRight: box.type === 'flex' && parts.style.direction === 'rtl' ? 'auto' : 0,
    alignItems: { keyword: 'center', overflow: 'default' },
  });
  const edit = laidOutAs(parts.part('-webkit-datetime-edit', row, undefined, inherited), {
    arrangement: 'flow',
    inlineSize,
  });

  const wrapper = parts.part('-webkit-datetime-edit-fields-wrapper', edit);
  parts.fill(
    wrapper,
    segments.flatMap((segment) => entriesOf(parts, segment, wrapper)),
  );
  parts.fill(edit, [{ type: wrapper.style.display.startsWith('inline') ? 'atomic' : 'block', box: wrapper }]);
  const indicator = parts.part('-webkit-calendar-picker-indicator', row, undefined, inherited);
  const widget = !isNative(indicator.style) ? undefined : type === 'time' ? 'clock-icon' : 'calendar-icon';
  return nest(box, nest(row, edit, asControl(indicator, { arrangement: 'flow', widget })));
}
