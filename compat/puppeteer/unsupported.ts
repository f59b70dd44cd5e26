import { UnsupportedError } from '../../src/base/errors.ts';

/** Puppeteer's members that are not built, by how each reports a failure. Names are separated by white space. */
interface Members {
  /** These return a promise, so they reject. */
  readonly async?: string;
  readonly sync?: string;
  readonly getters?: string;
}

const ELEMENT_ACTIONS = 'click focus hover select tap type';
const SCRIPTING = '$eval $$eval evaluate evaluateHandle waitForSelector';
const FRAME_METHODS = `${ELEMENT_ACTIONS} ${SCRIPTING} $x addScriptTag addStyleTag exposeFunction waitForDevicePrompt
  waitForFunction waitForNavigation waitForXPath`;

const UNSUPPORTED = {
  puppeteer: {
    async: 'trimCache',
    sync: 'clearCustomQueryHandlers customQueryHandlerNames registerCustomQueryHandler unregisterCustomQueryHandler',
    getters: 'defaultBrowser lastLaunchedBrowser product',
  },
  browser: {
    async: `addScreen cookies createBrowserContext createIncognitoBrowserContext deleteCookie deleteMatchingCookies
      extensions getWindowBounds installExtension removeScreen screens setCookie setPermission setWindowBounds
      uninstallExtension waitForTarget`,
    sync: 'browserContexts defaultBrowserContext target targets wsEndpoint',
    getters: 'debugInfo',
  },
  page: {
    async: `${FRAME_METHODS} authenticate captureHeapSnapshot cookies createCDPSession createPDFStream deleteCookie
      emulate emulateCPUThrottling emulateFocusedPage emulateIdleState emulateMediaFeatures emulateMediaType
      emulateNetworkConditions emulateTimezone emulateVisionDeficiency evaluateOnNewDocument goBack goForward
      hasDevTools metrics openDevTools pdf queryObjects removeExposedFunction removeScriptToEvaluateOnNewDocument resize
      screencast setBypassServiceWorker setCookie setDragInterception setExtraHTTPHeaders setGeolocation
      setJavaScriptEnabled setOfflineMode setRequestInterception setUserAgent triggerExtensionAction waitForFileChooser
      waitForFrame waitForRequest waitForResponse windowId`,
    sync: `browserContext extensionRealms isDragInterceptionEnabled isJavaScriptEnabled isServiceWorkerBypassed locator
      target workers`,
    getters: 'accessibility bluetooth coverage keyboard mouse touchscreen tracing webmcp',
  },
  frame: { async: `${FRAME_METHODS} frameElement`, sync: 'extensionRealms locator' },
  elementHandle: {
    async: `${ELEMENT_ACTIONS} ${SCRIPTING} autofill backendNodeId boxModel clickablePoint contentFrame drag dragAndDrop
      dragEnter dragOver drop getProperties getProperty isHidden isIntersectingViewport isVisible jsonValue press
      scrollIntoView toElement touchEnd touchMove touchStart uploadFile`,
    sync: 'asLocator remoteObject',
  },
  request: {
    async: 'abort continue finalizeInterceptions respond',
    sync: `abortErrorReason continueRequestOverrides enqueueInterceptAction initiator interceptResolutionState
      isInterceptResolutionHandled responseForRequest`,
    getters: 'client',
  },
  response: { sync: 'remoteAddress securityDetails timing' },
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
