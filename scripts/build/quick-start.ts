/** Plugins that make the built files cheaper for V8 to load and to run. */
import type { Rolldown } from 'tsdown';

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** One character past Latin-1 makes V8 decode a whole file slowly, and keep it at two bytes a character. */
export const asciiOnly: Rolldown.Plugin = {
  name: 'ascii-only',
  renderChunk: (code, { fileName }) => (fileName.endsWith('js') ? code.replace(/[\x80-\uffff]/g, escapeUnit) : null),
};

const EXPORT_GETTER =
  /^Object\.defineProperty\(exports, ["'](\w+)["'], \{\s+enumerable: true,\s+get: function\s?\(\) \{\s+return ([\w$]+);\s+\}\s+\}\);/gm;
const CONSTANT = /^(?:const |(?:async )?function\*? |var (?=[\w$]+ = class\b))([\w$]+)/gm;

/** Rolldown exports through getters, a call for each use from another CommonJS file. Only variables need one. */
export const plainExports: Rolldown.Plugin = {
  name: 'plain-exports',
  renderChunk(code, { fileName }) {
    if (!fileName.endsWith('.cjs')) return null;
    const constants = new Set(Array.from(code.matchAll(CONSTANT), ([, name]) => name));
    return code.replace(EXPORT_GETTER, (getter, name: string, local: string) =>
      constants.has(local) ? `exports.${name} = ${local};` : getter,
    );
  },
};

const ENTITY_EDITS = [
  [
    "import { HtmlEntityDecoder, DecodingMode } from 'entities/decode';",
    "let loaded; const entities = () => (loaded ??= require('entities/decode'));",
  ],
  [
    'this.entityDecoder = new HtmlEntityDecoder(',
    'this.entityDecoder = null; this.newDecoder = () => new (entities().HtmlEntityDecoder)(',
  ],
  ['this.entityDecoder.startEntity(', '(this.entityDecoder ??= this.newDecoder()).startEntity('],
  ['DecodingMode.', 'entities().DecodingMode.'],
];

/** parse5 unpacks the table of named character references as it loads. This puts that off until the first `&`. */
export const lazyEntities: Rolldown.Plugin = {
  name: 'lazy-entities',
  transform: {
    filter: { id: /parse5[\\/]dist[\\/]tokenizer[\\/]index\.js$/ },
    handler(code) {
      return ENTITY_EDITS.reduce(
        (edited, [from, to]) =>
          edited.includes(from) ? edited.replaceAll(from, to) : this.error(`parse5 no longer has: ${from}`),
        code,
      );
    },
  },
};
