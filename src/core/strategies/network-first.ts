import type { Answer } from '../request/call';
import type { Strategy } from './strategy';

/** A network error, a timeout or a 5xx. */
function isOutage({ reply: { status, suspect } }: Answer): boolean {
  return status === 0 || status >= 500 || !!suspect;
}

export const networkFirst: Strategy = function* (request) {
  const answer = yield* request.fetchAndStore();
  return isOutage(answer) ? ((yield* request.read('if-error')) ?? answer) : answer;
};
