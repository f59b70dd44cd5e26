/** Finds a local Chrome, and puppeteer-core to drive it. */
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { PuppeteerNode } from 'puppeteer-core';
import { isFile } from '../files.ts';

/** The headless shell comes first, as it is what stillpage follows. */
const COMMANDS = [
  'chromium-headless-shell',
  'chrome-headless-shell',
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
  'chrome',
];

export type Puppeteer = Pick<PuppeteerNode, 'launch'>;

/** Where Chrome may be, most fitting first. */
export function chromePlaces(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): string[] {
  const named = env.CHROME_PATH || env.PUPPETEER_EXECUTABLE_PATH;
  if (named) return [named];
  const folders = env.PATH?.split(delimiter).filter(Boolean) ?? [];
  const ending = platform === 'win32' ? '.exe' : '';
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command + ending)));
  return [...onPath, ...installedPlaces(env, platform)];
}

function installedPlaces(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): string[] {
  if (platform === 'darwin') {
    return ['Google Chrome', 'Chromium'].flatMap((app) =>
      ['/', homedir()].map((root) => join(root, 'Applications', `${app}.app`, 'Contents', 'MacOS', app)),
    );
  }
  if (platform !== 'win32') return ['/opt/google/chrome/chrome'];
  const roots = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter((root) => root !== undefined);
  return ['Google/Chrome', 'Chromium'].flatMap((app) => roots.map((root) => join(root, app, 'Application/chrome.exe')));
}

export const findChrome = (): string | undefined => chromePlaces(process.env, process.platform).find(isFile);

/** Looks in the user's project too, which `npx` and a global install cannot see by themselves. */
export function findPuppeteer(): Puppeteer | undefined {
  const project = join(process.cwd(), 'package.json');
  for (const [from, name] of [
    [project, 'puppeteer-core'],
    [import.meta.url, 'puppeteer-core'],
    [project, 'puppeteer'],
  ]) {
    const path = resolvePuppeteer(from, name);
    if (path) return createRequire(from)(path) as Puppeteer;
  }
  return undefined;
}

function resolvePuppeteer(from: string, name: string): string | undefined {
  // Not named `require`, which the build uses here to load Node's built-ins on first use.
  const load = createRequire(from);
  try {
    // A project may have installed stillpage under Puppeteer's name, and it would agree with itself.
    return load(`${name}/package.json`).name === 'stillpage' ? undefined : load.resolve(name);
  } catch {
    return undefined;
  }
}
