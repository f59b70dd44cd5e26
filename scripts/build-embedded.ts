/** For scripts that run from the sources. The build and the tests do this by themselves. */
import buildEmbedded from './build/embedded.ts';

await buildEmbedded();
