/** For scripts that run from the sources. The build and the tests bundle the guest by themselves. */
import buildGuest from './support/guest.ts';

await buildGuest();
