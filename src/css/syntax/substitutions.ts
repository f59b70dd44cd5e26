/** The functions that are replaced before a value is parsed (CSS Values 5, appendix A). */
import { isDelim, someToken, type Token } from './tokens.ts';

export const isSubstitution = ({ type, name }: Token): boolean =>
  type === 'function' &&
  (name === 'var' || name === 'env' || name === 'attr' || name === 'if' || name.startsWith('--'));

const endsValue = (token: Token): boolean => isDelim(token, '!') || isDelim(token, ';');

export function isMalformed(token: Token): boolean {
  if (!isSubstitution(token) || token.name.startsWith('--')) return token.type === 'bad';
  if (token.name === 'if') return !token.children.some((child) => isDelim(child, ':'));
  const [name, separator] = token.children;
  return (
    name?.type !== 'ident' ||
    token.children.some(endsValue) ||
    (token.name === 'var' && (!name.value.startsWith('--') || (separator !== undefined && !isDelim(separator, ','))))
  );
}

/** Whether tokens could be any property's value. */
export const isWellFormed = (tokens: readonly Token[]): boolean =>
  !tokens.some(endsValue) && !someToken(tokens, isMalformed);

/** What comes before the first of a delimiter, and what after it if there is one. */
export function splitAtFirst(tokens: readonly Token[], delimiter: string): [readonly Token[], (readonly Token[])?] {
  const at = tokens.findIndex((token) => isDelim(token, delimiter));
  return at < 0 ? [tokens] : [tokens.slice(0, at), tokens.slice(at + 1)];
}
