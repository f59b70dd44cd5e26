/** The part of `check-package.ts` for the entries that stand in for Satori and @vercel/og. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { INTER, ROOT } from '../support/browsers.ts';

/** As valid in ES modules as in CommonJS, once compiled. It prints what each entry drew. */
const program = (name: string): string => `
  import { readFileSync } from 'node:fs';
  import { ImageResponse } from '${name}/og';
  import satori, { ElementError, type Font, type SatoriOptions } from '${name}/satori';
  import { createElement, type FC } from '${name}/satori/jsx';
  import standalone, { init } from '${name}/satori/standalone';

  const Title: FC<{ text: string }> = ({ text }) => <h1 tw="text-xl" style={{ color: 'red' }}>{text}</h1>;
  const card = <div style={{ display: 'flex' }}><><Title text="Hello" /></>{createElement('b', {}, 'you')}</div>;
  const fonts: Font[] = [{ name: 'Inter', data: readFileSync(${JSON.stringify(INTER[0].file)}) }];
  const options: SatoriOptions = { width: 200, height: 100, fonts };
  // @ts-expect-error If this compiles, the declarations say nothing.
  void (() => satori(card, { width: '200' }));
  // @ts-expect-error Nor do those of JSX.
  void (<Title text={1} />);

  async function main() {
    await init(readFileSync('node_modules/${name}/dist/web/yoga.wasm'));
    const png = Buffer.from(await new ImageResponse(card, { width: 200, height: 100 }).arrayBuffer());
    const svgs = [await satori(card, options), await standalone(card, options)];
    console.log(JSON.stringify({ svgs, pngWidth: png.readUInt32BE(16), error: ElementError.name }));
  }
  main();`;

/** Compiles TSX with `jsxImportSource` and no React, to both module formats, and runs it. */
export function checkSatori(project: string, name: string): void {
  const forms = [
    { type: 'module', jsx: 'react-jsx' },
    { type: 'commonjs', jsx: 'react-jsxdev' },
  ];
  for (const { type, jsx } of forms) {
    const compilerOptions = {
      strict: true,
      module: 'nodenext',
      jsx,
      jsxImportSource: `${name}/satori/jsx`,
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules/@types')],
    };
    const folder = join(project, type);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ type }));
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    writeFileSync(join(folder, 'card.tsx'), program(name));
    execFileSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], { cwd: folder, stdio: 'inherit' });
    const output = execFileSync(process.execPath, [join(folder, 'card.js')], { cwd: project, encoding: 'utf8' });
    const { svgs, ...rest } = JSON.parse(output);
    assert.match(svgs[0], /^<svg width="200" height="100".*<path/s);
    assert.equal(svgs[1], svgs[0]);
    assert.deepEqual(rest, { pngWidth: 200, error: 'ElementError' });
  }
}
