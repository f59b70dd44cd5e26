/** The head of the sidebar: how the whole run went. */
import { isFailure, STATUS_ORDER } from '../status.ts';
import type { CaseStatus } from '../types.ts';
import { byId, create } from './dom.ts';
import { count } from './format.ts';
import { report } from './report.ts';

export function countOf(status: CaseStatus): number {
  return report.cases.filter((entry) => entry.status === status).length;
}

function verdict(): string {
  const total = report.cases.length - countOf('unused');
  const pages = count(total, 'page');
  const failures = report.cases.filter(({ status }) => isFailure(status)).length;
  if (total === 0) return 'No pages';
  if (failures > 0) return `${failures} of ${pages} ${failures === 1 ? 'needs' : 'need'} a look`;
  if (countOf('updated') > 0) return `${count(countOf('updated'), 'golden')} updated`;
  if (countOf('uncompared') > 0) return `${pages} drawn`;
  if (report.command === 'check') return `${pages} unchanged`;
  return `${pages} ${total === 1 ? 'is' : 'are'} close to Chrome`;
}

export function showSummary(): void {
  document.title = `${verdict()} · stillpage ${report.command}`;
  byId('command').textContent = report.command;
  byId('verdict').textContent = verdict();
  byId('subject').textContent = [report.subject, report.note].filter(Boolean).join(' · ');
  for (const status of STATUS_ORDER.filter(countOf)) {
    const segment = create('span', status);
    segment.style.flexGrow = String(countOf(status));
    byId('meter').append(segment);
  }
}
