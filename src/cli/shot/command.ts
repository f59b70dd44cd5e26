import { type Command, InvalidArgumentError } from 'commander';
import type { Format } from '../browser.ts';
import { addShotFlags, type ShotFlags, wholeNumber } from '../flags.ts';
import type { Context } from '../program.ts';
import { type WorkerFlags, workersOption } from '../workers.ts';
import { formatNamed, STDOUT } from './outputs.ts';

export interface ShotCommandFlags extends ShotFlags, WorkerFlags {
  readonly output?: string;
  readonly outDir?: string;
  readonly quiet?: boolean;
  readonly watch?: boolean;
  readonly port?: number;
}

const EXAMPLES = `
Examples:
  stillpage shot card.html                      writes ./card.png
  stillpage shot card.html -o og.jpg --scale 2  2400x1260, as JPEG
  stillpage shot https://example.com --full-page -o page.webp
  stillpage shot pages --out-dir pictures       every HTML file in pages/
  stillpage shot card.html --watch              a live preview
  echo '<h1>Hello</h1>' | stillpage shot - > hello.png

Exit status: 0 if all is written, 1 if a page failed, 2 for a usage error.`;

/** When stdout is redirected to a file, replacing that file would lose the picture. */
const parseOutput = (path: string): string => (path === '/dev/stdout' ? STDOUT : path);

function parseFormat(text: string): Format {
  const format = formatNamed(text);
  if (!format) throw new InvalidArgumentError('Give png, jpeg, webp or svg.');
  return format;
}

export function addShotCommand(program: Command, context: Context): void {
  const command = program
    .command('shot')
    .description('draw pages as PNG, JPEG, WebP or SVG')
    .argument('<input...>', 'an HTML file, a folder of them, a URL, or - for stdin')
    .option('-o, --output <path>', 'a file, a folder, or - for stdout (default: ./NAME.png)', parseOutput)
    .option('--out-dir <folder>', 'the folder for all pictures, made if missing')
    .option('--format <type>', 'png, jpeg, webp or svg (default: by -o, or png)', parseFormat)
    .option('--quality <0-100>', 'for JPEG and WebP (default: 80)', wholeNumber(0, 100));
  addShotFlags(command)
    .addOption(workersOption())
    .option('--watch', 'serve a live preview that redraws on save')
    .option('--port <number>', "the preview's port (default: any free one)", wholeNumber(0, 65535))
    .option('-q, --quiet', 'print only errors')
    .addHelpText('after', EXAMPLES)
    .action(async (words: string[], flags: ShotCommandFlags) => {
      const { runShot } = await import('./run.ts');
      context.exitCode = await runShot(words, flags, context);
    });
}
