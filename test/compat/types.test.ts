import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

test.each(['../../node_modules/puppeteer-core/lib/types.d.ts', '../../compat/puppeteer/index.ts'])(
  'a typed program compiles against %s',
  { timeout: 120_000 },
  (types) => {
    const file = pathOf('program.fixture.ts');
    const program = ts.createProgram([file], {
      strict: true,
      noEmit: true,
      allowImportingTsExtensions: true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
      paths: { puppeteer: [pathOf(types)] },
    });
    const faults = program.getSemanticDiagnostics(program.getSourceFile(file));
    expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  },
);
