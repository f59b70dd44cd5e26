/** Each check starts on a freshly opened report of `sampleReport`. */
import { deepEqual, equal, notEqual, ok } from 'node:assert/strict';
import type { Reader } from './reader.ts';
import { AWKWARD_TEXT } from './sample.ts';

export const PASSES = 500;

const FIRST = "it's blue.html";
const [RED, GREEN, BLUE] = ['ff0000', '00ff00', '0000ff'];

export const CHECKS: Record<string, (reader: Reader) => Promise<void>> = {
  async 'failures come first, with their figures'(reader) {
    const names = await reader.texts('#list .name');
    deepEqual(names.slice(0, 6), [FIRST, 'short.html', AWKWARD_TEXT, 'new.html', 'old.png', 'same/0.html']);
    equal(await reader.text('h1'), `4 of ${PASSES + 4} pages need a look`);
    deepEqual(await reader.texts('#figures dd'), ['756,000', '100%', '1200 × 630', '4.2 ms']);
  },

  async 'keys and links open a case'(reader) {
    const moves = { j: 'short.html', ArrowDown: AWKWARD_TEXT, k: 'short.html', ArrowUp: FIRST, End: 'same/499.html' };
    for (const [key, name] of Object.entries({ ...moves, Home: FIRST })) {
      await reader.press(key as 'j');
      equal(await reader.text('#name'), name);
    }
    await reader.page.click('#list .error');
    await reader.page.reload();
    equal(await reader.text('#name'), AWKWARD_TEXT);
  },

  async 'names and warnings stay text'(reader) {
    await reader.press('j', 'j');
    deepEqual(await reader.texts('#subject, #name, #message'), Array(3).fill(AWKWARD_TEXT));
    const parts = ['place', 'text', 'hint'].map((part) => `${part} ${AWKWARD_TEXT}`);
    deepEqual(await reader.texts('#warning-list li > *'), parts);
    equal(await reader.page.$('#bold'), null);
  },

  async 'each view shows its pictures'(reader) {
    const halves = async (): Promise<string[]> => [
      await reader.colourIn('#stage', 0.3),
      await reader.colourIn('#stage', 0.7),
    ];
    await reader.press('3');
    deepEqual(await halves(), [GREEN, GREEN]);
    await reader.press('1');
    deepEqual(await halves(), [RED, BLUE]);
    await reader.press('2');
    deepEqual(await halves(), [RED, BLUE]);
    await reader.press('t');
    deepEqual(await halves(), [BLUE, BLUE]);
    await reader.press('t');
    deepEqual(await halves(), [RED, RED]);
    await reader.press('ArrowLeft', 'ArrowLeft', 'ArrowRight');
    ok(await reader.page.$('#divider[aria-valuenow="95"]'));
    await reader.drag('#divider', -400, 0);
    deepEqual(await halves(), [RED, BLUE]);
    await reader.page.click('#views [value=diff]');
    deepEqual(await reader.texts('figcaption b'), ['Difference']);
  },

  async 'a case shows the pictures that it has'(reader) {
    await reader.press('2', 'j');
    ok((await reader.texts('#figures dd')).includes('1200 × 630 → 1200 × 315'));
    notEqual(await reader.colourIn('.sheet', 0.75, 0.75), RED);
    await reader.press('j');
    deepEqual(await reader.texts('#viewer, #status'), ['Error']);
    await reader.press('j');
    deepEqual(await reader.texts('figcaption b'), ['Now']);
    const [x, y] = await reader.pointIn('img', 0, 0);
    notEqual(await reader.colourAt([x + 4, y + 4]), await reader.colourAt([x + 12, y + 4]));
    await reader.press('j');
    deepEqual(await reader.texts('figcaption b'), ['Golden']);
  },

  async 'the panes zoom and pan together'(reader) {
    const fitted = await reader.text('#zoom');
    await reader.press('0', '+', '=', '-');
    equal(await reader.text('#zoom'), '200%');
    const image = await reader.page.$eval('img', (one) => [one.width, getComputedStyle(one).imageRendering]);
    deepEqual(image, [2400, 'pixelated']);
    const [[left, top]] = await reader.scrolls();
    await reader.page.keyboard.down('Shift');
    await reader.press('ArrowRight', 'ArrowRight', 'ArrowLeft', 'ArrowUp', 'ArrowUp', 'ArrowDown');
    await reader.page.keyboard.up('Shift');
    await reader.drag('.actual .scroller', 30, -20);
    deepEqual(await reader.scrolls(), Array(2).fill([left + 50, top - 60]));
    await reader.page.mouse.wheel({ deltaY: 100 });
    await reader.page.waitForFunction((y) => document.querySelector('.scroller')?.scrollTop === y, {}, top + 40);
    await reader.press('f');
    equal(await reader.text('#zoom'), fitted);
    await reader.page.click('.scroller', { count: 2 });
    equal(await reader.text('#zoom'), '200%');
  },

  async 'one changed pixel can be found'(reader) {
    await reader.press('3', 'z');
    await reader.page.waitForSelector('#fit[aria-pressed=false]');
    equal(await reader.colourIn('.scroller'), RED);
    equal(await reader.colourIn('.scroller', 0.55), GREEN);
  },

  async 'the list filters by text and status'(reader) {
    await reader.press('/');
    await reader.page.keyboard.type('SAME 123');
    deepEqual(await reader.texts('#list .name, #name'), ['same/123.html', 'same/123.html']);
    await reader.press('x');
    ok(await reader.text('#empty'));
    await reader.press('Escape', 's');
    deepEqual(await reader.texts('#list .name'), [FIRST, 'short.html']);
    await reader.page.click('#statuses .unused');
    deepEqual(await reader.texts('#list .name'), ['old.png']);
    await reader.press('Escape');
    equal((await reader.texts('#list a')).length, PASSES + 5);
  },

  async 'the focus follows the open case, and Tab leaves the list'(reader) {
    await reader.press('/', 'Enter', 'j');
    equal(await reader.text(':focus-visible .name'), 'short.html');
    await reader.press('Tab');
    ok(await reader.page.$('#show-help:focus-visible'));
  },

  async 'commands are copied'(reader) {
    const [one, all] = [
      String.raw`stillpage check 'it'\''s blue.html' --update`,
      "stillpage check 'my pages' --update",
    ];
    equal(await reader.text('#accept-command'), one);
    await reader.press('c');
    equal(await reader.copied(one), one);
    await reader.press('a');
    equal(await reader.copied(all), all);
    await reader.page.click('#copy');
    equal(await reader.copied(one), one);
  },

  async 'the help opens, and holds the keys until it closes'(reader) {
    await reader.press('?', 'j');
    ok((await reader.texts('#keys dt')).includes('Next page'));
    await reader.press('Escape');
    deepEqual(await reader.texts('#keys, #name'), [FIRST]);
  },

  async 'the colours follow the system, then the reader'(reader) {
    await reader.page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
    equal(await reader.colourIn('#case', 0.5, 0.01), '16181d');
    await reader.press('d');
    equal(await reader.colourIn('#case', 0.5, 0.01), 'ffffff');
  },

  async 'a narrow window stacks the panes'(reader) {
    await reader.page.setViewport({ width: 375, height: 700 });
    equal(await reader.page.$eval('html', (root) => root.scrollWidth), 375);
    const [[x, y], [otherX, otherY]] = [await reader.pointIn('.expected'), await reader.pointIn('.actual')];
    ok(x === otherX && y < otherY);
  },
};
