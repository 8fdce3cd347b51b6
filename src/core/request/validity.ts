import { Boolean, currentTime, Promise } from '../../platform';
import { hasMethods } from '../checks';
import { infoOf } from '../entry-info';
import { toLogged } from '../invalidation/change-description';
import { removeEntry } from '../invalidation/covered-entries';
import { waitFor, type Steps } from '../steps';
import type { QueuedRequest } from './network-request';
import type { RequestParts } from './parts';

/** Calls `isCacheValid` for a request's entry, and removes the entry if the result is falsy. */
export function* validate(
  { changes, events }: RequestParts,
  request: QueuedRequest,
): Steps<boolean> {
  const { id, key, scope, store, policy, client } = request;
  const entry = request.findEntry();
  const fail = (error: unknown): undefined => {
    events.report(error, key);
    request.demote('outdated');
  };
  // Stays undefined if there is no result. The entry is then neither used nor removed.
  let valid: boolean | undefined;
  try {
    const result = policy.isCacheValid?.call(client.context, entry && infoOf(entry, currentTime()));
    if (hasMethods(result, 'then')) {
      const verdict = Promise.resolve(result).then(Boolean, fail);
      if (!client.sync) valid = yield* waitFor(verdict);
    } else {
      valid = !!result;
    }
  } catch (error) {
    fail(error);
  }
  if (valid === false && entry && store.record(id) === entry) {
    removeEntry(events, store, entry);
    // Dated back, so that it cannot cover the response which this call is about to ask for.
    changes.journal.add(toLogged({ scope, filter: { terms: { keys: [key] } } }, currentTime() - 1));
  }
  return !!valid;
}
