import { kindOf } from '../../storage/bodies/content';
import { toId, type Entry } from '../../storage/index/record';
import type { Store } from '../../storage/store';
import type { Context } from '../context';
import { lifeOf } from '../http/freshness';
import { headerOf, type Reply } from '../http/reply';
import type { KeyedRequest } from '../keys/key';
import { pathOf } from '../keys/url';
import { withVariant } from '../keys/variants';
import type { Caller, Flight } from './queue';

/** Stores a reply in the current scope. Resolves with whether it was stored. */
export async function write(
  { now, settings, events, changes, storeFor, mayCache, removeEntry }: Context,
  target: KeyedRequest,
  reply: Reply,
  askedAt = now(),
  tags = unite([], target.policy.tags),
): Promise<boolean> {
  const { policy, key, url, method } = target;
  if (!mayCache(policy.store)) return false;
  const store = storeFor(policy.store);
  changes.catchUp(store);
  const id = toId(settings.scope, key);
  const storedAt = now();
  const life = lifeOf(policy, reply, askedAt, storedAt);
  // Support: Chromium, whose responseURL repeats the request's username and password.
  const content = {
    ...withVariant(target, reply),
    url: reply.url?.replace(/^(\w+:\/\/)[^/]*@/, '$1'),
  };
  const written =
    life && store.write(id, { url, method, tags, askedAt, storedAt, ...life }, content);
  if (written) {
    events.emit('store', { key });
    return written;
  }
  events.log(key, life ? 'not stored: too large' : 'not stored: the server forbids it');
  // What the entry holds is now known to be outdated.
  const held = store.read(id);
  if (held) removeEntry(store, held);
  return false;
}

/** Stores a reply that did not come through the queue, and so outdates all that are in it. */
export function overwrite(context: Context, target: KeyedRequest, reply: Reply): Promise<boolean> {
  for (const caller of context.queue.callers(toId(context.settings.scope, target.key))) {
    caller.outdated = true;
  }
  return write(context, target, reply);
}

/** Files an entry under a request's tags too, so that removing any of them reaches it. */
export function addTags(store: Store, entry: Entry, tags: string[]): void {
  const united = tags.length ? unite(entry.tags, tags) : tags;
  if (united.length > entry.tags.length) store.update(entry, { tags: united });
}

function unite(first: string[], second: string[]): string[] {
  return [...new Set([...first, ...second])];
}

function outdateEarlier({ queue }: Context, { id, store }: Caller, { order }: Flight): void {
  for (const other of queue.callers(id)) {
    if (other.store === store && other.flight && other.flight.order < order) other.outdated = true;
  }
}

/** Removes the entry that a flight asked about, if the server says that it is gone or forbidden. */
export function removeIfGone(context: Context, caller: Caller, flight: Flight, head: Reply): void {
  const { id, scope, store, call } = caller;
  if (head.fault || ![401, 403, 404, 410].includes(head.status)) return;
  outdateEarlier(context, caller, flight);
  const held = store.read(id);
  // An answer from before a log-in must not take away what was stored after it.
  if (held && !caller.outdated && held.askedAt <= flight.askedAt) {
    context.changes.make({ scope, filter: { terms: { keys: [call.key] } } });
  }
}

/** Why a successful reply is not the answer that its request was after, if it is not. */
function objectionTo({ url, policy }: KeyedRequest, reply: Reply): string | undefined {
  if (reply.status === 202) return 'a 202 is not the result yet';
  const pathname = (address = url): string => pathOf(address).replace(/^\w+:\/\/[^/]*/, '');
  const isElsewhere = reply.redirected && pathname(reply.url) !== pathname();
  return isElsewhere &&
    !policy.storesRedirects &&
    /html/i.test(headerOf(reply, 'content-type').split(';')[0] ?? '')
    ? 'HTML from a redirect may be a log-in page'
    : undefined;
}

/** Stores what a caller's flight brought, unless it may be outdated. Says whether it is current. */
export function storeResponse(context: Context, caller: Caller, reply: Reply): boolean {
  const { id, store, call, flight } = caller;
  if (!flight || reply.fault || !kindOf(reply.body)) return false;
  context.changes.catchUp(store);
  const held = store.read(id);
  const newerElsewhere = held && held.askedAt > flight.askedAt && held.changedAt <= context.now();
  const objection =
    caller.outdated || newerElsewhere ? 'outdated while in flight' : objectionTo(call, reply);
  if (objection) {
    context.events.log(call.key, `not stored: ${objection}`);
    return false;
  }
  if (flight.state === 'stored') {
    if (held) addTags(store, held, call.policy.tags);
    return true;
  }
  flight.state = 'stored';
  outdateEarlier(context, caller, flight);
  void write(context, call, reply, flight.askedAt, unite(held?.tags ?? [], call.policy.tags));
  return true;
}
