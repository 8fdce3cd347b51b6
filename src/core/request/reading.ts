import { kindOf } from '../../storage/content';
import type { Entry } from '../../storage/index/record';
import type { Store } from '../../storage/store';
import { infoOf } from '../entry-info';
import type { Events } from '../events';
import { FROM_THEN_RESPONSE, isSuccess, type Reply } from '../http/reply';
import { removeEntry } from '../invalidation/apply';
import type { Changes } from '../invalidation/changes';
import { isVariantFor } from '../keys/variants';
import { hasMethods } from '../options/checks';
import type { Caller } from '../queue/queue';
import { waitFor, type Steps } from '../strategies/steps';
import { reasonNotToCache } from './storable';

/**
 * Returns the entry with this id, if this page can read it and no other page has removed it. Pass
 * `mayServe` if `verify` has just run.
 */
export function findEntry(
  changes: Changes,
  store: Store,
  id: string,
  mayServe = changes.verify(),
): Entry | undefined {
  const entry = store.find(id);
  if (entry?.url && !mayServe) return undefined;
  // A record in localStorage is up to date, because other pages change it themselves.
  if (!entry || (store.shared && entry.chars)) return entry;
  changes.applyPendingChanges(store);
  return store.find(id);
}

/** Returns an entry's reply, if it can be read in time and suits this caller. */
export function* readReply(
  { store, call }: Caller,
  entry: Entry,
  sync = call.sync,
): Steps<Reply | undefined> {
  const reply = (store.peek(entry) ?? (sync ? undefined : yield* waitFor(store.load(entry)))) as
    Reply | undefined;
  const usable =
    reply &&
    isVariantFor(call, reply) &&
    !reasonNotToCache(call, reply) &&
    // `cacheEcho` can rewrite only a text body.
    (!call.echo?.size || typeof reply.body === 'string') &&
    // An error's body is text, whatever was asked for.
    (!call.kind ||
      reply.source === FROM_THEN_RESPONSE ||
      !isSuccess(reply) ||
      kindOf(reply.body) === call.kind);
  return usable ? reply : undefined;
}

/** Calls `isCacheValid` for the caller's entry, and removes the entry if the result is falsy. */
export function* validate(changes: Changes, events: Events, caller: Caller): Steps<boolean> {
  const { id, store, call } = caller;
  const entry = findEntry(changes, store, id);
  const fail = (error: unknown): undefined => {
    events.report(error, call.key);
    caller.outdated = true;
  };
  // Stays undefined if there is no result. The entry is then neither used nor removed.
  let valid: boolean | undefined;
  try {
    const result = call.policy.isCacheValid?.call(call.context, entry && infoOf(entry, Date.now()));
    if (hasMethods(result, 'then')) {
      const verdict = Promise.resolve(result).then(Boolean, fail);
      if (!call.sync) valid = yield* waitFor(verdict);
    } else {
      valid = !!result;
    }
  } catch (error) {
    fail(error);
  }
  if (valid === false && entry && store.read(id) === entry) removeEntry(events, store, entry);
  return !!valid;
}
