import { describe, expect, test, vi } from 'vitest';
import { openTab } from './tab.ts';

describe('evaluate', () => {
  test('copies values both ways', async () => {
    const { run } = await openTab();
    for (const value of [
      undefined,
      null,
      -0,
      Number.NaN,
      -Infinity,
      10n ** 30n,
      'a\0\ud800é😀',
      { a: [1, { b: '' }] },
    ]) {
      expect(await run('(value) => value', value)).toEqual(value);
    }
  });

  test('copies objects as the DevTools protocol does', async () => {
    const { run } = await openTab();
    expect(await run('({ d: new Date(0), f() {}, n: NaN, u: undefined, a: [undefined], b: document.body })')).toEqual({
      d: {},
      f: {},
      n: null,
      a: [null],
      b: {},
    });
    expect(await run('const cycle = {}; cycle.self = cycle')).toBeUndefined();
    expect(await run('window')).toBeUndefined();
  });

  test('keeps values behind handles, until their document goes', async () => {
    const { tab, goto } = await openTab('<p>one');
    const keep = async (source: string) => {
      const completion = await tab.evaluate({ source, byValue: false });
      return 'result' in completion ? completion.result : expect.unreachable();
    };
    const [map, p] = [await keep('new Map([[1, "two"]])'), await keep('document.querySelector("p")')];
    expect([map.subtype, p.className]).toEqual(['map', 'HTMLParagraphElement']);
    const call = (args: object[]) =>
      tab.evaluate({ source: '(m, p) => p.textContent + m.get(1)', args: args as never, byValue: true });
    expect(await call([{ handle: map.handle }, { element: p.element }])).toMatchObject({ result: { value: 'onetwo' } });
    await goto('about:blank');
    await expect(call([{ handle: map.handle }])).rejects.toThrow('another document');
  });

  test('reports what is thrown, and is rejected when the page closes', async () => {
    const { tab, run } = await openTab();
    await expect(run('Promise.reject(new RangeError("no"))')).rejects.toMatchObject({ name: 'RangeError' });
    await expect(run('(')).rejects.toMatchObject({ name: 'SyntaxError' });
    const waiting = run('new Promise(() => {})');
    tab.close();
    await expect(waiting).rejects.toMatchObject({ name: 'TargetCloseError' });
  });

  test('sees its own changes in the layout, and the emulated media', async () => {
    const { tab, run } = await openTab('<style>@media print { p { height: 7px !important } }</style><p></p>');
    expect(await run('var p = document.querySelector("p"); p.style.height = "5px"; p.offsetHeight')).toBe(5);
    tab.emulate({ mediaType: 'print' });
    expect(await run('p.offsetHeight')).toBe(7);
  });

  test('calls bindings', async () => {
    const { tab, run } = await openTab();
    tab.addBinding('add', async (a, b) => Number(a) + Number(b));
    tab.addBinding('fail', () => Promise.reject(new Error('no')));
    expect(await run('add(1, 2)')).toBe(3);
    expect(await run('fail().catch((error) => error.message)')).toBe('no');
    tab.removeBinding('add');
    expect(await run('typeof add')).toBe('undefined');
  });
});

test('has the built-ins and the messages of V8', async () => {
  const { run } = await openTab();
  expect(await run('Array.fromAsync([Promise.resolve(1), 2], (n) => n * 2)')).toEqual([2, 4]);
  expect(await run('var e = { name: "E", message: "m" }; Error.captureStackTrace(e); e.stack')).toMatch(/^E: m\n/);
  await expect(run('null.x')).rejects.toThrow("Cannot read properties of null (reading 'x')");
});

describe('the event loop', () => {
  test('runs microtasks, timers and frames in order', async () => {
    const { run } = await openTab();
    const order = await run(`new Promise((resolve) => {
      const log = [];
      setTimeout(() => requestAnimationFrame(() => resolve([...log, 'frame'])), 20);
      setTimeout(() => { log.push('first'); queueMicrotask(() => log.push('its microtask')) });
      setTimeout(() => log.push('second'));
      clearTimeout(setTimeout(() => log.push('cleared')));
      Promise.resolve().then(() => log.push('microtask'));
    })`);
    expect(order).toEqual(['microtask', 'first', 'its microtask', 'second', 'frame']);
  });

  test('leaves no timer behind', async () => {
    const count = () => process.getActiveResourcesInfo().filter((type) => type === 'Timeout').length;
    const { tab, run } = await openTab();
    await run('for (let i = 0; i < 20; i++) setInterval(() => {}, 1e6 + i)');
    const cleared = vi.spyOn(globalThis, 'clearTimeout');
    const before = count();
    tab.close();
    expect(cleared.mock.calls.filter(([timer]) => timer).length).toBeGreaterThanOrEqual(20);
    expect(count()).toBeLessThan(before);
    cleared.mockRestore();
  });

  test('is idle only after the timers that are nearly due', async () => {
    const { run } = await openTab('<script>setTimeout(() => document.title = "late", 200)</script>', 'idle');
    expect(await run('document.title')).toBe('late');
  });
});

describe('reports', () => {
  test('console calls, errors and dialogs', async () => {
    const { events, errors, run } = await openTab(`<script>console.warn('a', 1, [2]); nope()</script>
      <script>var answers = [confirm('Sure?'), prompt('Name?')]</script>`);
    expect(events).toContainEqual(expect.objectContaining({ type: 'dialog', kind: 'confirm', message: 'Sure?' }));
    expect(events.find(({ type }) => type === 'console')).toMatchObject({
      method: 'warn',
      args: [{ value: 'a' }, { value: 1 }, { subtype: 'array' }],
    });
    expect(errors()).toMatchObject([{ name: 'ReferenceError', message: 'nope is not defined' }]);
    expect(await run('answers')).toEqual([false, null]);
  });

  test('a rejection that nobody handles', async () => {
    const { errors, run } = await openTab(`<script>
      (async () => { await 0; throw new Error('lost') })();
      (async () => { throw new Error('caught') })().catch(() => {});
      (async () => { try { await Promise.reject(new Error('awaited')) } catch {} })();
    </script><script type=module>throw new Error('module')</script>`);
    await run('0');
    expect(errors()).toMatchObject([{ message: 'module' }, { message: 'lost' }]);
  });

  test('a missing web API by name', async () => {
    const { warnings } = await openTab('<script>new RTCPeerConnection()</script><script>typo</script>');
    expect(warnings()).toMatchObject([{ code: 'unsupported-script', what: 'RTCPeerConnection' }]);
  });
});

describe('the sandbox', () => {
  test('shares nothing with the host or an earlier page', async () => {
    const first = await openTab();
    const random = await first.run('Array.prototype.left = window.left = 1; Math.random()');
    first.tab.close();
    const { run } = await openTab();
    expect(await run('[typeof left, typeof [].left, typeof process, typeof require, typeof natives]')).toEqual(
      Array(5).fill('undefined'),
    );
    expect(await run('Math.random()')).not.toBe(random);
  });

  test.each([
    'function f() { f() } f()',
    'function f() { [1].map(f) } f()',
    'const o = { get x() { return this.x } }; o.x',
    'function f() { document.body.id; f() } f()',
  ])('survives a stack overflow: %s', async (source) => {
    const { run } = await openTab();
    await expect(run(source)).rejects.toMatchObject({ name: 'RangeError' });
    expect(await run('function depth(n) { return n && 1 + depth(n - 1) } depth(1000)')).toBe(1000);
  });

  test('ends the scripts of a page that takes too much memory, and no other', async () => {
    const other = await openTab('<script>var kept = 1</script>');
    const { tab, run, errors } = await openTab(
      '<script>const all = []; for (;;) try { all.push(new Uint8Array(2 ** 24)) } catch {}</script><title>Parsed</title>',
    );
    expect(errors()).toMatchObject([{ name: 'ScriptLimitError', message: expect.stringContaining('256 MiB') }]);
    expect(await tab.title()).toBe('Parsed');
    await expect(run('1')).rejects.toMatchObject({ name: 'ScriptLimitError' });
    expect(await other.run('kept')).toBe(1);
  });

  test.each([
    'for (;;) try { for (;;); } catch {}',
    '(function spin() { Promise.resolve().then(spin) })(); new Promise(() => {})',
  ])('ends a script that never stops: %s', async (source) => {
    const { run, setContent } = await openTab();
    await run('0');
    let time = performance.now();
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (time += 500));
    await expect(run(source).finally(() => clock.mockRestore())).rejects.toThrow('more than 10000 ms');
    await setContent('');
    expect(await run('1')).toBe(1);
  });
});
