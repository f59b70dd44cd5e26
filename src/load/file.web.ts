/** `file.ts` without Node. */
import { type Exchange, LoadError } from './request.ts';

export function readFileUrl(): Promise<Exchange> {
  return Promise.reject(new LoadError('ERR_ACCESS_DENIED', 'this runtime has no files'));
}
