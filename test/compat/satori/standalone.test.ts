import { expect, test } from 'vitest';
import satori, { InvalidOptionError, init } from '../../../compat/satori/standalone.ts';

const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

test('drawing before init() says what to do', async () => {
  await expect(satori('<p>', { width: 1, height: 1 })).rejects.toThrow(/Call init\(\) with/);
});

test.each([
  ['another module', EMPTY_MODULE, /perhaps Satori's own yoga.wasm/],
  ['a promise of a response', Promise.resolve(new Response(EMPTY_MODULE)), /perhaps Satori's own yoga.wasm/],
  ['a failed response', new Response('', { status: 404 }), /the server answered 404/],
  ['other bytes', Uint8Array.of(1, 2, 3), /cannot compile/],
])('init() refuses %s, and can be called again', async (_, input, message) => {
  const result = init(input);
  await expect(result).rejects.toThrow(message);
  await expect(result).rejects.toBeInstanceOf(InvalidOptionError);
});
