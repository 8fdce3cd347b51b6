import { networkFirst } from './network-first';
import type { Strategy } from './strategy';

export const staleWhileRevalidate: Strategy = function* (request) {
  return (
    (yield* request.read('fresh')) ??
    request.refreshInBackground(yield* request.read('stale')) ??
    (yield* networkFirst(request))
  );
};
