/** All of `../guest` as one script. `scripts/build-embedded.ts` writes it, before every build and test run. */
export const GUEST_SOURCE: string;
