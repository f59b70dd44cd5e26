/** The attributes that `URL`, `Location` and a link share, for both the host and the realm. */
export type UrlPart = Exclude<keyof URL, 'searchParams' | 'toString' | 'toJSON'>;
export type SettablePart = Exclude<UrlPart, 'href' | 'origin'>;

export const URL_PARTS = 'href origin protocol username password host hostname port pathname search hash'.split(
  ' ',
) as UrlPart[];

export const isSettablePart = (part: UrlPart): part is SettablePart =>
  part !== 'href' && part !== 'origin' && URL_PARTS.includes(part);
