/** Playwright's members that are not built. */
import { defineRefusals, type Members } from '../puppeteer/refusals.ts';

const INPUT = 'isEditable setInputFiles tap';

const UNSUPPORTED = {
  browserType: { async: 'connect connectOverCDP launchServer' },
  browser: { async: 'bind newBrowserCDPSession startTracing stopTracing unbind' },
  context: {
    async: 'exposeBinding newCDPSession routeFromHAR routeWebSocket setGeolocation setStorageState storageState',
    sync: 'backgroundPages serviceWorkers',
    getters: 'clock credentials debugger request tracing',
  },
  frame: { async: `${INPUT} dragAndDrop frameElement`, sync: 'frameLocator' },
  page: {
    async: `addLocatorHandler ariaSnapshot ariaSnapshotJSON cancelPickLocator clearConsoleMessages clearPageErrors
      consoleMessages exposeBinding goBack goForward hideHighlight pageErrors pause pdf pickLocator
      removeLocatorHandler requestGC requests routeFromHAR routeWebSocket`,
    sync: 'frame getByRef prependListener video workers',
    getters: 'accessibility clock coverage localStorage request screencast sessionStorage touchscreen webmcp',
  },
  locator: {
    async: `${INPUT} ariaSnapshot ariaSnapshotJSON blur dragTo drop hideHighlight highlight normalize selectText
      waitForFunction`,
    sync: 'contentFrame description frameLocator visible within',
  },
  elementHandle: { async: `${INPUT} contentFrame ownerFrame selectText waitForElementState` },
  route: { async: 'fetch' },
  request: { async: 'sizes', sync: 'redirectedTo timing' },
  response: { async: 'httpVersion securityDetails serverAddr' },
} satisfies Record<string, Members>;

export const addUnsupportedMembers = (target: object, owner: keyof typeof UNSUPPORTED): void =>
  defineRefusals(target, owner, UNSUPPORTED[owner]);
