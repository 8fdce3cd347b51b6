import { NOT_CACHED } from '../http/reply';
import type { Strategy } from './strategy';

export const cacheOnly: Strategy = function* (request) {
  return (
    (yield* request.read('fresh')) ??
    (yield* request.read('stale')) ?? { status: 'miss', reply: NOT_CACHED }
  );
};
