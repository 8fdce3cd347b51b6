// Browsers write localStorage to disk seconds or minutes late. After a kill it is back in an earlier
// state, with entries that were removed since. A finished IndexedDB transaction outlasts a kill. So
// each change is also written there, and the first page of a visit restores those that the log lacks.
import { addEventListener, currentTime, Number, performance } from '../../platform';
import { inBrowser } from '../../storage/browser';
import type { Entry } from '../../storage/index/record';
import { batched } from '../../storage/payloads/batched';
import { READ_TIMEOUT_MS, WRITE_TIMEOUT_MS } from '../../storage/payloads/database';
import { JOURNAL, type Registry } from '../../storage/registry';
import { nextTask } from '../../storage/scheduling';
import { hasStoredData, readLocal, writeLocal } from '../../storage/web-storage';
import type { Faults } from '../faults';
import { HOUR } from '../options/duration';
import { OPEN_WRITE_MS, type LoggedChange } from './change-description';
import { signatureOf } from './log-format';
import type { ChangeLog } from './shared-log';

/** Chromium writes 10 MiB of localStorage an hour, which is all that an origin can have. */
const KEEP_MS = 2 * HOUR;

/** The item in sessionStorage by which a page tells the next one in its tab that the visit goes on. */
const VISIT = '$.ajaxCache.visit';
/** No browser is killed and started again within this many milliseconds. */
const MAX_GAP_MS = 1000;

export interface Journal {
  /** Writes a change, in place of an earlier one that does the same. `settled()` waits for that. */
  add(change: LoggedChange): void;
  /** Restores what a kill has lost, unless that has been done in this visit. */
  check(): Promise<unknown>;
  /** Whether an entry may be one that a kill has brought back. */
  isUnchecked(entry: Entry): boolean;
}

export function createJournal(
  { database, track }: Registry,
  log: ChangeLog,
  faults: Faults,
): Journal {
  /** When the visit began, and 0 from the check on. */
  let visitStart: number | undefined;
  let checking: Promise<unknown> | undefined;

  // In a later task, which a page that is being left does not have. The next page then writes them.
  const put = batched<LoggedChange, unknown>(async (take) => {
    await nextTask();
    return database.transact(JOURNAL, 'readwrite', WRITE_TIMEOUT_MS, (store) =>
      take().map((change) => {
        if (!change.terms) store.clear();
        return store.put(change, signatureOf(change));
      }),
    );
  });
  // Without IndexedDB, a change is only as safe as localStorage.
  const add = (change: LoggedChange): void => void track(put(change).catch(() => undefined));

  /** Takes the note of the page before this one in its tab. */
  function findVisitStart(): number {
    if (!hasStoredData()) return 0;
    const loadedAt = currentTime() - performance.now();
    const [leftAt = 0, start = 0] = (readLocal(VISIT, 'sessionStorage') ?? '')
      .split(' ')
      .map(Number);
    writeLocal(VISIT, null, 'sessionStorage');
    if (leftAt < loadedAt - MAX_GAP_MS || leftAt > currentTime()) return loadedAt;
    // The last page may have been left before it could write these.
    log
      .read()
      .filter(({ at, summary }) => !summary && at > leftAt - OPEN_WRITE_MS)
      .forEach(add);
    return start;
  }

  const uncheckedSince = (): number => (visitStart ??= findVisitStart());

  function restore(journal: LoggedChange[]): void {
    const known = log.read();
    const lost = journal.filter(
      (change) =>
        !known.some(
          (later) =>
            later.at >= change.at && (!later.terms || signatureOf(later) === signatureOf(change)),
        ),
    );
    if (lost.length) log.restore(lost.map((change) => ({ ...change, restored: visitStart })));
    // A summary empties the journal, and stands for changes that localStorage has long had on disk.
    const [first] = known;
    if (first?.summary && first.at < currentTime() - KEEP_MS) log.read().forEach(add);
  }

  async function readAndRestore(): Promise<void> {
    const [journal = []] = await database
      .transact(JOURNAL, 'readonly', READ_TIMEOUT_MS, (store) => [
        store.getAll() as IDBRequest<LoggedChange[]>,
      ])
      .catch(() => []);
    checking = undefined;
    // If IndexedDB is missing or denied, it has no changes either.
    if (database.isSilent()) return;
    restore(journal);
    visitStart = 0;
  }

  function leaveNote(): void {
    if (hasStoredData()) {
      writeLocal(VISIT, `${currentTime()} ${uncheckedSince()}`, 'sessionStorage');
    }
  }

  if (inBrowser) addEventListener('pagehide', () => faults.attempt(leaveNote));

  return {
    add,
    // After an error the entries stay unchecked, and the next call tries again.
    check: async () =>
      uncheckedSince() && (checking ??= track(readAndRestore().catch(() => undefined))),
    isUnchecked: ({ askedAt }) => askedAt < uncheckedSince(),
  };
}
