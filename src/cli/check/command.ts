import { type Command, InvalidArgumentError, Option } from 'commander';
import type { CompareOptions } from '../../testing/compare.ts';
import { addShotFlags, collect, type ShotFlags, wholeNumber } from '../flags.ts';
import type { Context } from '../program.ts';
import { type WorkerFlags, workersOption } from '../workers.ts';

export interface CheckFlags extends ShotFlags, WorkerFlags, Omit<CompareOptions, 'ignoreRegions'> {
  readonly update?: boolean;
  readonly report?: string;
  readonly json?: boolean;
  readonly junit?: string;
  readonly ignore?: string[];
}

const EXAMPLES = `
Examples:
  stillpage check golden                      compares NAME.html with NAME.png
  stillpage check golden --report out/report  and shows what changed
  stillpage check golden/card.html --update   accepts one change
  stillpage check golden --preset chrome      for pictures that Chrome recorded

Exit status: 0 for no change, 1 for a change, a missing golden or a page that
fails, 2 for a usage error.`;

/** A page that is accepted alone must be drawn and judged as it was in the run, but these concern only the run. */
const OF_THE_RUN = new Set(['update', 'report', 'json', 'junit', 'workers']);

function parseShare(text: string): number {
  const match = /^(\d*\.?\d+(?:e-\d+)?)(%?)$/.exec(text);
  const share = Number(match?.[1]) / (match?.[2] ? 100 : 1);
  if (share <= 1) return share;
  throw new InvalidArgumentError('Give a share from 0 to 1, such as 0.01, or a percentage, such as 1%.');
}

function parseLevels(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= 255) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 to 255.');
}

/** Fills the list that it returns with the flags as they are typed. */
function recordFlags(command: Command): string[] {
  const words: string[] = [];
  for (const option of command.options) {
    if (OF_THE_RUN.has(option.name())) continue;
    command.on(`option:${option.name()}`, (value?: string) => {
      words.push(`--${option.name()}`, ...(option.required ? [value ?? ''] : []));
    });
  }
  return words;
}

export function addCheckCommand(program: Command, context: Context): void {
  const command = program
    .command('check')
    .description('compare each NAME.html with the NAME.png beside it')
    .argument('<path...>', 'a folder of pages, or a single page')
    .option('-u, --update', 'write the goldens that are changed or missing')
    .option('--report <dir>', 'write an index.html that shows the changes')
    .option('--json', 'print the results as JSON, and nothing else, on stdout')
    .option('--junit <file>', 'write the results as JUnit XML')
    .addOption(new Option('--preset <name>', 'how alike is alike (default: strict)').choices(['strict', 'chrome']))
    .option('--color-tolerance <0-255>', 'how far a channel may be off, unnoticed', wholeNumber(0, 255))
    .option('--max-diff-pixels <count>', 'how many pixels may differ', wholeNumber(0, 2 ** 32))
    .option('--max-diff-pixel-ratio <share>', 'what share may differ: 0.01 or 1%', parseShare)
    .option('--max-mean-error <0-255>', 'how far a channel may be off on average', parseLevels)
    .option('--ignore <selector>', 'leave out these elements (repeatable)', collect);
  addShotFlags(command).addOption(workersOption());
  command.options.find(({ long }) => long === '--no-system-fonts')?.hideHelp();
  command.option('--system-fonts', "let pages use this machine's fonts (default: no)");
  command.setOptionValueWithSource('systemFonts', false, 'default');
  const typed = recordFlags(command);
  command.addHelpText('after', EXAMPLES).action(async (paths: string[], flags: CheckFlags) => {
    const { runCheck } = await import('./run.ts');
    context.exitCode = await runCheck(paths, flags, typed, context);
  });
}
