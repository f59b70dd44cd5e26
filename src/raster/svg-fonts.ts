/** Gives the text in an SVG image the package's own fonts, under the names that they answer to in a page. */
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { ResvgRenderOptions } from '@resvg/resvg-js';
import type { Element } from '../dom/node.ts';
import type { Problem } from './images.ts';
import { rewriteCss } from './svg-css.ts';

const ALIASES: readonly (readonly [names: RegExp, family: string])[] = [
  [/(?<=^|[\s,"':])(?:Arial|Helvetica|Liberation Sans|system-ui|sans-serif)(?=\s*(?:[,"';}]|$))/gi, 'Arimo'],
  [/(?<=^|[\s,"':])(?:Times New Roman|Times|Liberation Serif|serif)(?=\s*(?:[,"';}]|$))/gi, 'Tinos'],
  [/(?<=^|[\s,"':])(?:Courier New|Courier|Liberation Mono|monospace)(?=\s*(?:[,"';}]|$))/gi, 'Cousine'],
];

const rename = (css: string): string => ALIASES.reduce((text, [names, family]) => text.replace(names, family), css);

/** Rewrites the family names below `root`, and returns the font options that go with them. */
export function useBundledFonts(root: Element, problems: Problem[]): ResvgRenderOptions['font'] {
  rewriteCss(root, (css) => {
    if (/@font-face[^}]*data:/.test(css)) {
      problems.push({ part: '@font-face', cause: 'embeds a font, and a bundled one is used in its place' });
    }
    return rename(css);
  });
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
