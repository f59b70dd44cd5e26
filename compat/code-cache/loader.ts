/**
 * Loads the package's CommonJS files with V8's compiled code for them, which spares most of the time to the first
 * picture. Node has no way to ship such a cache with a package. This file imports nothing of the package's own.
 */
import { isAscii } from 'node:buffer';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runInThisContext, Script } from 'node:vm';

/** V8 itself checks only its version, its flags and the source's length, so a cache begins with this and the source. */
const RUNTIME = Buffer.from(JSON.stringify([process.versions, process.platform, process.arch]));
const CACHE_FOLDER = `cache-${process.version}-${process.platform}-${process.arch}`;

interface Loaded {
  readonly module: { exports: unknown };
  readonly script: Script;
  /** What the file's cache must begin with. */
  readonly header: readonly Buffer[];
  readonly isFromCache: boolean;
}

/** The modules of one flat folder. */
export class CachingLoader {
  readonly loaded = new Map<string, Loaded>();
  readonly #folder: string;
  readonly #require: NodeJS.Require;

  constructor(folder: string) {
    this.#folder = folder;
    this.#require = createRequire(join(folder, 'index.cjs'));
  }

  load(name: string): unknown {
    return (this.loaded.get(name) ?? this.#run(name)).module.exports;
  }

  /** Keeps the code of every function that has run so far. A reader never sees a file half written. */
  save(): void {
    const folder = join(this.#folder, CACHE_FOLDER);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    for (const [name, { script, header }] of this.loaded) {
      const draft = join(folder, `${process.pid}.tmp`);
      writeFileSync(draft, Buffer.concat([...header, script.createCachedData()]));
      renameSync(draft, this.#cacheOf(name));
    }
  }

  #run(name: string): Loaded {
    const filename = join(this.#folder, name);
    const source = readFileSync(filename);
    const header = [RUNTIME, source, Buffer.of(0)];
    const cachedData = readAfter(header, this.#cacheOf(name));
    const script = new Script(asFunction(source), { filename, cachedData });
    const module = { exports: {} };
    const loaded = { module, script, header, isFromCache: script.cachedDataRejected === false };
    const require = (id: string): unknown => (id.startsWith('./') ? this.load(id.slice(2)) : this.#require(id));
    // Files that require each other see each other's exports so far, as in Node.
    this.loaded.set(name, loaded);
    try {
      script.runInThisContext()(module.exports, require, module, filename, this.#folder);
    } catch (error) {
      this.loaded.delete(name);
      throw error;
    }
    return loaded;
  }

  #cacheOf(name: string): string {
    return join(this.#folder, CACHE_FOLDER, `${name}.v8`);
  }
}

function asFunction(source: Buffer): string {
  const body = source.toString(isAscii(source) ? 'latin1' : 'utf8').replace(/^#!/, '//');
  return `(function(exports,require,module,__filename,__dirname){${body}\n})`;
}

/** The rest of a file, if it can be read and begins with `header`. */
function readAfter(header: readonly Buffer[], path: string): Buffer | undefined {
  let rest: Buffer;
  try {
    rest = readFileSync(path);
  } catch {
    return undefined;
  }
  for (const part of header) {
    if (!part.equals(rest.subarray(0, part.length))) return undefined;
    rest = rest.subarray(part.length);
  }
  return rest;
}

let shared: CachingLoader | null | undefined;

/**
 * An entry's exports, or nothing if `require` should load it: when this Node has no cache, in a bundle, and in a
 * sandbox such as Jest's. The answer holds for all entries, so that they share their classes.
 */
export function loadCached(folder: string, name: string): unknown {
  if (shared === undefined) {
    const isUsable = existsSync(join(folder, CACHE_FOLDER)) && runInThisContext('globalThis') === globalThis;
    shared = isUsable ? new CachingLoader(folder) : null;
  }
  return shared?.load(name);
}
