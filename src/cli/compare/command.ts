import type { Command } from 'commander';
import { addShotFlags, type ShotFlags } from '../flags.ts';
import type { Context } from '../program.ts';

export interface CompareFlags extends ShotFlags {
  readonly chrome?: string;
  readonly report?: string;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  stillpage compare card.html
  stillpage compare pages --report out/compare

It needs puppeteer-core and a local Chrome. Without them it lists what the pages
use that stillpage does not support.

Exit status: 0, or 1 if a page is different or fails, 2 for a usage error.`;

export function addCompareCommand(program: Command, context: Context): void {
  const command = program
    .command('compare')
    .description('draw pages with stillpage and with Chrome, and say how they differ')
    .argument('<input...>', 'an HTML file, a folder of them, or a URL')
    .option('--chrome <path>', "Chrome's executable (default: CHROME_PATH, or found)")
    .option('--report <dir>', 'write an index.html that shows the differences')
    .option('--json', 'print the results as JSON, and nothing else, on stdout');
  addShotFlags(command)
    .addHelpText('after', EXAMPLES)
    .action(async (words: string[], flags: CompareFlags) => {
      const [{ runCompare }, { startChrome }] = await Promise.all([import('./run.ts'), import('./chrome.ts')]);
      context.exitCode = await runCompare(words, flags, context, startChrome);
    });
}
