import type { Answer, Strategy } from './strategy';

/** Whether the answer is a network error, a timeout or a 5xx. */
function isOutage({ status, reply }: Answer): boolean {
  return status !== 'stale' && (reply.fault === 'network' || reply.status >= 500);
}

export const networkFirst: Strategy = function* (request) {
  const answer = yield* request.fetchAndStore();
  return isOutage(answer) ? ((yield* request.read('if-error')) ?? answer) : answer;
};
