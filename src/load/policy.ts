/** Where a connection is about to go. */
export interface NetworkTarget {
  /** The host as the address names it. */
  readonly hostname: string;
  /** The IP address that it resolved to. An IPv4-mapped one is given as IPv4. */
  readonly address: string;
  readonly port: number;
  readonly kind: AddressKind;
}

export type AddressKind = 'public' | 'loopback' | 'private' | 'link-local' | 'metadata' | 'reserved';

/** Without one, everything is allowed but link-local and cloud-metadata addresses. */
export type NetworkPolicy = 'any' | 'public' | 'none' | ((target: NetworkTarget) => boolean | Promise<boolean>);
