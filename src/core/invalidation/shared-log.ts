import { addEventListener, Math, queueMicrotask, Set, setTimeout } from '../../platform';
import { inBrowser } from '../../storage/browser';
import { toJson } from '../../storage/json';
import { CHANGE_LOG, readLocal, webStorage, writeLocal } from '../../storage/web-storage';
import type { Faults } from '../faults';
import type { Settings } from '../options/configuration';
import type { LoggedChange } from './change-description';
import { fromLogText, notReplacedBy, shrinkLog, toLogText } from './log-format';
import { createTabChannel } from './tab-channel';

/** In characters. That is room for about a hundred writes to different URLs. */
const MAX_SIZE = 10_000;
/** The largest share of `maxIndexSize` that the log may take. */
const MAX_SHARE = 0.25;
/** For this long, a page puts its own change back if it disappears from the log. */
const REPAIR_WINDOW_MS = 3000;
/** How many change ids are remembered, so that a change which arrives twice is applied once. */
const MAX_SEEN = 2000;

/**
 * The latest changes of all pages, shared through localStorage. A page applies each change whose id
 * it has not seen.
 */
export interface ChangeLog {
  /**
   * Reads the log, reports what other pages have added since the last read, and returns all the
   * changes.
   */
  read: () => LoggedChange[];
  /** Without `mayWrite`, the change reaches only the pages that are listening. */
  append(change: LoggedChange, mayWrite: boolean): void;
  /** Puts back the changes that a kill has lost, and reports them as another page's. */
  restore(lost: LoggedChange[]): void;
  /** Returns the changes as last read, oldest first. */
  changes(): LoggedChange[];
}

export function createChangeLog(
  settings: Pick<Settings, 'maxIndexSize'>,
  { attempt, doOrStop }: Faults,
  onNewChanges: (changes: LoggedChange[]) => void,
): ChangeLog {
  const seen = new Set<string>();
  /**
   * The log as last read. Undefined until first needed, so that a page with only cache hits never
   * reads it. Until then the page holds nothing that a change could affect, so the first read
   * reports no new changes.
   */
  let lastText: string | null | undefined;
  let known: LoggedChange[] = [];
  /**
   * This page's changes of the last few seconds, until another page's version of the log includes
   * them.
   */
  let unconfirmed: LoggedChange[] = [];

  const broadcast = createTabChannel(CHANGE_LOG, (text) => {
    doOrStop(() => reportUnseen(withChanges(read(), fromLogText(text).slice(-1))));
  });

  function remember(list: LoggedChange[]): LoggedChange[] {
    for (const { id } of list) {
      // To the end, since an id must not be forgotten while its change is in the log.
      seen.delete(id);
      seen.add(id);
    }
    for (const id of seen) {
      if (seen.size <= MAX_SEEN) break;
      seen.delete(id);
    }
    return (known = list);
  }

  function withChanges(list: LoggedChange[], added: LoggedChange[]): LoggedChange[] {
    for (const change of added) list = [...notReplacedBy(change, list), change];
    const limit = Math.min(MAX_SIZE, (settings.maxIndexSize ?? Infinity) * MAX_SHARE);
    const isTooLong = list.some(({ terms }) => terms) && toJson(list).length > limit;
    // Shrink to below the limit, so that the next change does not need to shrink the log again.
    return isTooLong ? shrinkLog(list, limit * 0.8) : list;
  }

  function reportUnseen(list: LoggedChange[]): void {
    const newChanges = list.filter(({ id }) => !seen.has(id));
    remember(list);
    if (!newChanges.length) return;
    unconfirmed = missingFrom(list);
    for (const change of newChanges) unconfirmed = notReplacedBy(change, unconfirmed);
    onNewChanges(newChanges);
  }

  function missingFrom(list: LoggedChange[]): LoggedChange[] {
    return unconfirmed.filter((own) => !list.some(({ id }) => id === own.id));
  }

  function read(text = readLocal(CHANGE_LOG)): LoggedChange[] {
    if (text !== lastText) {
      const isFirst = lastText === undefined;
      const list = text && fromLogText(text);
      lastText = text;
      if (list && isFirst) remember(list);
      else if (list) doOrStop(() => reportUnseen(list));
    }
    return known;
  }

  function save(list: LoggedChange[]): boolean {
    const text = toLogText(remember(list));
    const isStored = writeLocal(CHANGE_LOG, text);
    if (isStored) lastText = text;
    return isStored;
  }

  /**
   * Reads the log, and restores this page's recent changes. Another tab can overwrite them, since
   * localStorage has no locks, and the page can clear it.
   */
  function readAndRepair(): void {
    read();
    if (!unconfirmed.length) return;
    const missing = missingFrom(known);
    if (missing.length || !lastText) save(withChanges(known, missing));
  }

  function repair(): void {
    attempt(readAndRepair);
  }

  function append(change: LoggedChange, mayWrite: boolean): void {
    readAndRepair();
    // If the log was cleared, its old changes stay gone. Pages that opened since would take them
    // for new ones.
    const list = withChanges(lastText ? known : [], [change]);
    const isStored = mayWrite && save(list);
    // If storage is full, save only a summary, which fits in the place of any earlier log.
    if (mayWrite && !isStored) save(shrinkLog(list, 0));
    broadcast(toLogText([change]), isStored);
    if (!isStored) return;

    unconfirmed = [...unconfirmed, change].filter((own) => list.some(({ id }) => id === own.id));
    queueMicrotask(repair);
    setTimeout(() => {
      repair();
      attempt(() => (unconfirmed = unconfirmed.filter((own) => own !== change)));
    }, REPAIR_WINDOW_MS);
  }

  function restore(lost: LoggedChange[]): void {
    onNewChanges(lost);
    // Only now. If the page ends in between, the next one finds them lost again.
    save(
      withChanges(
        [...known, ...lost].sort((first, second) => first.at - second.at),
        [],
      ),
    );
  }

  if (inBrowser) {
    addEventListener('storage', ({ key, storageArea, oldValue }) => {
      if (key === null && storageArea === webStorage('localStorage')) unconfirmed = [];
      if (key !== CHANGE_LOG) return;
      if (lastText === undefined) doOrStop(() => read(oldValue));
      repair();
    });
    addEventListener('pagehide', repair);
    addEventListener('pageshow', ({ persisted }) => {
      if (!persisted) return;
      unconfirmed = [];
      repair();
    });
  }

  return { read, append, restore, changes: () => known };
}
