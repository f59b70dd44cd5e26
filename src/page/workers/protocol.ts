/** What a worker is started with, and what it says of a tab. */
import type { Request } from '../../load/request.ts';
import type { EngineOptions } from '../types.ts';
import type { Hatch } from './link.ts';

export interface WorkerData {
  readonly options: Pick<EngineOptions, 'fonts' | 'systemFonts' | 'limits'>;
  readonly hatch: Hatch;
  readonly activity: Int32Array;
}

export interface TabStatus {
  readonly url: string;
  /** Whether its document has scripts, whose state would be lost with the thread. */
  readonly hasRealm: boolean;
}

export interface PostedRequest extends Omit<Request, 'beforeRedirect' | 'meter'> {
  /** Unique within its tab on one worker. */
  readonly id: number;
  readonly checksRedirects: boolean;
}
