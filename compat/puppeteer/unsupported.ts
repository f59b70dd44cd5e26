/** Puppeteer's members that are not built. */
import { defineRefusals, type Members } from './refusals.ts';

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

export const addUnsupportedMembers = (target: object, owner: keyof typeof UNSUPPORTED): void =>
  defineRefusals(target, owner, UNSUPPORTED[owner]);
