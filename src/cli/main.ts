/** The command as a process: its arguments, streams, signals and exit status. */
import { constants } from 'node:os';
import type { Launch } from './browser.ts';
import { EXIT, reasonOf } from './errors.ts';
import { run } from './program.ts';
import { isInteractive } from './terminal.ts';

export async function main(launch: Launch, version: string): Promise<void> {
  // A reader that has seen enough, such as `head`, is no failure, and the files still get written.
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    process.stderr.write(`error: cannot write to stdout: ${reasonOf(error)}\n`);
    process.exit(EXIT.usage);
  });
  // Exiting between two turns of the event loop leaves no file half written, and runs the `exit` listeners.
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      if (isInteractive(process)) process.stderr.write('\r\x1b[K');
      process.exit(128 + constants.signals[signal]);
    });
  }
  process.exitCode = await run(process.argv.slice(2), { launch, version, terminal: process });
}
