/** The `stillpage` command. A command's file declares its flags, and imports what does the work only when it runs. */
import { Command, CommanderError } from 'commander';
import type { Launch } from './browser.ts';
import { addCheckCommand } from './check/command.ts';
import { addCompareCommand } from './compare/command.ts';
import { EXIT, reasonOf, UsageError } from './errors.ts';
import { addShotCommand } from './shot/command.ts';
import { errorLine, type Terminal } from './terminal.ts';

export interface Host {
  readonly launch: Launch;
  readonly terminal: Terminal;
  readonly version: string;
}

export interface Context extends Host {
  /** What the process ends with. A command sets it when a page fails or changes. */
  exitCode: number;
}

function createProgram(context: Context): Command {
  const { terminal, version } = context;
  const program = new Command('stillpage')
    .description('Turn HTML and CSS into the picture Chrome would give, with no browser.')
    .version(version, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', "show a command's flags and examples")
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
      outputError: (text) => printError(terminal, asOneLine(text)),
    })
    .addHelpText('after', '\nStart with:\n  stillpage shot card.html -o card.png');
  addShotCommand(program, context);
  addCheckCommand(program, context);
  addCompareCommand(program, context);
  return program;
}

/** Commander's own message, without its label. */
function asOneLine(message: string): string {
  const text = message.replace(/^error: /, '');
  return text.replace(/\n(?=.)/g, ' ').trim();
}

function printError(terminal: Terminal, message: string): void {
  terminal.stderr.write(`${errorLine(terminal, message)}\n`);
}

/** Runs the words after `stillpage`, and gives the exit status. It never rejects. */
export async function run(words: readonly string[], host: Host): Promise<number> {
  const context: Context = { ...host, exitCode: EXIT.ok };
  try {
    await createProgram(context).parseAsync(words, { from: 'user' });
    return context.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.usage;
    printError(host.terminal, reasonOf(error));
    return error instanceof UsageError ? EXIT.usage : EXIT.failed;
  }
}
