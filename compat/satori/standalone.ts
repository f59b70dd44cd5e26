/** `stillpage/satori/standalone`: it compiles no WebAssembly of its own, and reads no files. */
import { InvalidOptionError, StillpageError } from '../../src/base/errors.ts';
import { canDecode, loadDecoders } from '../../src/page/still.ts';
import type { InitInput } from './init-input.ts';
import type { Platform } from './platform.ts';
import { platformIn } from './platform-wasm.ts';
import { satori as render } from './satori.ts';
import type { SatoriInput, SatoriOptions } from './types.ts';

export * from './exports.ts';

let platform: Promise<Platform> | undefined;

async function download(input: string | URL | Request | Response): Promise<ArrayBuffer> {
  const response = input instanceof Response ? input : await fetch(input);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}

async function compile(input: InitInput): Promise<WebAssembly.Module> {
  try {
    const source = await input;
    if (source instanceof WebAssembly.Module) return source;
    const isRemote = typeof source === 'string' || [URL, Request, Response].some((type) => source instanceof type);
    return await WebAssembly.compile((isRemote ? await download(source as string) : source) as Uint8Array);
  } catch (cause) {
    throw new InvalidOptionError(
      `init() cannot compile what it was given: ${(cause as Error)?.message}. Pass 'stillpage/satori/yoga.wasm' as bytes, a Response or an address, or as an imported module where the runtime forbids compiling.`,
      { cause },
    );
  }
}

/** Takes the file `stillpage/satori/yoga.wasm`. Once a call has succeeded, later ones do nothing. */
export async function init(input: InitInput): Promise<void> {
  const start = (): Promise<Platform> => compile(input).then(platformIn);
  platform = platform ? platform.catch(start) : start();
  await platform;
}

/** Fonts are read synchronously, so their decoders must be there first. Bad fonts are left for `render` to name. */
async function loadDecodersFor(fonts: unknown): Promise<void> {
  const files = [fonts].flat().map((font) => (font as { data?: ArrayBuffer | Uint8Array } | undefined)?.data);
  const lacksDecoder = (file: (typeof files)[number]): boolean =>
    !canDecode(ArrayBuffer.isView(file) ? file : new Uint8Array(typeof file === 'object' ? file : new ArrayBuffer(0)));
  if (files.some(lacksDecoder)) await loadDecoders();
}

function awaitingDecoders(options: SatoriOptions): SatoriOptions {
  const load = options?.loadAdditionalAsset;
  if (typeof load !== 'function') return options;
  return {
    ...options,
    async loadAdditionalAsset(code, segment) {
      const asset = await load(code, segment);
      await loadDecodersFor(asset);
      return asset;
    },
  };
}

export default async function satori(element: SatoriInput, options: SatoriOptions): Promise<string> {
  if (!platform) throw new StillpageError("Call init() with 'stillpage/satori/yoga.wasm' before satori().");
  await loadDecodersFor(options?.fonts);
  return render(element, awaitingDecoders(options), await platform);
}
