// Every expected value is Chrome's.
import { expect, test } from 'vitest';
import { evaluate, home, other, withPage } from './page.ts';

test('encodes and decodes text', async () => {
  const result = await evaluate(() => [
    [...new TextEncoder().encode('é😀')],
    new TextDecoder('latin1').decode(new Uint8Array([0x80, 0xe9])),
    new TextEncoder().encodeInto('aé😀', new Uint8Array(5)),
    btoa('é!'),
    atob(' 6SE '),
  ]);
  expect(result).toEqual([[195, 169, 240, 159, 152, 128], '€é', { read: 2, written: 3 }, '6SE=', 'é!']);
});

test('decodes a stream byte by byte', async () => {
  const result = await evaluate(() => {
    const decoder = new TextDecoder();
    return [...new TextEncoder().encode('\ufeffa€b')].map((byte) =>
      decoder.decode(new Uint8Array([byte]), { stream: true }),
    );
  });
  expect(result).toEqual(['', '', '', 'a', '', '', '€', 'b']);
});

test('names its errors', async () => {
  const result = await evaluate(() =>
    [
      () => btoa('€'),
      () => atob('a'),
      () => new TextDecoder('x'),
      () => new TextDecoder('utf-8', { fatal: true }).decode(new Uint8Array([255])),
      () => structuredClone(() => {}),
      () => structuredClone(document.body),
      () => crypto.getRandomValues(new Uint8Array(65537)),
      () => crypto.getRandomValues(new Float32Array(1)),
      () => localStorage.setItem('a', 'x'.repeat(6e6)),
    ].map((run) => {
      try {
        return run();
      } catch (error) {
        return error.name;
      }
    }),
  );
  expect(result).toEqual([
    'InvalidCharacterError',
    'InvalidCharacterError',
    'RangeError',
    'TypeError',
    'DataCloneError',
    'DataCloneError',
    'QuotaExceededError',
    'TypeMismatchError',
    'QuotaExceededError',
  ]);
});

test('clones cycles and built-ins', async () => {
  const result = await evaluate(() => {
    const value = { map: new Map([[1, new Date(5)]]), bytes: new Uint16Array([1, 2]).subarray(1) };
    value.self = value;
    const copy = structuredClone(value);
    return [copy !== value, copy.self === copy, +copy.map.get(1), [...copy.bytes]];
  });
  expect(result).toEqual([true, true, 5, [2]]);
});

test('has random numbers and digests', async () => {
  const result = await evaluate(async () => [
    /^[\da-f-]{36}$/.test(crypto.randomUUID()),
    crypto.getRandomValues(new Uint32Array(8)).some(Boolean),
    [...new Uint8Array(await crypto.subtle.digest('SHA-256', new Uint8Array(1)), 0, 3)],
  ]);
  expect(result).toEqual([true, true, [110, 52, 11]]);
});

test('stores items as properties too', async () => {
  const result = await evaluate(() => {
    sessionStorage.setItem('a', 1);
    sessionStorage.b = {};
    delete sessionStorage.a;
    return [{ ...sessionStorage }, sessionStorage.length, sessionStorage.getItem('a'), localStorage.getItem('b')];
  });
  expect(result).toEqual([{ b: '[object Object]' }, 1, null, null]);
});

test('reads blobs', async () => {
  const result = await evaluate(async () => {
    const file = new File(['hé', new Uint8Array([33])], 'a.txt', { type: 'Text/Plain' });
    const reader = new FileReader();
    reader.readAsDataURL(file);
    await new Promise((resolve) => {
      reader.onloadend = resolve;
    });
    return [
      reader.result,
      file.size,
      await file.slice(-1).text(),
      await (await fetch(URL.createObjectURL(file))).text(),
    ];
  });
  expect(result).toEqual(['data:text/plain;base64,aMOpIQ==', 4, '!', 'hé!']);
});

test("collects a form's entries", async () => {
  const result = await evaluate(() => {
    document.body.innerHTML =
      '<form><input name=a value=1><input name=b type=checkbox><input name=c type=radio checked><input name=d disabled><select name=e><option>x<option selected>y</select></form>';
    return [...new FormData(document.querySelector('form'))];
  });
  expect(result).toEqual([
    ['a', '1'],
    ['c', 'on'],
    ['e', 'y'],
  ]);
});

test('passes messages in later tasks', async () => {
  const result = await evaluate(async () => {
    const { port1, port2 } = new MessageChannel();
    port1.postMessage({ n: 1 });
    const viaPort = await new Promise((resolve) => {
      port2.onmessage = resolve;
    });
    postMessage('hi', '*');
    const viaWindow = await new Promise((resolve) => addEventListener('message', resolve));
    return [viaPort.data, viaWindow.data, viaWindow.source === window];
  });
  expect(result).toEqual([{ n: 1 }, 'hi', true]);
});

test('describes the browser', async () => {
  const result = await evaluate(() => [
    navigator.language,
    navigator.vendor,
    navigator.userAgent.endsWith(navigator.appVersion),
  ]);
  expect(result).toEqual(['en-US', 'Google Inc.', true]);
});

test('keeps storage for its origin: local for the context, session for the page', async () => {
  const read = '[localStorage.kept ?? null, sessionStorage.kept ?? null]';
  await withPage(`${home.origin}/page`, async (page) => {
    await page.evaluate('localStorage.kept = sessionStorage.kept = 1');
    await page.goto(`${other.origin}/page`);
    expect(await page.evaluate(read)).toEqual([null, null]);
    await page.goto(`${home.origin}/page`);
    expect(await page.evaluate(read)).toEqual(['1', '1']);
  });
  expect(await withPage(`${home.origin}/page`, (page) => page.evaluate(read))).toEqual(['1', null]);
});
