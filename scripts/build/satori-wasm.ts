/**
 * Merges Yoga, HarfBuzz and slots for HarfBuzz's callbacks into one module. Both programs lay their data out from the
 * same address, so it is made passive: an instance serves whichever program's `fill_…` function is called on it.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const { resolve } = createRequire(import.meta.url);

export const YOGA_BASE64 = /(?<=base64,)AGFzbQ[^"]+/;

/** The parameters and result of each type that `functionPointer` is called with. */
const SIGNATURES = 'iii: iiii: iiiii: iiiii:i iiiffi: iiffffi: iiiffffi: iiffffffi: iiiffffffi:'.split(' ');
const SLOTS_PER_SIGNATURE = 4;

/** All that Safari 15 has, and so no second memory. */
const FEATURES = ['bulk-memory', 'bulk-memory-opt', 'reference-types', 'sign-ext', 'nontrapping-float-to-int'].map(
  (feature) => `--enable-${feature}`,
);

function binaryen(folder: string, tool: string, ...args: string[]): void {
  execFileSync(process.execPath, [resolve(`binaryen/bin/${tool}`), ...FEATURES, ...args], { cwd: folder });
}

function yogaBinary(): Buffer {
  const glue = join(resolve('yoga-layout/load'), '../../binaries/yoga-wasm-base64-esm.js');
  return Buffer.from(YOGA_BASE64.exec(readFileSync(glue, 'utf8'))?.[0] ?? '', 'base64');
}

function withPassiveData(text: string, part: string): string {
  const copies: string[] = [];
  const passive = text.replace(/^ \(data (\S+) (\(i32\.const \d+\)) "(.*)"\)$/gm, (_, name, address, bytes: string) => {
    const { length } = bytes.replace(/\\([0-9a-f]{2}|.)/g, '.');
    copies.push(`(memory.init ${name} ${address} (i32.const 0) (i32.const ${length}))`);
    return ` (data ${name} "${bytes}")`;
  });
  return passive.replace(/\)\s*$/, () => `(func (export "fill_${part}") ${copies.join('\n')}))`);
}

function slotsModule(): string {
  const types = (letters: string): string => [...letters].map((letter) => `${letter}32`).join(' ');
  const slots = SIGNATURES.flatMap((signature) => {
    const [parameters, result] = signature.split(':').map(types);
    return Array.from({ length: SLOTS_PER_SIGNATURE }, (_, index) => {
      const name = `"${signature}#${index}"`;
      return `(func (export ${name}) (import "slots" ${name}) (param ${parameters}) (result ${result}))`;
    });
  });
  return `(module ${slots.join('\n')})`;
}

export function buildSatoriWasm(): Buffer {
  const folder = mkdtempSync(join(tmpdir(), 'stillpage-wasm-'));
  const rewrite = (part: string, binary: Buffer, edit: (text: string) => string): void => {
    writeFileSync(join(folder, 'in.wasm'), binary);
    binaryen(folder, 'wasm-dis', 'in.wasm', '-o', 'in.wat');
    writeFileSync(
      join(folder, `${part}.wat`),
      edit(withPassiveData(readFileSync(join(folder, 'in.wat'), 'utf8'), part)),
    );
  };
  try {
    // Yoga's memory, which it exports as E, is the larger, so it becomes the only one.
    rewrite('yoga', yogaBinary(), (text) => text);
    rewrite('harfbuzz', readFileSync(resolve('harfbuzzjs/dist/harfbuzz.wasm')), (text) =>
      text.replace(/^ \(memory .*\)$/m, '').replace(/^ \(import /m, ' (import "yoga" "E" (memory $$0 1 32768))\n$&'),
    );
    writeFileSync(join(folder, 'relays.wat'), slotsModule());
    const inputs = ['yoga', 'harfbuzz', 'relays'].flatMap((part) => [`${part}.wat`, part]);
    binaryen(folder, 'wasm-merge', ...inputs, '-o', 'out.wasm');
    return readFileSync(join(folder, 'out.wasm'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
