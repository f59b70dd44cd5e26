/** The list of cases, its filters, and which case is open. */
import type { CaseData } from '../data.ts';
import { STATUS_ORDER } from '../status.ts';
import type { CaseStatus } from '../types.ts';
import { showCase } from './case.ts';
import { byId, create } from './dom.ts';
import { count, isResized, percent } from './format.ts';
import { pictureAddress, report, STATUS_LABELS } from './report.ts';
import { countOf } from './summary.ts';

interface Row {
  readonly entry: CaseData;
  readonly link: HTMLAnchorElement;
  /** What the filter searches, in lower case. */
  readonly text: string;
}

type StatusFilter = CaseStatus | 'all';

const list = byId('list');
const filter = byId<HTMLInputElement>('filter');
const chips = new Map<StatusFilter, HTMLButtonElement>();
const rows: Row[] = [];
let statusFilter: StatusFilter = 'all';
let selected: Row | undefined;

/** A thumbnail is decoded when it scrolls into view. */
const thumbnails = new IntersectionObserver((changes) => {
  for (const { target, isIntersecting } of changes) {
    if (!isIntersecting || !(target instanceof HTMLElement) || !target.dataset.picture) continue;
    target.style.backgroundImage = `url("${pictureAddress(target.dataset.picture)}")`;
    thumbnails.unobserve(target);
  }
});

function createThumbnail(entry: CaseData): HTMLElement {
  const thumbnail = create('span', 'thumbnail');
  const id = (entry.actual ?? entry.expected)?.id;
  if (id) {
    thumbnail.dataset.picture = id;
    thumbnails.observe(thumbnail);
  }
  return thumbnail;
}

function createRow(entry: CaseData): Row {
  const { name, status, message, diffPixelRatio, warnings = [] } = entry;
  const facts = [
    isResized(entry) ? 'size' : diffPixelRatio && percent(diffPixelRatio),
    warnings.length && count(warnings.length, 'warning'),
  ].filter(Boolean);
  const detail = create('small', '', create('b', '', STATUS_LABELS[status]), ...facts.map((fact) => ` · ${fact}`));
  const link = create('a', status, createThumbnail(entry), create('span', 'name', create('bdi', '', name)), detail);
  Object.assign(link, { href: entry.hash, title: name, tabIndex: -1 });
  const texts = [name, message, ...warnings.flatMap(({ place, text }) => [place, text])];
  return { entry, link, text: texts.join('\n').toLowerCase() };
}

const visibleRows = (): Row[] => rows.filter(({ link }) => !link.hidden);

/** Only the open case is a tab stop, so that Tab passes a long list in one step. */
function select(row: Row | undefined): void {
  if (selected) Object.assign(selected.link, { ariaCurrent: null, tabIndex: -1 });
  selected = row;
  showCase(row?.entry);
  if (!row) return;
  Object.assign(row.link, { ariaCurrent: 'true', tabIndex: 0 });
  row.link.scrollIntoView({ block: 'nearest' });
  if (list.contains(document.activeElement)) row.link.focus();
}

/** Replaces the address, so that Back does not retrace every key press. */
function open(row: Row | undefined): void {
  select(row);
  if (row) history.replaceState(null, '', row.entry.hash);
}

function applyFilters(status: StatusFilter): void {
  statusFilter = status;
  const words = filter.value.toLowerCase().split(/\s+/);
  for (const { entry, link, text } of rows) {
    link.hidden = (status !== 'all' && entry.status !== status) || !words.every((word) => text.includes(word));
  }
  for (const [value, chip] of chips) chip.ariaPressed = String(value === status);
  if (!selected || selected.link.hidden) open(visibleRows()[0]);
}

function followHash(): void {
  const row = rows.find(({ entry }) => entry.hash === location.hash) ?? rows[0];
  select(row);
  if (row?.link.hidden) clearFilters();
}

export function clearFilters(): void {
  filter.value = '';
  applyFilters('all');
}

export function nextStatus(): void {
  const values = [...chips.keys()];
  applyFilters(values[(values.indexOf(statusFilter) + 1) % values.length]);
}

/** Opens the case that many rows on, stopping at the ends. */
export function step(by: number): void {
  const visible = visibleRows();
  const index = selected ? visible.indexOf(selected) + by : 0;
  open(visible[Math.max(0, Math.min(visible.length - 1, index))]);
}

export function focusSelected(): void {
  (selected?.link ?? list).focus();
}

export function startList(): void {
  for (const entry of report.cases) rows.push(createRow(entry));
  for (const { link } of rows) list.append(link);
  for (const status of ['all' as const, ...STATUS_ORDER.filter(countOf)]) {
    const [label, amount] = status === 'all' ? ['All', rows.length] : [STATUS_LABELS[status], countOf(status)];
    const chip = create('button', status, `${label} `, create('b', '', String(amount)));
    chip.addEventListener('click', () => applyFilters(status === statusFilter ? 'all' : status));
    chips.set(status, chip);
  }
  byId('statuses').append(...chips.values());
  filter.addEventListener('input', () => applyFilters(statusFilter));
  addEventListener('hashchange', followHash);
  followHash();
  clearFilters();
}
