/** What an SVG image may load: nothing but `data:` addresses. */
import type { Resource, Resources } from '../base/resources.ts';

export function embeddedResources(onRefused: (url: string) => void): Resources {
  return {
    get(url: string): Resource {
      const bytes = bytesOfDataUrl(url);
      if (bytes) return { state: 'loaded', id: url, url, bytes, contentType: /^data:([^,;]*)/i.exec(url)?.[1] };
      onRefused(url);
      return { state: 'failed' };
    },
  };
}

/** Absent for any other kind of address, and for bad base64. */
function bytesOfDataUrl(url: string): Uint8Array | undefined {
  const header = /^data:([^,]*),/i.exec(url);
  if (!header) return undefined;
  try {
    const body = url
      .slice(header[0].length)
      .replace(/[^\0-~]+/g, (text) => encodeURIComponent(text))
      .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
    return bytesOfLatin1(/;\s*base64\s*$/i.test(header[1]) ? atob(body) : body);
  } catch {
    return undefined;
  }
}

function bytesOfLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
