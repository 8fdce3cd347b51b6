import { networkFirst } from './network-first';
import type { Strategy } from './strategy';

/** The second step applies only where the server's own `stale-while-revalidate` is obeyed. */
export const cacheFirst: Strategy = function* (request) {
  return (
    (yield* request.read('fresh')) ??
    request.refreshInBackground(yield* request.read('while-revalidating')) ??
    (yield* networkFirst(request))
  );
};
