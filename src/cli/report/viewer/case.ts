/** The open case: its title, figures, command and warnings. */
import type { CaseData } from '../data.ts';
import type { ReportWarning } from '../types.ts';
import { copy } from './clipboard.ts';
import { byId, create } from './dom.ts';
import { count, isResized, milliseconds, percent, size } from './format.ts';
import { report, STATUS_LABELS } from './report.ts';
import { showPictures } from './stage.ts';

let acceptCommand: string | undefined;

function figures(entry: CaseData): HTMLElement[] {
  const { expected, actual, diffPixels, diffPixelRatio, ms, chromeMs } = entry;
  const pictures = isResized(entry) ? [expected, actual] : [actual ?? expected];
  const values = {
    'Pixels that differ': diffPixels?.toLocaleString('en'),
    Share: diffPixelRatio !== undefined && percent(diffPixelRatio),
    Size: pictures.map((picture) => picture && size(picture)).join(' → '),
    Chrome: chromeMs !== undefined && milliseconds(chromeMs),
    [report.command === 'check' ? 'Drawn in' : 'stillpage']: ms !== undefined && milliseconds(ms),
  };
  return Object.entries(values).flatMap(([label, value]) =>
    value ? create('div', '', create('dt', '', label), create('dd', '', value)) : [],
  );
}

function warningItem({ place = '', text, hint = '' }: ReportWarning): HTMLElement {
  return create('li', '', create('code', '', place), create('span', '', text), create('p', '', hint));
}

export function showCase(entry: CaseData | undefined): void {
  acceptCommand = entry?.accept;
  byId('case').hidden = !entry;
  byId('empty').hidden = !!entry;
  if (!entry) {
    byId('empty').textContent = report.cases.length
      ? 'No page matches. Esc clears the filters.'
      : 'No pages were found.';
    return;
  }
  const { name, status, message = '', warnings = [] } = entry;
  byId('case').className = status;
  byId('name').textContent = name;
  byId('status').textContent = STATUS_LABELS[status];
  byId('message').textContent = message;
  byId('figures').replaceChildren(...figures(entry));
  byId('accept').hidden = !acceptCommand;
  byId('accept-command').textContent = acceptCommand ?? '';
  byId('warnings').hidden = warnings.length === 0;
  byId('warning-count').textContent = count(warnings.length, 'warning');
  byId('warning-list').replaceChildren(...warnings.map(warningItem));
  showPictures(entry);
}

export function copyAccept(): void {
  void copy(acceptCommand);
}
