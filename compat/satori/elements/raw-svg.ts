import type { Props } from './expand.ts';

const MARK = 'data:image/svg+xml';
const RAW_SVG = /data:image\/svg\+xml[^,]*,\s*(?:<|%3C)(?:(?!data:image\/svg).)*(?:<|%3C)\/svg(?:>|%3E)/gis;
const IMAGE_PROPERTIES = ['background', 'backgroundImage', 'maskImage', 'WebkitMaskImage'];

const percentEncode = (match: string): string =>
  `%${match
    .charCodeAt(match.length - 1)
    .toString(16)
    .padStart(2, '0')}`;

/** Satori takes SVG text in a `data:` address as it stands, where to a browser `#` or a quote would end it. */
export const escapeRawSvg = (text: string): string =>
  text.includes(MARK) ? text.replace(RAW_SVG, (url) => url.replace(/\\?["']|[#() \t\n\r]/g, percentEncode)) : text;

export function withRawSvgEscaped(style: Props): Props {
  let escaped = style;
  for (const key of IMAGE_PROPERTIES) {
    const value = style[key];
    if (typeof value === 'string' && value.includes(MARK)) escaped = { ...escaped, [key]: escapeRawSvg(value) };
  }
  return escaped;
}
