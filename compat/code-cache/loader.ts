/**
 * Loads the package's CommonJS files with V8's compiled code for them, which spares most of the time to the first
 * picture. Node has no way to ship such a cache with a package. This file imports nothing of the package's own.
 */
import { isAscii } from 'node:buffer';
import {
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runInThisContext, Script } from 'node:vm';
import { crc32 } from 'node:zlib';

const CACHE_FOLDER = `cache-${process.version}-${process.platform}-${process.arch}`;
const RUNTIME = JSON.stringify([process.versions, process.platform, process.arch]);
/** For stack traces. A cache keeps its script's name, so a real path would be that of the machine that made it. */
const TRACE_FOLDER = 'node_modules/stillpage/dist/cjs/';
const OPENING = '(function(exports,require,module,__filename,__dirname){';
const CLOSING = '\n})';

interface Compiled {
  readonly script: Script;
  /** What the file's cache begins with. V8 itself checks only its version, its flags and the source's length. */
  readonly seal: Buffer;
}

/** The modules of one flat folder. */
export class CachingLoader {
  readonly loaded = new Map<string, Compiled & { readonly module: { exports: unknown } }>();
  readonly #folder: string;
  readonly #require: NodeJS.Require;

  constructor(folder: string) {
    this.#folder = folder;
    this.#require = createRequire(join(folder, 'index.cjs'));
  }

  load(name: string): unknown {
    const known = this.loaded.get(name);
    if (known) return known.module.exports;
    const compiled = this.#compile(name);
    const module = { exports: {} };
    const require = (id: string): unknown => (id.startsWith('./') ? this.load(id.slice(2)) : this.#require(id));
    // Files that require each other see each other's exports so far, as in Node.
    this.loaded.set(name, { ...compiled, module });
    try {
      compiled.script.runInThisContext()(module.exports, require, module, join(this.#folder, name), this.#folder);
    } catch (error) {
      this.loaded.delete(name);
      throw error;
    }
    return module.exports;
  }

  /** Keeps the code of each file's top level, and of every function that has run. No file is ever half written. */
  save(): void {
    const folder = join(this.#folder, CACHE_FOLDER);
    const draft = join(folder, `${process.pid}.tmp`);
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(this.#folder).filter((file) => file.endsWith('.cjs'))) {
      const { script, seal } = this.loaded.get(name) ?? this.#compile(name);
      writeFileSync(draft, Buffer.concat([seal, script.createCachedData()]));
      renameSync(draft, this.#cacheOf(name));
    }
  }

  #compile(name: string): Compiled {
    const source = readAsFunction(join(this.#folder, name));
    const seal = Buffer.from(Uint32Array.of(crc32(RUNTIME), crc32(source)).buffer);
    const cachedData = readSealed(this.#cacheOf(name), seal);
    const code = source.toString(isAscii(source) ? 'latin1' : 'utf8');
    return { seal, script: new Script(code, { filename: TRACE_FOLDER + name, cachedData }) };
  }

  #cacheOf(name: string): string {
    return join(this.#folder, CACHE_FOLDER, `${name}.v8`);
  }
}

/** A file's code, wrapped as Node wraps it. Joining strings would copy it twice more. */
function readAsFunction(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    const source = Buffer.allocUnsafeSlow(OPENING.length + size + CLOSING.length);
    let end = source.write(OPENING);
    for (let count = -1; count !== 0; end += count)
      count = readSync(descriptor, source, end, OPENING.length + size - end, null);
    if (source.toString('latin1', OPENING.length, OPENING.length + 2) === '#!') source.write('//', OPENING.length);
    return source.subarray(0, end + source.write(CLOSING, end));
  } finally {
    closeSync(descriptor);
  }
}

/** The rest of a file, if it can be read and begins with `seal`. */
function readSealed(path: string, seal: Buffer): Buffer | undefined {
  try {
    const file = readFileSync(path);
    return seal.equals(file.subarray(0, seal.length)) ? file.subarray(seal.length) : undefined;
  } catch {
    return undefined;
  }
}

let shared: CachingLoader | null | undefined;

/**
 * An entry's exports, or nothing if `require` should load it: when this Node has no cache, and in a
 * sandbox such as Jest's. The answer holds for all entries, so that they share their classes.
 */
export function loadCached(folder: string, name: string): unknown {
  if (shared === undefined) {
    const isUsable = existsSync(join(folder, CACHE_FOLDER)) && runInThisContext('globalThis') === globalThis;
    shared = isUsable ? new CachingLoader(folder) : null;
  }
  return shared?.load(name);
}
