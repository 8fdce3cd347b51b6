// The log of changes as it is stored. docs/format.md specifies the text.
import { checksum } from '../../storage/checksum';
import { toJson } from '../../storage/json';
import { ID_PREFIX, type LoggedChange } from './change';

const CHECKSUM_LENGTH = 7;

/** Returns the changes as JSON, after a checksum. */
export function toLogText(changes: LoggedChange[]): string {
  const json = toJson(changes);
  return checksum(json) + json;
}

/** A damaged log may have held any change, so it is read as a summary that covers everything. */
export function fromLogText(text: string): LoggedChange[] {
  const json = text.slice(CHECKSUM_LENGTH);
  return text.startsWith(checksum(json))
    ? (JSON.parse(json) as LoggedChange[])
    : [{ id: ID_PREFIX + checksum(text), at: Date.now(), summary: true }];
}

function effectOf(change: LoggedChange): string {
  return toJson({ ...change, id: 0, at: 0 });
}

/**
 * Returns the changes that `later` does not make redundant. It replaces an identical change, and
 * replaces all if it covers all entries.
 */
export function notReplacedBy(later: LoggedChange, changes: LoggedChange[]): LoggedChange[] {
  const effect = effectOf(later);
  return later.terms ? changes.filter((change) => effectOf(change) !== effect) : [];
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
    summary = { id: change.id, at: Math.max(change.at, summary?.at ?? 0), summary: true };
    return false;
  });
  return summary ? [summary, ...rest] : rest;
}
