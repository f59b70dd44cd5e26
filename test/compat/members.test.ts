import { readFileSync } from 'node:fs';
import * as reference from 'puppeteer-core';
import { expect, test } from 'vitest';
import puppeteer, * as stillpage from '../../compat/puppeteer/index.ts';
import { newPage } from '../support/page.ts';

/** What Puppeteer's classes have but its documentation does not. */
const INTERNAL = new Set(
  `assertConnectedElement browserVersion canBeIntercepted clearDocumentHandle defaultDownloadPath disposed id
  isIssuesEnabled isNetworkEnabled isolatedRealm locatorRace mainRealm move queryAXTree realm scrollIntoViewIfNeeded
  setFrameContent updateClient updateHeaders updateId verifyInterception waitForNetworkIdle$ registerWorldListeners
  addPreloadScript addExposedFunctionBinding removeExposedFunctionBinding client constructor startScreenshot
  waitForScreenshotOperations copyOptions filterHandle mapHandle handle charIsKey`.split(/\s+/),
);

function membersOf(prototype: object): string[] {
  if (prototype === Object.prototype || prototype === reference.EventEmitter.prototype) return [];
  const own = Object.getOwnPropertyNames(prototype).filter((name) => !name.startsWith('_') && !INTERNAL.has(name));
  return [...new Set([...own, ...membersOf(Object.getPrototypeOf(prototype))])];
}

const MANUAL = readFileSync(new URL('../../docs/puppeteer-members.md', import.meta.url), 'utf8');

function listed(name: string, state: string): string[] {
  const section = MANUAL.split('\n## ').find((text) => text.startsWith(`${name}\n`));
  const line = section?.split('\n').find((text) => text.startsWith(`- **${state}:**`)) ?? '';
  return [...line.matchAll(/`(.+?)`/g)].map((match) => match[1]);
}

/** The member is called on no object, so that one that works fails harmlessly. */
async function refuses(object: object, member: string): Promise<boolean> {
  try {
    await Reflect.get(object, member).call(undefined);
    return false;
  } catch (error) {
    return error instanceof stillpage.UnsupportedError;
  }
}

test.each([
  ['PuppeteerNode', 'PuppeteerNode'],
  ['Browser', 'CdpBrowser'],
  ['BrowserContext', 'CdpBrowserContext'],
  ['Page', 'CdpPage'],
  ['Frame', 'CdpFrame'],
  ['JSHandle', 'CdpJSHandle'],
  ['ElementHandle', 'CdpElementHandle'],
  ['Locator', 'NodeLocator'],
  ['Target', 'PageTarget'],
  ['Keyboard', 'CdpKeyboard'],
  ['Mouse', 'CdpMouse'],
  ['ConsoleMessage', 'ConsoleMessage'],
  ['Dialog', 'CdpDialog'],
  ['HTTPRequest', 'CdpHTTPRequest'],
  ['HTTPResponse', 'CdpHTTPResponse'],
])('the manual lists each member of %s, and truly', async (name, theirs) => {
  const page = await newPage();
  const instances: Record<string, object> = { PuppeteerNode: puppeteer, Page: page };
  const ours = instances[name] ?? Reflect.get(stillpage, name).prototype;
  const members = membersOf(Reflect.get(reference, theirs).prototype).sort();
  const states = ['Working', 'Accepted and ignored', 'Unsupported'];
  expect(states.flatMap((state) => listed(name, state)).sort()).toEqual(members);
  expect(members.filter((member) => !(member in ours))).toEqual([]);

  const refusing = [];
  for (const member of members.filter((member) => member !== 'launch')) {
    if (await refuses(ours, member)) refusing.push(member);
  }
  expect(refusing).toEqual(listed(name, 'Unsupported'));
});
