/** The JSON in the page, which the viewer reads. */
import type { Report, ReportCase } from './types.ts';

export interface Picture {
  /** The id of the element that holds the PNG in base64. Absent if it was left out to keep the report small. */
  readonly id?: string;
  readonly width: number;
  readonly height: number;
}

export type PictureRole = 'expected' | 'actual' | 'diff';

export interface CaseData extends Omit<ReportCase, PictureRole | 'accept'>, Partial<Record<PictureRole, Picture>> {
  /** The fragment that links to this case, with its `#`. */
  readonly hash: string;
  readonly accept?: string;
}

export interface ReportData extends Omit<Report, 'cases' | 'acceptAll'> {
  readonly acceptAll?: string;
  readonly cases: readonly CaseData[];
}
