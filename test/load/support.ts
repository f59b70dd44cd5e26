import { generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import type { RequestListener } from 'node:http';
import { createServer } from 'node:https';
import type { AddressInfo, Server, Socket } from 'node:net';
import { onTestFinished } from 'vitest';
import { Fetcher, type NetworkOptions } from '../../src/load/fetcher.ts';
import type { LoadError, Request } from '../../src/load/request.ts';
import { Session } from '../../src/load/session.ts';

export function openFetcher(options: Partial<NetworkOptions> = {}): Fetcher {
  const fetcher = new Fetcher({ acceptInsecureCerts: false, proxyServer: '', ...options });
  onTestFinished(() => fetcher.close());
  return fetcher;
}

export const openSession = (options?: Partial<NetworkOptions>): Session => new Session(openFetcher(options));

/** The body as text, or the failure's code. */
export const read = (session: Session, url: string, request: Partial<Request> = {}): Promise<string> =>
  session.fetch({ url, type: 'document', ...request }, new AbortController().signal).then(
    ({ body }) => Buffer.from(body).toString(),
    (error: LoadError) => error.code,
  );

export const echo =
  (header: string): RequestListener =>
  ({ headers }, response) =>
    response.end(headers[header] ?? 'none');

/** Gives the port of `server`, which listens on loopback until the test ends. */
export async function listen(server: Server): Promise<number> {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return (server.address() as AddressInfo).port;
}

export const serveTls = (listener: RequestListener): Promise<number> => listen(createServer(selfSigned(), listener));

function der(tag: number, ...parts: Uint8Array[]): Buffer {
  const content = Buffer.concat(parts);
  const { length } = content;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.from([tag, ...size]), content]);
}

/** The smallest X.509 certificate, made afresh so that no key is kept in the repository. */
function selfSigned(): { key: string; cert: string } {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const sequence = (...parts: Uint8Array[]) => der(0x30, ...parts);
  const oid = (hex: string) => der(0x06, Buffer.from(hex, 'hex'));
  const ecdsaWithSha256 = sequence(oid('2a8648ce3d040302'));
  const name = sequence(der(0x31, sequence(oid('550403'), der(0x0c, Buffer.from('localhost')))));
  const validity = sequence(der(0x17, Buffer.from('200101000000Z')), der(0x18, Buffer.from('99991231235959Z')));
  const key = publicKey.export({ type: 'spki', format: 'der' });
  const body = sequence(der(0x02, Buffer.from([1])), ecdsaWithSha256, name, validity, name, key);
  const certificate = sequence(body, ecdsaWithSha256, der(0x03, Buffer.from([0]), sign('sha256', body, privateKey)));
  return {
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
    cert: `-----BEGIN CERTIFICATE-----\n${certificate.toString('base64')}\n-----END CERTIFICATE-----`,
  };
}
