/** Gives the text in an SVG image the package's own fonts, under the names that they answer to in a page. */
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { ResvgRenderOptions } from '@resvg/resvg-js';
import { descendants, type Element } from '../dom/node.ts';
import type { Problem } from './images.ts';

const ALIASES: readonly (readonly [names: RegExp, family: string])[] = [
  [/(?<=^|[\s,"':])(?:Arial|Helvetica|Liberation Sans|system-ui|sans-serif)(?=\s*(?:[,"';}]|$))/gi, 'Arimo'],
  [/(?<=^|[\s,"':])(?:Times New Roman|Times|Liberation Serif|serif)(?=\s*(?:[,"';}]|$))/gi, 'Tinos'],
  [/(?<=^|[\s,"':])(?:Courier New|Courier|Liberation Mono|monospace)(?=\s*(?:[,"';}]|$))/gi, 'Cousine'],
];

const rename = (css: string): string => ALIASES.reduce((text, [names, family]) => text.replace(names, family), css);

/** Rewrites the family names below `root`, and returns the font options that go with them. */
export function useBundledFonts(root: Element, problems: Problem[]): ResvgRenderOptions['font'] {
  for (const element of [root, ...descendants(root)]) {
    for (const attribute of element.attributes) {
      if (attribute.name === 'font-family' || attribute.name === 'style') attribute.value = rename(attribute.value);
    }
    if (element.localName !== 'style') continue;
    for (const child of element.childNodes) if (child.kind === 'text') child.data = rename(child.data);
    if (/@font-face[^}]*data:/.test(element.textContent)) {
      problems.push({ part: '@font-face', cause: 'embeds a font, and a bundled one is used in its place' });
    }
  }
  const folder = join(dirname(createRequire(import.meta.url).resolve('stillpage/package.json')), 'fonts');
  return {
    fontDirs: [folder],
    defaultFontFamily: 'Tinos',
    serifFamily: 'Tinos',
    sansSerifFamily: 'Arimo',
    monospaceFamily: 'Cousine',
    cursiveFamily: 'Tinos',
    fantasyFamily: 'Tinos',
  };
}
