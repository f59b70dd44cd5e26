/** Bundles the code that the package carries as text, because it runs somewhere other than Node. */
import buildGuest from './guest.ts';
import { buildViewer } from './viewer.ts';

export default async function buildEmbedded(): Promise<void> {
  await Promise.all([buildGuest(), buildViewer()]);
}
