/** What a facade may know of the network. */
export type { AddressKind } from '../load/address.ts';
export { CookieJar, coversHost, defaultPath, isIpAddress, isWellFormed, type StoredCookie } from '../load/cookies.ts';
export type { NetworkOptions } from '../load/fetcher.ts';
export { CHROME_VERSION, type Credentials, USER_AGENT } from '../load/headers.ts';
export type { NetworkPolicy, NetworkTarget } from '../load/policy.ts';
export { type Exchange, type Headers, isHttp, lowerCaseNames, type Response, type Transfer } from '../load/request.ts';
export { type Observer, Session, type Verdict } from '../load/session.ts';
