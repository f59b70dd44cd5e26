export type AddressKind = 'public' | 'loopback' | 'private' | 'link-local' | 'metadata' | 'reserved';

/** From IANA's special-purpose registries and the cloud providers' manuals. The first match counts. */
const RANGES: [AddressKind, string][] = [
  ['metadata', '169.254.169.254 169.254.170.2 100.100.100.200 168.63.129.16 192.0.0.192'],
  ['metadata', 'fd00:ec2::/32 fd20:ce::254 fd00:c1::a9fe:a9fe fd00:a9fe:a9fe::1 fd00:42::42'],
  ['link-local', '169.254.0.0/16 fe80::/10'],
  // A connection to the unspecified address reaches this machine.
  ['loopback', '127.0.0.0/8 0.0.0.0 ::1 ::'],
  ['private', '10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 100.64.0.0/10 fc00::/7 fec0::/10'],
  ['reserved', '0.0.0.0/8 192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24'],
  ['reserved', '224.0.0.0/3 2001::/23 2001:db8::/32 3fff::/20'],
  ['public', '0.0.0.0/0 2000::/3'],
];

/** IPv6 ranges that carry an IPv4 address, by their hexadecimal prefix: mapped, translated, compatible, NAT64, 6to4. */
const CARRIER = /^(?:0{20}ffff|0{16}ffff0{4}|0{24}(?!0{7}[01])|0064ff9b0{16}|0064ff9b0001.{12}|2002)(.{8})/;
const MAPPED = /^0{20}ffff(.{8})/;

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;

export const isIp = (text: string): boolean =>
  IPV4.test(text) || (/^[\da-f:.]+$/i.test(text) && URL.canParse(`http://[${text}]`));

/** 32 binary digits for IPv4, and 128 for IPv6. */
function bitsOf(address: string): string {
  const bytes = IPV4.test(address) ? address.split('.').map(Number) : bytesOf(hexDigitsOf(address));
  return bytes.map((byte) => byte.toString(2).padStart(8, '0')).join('');
}

const bytesOf = (hex: string): number[] => Array.from(hex.matchAll(/../g), ([pair]) => Number.parseInt(pair, 16));

const SUBNETS = RANGES.flatMap(([kind, ranges]) =>
  ranges.split(' ').map((range) => {
    const [network, length] = range.split('/');
    const bits = bitsOf(network);
    return { kind, size: bits.length, prefix: bits.slice(0, Number(length ?? bits.length)) };
  }),
);

/** An IPv6 address that leads to an IPv4 one is of that one's kind. What is no IP address is `reserved`. */
export function classifyAddress(text: string): AddressKind {
  const [ip] = text.split('%');
  if (!isIp(ip)) return 'reserved';
  const bits = bitsOf(embeddedIPv4(ip, CARRIER) ?? ip);
  return SUBNETS.find(({ size, prefix }) => size === bits.length && bits.startsWith(prefix))?.kind ?? 'reserved';
}

export const unmapped = (address: string): string => embeddedIPv4(address.split('%')[0], MAPPED) ?? address;

function embeddedIPv4(address: string, pattern: RegExp): string | undefined {
  const digits = IPV4.test(address) ? undefined : pattern.exec(hexDigitsOf(address))?.[1];
  return digits && bytesOf(digits).join('.');
}

function hexDigitsOf(ipv6: string): string {
  // The URL parser leaves only hexadecimal groups, with at most one gap.
  const [head, tail = ''] = new URL(`http://[${ipv6}]`).hostname
    .slice(1, -1)
    .split('::')
    .map((groups) =>
      groups
        .split(':')
        .map((group) => group.padStart(4, '0'))
        .join(''),
    );
  return head.padEnd(32 - tail.length, '0') + tail;
}
