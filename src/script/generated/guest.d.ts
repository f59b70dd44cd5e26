/** All of `../guest` as one script. `scripts/build-guest.ts` writes it, before every build and test run. */
export const GUEST_SOURCE: string;
