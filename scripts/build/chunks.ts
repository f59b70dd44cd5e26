/**
 * How the CommonJS build is divided. Each file has a fixed cost to load, so what every page needs lies in two. Each
 * byte has a cost too, so a feature that most pages do without is a file that is required on its first use.
 */
import { resolve } from 'node:path';
import type { Rolldown } from 'tsdown';
import { NODE_ENTRIES } from './entries.ts';

/** No other module may use their exports at its top level. */
const FEATURES: Record<string, RegExp> = {
  animation: /src\/css\/animation\//,
  bidi: /\/bidi-js\//,
  bitmaps:
    /src\/(image\/(bitmap-header|source-set)|raster\/(images|color-glyphs)|fonts\/(bitmap|color)-glyph|layout\/tree\/broken-image)\.ts/,
  'color-spaces': /\/@texel\/color\/|src\/css\/values\/color-spaces\.ts/,
  columns: /src\/layout\/columns\/(breaks|fill|slice)\.ts/,
  entities: /\/entities\/dist\/(?!escape)/,
  filters: /src\/raster\/(primitives|turbulence|filter-graph|filters|projection|svg-focal)\.ts/,
  forms: /src\/(layout\/forms\/(?!controls?\.)|paint\/forms\/(theme|widgets))/,
  grid: /src\/layout\/grid\//,
  'inline-svg': /src\/paint\/inline-svg\/|src\/image\/svg-(syntax|size)\.ts/,
  'line-breaker': /\/(linebreak|unicode-trie)\//,
  lists: /src\/(layout\/lists\/(?!ordinals)|css\/counter-style\.ts)/,
  ornaments:
    /src\/(layout\/inline\/(ruby|emphasis|initial-letter|wrap-style)|paint\/(border-image|basic-shape|planes|reflection|skip-ink|dashes))\.ts/,
  tables: /src\/layout\/table\/(?!structure|cell-contents|sticky-images|fix-up)/,
  xml: /\/@rgrove\/parse-xml\/|src\/image\/svg-document\.ts/,
};

export const FEATURE_PREFIX = 'feature-';

/** The modules that an entry imports statically, directly or not. */
function modulesOf(entry: string, graph: Rolldown.ChunkingContext): Set<string> {
  const modules = new Set(graph.getModuleInfo(resolve(entry))?.importedIds);
  for (const id of modules) for (const other of graph.getModuleInfo(id)?.importedIds ?? []) modules.add(other);
  return modules;
}

export function codeSplitting(): Rolldown.CodeSplittingOptions {
  let forPages: Set<string> | undefined;
  let forSatori: Set<string> | undefined;
  const name = (id: string, graph: Rolldown.ChunkingContext): string | null => {
    forPages ??= modulesOf(NODE_ENTRIES.index, graph);
    forSatori ??= modulesOf(NODE_ENTRIES.satori, graph);
    const feature = Object.keys(FEATURES).find((key) => FEATURES[key].test(id.replaceAll('\\', '/')));
    if (feature) return FEATURE_PREFIX + feature;
    if (!forPages.has(id)) return null;
    return forSatori.has(id) ? 'common' : 'pages';
  };
  return { includeDependenciesRecursively: false, groups: [{ name }] };
}

const DEFERRED_REQUIRE = new RegExp(
  String.raw`^(?:(?:const|let) ([\w$]+) = )?(require\(["'](?:\./${FEATURE_PREFIX}|node:)[^"']+["']\));\n(?!\1 = )`,
  'gm',
);

/** Moves the `require` of each feature and of each of Node's modules to where it is used. */
export const requireOnFirstUse: Rolldown.Plugin = {
  name: 'require-on-first-use',
  renderChunk(code, { fileName }) {
    if (!fileName.endsWith('.cjs')) return null;
    const loads = new Map<string, string>();
    const declared = code.replace(DEFERRED_REQUIRE, (_, name: string | undefined, call: string) => {
      if (!name) return '';
      loads.set(name, `(${name} ??= ${call})`);
      return `var ${name};\n`;
    });
    if (loads.size === 0) return declared;
    const deferred = declared.replace(/(?<![\w$])(?:require|node)_[\w$]+(?=\.)/g, (name) => loads.get(name) ?? name);
    // After Jest's `resetModules`, a late `require` would start a second copy of the engine.
    return `${deferred}\nif (typeof jest !== "undefined") ${[...loads.values()].join(', ')};\n`;
  },
};
