import { host } from './host.ts';

const CONSTANTS = {
  appCodeName: 'Mozilla',
  appName: 'Netscape',
  cookieEnabled: true,
  doNotTrack: null,
  hardwareConcurrency: 1,
  maxTouchPoints: 0,
  mimeTypes: [],
  onLine: true,
  pdfViewerEnabled: false,
  platform: 'Linux x86_64',
  plugins: [],
  product: 'Gecko',
  productSub: '20030107',
  vendor: 'Google Inc.',
  vendorSub: '',
  webdriver: true,
};

export class Navigator {
  get userAgent(): string {
    return host.emulation().userAgent;
  }

  get appVersion(): string {
    return this.userAgent.slice(this.userAgent.indexOf('/') + 1);
  }

  get language(): string {
    return host.emulation().locale;
  }

  get languages(): string[] {
    return [this.language];
  }

  javaEnabled(): boolean {
    return false;
  }
}

for (const [name, value] of Object.entries(CONSTANTS)) {
  Object.defineProperty(Navigator.prototype, name, { get: () => value, enumerable: true, configurable: true });
}
