import { reject } from '../puppeteer/checks.ts';
import { escapeRegExp } from './selector.ts';
import type { UrlPattern } from './types.ts';

/** Leaves what cannot be resolved for the caller to reject. */
export const resolveUrl = (url: string, baseURL: string | undefined): string =>
  (typeof url === 'string' && URL.parse(url, baseURL)?.href) || url;

export function urlMatcher(pattern: UrlPattern, baseURL: string | undefined): (url: string) => boolean {
  if (typeof pattern === 'function') return (url) => pattern(new URL(url));
  if (pattern instanceof RegExp) return (url) => url.search(pattern) >= 0;
  if (typeof pattern !== 'string') reject('url', 'a glob, a regular expression or a function', pattern);
  if (pattern === '') return () => true;
  const glob = pattern.startsWith('*') ? pattern : resolveUrl(pattern, baseURL);
  const expression = new RegExp(`^${globSource(glob.replace(/%7B/g, '{').replace(/%7D/g, '}'))}$`);
  return (url) => expression.test(url);
}

/** `*` stops at a slash and `**` does not. Braces hold alternatives. `?` is itself. */
function globSource(glob: string): string {
  return glob.replace(/\\(.)|\{([^}]*)\}|(?<=\/)\*\*\/|\*+|./gs, (token, escaped?: string, alternatives?: string) => {
    if (alternatives !== undefined) return `(?:${alternatives.split(',').map(globSource).join('|')})`;
    if (token === '**/') return '(?:.*/)?';
    if (token.startsWith('*')) return token === '*' ? '[^/]*' : '.*';
    return escapeRegExp(escaped ?? token);
  });
}
