// Whether a copy can be a hit. No change touches a copy, since most pages that make one lack this
// script. The copy has the ids that were in the log of changes when it was requested. Any other id is a
// later change, whatever the clock says.
import type { Host } from '../../core/host';
import type { PendingEntry } from '../../core/selectors';
import { CHANGE_LOG } from '../../storage/web-storage';
import type { Copy } from './packs';

/** The scope of a change that covers nothing. No page has it. */
const ANCHOR_SCOPE = '\0packs';

/**
 * Makes sure that the log has a change which no later one replaces. Without that, a log that has been
 * wiped would look like one to which nothing has happened.
 */
export function anchorLog({ changes, storage: { readLocal, checksum } }: Host): void {
  if (readLocal(CHANGE_LOG)?.includes(checksum(ANCHOR_SCOPE))) return;
  changes.make({ scope: ANCHOR_SCOPE, filter: { terms: {} } });
}

export function changesSoFar({ changes }: Host): string {
  return changes
    .recent()
    .map(({ id }) => id)
    .join();
}

/** Whether the log goes back to the changes in `seen`, and has none since that covers a target. */
export function isUnchanged({ changes }: Host, seen: string, targets: PendingEntry[]): boolean {
  if (!changes.prepareForUse()) return false;
  const log = changes.recent();
  const later = log.filter(({ id }) => !seen.includes(id));
  return (
    later.length < log.length &&
    !later.some(
      // A copy outlasts its scope. A selector's function may have meant any copy.
      (change) =>
        change.vague ?? targets.some(changes.coverageTest({ ...change, scope: undefined })),
    )
  );
}

/**
 * Whether `clear()` has failed to delete a copy. A tab that hangs can hold up the deletion until the
 * browser is killed, and an earlier release knows nothing of packs.
 */
export function wasCleared({ changes }: Host, { seen, askedAt }: Copy): boolean {
  return changes
    .recent()
    .some(({ id, at, terms, summary }) => !terms && !summary && at > askedAt && !seen.includes(id));
}
