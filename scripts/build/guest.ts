/** Bundles the web APIs that run inside a page's realm into one string. Run from the project's root. */
import { writeFile } from 'node:fs/promises';
import { Rolldown } from 'tsdown';

export default async function buildGuest(): Promise<void> {
  const { output } = await Rolldown.build({
    input: 'src/script/guest/main.ts',
    platform: 'neutral',
    transform: { target: 'es2023' },
    checks: { pluginTimings: false },
    write: false,
    // Scripts can see the names of classes and functions.
    output: { keepNames: true, minify: { compress: false, mangle: false } },
  });
  await writeFile('src/script/generated/guest.js', `export const GUEST_SOURCE = ${JSON.stringify(output[0].code)};\n`);
}
