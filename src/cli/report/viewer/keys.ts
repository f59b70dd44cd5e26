/** The keyboard. The help is made from the same table. */
import { copyAccept } from './case.ts';
import { copy } from './clipboard.ts';
import { byId, create, onClick } from './dom.ts';
import { clearFilters, focusSelected, nextStatus, step } from './list.ts';
import { report } from './report.ts';
import { flip, moveDivider, setView, zoomToChange } from './stage.ts';
import { toggleTheme } from './theme.ts';
import { pan, zoomIn, zoomOut, zoomTo, zoomToFit } from './zoom.ts';

const PAN = 80;
const ARROWS: Record<string, string> = { ArrowLeft: '←', ArrowRight: '→', ArrowUp: '↑', ArrowDown: '↓' };

const help = byId<HTMLDialogElement>('help');
const filter = byId('filter');

const SHORTCUTS: Record<string, Record<string, () => void>> = {
  'Next page': { J: () => step(1), '↓': () => step(1) },
  'Previous page': { K: () => step(-1), '↑': () => step(-1) },
  'First, last page': { Home: () => step(-Infinity), End: () => step(Infinity) },
  'Side by side, slider, diff': { 1: () => setView('side'), 2: () => setView('slider'), 3: () => setView('diff') },
  'Move the slider': { '←': () => moveDivider(-5), '→': () => moveDivider(5) },
  'Flip between the pictures': { T: flip },
  'Zoom in, out': { '+': zoomIn, '-': zoomOut },
  'Actual size, fit': { 0: () => zoomTo(1), F: zoomToFit },
  'Zoom to the change': { Z: zoomToChange },
  Pan: { '⇧←': () => pan(-PAN, 0), '⇧↑': () => pan(0, -PAN), '⇧↓': () => pan(0, PAN), '⇧→': () => pan(PAN, 0) },
  'Filter by text': { '/': () => filter.focus() },
  'Filter by the next status': { S: nextStatus },
  'Clear the filters': { Esc: clearFilters },
  'Copy the accept command': { C: copyAccept },
  'Copy it for all pages': { A: () => void copy(report.acceptAll) },
  'Light or dark': { D: toggleTheme },
  'This help': { '?': () => help.showModal() },
};

const ACTIONS = new Map(Object.values(SHORTCUTS).flatMap((keys) => Object.entries(keys)));

function keyName({ key, shiftKey }: KeyboardEvent): string {
  if (key in ARROWS) return (shiftKey ? '⇧' : '') + ARROWS[key];
  if (key === 'Escape') return 'Esc';
  // The same key as +, without Shift.
  if (key === '=') return '+';
  return key.length === 1 ? key.toUpperCase() : key;
}

function actionFor(name: string, target: EventTarget | null): (() => void) | undefined {
  if (help.open) return name === '?' ? () => help.close() : undefined;
  if (target === filter) {
    if (name === 'Enter') return focusSelected;
    if (name === 'Esc') focusSelected();
    if (!['↑', '↓', 'Esc'].includes(name)) return undefined;
  }
  if (target === byId('warnings') && ['↑', '↓', 'Home', 'End'].includes(name)) return undefined;
  if (target === byId('divider') && name === 'Home') return () => moveDivider(-100);
  if (target === byId('divider') && name === 'End') return () => moveDivider(100);
  return ACTIONS.get(name);
}

export function startKeys(): void {
  for (const [label, keys] of Object.entries(SHORTCUTS)) {
    const caps = Object.keys(keys).map((key) => create('kbd', '', key));
    byId('keys').append(create('dt', '', label), create('dd', '', ...caps));
  }
  onClick('show-help', () => help.showModal());
  onClick('close-help', () => help.close());
  addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    const action = actionFor(keyName(event), event.target);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
