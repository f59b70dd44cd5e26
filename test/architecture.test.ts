/** The rules of docs/architecture.md that a compiler does not check. */
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '../scripts/support/browsers.ts';

const PURE_STAGES = ['base', 'dom', 'css', 'fonts', 'image', 'text', 'layout', 'paint', 'svg'];
const STAGES = [...PURE_STAGES, 'kernels', 'raster', 'encode', 'script', 'page', 'testing', 'cli', 'compat'];
const NODE_ONLY_PACKAGES = /^(@napi-rs\/|undici$)/;
const NODE_GLOBALS = new Set(['Buffer', 'process', 'require', '__dirname', 'setImmediate']);

const stageOf = (path: string) => path.replace(/^src\//, '').split('/')[0];

function nodesOf(node: ts.Node, found: ts.Node[] = []) {
  found.push(node);
  node.forEachChild((child) => void nodesOf(child, found));
  return found;
}

const modules = ['src', 'compat']
  .flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true, encoding: 'utf8' }).map(
      (file) => `${top}/${file.replaceAll(sep, '/')}`,
    ),
  )
  .filter((path) => path.endsWith('.ts') && !path.startsWith('src/kernels/assembly/'))
  .map((path) => {
    const text = readFileSync(join(ROOT, path), 'utf8');
    const imports = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
    return {
      path,
      stage: stageOf(path),
      imports,
      nodes: nodesOf(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)),
    };
  });

/** `load` stands beside the pipeline: it feeds the font stage, and only `page` calls it. */
function mayImport(from: string, to: string) {
  if (to === 'node_modules') return from === 'compat';
  if (from === to) return true;
  if (from === 'load') return to === 'base' || to === 'fonts';
  if (to === 'load') return from === 'page';
  return STAGES.includes(to) && STAGES.indexOf(to) < STAGES.indexOf(from);
}

test('imports run one way', () => {
  const offences = modules.flatMap(({ path, stage, imports }) =>
    imports
      .filter((name) => name.startsWith('.') && !mayImport(stage, stageOf(posix.join(path, '..', name))))
      .map((name) => `${path} imports ${name}`),
  );
  expect(offences).toEqual([]);
});

test('the pure stages use nothing of Node', () => {
  const isGlobal = (node: ts.Node) =>
    ts.isIdentifier(node) && NODE_GLOBALS.has(node.text) && (node.parent as ts.NamedDeclaration).name !== node;
  const offences = modules
    .filter(({ stage }) => PURE_STAGES.includes(stage))
    .flatMap(({ path, imports, nodes }) =>
      [
        ...imports.filter((name) => isBuiltin(name) || NODE_ONLY_PACKAGES.test(name)),
        ...nodes.filter(isGlobal).map((node) => node.getText()),
      ].map((name) => `${path} uses ${name}`),
    );
  expect(offences).toEqual([]);
});

test('no module awaits at its top level, so that require() works', () => {
  const atTopLevel = (node: ts.Node) => ts.isAwaitExpression(node) && !ts.findAncestor(node, ts.isFunctionLike);
  expect(modules.filter(({ nodes }) => nodes.some(atTopLevel)).map(({ path }) => path)).toEqual([]);
});
