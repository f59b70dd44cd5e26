/**
 * In ms since 1970, or NaN. A date that names no zone is in UTC (RFC 9110 §5.6.7), where `Date.parse` would take the
 * machine's zone.
 */
export const parseHttpDate = (text = ''): number =>
  Date.parse(/(GMT|UTC?|[ECMP][SD]T|\dZ)\b|:\d\d ?[+-]\d/i.test(text) ? text : `${text} GMT`);
