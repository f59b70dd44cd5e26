/** The attributes that `URL`, `Location` and a link share. */

const SETTABLE = 'protocol username password host hostname port pathname search hash'.split(' ');

export type SettablePart = Exclude<keyof URL, 'href' | 'origin' | 'searchParams' | 'toString' | 'toJSON'>;
export type UrlPart = SettablePart | 'href' | 'origin';

export const isSettablePart = (name: string): name is SettablePart => SETTABLE.includes(name);
export const isUrlPart = (name: string): name is UrlPart =>
  name === 'href' || name === 'origin' || isSettablePart(name);
