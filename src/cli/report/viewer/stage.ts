/** The pictures of the open case, in one of three views. */
import type { CaseData, Picture, PictureRole } from '../data.ts';
import { changedArea } from './changes.ts';
import { byId, create, drag, onClick } from './dom.ts';
import { size } from './format.ts';
import { pictureAddress, ROLE_LABELS } from './report.ts';
import { showPanes, zoomToArea, zoomToFit } from './zoom.ts';

export type View = 'side' | 'slider' | 'diff';

const ROLES: Record<View, PictureRole[]> = {
  side: ['expected', 'actual'],
  slider: ['expected', 'actual'],
  diff: ['diff'],
};

const LEGEND = { differs: 'differs', near: 'near a difference', extra: 'in one picture only' };

const stage = byId('stage');
const divider = byId('divider');
const buttons = [...byId('views').querySelectorAll('button')];
let shown: CaseData | undefined;
/** Outlasts the cases that lack the pictures for it. */
let chosenView: View = 'side';
/** The divider's place, as a percentage of the stage's width. */
let split = 50;

function createPane(role: PictureRole, picture: Picture, id: string): HTMLElement {
  const image = create('img', '');
  Object.assign(image, { src: pictureAddress(id), alt: ROLE_LABELS[role], draggable: false });
  image.style.setProperty('--width', `${picture.width}px`);
  image.style.setProperty('--height', `${picture.height}px`);
  const scroller = create('div', 'scroller', create('div', 'sheet', image));
  scroller.tabIndex = -1;
  const caption = create('figcaption', '', create('b', '', ROLE_LABELS[role]), ` ${size(picture)}`);
  if (role === 'diff') caption.append(...Object.entries(LEGEND).map(([kind, label]) => create('span', kind, label)));
  return create('figure', role, caption, scroller);
}

function canShow(entry: CaseData, view: View): boolean {
  return view === 'side' || ROLES[view].every((role) => entry[role]?.id);
}

function render(entry: CaseData): void {
  const view = canShow(entry, chosenView) ? chosenView : 'side';
  stage.className = view;
  for (const button of buttons) {
    button.disabled = !canShow(entry, button.value as View);
    button.ariaPressed = String(button.value === view);
  }
  const panes = ROLES[view].flatMap((role) => {
    const picture = entry[role];
    return picture?.id ? createPane(role, picture, picture.id) : [];
  });
  const pictures = [entry.expected, entry.actual, entry.diff].filter((picture) => picture !== undefined);
  byId('viewer').hidden = pictures.length === 0;
  byId<HTMLButtonElement>('find').disabled = !entry.diff?.id;
  showPanes(panes.length ? panes : [create('p', '', 'The pictures were left out to keep this report small.')], {
    width: Math.max(1, ...pictures.map(({ width }) => width)),
    height: Math.max(1, ...pictures.map(({ height }) => height)),
  });
}

export function showPictures(entry: CaseData): void {
  if (entry === shown) return;
  shown = entry;
  zoomToFit();
  render(entry);
}

export function setView(view: View): void {
  if (!shown || !canShow(shown, view)) return;
  chosenView = view;
  render(shown);
}

export async function zoomToChange(): Promise<void> {
  const entry = shown;
  const area = entry?.diff?.id && (await changedArea(entry.diff.id));
  if (area && entry === shown) zoomToArea(area);
}

function setSplit(percentage: number): void {
  split = Math.max(0, Math.min(100, percentage));
  stage.style.setProperty('--split', `${split}%`);
  divider.ariaValueNow = String(Math.round(split));
}

export function moveDivider(by: number): void {
  if (stage.className !== 'slider') setView('slider');
  setSplit(split + by);
}

/** Shows the whole of one picture, then the whole of the other. */
export function flip(): void {
  moveDivider(split === 0 ? 100 : -100);
}

export function startStage(): void {
  setSplit(split);
  onClick('find', zoomToChange);
  for (const button of buttons) button.addEventListener('click', () => setView(button.value as View));
  divider.addEventListener('pointerdown', (start) => {
    const { left, width } = stage.getBoundingClientRect();
    drag(divider, start, ({ clientX }) => setSplit(((clientX - left) / width) * 100));
  });
}
