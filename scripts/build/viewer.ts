/** Bundles the script, style sheets and markup of the report's page into strings. Run from the project's root. */
import { readFile, writeFile } from 'node:fs/promises';
import { Rolldown } from 'tsdown';

const FOLDER = 'src/cli/report';
const SHEETS = ['base', 'list', 'case', 'stage', 'narrow'];

/** The page's policy holds hashes of this text, and a browser hashes it with its line ends normalised. */
const read = async (path: string): Promise<string> => (await readFile(path, 'utf8')).replaceAll('\r\n', '\n');

export async function buildViewer(): Promise<void> {
  const { output } = await Rolldown.build({
    input: `${FOLDER}/viewer/main.ts`,
    platform: 'browser',
    transform: { target: 'es2022' },
    checks: { pluginTimings: false },
    write: false,
    output: { format: 'iife', minify: true },
  });
  const sheets = await Promise.all(SHEETS.map((name) => read(`${FOLDER}/styles/${name}.css`)));
  const parts = { SCRIPT: output[0].code, STYLE: sheets.join(''), MARKUP: await read(`${FOLDER}/viewer/body.html`) };
  const lines = Object.entries(parts).map(([name, text]) => `export const VIEWER_${name} = ${JSON.stringify(text)};\n`);
  await writeFile(`${FOLDER}/generated/viewer.js`, lines.join(''));
}
