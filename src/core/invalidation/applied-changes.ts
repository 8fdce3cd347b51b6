// Other tabs cannot reach some stores, such as sessionStorage. Such a store keeps the ids of the
// changes that were applied to it. A later page can then tell which changes it has missed, without
// trusting the clock.
import type { Entry } from '../../storage/index/record';
import { toJson } from '../../storage/json';
import { ID_PREFIX, type LoggedChange } from './change';

/** Returns the text that a store keeps once these changes have been applied to it. */
export function serializeChangeIds(changes: LoggedChange[]): string {
  return changes.length ? toJson(changes.map(({ id }) => id)) : '';
}

/**
 * Returns a test for the entries that have missed a change, or undefined if the change was applied
 * already.
 */
export function missedChangeTest(
  appliedChangeIds: string,
  { id, at, summary }: LoggedChange,
): ((entry: Entry) => boolean) | undefined {
  if (appliedChangeIds.includes(`"${id}"`)) return undefined;
  if (id.startsWith(ID_PREFIX) || appliedChangeIds.startsWith('[')) return () => true;
  // Release 1.0 stored a time in place of the ids.
  return summary && at <= Number(appliedChangeIds) ? undefined : ({ askedAt }) => askedAt < at;
}
