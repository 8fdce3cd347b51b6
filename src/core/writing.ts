import { kindOf } from '../storage/content';
import { toId, type Entry } from '../storage/record';
import type { Store } from '../storage/store';
import type { Call } from './call';
import type { Context } from './context';
import { lifeOf } from './freshness';
import type { Ticket } from './queue';
import type { Reply } from './reply';

/** Names an entry, and gives the options to store it with. */
export type Target = Pick<Call, 'policy' | 'key' | 'url'>;

/** Stores a reply in the current scope. Resolves with whether it was stored. */
export async function write(
  { now, settings, events, changes, storeFor, mayCache }: Context,
  { policy, key, url }: Target,
  reply: Reply,
  askedAt = now(),
  tags = unite([], policy.tags),
): Promise<boolean> {
  if (!mayCache(policy.store)) return false;
  const store = storeFor(policy.store);
  changes.catchUp(store);
  const id = toId(settings.scope, key);
  const storedAt = now();
  const life = lifeOf(policy, reply, askedAt, storedAt);
  // Support: Chromium, whose responseURL repeats the request's username and password.
  const content = { ...reply, url: reply.url?.replace(/^(\w+:\/\/)[^/]*@/, '$1') };
  const written = life && store.write(id, { url, tags, askedAt, storedAt, ...life }, content);
  if (written) {
    events.emit('store', { key });
    return written;
  }
  events.log(key, life ? 'not stored: too large' : 'not stored: the server forbids it');
  // What the entry holds is now known to be outdated.
  if (store.read(id)) {
    store.remove(id);
    events.emit('remove', { key });
  }
  return false;
}

/** Stores a reply that did not come through the queue, and so outdates all that are in it. */
export function overwrite(context: Context, target: Target, reply: Reply): Promise<boolean> {
  for (const ticket of context.queue.tickets(toId(context.settings.scope, target.key))) {
    ticket.spoiled = true;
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

/** Stores what a ticket's flight brought, unless it may be outdated. Says whether it is current. */
export function writeLanded(context: Context, ticket: Ticket, reply: Reply): boolean {
  const { id, store, call, flight } = ticket;
  if (!flight || reply.live || reply.suspect || !kindOf(reply.body)) return false;
  context.changes.catchUp(store);
  const held = store.read(id);
  const newerElsewhere = held && held.askedAt > flight.askedAt && held.changedAt <= context.now();
  if (ticket.spoiled || newerElsewhere) {
    context.events.log(call.key, 'not stored: outdated while in flight');
    return false;
  }
  if (flight.state === 'stored') {
    if (held) addTags(store, held, call.policy.tags);
    return true;
  }
  flight.state = 'stored';
  for (const other of context.queue.tickets(id)) {
    if (other.store === store && other.flight && other.flight.order < flight.order) {
      other.spoiled = true;
    }
  }
  void write(context, call, reply, flight.askedAt, unite(held?.tags ?? [], call.policy.tags));
  return true;
}
