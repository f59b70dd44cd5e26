/** The Chrome that `compare` measures against. */
import type { Browser as ChromeBrowser, Page as ChromePage } from 'puppeteer-core';
import type { Browser, Page } from '../browser.ts';
import { chromePlaces, findPuppeteer } from '../chrome/find.ts';
import { CAN_CHOOSE_FONTS, type ChromeFonts, launchChrome } from '../chrome/launch.ts';
import { UsageError } from '../errors.ts';
import { isFile } from '../files.ts';
import { settingsOf } from '../flags.ts';
import type { CompareFlags } from './command.ts';

export interface Chrome {
  readonly version: string;
  /** With the machine's fonts, as the user's own scripts have it. */
  readonly browser: Browser;
  /** A second Chrome, with stillpage's fonts. Absent where Chrome's fonts cannot be chosen. */
  readonly withOurFonts?: () => Promise<Browser>;
  /** The families of the installed fonts that drew a page's text. Web fonts are left out. */
  installedFontsOf(page: Page): Promise<string[]>;
  close(): Promise<void>;
}

/** A string says in one line why there is no Chrome. */
export type StartChrome = (flags: CompareFlags) => Promise<Chrome | string>;

/** Each costs a round trip, and a page's fonts show early. */
const MAX_ELEMENTS_ASKED = 500;

export async function startChrome(flags: CompareFlags): Promise<Chrome | string> {
  const { chrome: named } = flags;
  if (named !== undefined && !isFile(named))
    throw new UsageError(`--chrome needs Chrome's executable, and ${named} is no file`);
  const places = named === undefined ? chromePlaces(process.env, process.platform) : [named];
  const path = places.find(isFile);
  const puppeteer = findPuppeteer();
  if (!path || !puppeteer) {
    const noChrome = process.env.CHROME_PATH || process.env.PUPPETEER_EXECUTABLE_PATH ? `at ${places[0]}` : 'here';
    const lacks = [
      ...(puppeteer ? [] : ['puppeteer-core is not installed (npm install -D puppeteer-core)']),
      ...(path ? [] : [`there is no Chrome ${noChrome} (install it, or give --chrome <path>)`]),
    ];
    return lacks.join(', and ');
  }
  const { fonts = [], systemFonts = true } = settingsOf(flags);
  const start = (like: ChromeFonts['like']): Promise<ChromeBrowser> =>
    launchChrome(puppeteer, path, { like, fonts, systemFonts });
  try {
    return await chromeOf(start);
  } catch (error) {
    return `${path} did not start (${(error as Error).message.trim().split('\n')[0].slice(0, 200)})`;
  }
}

async function chromeOf(start: (like: ChromeFonts['like']) => Promise<ChromeBrowser>): Promise<Chrome> {
  const first = await start('machine');
  let second: Promise<ChromeBrowser> | undefined;
  const withOurFonts = async (): Promise<Browser> => {
    second ??= start('stillpage');
    return unattended(await second);
  };
  return {
    version: await first.version(),
    browser: unattended(first),
    withOurFonts: CAN_CHOOSE_FONTS ? withOurFonts : undefined,
    installedFontsOf: (page) => installedFontsOf(page as unknown as ChromePage),
    close: async () => void (await Promise.allSettled([first.close(), second?.then((it) => it.close())])),
  };
}

/** Chrome waits for ever at a dialog, where stillpage dismisses it. */
function unattended(chrome: ChromeBrowser): Browser {
  return {
    newPage: async () => {
      const page = await chrome.newPage();
      page.on('dialog', (dialog) => void dialog.dismiss().catch(() => {}));
      return page as unknown as Page;
    },
    close: () => chrome.close(),
  };
}

async function installedFontsOf(page: ChromePage): Promise<string[]> {
  const session = await page.createCDPSession();
  await session.send('DOM.enable');
  await session.send('CSS.enable');
  const { root } = await session.send('DOM.getDocument');
  const { nodeIds } = await session.send('DOM.querySelectorAll', { nodeId: root.nodeId, selector: 'body, body *' });
  // A script may remove an element meanwhile.
  const answers = await Promise.allSettled(
    nodeIds.slice(0, MAX_ELEMENTS_ASKED).map((nodeId) => session.send('CSS.getPlatformFontsForNode', { nodeId })),
  );
  const fonts = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value.fonts : []));
  return [...new Set(fonts.filter(({ isCustomFont }) => !isCustomFont).map(({ familyName }) => familyName))].sort();
}
