/** The network of a document that has no browser around it. */
import { Fetcher } from './fetcher.ts';
import type { NetworkPolicy } from './policy.ts';
import { Session } from './session.ts';

const byName = new Map<string, Fetcher>();
const byFunction = new WeakMap<object, Fetcher>();

/** Documents under one policy share connections and the HTTP cache. An idle connection keeps no process alive. */
function fetcherFor(network: NetworkPolicy): Fetcher {
  const known = typeof network === 'string' ? byName.get(network) : byFunction.get(network);
  const fetcher = known ?? new Fetcher({ acceptInsecureCerts: false, network });
  if (typeof network === 'string') byName.set(network, fetcher);
  else byFunction.set(network, fetcher);
  return fetcher;
}

export const openSession = (policy: NetworkPolicy): Pick<Session, 'fetch'> => new Session(fetcherFor(policy));
