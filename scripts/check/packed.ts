/** Packing and installing, for the checks that use the package as its users do. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from '../support/browsers.ts';

export const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

/** The tarball named on the command line, or else a new one built into an empty folder, as a dependency. */
export function tarballIn(folder: string): string {
  if (process.argv[2]) return `file:${resolve(process.argv[2])}`;
  run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder);
  return `file:${join(folder, readdirSync(folder)[0])}`;
}

export function writePackage(folder: string, manifest: object): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ version: '1.0.0', ...manifest }));
}

export function install(project: string, manifest: object): void {
  writePackage(project, manifest);
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline');
}
