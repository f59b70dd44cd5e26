import type { Warn, Warning } from '../base/warning.ts';

/** A `data:` address can run to megabytes. */
const MAX_LENGTH = 300;

const shorten = (text: string): string => (text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text);

/** Passes each warning on once, with its long parts cut short. */
export function withoutRepeats(warn: Warn): Warn {
  const seen = new Set<string>();
  return ({ code, what, where, why }: Warning): void => {
    const warning = {
      code,
      what: shorten(what),
      where: where.url === undefined ? where : { ...where, url: shorten(where.url) },
      why,
    };
    const key = JSON.stringify(warning);
    if (seen.has(key)) return;
    seen.add(key);
    warn(warning);
  };
}
