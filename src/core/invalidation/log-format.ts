// The log of changes as it is stored. docs/contributing/format.md specifies the text.
import { currentTime, JSON, Math, Number, startsWith } from '../../platform';
import { checksum } from '../../storage/checksum';
import type { Entry } from '../../storage/index/record';
import { toJson } from '../../storage/json';
import { ID_PREFIX, isOpenAt, type LoggedChange } from './change-description';

const CHECKSUM_LENGTH = 7;

/** Returns the changes as JSON, after a checksum. */
export function toLogText(changes: LoggedChange[]): string {
  const json = toJson(changes);
  return checksum(json) + json;
}

/** A damaged log may have held any change, so it is read as a summary that covers everything. */
export function fromLogText(text: string): LoggedChange[] {
  const json = text.slice(CHECKSUM_LENGTH);
  return startsWith(text, checksum(json))
    ? (JSON.parse(json) as LoggedChange[])
    : [{ id: ID_PREFIX + checksum(text), at: currentTime(), summary: true }];
}

/** Returns a text that two changes have in common if they do the same. */
export function signatureOf(change: LoggedChange): string {
  return toJson({ ...change, id: 0, at: 0, restored: undefined });
}

/**
 * Returns the changes that `later` does not make redundant. It replaces an identical change, and
 * replaces all if it covers all entries, except for a write that is still open.
 */
export function notReplacedBy(later: LoggedChange, changes: LoggedChange[]): LoggedChange[] {
  const signature = signatureOf(later);
  return changes.filter((change) =>
    later.terms ? signatureOf(change) !== signature : isOpenAt(change, later.at),
  );
}

/**
 * Replaces the oldest changes with a summary that covers everything, until the rest take at most
 * `maxLength` characters. The summary gets the id of the newest change that it replaces. A page
 * that has applied that one has applied them all.
 */
export function shrinkLog(changes: LoggedChange[], maxLength: number): LoggedChange[] {
  let size = toJson(changes).length;
  let summary: LoggedChange | undefined;
  const rest = changes.filter((change) => {
    if (size <= maxLength) return true;
    size -= toJson(change).length + 1;
    const at = Math.max(change.at, summary?.at ?? 0);
    const open = [change, summary].some((each) => each && isOpenAt(each, at)) || undefined;
    summary = { id: change.id, at, summary: true, open };
    return false;
  });
  return summary ? [summary, ...rest] : rest;
}

// Other tabs cannot reach some stores, such as sessionStorage. Such a store keeps the ids of the
// changes that were applied to it. A later page can then tell which changes it has missed, without
// trusting the clock.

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
  if (startsWith(id, ID_PREFIX) || startsWith(appliedChangeIds, '[')) return () => true;
  // Release 1.0 stored a time in place of the ids.
  return summary && at <= Number(appliedChangeIds) ? undefined : ({ askedAt }) => askedAt < at;
}
