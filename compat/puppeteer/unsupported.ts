import { UnsupportedError } from '../../src/base/errors.ts';

/** Puppeteer's members that are not built, by how each reports a failure. Names are separated by white space. */
interface Members {
  /** These return a promise, so they reject. */
  readonly async?: string;
  readonly sync?: string;
  readonly getters?: string;
}

const UNSUPPORTED = {
  puppeteer: {
    async: 'trimCache',
    sync: 'clearCustomQueryHandlers customQueryHandlerNames registerCustomQueryHandler unregisterCustomQueryHandler',
    getters: 'defaultBrowser lastLaunchedBrowser product',
  },
  browser: {
    async: `addScreen extensions getWindowBounds installExtension removeScreen screens setPermission setWindowBounds
      uninstallExtension`,
    sync: 'target wsEndpoint',
    getters: 'debugInfo',
  },
  browserContext: { async: 'setDownloadBehavior setPermission' },
  target: { async: 'createCDPSession' },
  page: {
    async: `$x captureHeapSnapshot createCDPSession createPDFStream emulateCPUThrottling emulateFocusedPage
      emulateIdleState emulateVisionDeficiency goBack goForward hasDevTools metrics openDevTools pdf queryObjects resize
      screencast setDragInterception setGeolocation triggerExtensionAction waitForDevicePrompt waitForFileChooser
      waitForXPath windowId`,
    sync: 'extensionRealms isDragInterceptionEnabled isServiceWorkerBypassed workers',
    getters: 'accessibility bluetooth coverage touchscreen tracing webmcp',
  },
  frame: { async: '$x exposeFunction waitForDevicePrompt waitForXPath', sync: 'extensionRealms' },
  elementHandle: {
    async: `autofill backendNodeId boxModel drag dragAndDrop dragEnter dragOver drop touchEnd touchMove touchStart
      uploadFile`,
  },
  keyboard: { async: 'down sendCharacter up' },
  mouse: { async: 'down drag dragAndDrop dragEnter dragOver drop move reset up wheel' },
} satisfies Record<string, Members>;

export const unsupported = (member: string): UnsupportedError =>
  new UnsupportedError(`${member} is not supported by stillpage.`);

/** Gives `target` each member that it lacks, so that using one names it rather than meeting `undefined`. */
export function addUnsupportedMembers(target: object, owner: keyof typeof UNSUPPORTED): void {
  const members: Members = UNSUPPORTED[owner];
  const define = (names: string | undefined, describe: (member: string) => PropertyDescriptor): void => {
    for (const name of names?.split(/\s+/) ?? []) {
      Object.defineProperty(target, name, { configurable: true, ...describe(`${owner}.${name}`) });
    }
  };
  const thrower = (member: string) => (): never => {
    throw unsupported(member);
  };
  define(members.async, (member) => ({ writable: true, value: () => Promise.reject(unsupported(`${member}()`)) }));
  define(members.sync, (member) => ({ writable: true, value: thrower(`${member}()`) }));
  define(members.getters, (member) => ({ get: thrower(member) }));
}
