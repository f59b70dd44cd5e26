import { expose } from '../bridge.ts';
import { Document, document } from '../dom/index.ts';
import { Blob, File } from './blob.ts';
import { structuredClone } from './clone.ts';
import { Crypto } from './crypto.ts';
import { LocalDate } from './date.ts';
import { atob, btoa, TextDecoder, TextEncoder } from './encoding.ts';
import { fetch, Request, Response } from './fetch.ts';
import { FileReader } from './file-reader.ts';
import { FormData } from './form-data.ts';
import { Headers } from './headers.ts';
import { host } from './host.ts';
import { defineMembers, tagged } from './idl.ts';
import { intl } from './intl.ts';
import './locale-methods.ts';
import { History, Location, location, navigate } from './location.ts';
import { MessageChannel, MessagePort, postMessage } from './messaging.ts';
import { Navigator } from './navigator.ts';
import { createStorage, Storage } from './storage.ts';
import { URL, URLSearchParams } from './url.ts';
import { XMLHttpRequest, XMLHttpRequestEventTarget, XMLHttpRequestUpload } from './xhr.ts';

export { Blob };

expose({
  ...tagged({ Blob, File, FileReader, FormData, Headers, Request, Response }),
  ...tagged({ XMLHttpRequest, XMLHttpRequestEventTarget, XMLHttpRequestUpload }),
  ...tagged({ Crypto, History, Location, MessageChannel, MessagePort, Navigator, Storage }),
  ...tagged({ TextDecoder, TextEncoder, URL, URLSearchParams }),
  Date: LocalDate,
  Intl: intl,
  atob,
  btoa,
  fetch,
  postMessage,
  structuredClone,
  crypto: new Crypto(),
  history: new History(),
  navigator: new Navigator(),
  localStorage: createStorage('local'),
  sessionStorage: createStorage('session'),
});

defineMembers(globalThis, {
  get location(): Location {
    return location;
  },
  set location(url: string) {
    navigate(url);
  },
  get isSecureContext(): boolean {
    const { protocol, hostname } = host.documentUrl();
    return (
      protocol === 'https:' || protocol === 'file:' || /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname)
    );
  },
  get origin(): string {
    return host.documentUrl().origin;
  },
  set origin(origin: unknown) {
    expose({ origin });
  },
});

defineMembers(Document.prototype, {
  get location(): Location | null {
    return (this as object) === document ? location : null;
  },
  set location(url: string) {
    navigate(url);
  },
  get referrer(): string {
    return host.referrer();
  },
});
