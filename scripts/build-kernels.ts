/** Compiles src/kernels/assembly to WebAssembly, and writes it as src/kernels/binary.ts. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const folder = new URL('../src/kernels/', import.meta.url);

/** V8 does not inline WebAssembly calls, so helpers up to this many instructions are inlined here. */
const INLINE_SIZE = 400;

export async function compileKernels(): Promise<string> {
  let binary: Uint8Array | string = '';
  const options = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--initialMemory', '1'];
  const { error, stderr } = await asc.main(
    ['index.ts', '--baseDir', fileURLToPath(new URL('assembly', folder)), '--outFile', 'kernels.wasm', ...options],
    {
      writeFile: (_name, contents) => {
        binary = contents;
      },
      transforms: [
        class {
          afterCompile(_module: object): void {
            (
              this as unknown as { binaryen: { setAlwaysInlineMaxSize(size: number): void } }
            ).binaryen.setAlwaysInlineMaxSize(INLINE_SIZE);
          }
        } as never,
      ],
    },
  );
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  return Buffer.from(binary).toString('base64');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const header = '// Written by scripts/build-kernels.ts from ./assembly. Text, so that bundlers have no file to find.';
  writeFileSync(
    new URL('binary.ts', folder),
    `${header}\nexport const KERNELS_BASE64: string =\n  '${await compileKernels()}';\n`,
  );
}
