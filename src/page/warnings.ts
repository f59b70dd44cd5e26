import type { SourceLocation, Warn, Warning } from '../base/warning.ts';

/** A `data:` address can run to megabytes. */
const MAX_LENGTH = 300;

const shorten = (text: string): string => (text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text);

const withShortUrl = (where: SourceLocation): SourceLocation =>
  where.url === undefined ? where : { ...where, url: shorten(where.url) };

/** Passes each warning on once, at the place that `locate` gives it, with its long parts cut short. */
export function withoutRepeats(warn: Warn, locate?: (warning: Warning) => SourceLocation): Warn {
  const seen = new Set<string>();
  return (given: Warning): void => {
    const { code, what, where, why } = given;
    const warning = {
      code,
      what: shorten(what),
      where: withShortUrl(where),
      why,
    };
    const key = JSON.stringify(warning);
    if (seen.has(key)) return;
    seen.add(key);
    warn(locate ? { ...warning, where: withShortUrl(locate(given)) } : warning);
  };
}
