// The stored form of packs, and every change to it. docs/contributing/format.md specifies the form.
// Each change is one transaction, so a kill leaves all of it or none.
import type { Pack } from '../../adapters/jquery/plugin';
import type { Host } from '../../core/host';
import type { Reply } from '../../core/http/message';
import { createError, globalObject, Object, Promise } from '../../platform';
import { totalSize } from '../../storage/content';
import type { EntryMetadata } from '../../storage/index/record';
import { resultOf, type Mode, type Transact } from './database';

export interface Copy extends EntryMetadata {
  /** The key that an entry for the same request had, since the page may remove by that. */
  key: string;
  /** The first `dataType` of the request that downloaded the copy. */
  dataType: string;
  /** The ids in the log of changes when the response was requested. */
  seen: string;
  /** Set if the copy is no hit, whatever the log says. */
  inDoubt?: boolean;
  size: number;
  /** The reply, or with a codec its encoded bytes. */
  content: Reply | ArrayBuffer;
}

/** The little of a copy that is needed to count it and to remove it. */
interface Listing extends Pick<Copy, 'url' | 'size' | 'askedAt'> {
  /** The copy's id. */
  id: string;
  /** The names of the packs that have the copy. */
  packs: string[];
}

/** A copy's id, and the new response. That is undefined if the stored copy is still good. */
export type Arrival<Saved = Copy> = [id: string, copy?: Saved];

/** One download of a pack. */
export interface Run {
  name: string;
  /** A random name. A download that finds another in its pack has been ended. */
  run: string;
}

/** What the database holds, by the middle part of its key. */
interface Stored {
  pack: Run & Pick<Pack, 'savedAt' | 'complete'>;
  listing: Listing;
  copy: Copy;
}

/** The user whose packs are read and changed. */
export interface Owner {
  host: Host;
  user: string;
  transact: Transact;
  /** False once the user has changed, or the packs have been cleared. */
  isPresent: () => boolean;
}

/** The owner's part of the database, for the time of one transaction. */
interface Shelf {
  get<Kind extends keyof Stored>(kind: Kind, name: string): Promise<Stored[Kind] | undefined>;
  getAll<Kind extends keyof Stored>(kind: Kind): Promise<Stored[Kind][]>;
  put<Kind extends keyof Stored>(kind: Kind, name: string, value: Stored[Kind]): void;
  delete(kind: keyof Stored, name: string): void;
}

function onShelf<Result>(
  { user, transact }: Owner,
  mode: Mode,
  action: (shelf: Shelf) => Promise<Result>,
  subject?: string,
): Promise<Result> {
  return transact(
    mode,
    (store) =>
      action({
        get: (kind, name) => resultOf(store.get([user, kind, name])),
        // An array sorts after every string.
        getAll: (kind) =>
          resultOf(store.getAll(globalObject.IDBKeyRange.bound([user, kind], [user, kind, []]))),
        put: (kind, name, value) => store.put(value, [user, kind, name]),
        delete: (kind, name) => store.delete([user, kind, name]),
      }),
    subject,
  );
}

export function abortError(): Error {
  return Object.assign(createError('ajaxCache: the download was aborted'), { name: 'AbortError' });
}

async function checkRun(shelf: Shelf, { name, run }: Run): Promise<void> {
  if ((await shelf.get('pack', name))?.run !== run) throw abortError();
}

async function change<Kind extends keyof Stored>(
  shelf: Shelf,
  kind: Kind,
  name: string,
  changes: Partial<Stored[Kind]>,
): Promise<void> {
  const value = await shelf.get(kind, name);
  if (value) shelf.put(kind, name, { ...value, ...changes });
}

async function listedIn(shelf: Shelf, name: string): Promise<Listing[]> {
  return (await shelf.getAll('listing')).filter(({ packs }) => packs.includes(name));
}

/** Takes a copy from the pack `name`, or from all packs. A copy that no pack has is deleted. */
async function unlist(shelf: Shelf, { id, packs: all }: Listing, name?: string): Promise<void> {
  const packs = all.filter((each) => name && each !== name);
  // The wait for its read also keeps thousands of removals from stalling the page.
  await change(shelf, 'listing', id, { packs });
  if (packs.length) return;
  shelf.delete('listing', id);
  shelf.delete('copy', id);
}

async function describe(shelf: Shelf, { name, savedAt, complete }: Stored['pack']): Promise<Pack> {
  const listed = await listedIn(shelf, name);
  return { name, count: listed.length, bytes: totalSize(listed), savedAt, complete };
}

export function listPacks(owner: Owner): Promise<Pack[]> {
  return onShelf(owner, 'readonly', async (shelf) =>
    Promise.all((await shelf.getAll('pack')).map((pack) => describe(shelf, pack))),
  );
}

export function removePack(owner: Owner, name: string): Promise<void> {
  return onShelf(owner, 'strict', async (shelf) => {
    shelf.delete('pack', name);
    for (const listing of await listedIn(shelf, name)) await unlist(shelf, listing, name);
  });
}

/** Creates a pack, or marks it as incomplete. Resolves to the ids of all the owner's copies. */
export function beginPack(owner: Owner, run: Run): Promise<string[]> {
  return onShelf(owner, 'strict', async (shelf) => {
    shelf.put('pack', run.name, {
      ...run,
      savedAt: owner.host.builtIns.currentTime(),
      complete: false,
    });
    return (await shelf.getAll('listing')).map(({ id }) => id);
  });
}

/** Marks a pack as complete, and takes from it the copies that are not `wanted`. */
export function finishPack(owner: Owner, run: Run, wanted: Map<string, unknown>): Promise<Pack> {
  return onShelf(owner, 'strict', async (shelf) => {
    await checkRun(shelf, run);
    const listed = await listedIn(shelf, run.name);
    const unwanted = listed.filter(({ id }) => !wanted.has(id));
    // A copy has been removed since it arrived.
    if (listed.length - unwanted.length < wanted.size) throw abortError();
    for (const listing of unwanted) await unlist(shelf, listing, run.name);
    const pack = { ...run, savedAt: owner.host.builtIns.currentTime(), complete: true };
    shelf.put('pack', run.name, pack);
    return describe(shelf, pack);
  });
}

/** Identical calls of one task share the read. They then go on together, and share their request too. */
export function readCopy(owner: Owner, id: string): Promise<Copy | undefined> {
  const subject = owner.host.storage.toJson([owner.user, id]);
  return onShelf(owner, 'readonly', (shelf) => shelf.get('copy', id), subject);
}

/**
 * Puts each copy in the place of an older one. With `run`, the new or the old copy also joins that
 * pack. Without it, a copy that no pack has is not saved.
 */
export function saveCopies(owner: Owner, arrivals: Arrival[], run?: Run): Promise<unknown> {
  return onShelf(owner, 'relaxed', async (shelf) => {
    if (run) await checkRun(shelf, run);
    return Promise.all(
      arrivals.map(async ([id, copy]) => {
        const old = await shelf.get('listing', id);
        const packs = old?.packs ?? [];
        if (run && !packs.includes(run.name)) packs.push(run.name);
        // A time in the future only shows that the clock has been set back.
        const isOldNewer =
          !copy ||
          (old && copy.askedAt < old.askedAt && old.askedAt <= owner.host.builtIns.currentTime());
        const kept = isOldNewer ? old : copy;
        if (!kept || !packs.length) return;
        const { url, size, askedAt } = kept;
        if (kept === copy) shelf.put('copy', id, copy);
        shelf.put('listing', id, { id, url, size, askedAt, packs });
      }),
    );
  });
}

export function changeCopy(owner: Owner, id: string, changes: Partial<Copy>): Promise<void> {
  return onShelf(owner, 'strict', (shelf) => change(shelf, 'copy', id, changes));
}

/** With `leavesGap`, the packs of these copies are no longer complete. */
export function removeCopies(
  owner: Owner,
  test: (listing: Listing) => boolean,
  leavesGap?: boolean,
): Promise<void> {
  return onShelf(owner, 'strict', async (shelf) => {
    for (const listing of (await shelf.getAll('listing')).filter(test)) {
      await unlist(shelf, listing);
      for (const name of leavesGap ? listing.packs : []) {
        await change(shelf, 'pack', name, { complete: false });
      }
    }
  });
}
