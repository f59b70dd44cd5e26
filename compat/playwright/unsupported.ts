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
  browser: { async: 'newBrowserCDPSession startTracing stopTracing' },
  context: {
    async: 'exposeBinding newCDPSession routeFromHAR routeWebSocket setGeolocation setStorageState storageState',
    sync: 'backgroundPages serviceWorkers',
    getters: 'clock request tracing',
  },
  frame: { async: `${INPUT} dragAndDrop frameElement`, sync: 'frameLocator' },
  page: {
    async: `addLocatorHandler ariaSnapshot consoleMessages exposeBinding goBack goForward pageErrors pause pdf
      removeLocatorHandler requestGC requests routeFromHAR routeWebSocket`,
    sync: 'frame video workers',
    getters: 'accessibility clock coverage request screencast touchscreen',
  },
  locator: {
    async: `${INPUT} ariaSnapshot blur dragTo highlight selectText`,
    sync: 'contentFrame frameLocator',
  },
  elementHandle: { async: `${INPUT} contentFrame selectText waitForElementState` },
  route: { async: 'fetch' },
  request: { async: 'sizes', sync: 'redirectedTo timing' },
  response: { async: 'securityDetails serverAddr' },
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
