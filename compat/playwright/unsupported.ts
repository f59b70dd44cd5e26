import { UnsupportedError } from '../../src/base/errors.ts';

/** Playwright's members that are not built, by how each reports a failure. Names are separated by white space. */
interface Members {
  /** These return a promise, so they reject. */
  readonly async?: string;
  readonly sync?: string;
  readonly getters?: string;
}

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

export const unsupported = (member: string): UnsupportedError =>
  new UnsupportedError(`${member} is not supported by stillpage.`);

/** Gives `target` each member that it lacks, so that using one names it rather than meeting `undefined`. */
export function addUnsupportedMembers(target: object, owner: keyof typeof UNSUPPORTED): void {
  const { async, sync, getters }: Members = UNSUPPORTED[owner];
  const define = (names: string | undefined, suffix: string, describe: (fail: () => never) => object): void => {
    for (const name of names?.split(/\s+/) ?? []) {
      const fail = (): never => {
        throw unsupported(`${owner}.${name}${suffix}`);
      };
      Object.defineProperty(target, name, { configurable: true, ...describe(fail) });
    }
  };
  define(async, '()', (fail) => ({ writable: true, value: async () => fail() }));
  define(sync, '()', (fail) => ({ writable: true, value: fail }));
  define(getters, '', (fail) => ({ get: fail }));
}
