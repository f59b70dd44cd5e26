/** Makes a failing page small by taking pieces out of its text, which suits generated and golden pages alike. */

/** Numbers, words and single characters. A file's bytes are one token. */
export const tokensOf = (html: string): string[] =>
  html.match(/data:[\w/+]*;base64,[\w+/=]*|-?\d[\d.]*(?:e-?\d+)?|[a-z-]+|./gisu) ?? [];

/** From coarse to fine: tags and rules, declarations and attributes, tokens. */
const SPLITTERS = [
  (html: string): string[] => html.split(/(?=<)|(?<=[>}])/),
  (html: string): string[] => html.split(/(?<=[>{]|;(?!base64))|(?=[<}]|'>| [\w-]+=)/),
  tokensOf,
];

export async function shrink(html: string, stillFails: (html: string) => Promise<boolean>): Promise<string> {
  let smallest = html;
  for (const split of SPLITTERS) {
    let pieces = split(smallest);
    for (let count = Math.ceil(pieces.length / 2); count >= 1; count = Math.floor(count / 2)) {
      for (let start = pieces.length - count; start >= 0; start -= count) {
        const fewer = pieces.toSpliced(start, count);
        if (await stillFails(fewer.join(''))) pieces = fewer;
      }
    }
    smallest = pieces.join('');
  }
  return smallest;
}
