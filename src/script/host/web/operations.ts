import type { Operations } from '../host.ts';
import * as date from './date.ts';
import * as encoding from './encoding.ts';
import * as fetch from './fetch.ts';
import * as intl from './intl.ts';
import * as storage from './storage.ts';
import * as url from './url.ts';

export const operations = {
  ...date,
  ...encoding,
  ...fetch,
  ...intl,
  ...storage,
  ...url,
  emulation: ({ emulation: { userAgent, locale } }) => ({ userAgent, locale }),
  timezone: ({ emulation }) => emulation.timezone,
} satisfies Operations;
