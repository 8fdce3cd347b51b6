// The one step in which a response or a value is stored.
import { currentTime, Math, Set } from '../../platform';
import { kindOf } from '../../storage/content';
import { isDead, type Entry } from '../../storage/index/record';
import type { Events } from '../events';
import { groupsOf } from '../http/groups';
import { FROM_THEN_RESPONSE, type Reply } from '../http/message';
import { withData } from '../http/serialisation';
import { loggedCoverageTest, standingAfter } from '../invalidation/change-description';
import { removeEntry } from '../invalidation/covered-entries';
import { normalUrl } from '../keys/key';
import { pathOf } from '../keys/url';
import { withVariant } from '../keys/variants';
import type { Ttl } from '../options/duration';
import type { Conversion } from '../request-interfaces';
import { askForTtl, useEntry } from './entry-options';
import { expiryOf, reasonNotToCache } from './freshness';
import type { NetworkRequest, QueuedRequest } from './network-request';
import type { RequestParts } from './parts';
import type { Queue } from './queue';
import { isStorable } from './state';
import { isOtherThanPage, isPage } from './stray-html';

export interface Committed {
  /** The reply for the page, after any `thenResponse`. */
  reply: Reply;
  /** Whether the reply is fit for the entry, even if a change has kept it from being stored. */
  isFit?: boolean;
  /** Resolves to true once the reply is in storage. */
  stored?: Promise<boolean>;
}

/** Support: Chromium, whose responseURL repeats the request's username and password. */
function addressOf(reply: Reply): string | undefined {
  return reply.url && normalUrl(reply.url);
}

/**
 * Returns no property at all without a redirect. Support: V8, where one more property, even an
 * undefined one, doubles the size of every entry's property table.
 */
function redirectOf(reply: Reply): { finalPath: string } | undefined {
  return reply.redirected ? { finalPath: pathOf(addressOf(reply) ?? '') } : undefined;
}

/**
 * Whether an entry may be newer than a network request's response. It is older if it existed when
 * the request was sent, or if its own request was open then. Any other times may come from a clock
 * that has moved.
 */
function mayBeNewer(
  existing: Entry | undefined,
  { initialStamp, askedAt }: NetworkRequest,
): boolean {
  return (
    !!existing &&
    existing.stamp !== initialStamp &&
    !(existing.askedAt <= askedAt && askedAt <= existing.storedAt)
  );
}

function supersedeEarlier(
  queue: Queue,
  { id, store }: QueuedRequest,
  { order }: NetworkRequest,
): void {
  for (const other of queue.open(id)) {
    if (other.store === store && other.network && other.network.order < order) {
      other.demote('superseded');
    }
  }
}

/** Runs `isResponseValid` and `thenResponse`. */
function shape(
  events: Events,
  { key, policy, client }: QueuedRequest,
  received: Reply,
  [converted, format]: Conversion,
): Committed {
  const report = (error: unknown): void => events.report(error, key);
  let reply: Reply = { ...received, format };
  try {
    const isFit =
      !policy.isResponseValid || !!policy.isResponseValid.apply(client.context, converted);
    // jQuery delivers no data for a 204 or a HEAD, so there is none to replace.
    if (policy.thenResponse && converted[1] !== 'nocontent') {
      const data = policy.thenResponse.apply(client.context, converted);
      reply = withData({ ...reply, source: FROM_THEN_RESPONSE, fault: undefined }, data, report);
    }
    if (!isFit) events.log(key, 'not stored: isResponseValid refused it');
    return { reply, isFit };
  } catch (error) {
    report(error);
    return { reply };
  }
}

/**
 * Stores a reply as a request's entry, if it may be. `conversion` is given for a success from the
 * network, and `ttl` overrules the request's lifetime. Never throws.
 */
export function commit(
  { settings, scope, mayCache, events, faults, tokens, queue, changes }: RequestParts,
  request: QueuedRequest,
  received: Reply,
  conversion?: Conversion,
  ttl?: Ttl,
): Committed {
  const { id, key, url, method, policy, store, network } = request;
  let reply = received;
  function refuse(reason: string, isFit?: boolean): Committed {
    events.log(key, `not stored: ${reason}`);
    return { reply, isFit };
  }

  try {
    // 1. Shape it.
    const shaped = conversion && shape(events, request, received, conversion);
    reply = shaped?.reply ?? received;
    if ((shaped && !shaped.isFit) || reply.fault || !kindOf(reply.body)) return { reply };

    // 2. May it be stored? First hear of a new scope, a new version, and other pages' changes.
    scope();
    if (!mayCache(policy.localCache) || (url && !(settings.enabled && changes.prepareForUse()))) {
      request.demote('outdated');
    }
    changes.applyPendingChanges(store);
    const flaw = reasonNotToCache(request, reply);
    if (flaw) return refuse(flaw);
    const existing = network && store.record(id);
    const groups = groupsOf(reply);
    if (network) {
      const response = { ...request.asEntry(), tags: groups, ...redirectOf(reply) };
      for (const change of network.changes) {
        if (loggedCoverageTest(change)(response)) request.demote(standingAfter(change));
      }
      if (network.state !== 'stored') {
        if (mayBeNewer(existing, network)) return refuse('outdated while in flight');
        const replaced = isPage(reply) && request.findEntry();
        const stored = replaced && !isDead(replaced, currentTime()) && store.peekContent(replaced);
        if (stored && isOtherThanPage(stored as Reply)) {
          return refuse('HTML in place of other data');
        }
        if (changes.hasOpenWrite(network.askedAt, response) || !tokens.renew(url, reply)) {
          request.demote('doubted');
        }
      }
    }
    if (
      typeof policy.cacheTTL === 'function' &&
      isStorable(request.standing) &&
      network?.state !== 'stored'
    ) {
      ttl ??= askForTtl(events, request, received, conversion);
      if (ttl === undefined) return refuse('cacheTTL gave no lifetime', true);
    }
    if (!isStorable(request.standing)) return refuse('outdated while in flight', true);
    if (network?.state === 'stored') {
      // A request that shares the response has stored it.
      if (existing) useEntry(events, request, existing, reply);
      return { reply, isFit: true };
    }

    // 3. Store it.
    if (network) {
      network.state = 'stored';
      supersedeEarlier(queue, request, network);
    }
    const storedAt = currentTime();
    const askedAt = network?.askedAt ?? storedAt;
    const tags = [...new Set([...(existing?.tags ?? []), ...policy.cacheTags, ...groups])];
    const lifetime = request.freshness.lifetimeOf(reply, askedAt, storedAt);
    if (lifetime && ttl !== undefined) lifetime.expiresAt = expiryOf(ttl, storedAt);
    if (lifetime && request.standing === 'doubted') {
      events.log(key, 'stored as stale: in doubt');
      lifetime.firstExpiresAt = lifetime.undoubtedExpiresAt = lifetime.expiresAt;
      lifetime.expiresAt = Math.min(storedAt, lifetime.expiresAt);
    }
    const content = withVariant(request, { ...reply, url: addressOf(reply) });
    const stored =
      lifetime &&
      request.write(
        { url, method, tags, askedAt, storedAt, ...redirectOf(reply), ...lifetime },
        content,
      );
    if (!stored) {
      // The new response shows that the old entry is outdated.
      const old = store.record(id);
      if (old) removeEntry(events, store, old);
      return refuse(lifetime ? 'too large' : 'the server forbids it', true);
    }

    // 4. Tell the listeners.
    changes.saveAppliedChangeIds(store);
    events.emit('store', { key });
    return { reply, isFit: true, stored };
  } catch (error) {
    faults.report(error);
    // The page gets the new response, so the older one must not come back as a hit.
    faults.doOrStop(() => store.remove(id));
    return { reply };
  }
}

/** Removes the entry after a 401, 403, 404 or 410, unless `cacheStatuses` stores that response. */
export function removeIfGone(
  { queue, changes }: RequestParts,
  request: QueuedRequest,
  head: Reply,
): void {
  const { id, key, scope, store, network, client } = request;
  const isGone = !head.fault && [401, 403, 404, 410].includes(head.status);
  if (!isGone || !network || !reasonNotToCache(request, head)) return;
  supersedeEarlier(queue, request, network);
  const existing = store.record(id);
  // A response from before a log-in must not remove what was stored after the log-in.
  if (existing && isStorable(request.standing) && !mayBeNewer(existing, network)) {
    changes.make({ scope, filter: { terms: { keys: [key] } }, cause: client.handle });
  }
}
