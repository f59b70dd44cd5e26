/** The report's data, and the words for it. */
import type { PictureRole, ReportData } from '../data.ts';
import type { CaseStatus } from '../types.ts';
import { byId } from './dom.ts';

export const report: ReportData = JSON.parse(byId('data').textContent);

const isCheck = report.command === 'check';

export const STATUS_LABELS: Record<CaseStatus, string> = {
  changed: isCheck ? 'Changed' : 'Different',
  error: 'Error',
  missing: 'No golden',
  unused: 'Unused',
  updated: 'Updated',
  uncompared: 'Not compared',
  passed: isCheck ? 'Passed' : 'Close',
};

export const ROLE_LABELS: Record<PictureRole, string> = {
  expected: isCheck ? 'Golden' : 'Chrome',
  actual: isCheck ? 'Now' : 'stillpage',
  diff: 'Difference',
};

const addresses = new Map<string, string>();

export function pictureAddress(id: string): string {
  let address = addresses.get(id);
  if (!address) {
    const binary = atob(byId(id).textContent);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    address = URL.createObjectURL(new Blob([bytes], { type: 'image/png' }));
    addresses.set(id, address);
  }
  return address;
}
