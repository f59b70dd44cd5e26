import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { launch } from '../../compat/puppeteer/index.ts';

export const box = (color: string, more = '') =>
  `<meta name="shot" content='{"viewport":{"width":40,"height":40}}'>
<body style="margin:0"><div id="box" style="width:10px;height:10px;background:${color};${more}"></div>`;

/** A folder that lasts for one test. */
export function workspace(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), 'stillpage-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const at = (name: string) => join(folder, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { folder, at, write };
}

/** What a command runs in, with all that it prints kept in `printed`. */
export function testHost() {
  const printed = { stdout: '', stderr: '' };
  const stream = (name: keyof typeof printed) =>
    new Writable({
      write(chunk, _, done) {
        printed[name] += chunk;
        done();
      },
    });
  const terminal = { stdin: Readable.from([]), stdout: stream('stdout'), stderr: stream('stderr'), env: {} };
  return { host: { launch, terminal, version: '0' }, printed };
}
