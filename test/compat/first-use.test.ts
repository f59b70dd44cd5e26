import { expect, test } from 'vitest';
import { requireOnFirstUse } from '../../scripts/build/chunks.ts';

const CHUNK = `const require_common = require("./common.cjs");
const require_feature_grid = require('./feature-grid.cjs');
require("./feature-tables.cjs");
let node_os = require("node:os");
exports.grid = () => new require_feature_grid.Grid();
`;

function load(jest?: object) {
  const render = requireOnFirstUse.renderChunk as (code: string, chunk: { fileName: string }) => string;
  const required: string[] = [];
  const exports = {} as { grid(): unknown };
  const require = (id: string) => required.push(id) && { Grid: Map };
  new Function('exports', 'require', 'jest', render(CHUNK, { fileName: 'a.cjs' }))(exports, require, jest);
  return { required, exports };
}

test('requires a feature once, when it is first used', () => {
  const { required, exports } = load();
  expect(required).toEqual(['./common.cjs']);
  expect([exports.grid(), exports.grid()]).toEqual([new Map(), new Map()]);
  expect(required).toEqual(['./common.cjs', './feature-grid.cjs']);
});

test('requires everything at once under Jest', () => {
  expect(load({}).required).toEqual(['./common.cjs', './feature-grid.cjs', 'node:os']);
});
