import { kindOf } from '../../storage/content';
import type { Entry } from '../../storage/index/record';
import type { Store } from '../../storage/store';
import { infoOf } from '../entry-info';
import type { Events } from '../events';
import type { Caller } from '../queue/queue';
import { isSuccess, type Reply } from '../http/reply';
import { removeEntry } from '../invalidation/apply';
import type { Changes } from '../invalidation/changes';
import { isVariantFor } from '../keys/variants';
import { hasMethods } from '../options/checks';
import { waitFor, type Steps } from '../strategies/steps';
import { objectionTo } from './storable';

/** The entry under an id, if it can be read here and no other page has removed it. */
export function findEntry(changes: Changes, store: Store, id: string): Entry | undefined {
  const entry = store.find(id);
  // Other pages change a record in localStorage themselves.
  if (!entry || (store.shared && entry.chars)) return entry;
  changes.catchUp(store);
  return store.find(id);
}

/** The reply in an entry, if it can be read in time and the caller can use its kind of body. */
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
    !objectionTo(call, reply) &&
    // Only a text can be given this caller's echo.
    (!call.echo?.size || typeof reply.body === 'string') &&
    // An error's body is text, whatever was asked for.
    (!call.kind ||
      reply.source === 'hook' ||
      !isSuccess(reply) ||
      kindOf(reply.body) === call.kind);
  return usable ? reply : undefined;
}

/** Asks `isCacheValid` about the caller's entry, and drops the entry if the answer is no. */
export function* validate(changes: Changes, events: Events, caller: Caller): Steps<boolean> {
  const { id, store, call } = caller;
  const entry = findEntry(changes, store, id);
  const fail = (error: unknown): undefined => {
    events.report(error, call.key);
    caller.outdated = true;
  };
  // Nothing stands for no verdict: the entry is then neither used nor dropped.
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
