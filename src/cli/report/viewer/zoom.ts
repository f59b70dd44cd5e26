/** One zoom and one scroll position for all panes. */
import { byId, drag, onClick } from './dom.ts';

interface Size {
  readonly width: number;
  readonly height: number;
}

const STEPS = [0.05, 0.1, 0.25, 0.5, 0.75, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32];
/** The room round a picture, in CSS pixels. */
const MARGIN = 16;

const panes = byId('panes');
let scrollers: HTMLElement[] = [];
/** The box that holds every picture of the case, so that they line up at their top left corners. */
let sheet: Size = { width: 1, height: 1 };
let scale = 1;
let isFitted = true;
let scroll = { left: 0, top: 0 };

function scrollAllTo(left: number, top: number): void {
  for (const scroller of scrollers) {
    if (scroller.scrollLeft !== left || scroller.scrollTop !== top) scroller.scrollTo(left, top);
    scroll = { left: scroller.scrollLeft, top: scroller.scrollTop };
  }
}

function applyScale(): void {
  if (isFitted && scrollers.length > 0) {
    const { width, height } = scrollers[0].getBoundingClientRect();
    const ratio = Math.min((width - 2 * MARGIN) / sheet.width, (height - 2 * MARGIN) / sheet.height);
    // Whole multiples keep a small picture's pixels square.
    scale = ratio > 1 ? Math.min(Math.floor(ratio), 4) : Math.max(ratio, 0.001);
  }
  panes.style.setProperty('--scale', String(scale));
  panes.classList.toggle('crisp', scale >= 1);
  panes.classList.toggle('fitted', isFitted);
  byId('zoom').textContent = `${Math.round(scale * 100)}%`;
  byId('fit').ariaPressed = String(isFitted);
}

function scrollerAt({ target }: Event): HTMLElement | undefined {
  return scrollers.find((scroller) => scroller.contains(target as Node));
}

/** Keeps still the point of the picture that is under the pointer, or else in the middle. */
export function zoomTo(wanted: number, pointer?: MouseEvent): void {
  const scroller = (pointer && scrollerAt(pointer)) ?? scrollers[0];
  const content = scroller?.firstElementChild;
  if (!content) return;
  const frame = scroller.getBoundingClientRect();
  const x = pointer?.clientX ?? frame.left + frame.width / 2;
  const y = pointer?.clientY ?? frame.top + frame.height / 2;
  const before = content.getBoundingClientRect();
  const [across, down] = [(x - before.left - MARGIN) / scale, (y - before.top - MARGIN) / scale];
  scale = Math.max(Math.min(STEPS[0], scale), Math.min(STEPS[STEPS.length - 1], wanted));
  isFitted = false;
  applyScale();
  const after = content.getBoundingClientRect();
  scroller.scrollBy(after.left + MARGIN + across * scale - x, after.top + MARGIN + down * scale - y);
  scrollAllTo(scroller.scrollLeft, scroller.scrollTop);
}

export function zoomIn(): void {
  zoomTo(STEPS.find((step) => step > scale) ?? scale);
}

export function zoomOut(): void {
  zoomTo(STEPS.findLast((step) => step < scale) ?? scale);
}

export function zoomToFit(): void {
  isFitted = true;
  applyScale();
}

/** Fills the panes with a part of the picture, and a little of what is round it. */
export function zoomToArea({ x, y, width, height }: DOMRect): void {
  const [first] = scrollers;
  if (!first) return;
  const room = Math.min(first.clientWidth / (width + 2 * MARGIN), first.clientHeight / (height + 2 * MARGIN));
  zoomTo(room > 1 ? Math.floor(room) : room);
  scrollAllTo(
    MARGIN + (x + width / 2) * scale - first.clientWidth / 2,
    MARGIN + (y + height / 2) * scale - first.clientHeight / 2,
  );
}

export function pan(right: number, down: number): void {
  if (scrollers.length > 0) scrollAllTo(scrollers[0].scrollLeft + right, scrollers[0].scrollTop + down);
}

function centre(): [number, number] {
  const [first] = scrollers;
  return first ? [first.scrollLeft + first.clientWidth / 2, first.scrollTop + first.clientHeight / 2] : [0, 0];
}

/** Replaces the panes, keeping the same part of the picture in the middle. */
export function showPanes(elements: HTMLElement[], size: Size): void {
  const [x, y] = centre();
  sheet = size;
  panes.replaceChildren(...elements);
  panes.style.setProperty('--width', `${size.width}px`);
  panes.style.setProperty('--height', `${size.height}px`);
  scrollers = [...panes.querySelectorAll<HTMLElement>('.scroller')];
  applyScale();
  const [newX, newY] = centre();
  pan(x - newX, y - newY);
}

function panByDragging(start: PointerEvent): void {
  const scroller = scrollerAt(start);
  // Touch scrolls by itself.
  if (!scroller || start.button !== 0 || start.pointerType === 'touch') return;
  const [left, top] = [scroller.scrollLeft + start.clientX, scroller.scrollTop + start.clientY];
  drag(scroller, start, ({ clientX, clientY }) => scrollAllTo(left - clientX, top - clientY));
}

/** A pane that only followed reports its scroll a frame late, and must not pull back the one that leads. */
function followScroll(event: Event): void {
  const scroller = scrollerAt(event);
  if (!scroller || (scroller.scrollLeft === scroll.left && scroller.scrollTop === scroll.top)) return;
  scrollAllTo(scroller.scrollLeft, scroller.scrollTop);
}

/** A pinch on a touchpad arrives as the wheel with Ctrl. */
function zoomByWheel(event: WheelEvent): void {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoomTo(scale * 1.01 ** -Math.max(-30, Math.min(30, event.deltaY)), event);
}

export function startZoom(): void {
  panes.style.setProperty('--margin', `${MARGIN}px`);
  new ResizeObserver(applyScale).observe(panes);
  panes.addEventListener('scroll', followScroll, { capture: true });
  panes.addEventListener('pointerdown', panByDragging);
  panes.addEventListener('wheel', zoomByWheel, { passive: false });
  panes.addEventListener('dblclick', (event) => (isFitted ? zoomTo(Math.ceil(scale * 4), event) : zoomToFit()));
  onClick('zoom-in', zoomIn);
  onClick('zoom-out', zoomOut);
  onClick('zoom', () => zoomTo(1));
  onClick('fit', zoomToFit);
}
