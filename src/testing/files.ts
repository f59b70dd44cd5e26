import { randomUUID } from 'node:crypto';
import { appendFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isUint8Array } from 'node:util/types';

/** Replaces a file in one step, so that an interrupted run leaves the old one or the new one. Makes its folder. */
export function writeAtomically(path: string, content: Uint8Array | string | Iterable<string>): void {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    const isWhole = typeof content === 'string' || isUint8Array(content);
    writeFileSync(temporary, isWhole ? content : '');
    if (!isWhole) for (const piece of content) appendFileSync(temporary, piece);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Jenkins, TeamCity and Azure Pipelines do not set `CI`. */
const CI_VARIABLES = ['CONTINUOUS_INTEGRATION', 'GITHUB_ACTIONS', 'JENKINS_URL', 'TEAMCITY_VERSION', 'TF_BUILD'];

/** `CI=false` or `CI=0` says no, whatever else is set. */
export function isCi(): boolean {
  const { env } = process;
  return env.CI ? !/^(false|0)$/i.test(env.CI) : CI_VARIABLES.some((name) => env[name]);
}
