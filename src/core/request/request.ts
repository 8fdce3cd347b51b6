// The one owner of a request. It holds the key, the lifetime, the validity of the entry and the place
// in the queue, from the moment that its key is known. Its strategy chooses among its actions.
import { clearTimeout, currentTime, setTimeout } from '../../platform';
import { isFresh, toId, type Entry, type EntryMetadata } from '../../storage/index/record';
import { defer } from '../../storage/scheduling';
import type { Store } from '../../storage/store';
import { emptyReply, type Reply } from '../http/message';
import type { Identity } from '../keys/key';
import { withEcho } from '../keys/parameters';
import { isSameOrigin } from '../keys/url';
import { readCookies } from '../keys/variants';
import type { Ttl } from '../options/duration';
import type { Policy } from '../options/policy';
import type { Client, Conversion, NetworkOptions, Standing } from '../request-interfaces';
import type { PendingEntry } from '../selectors';
import { run, wait, waitFor, type Steps } from '../steps';
import type { Answer, CacheStatus, StrategyActions, Use } from '../strategies';
import { commit, removeIfGone, type Committed } from './commit';
import { useEntry } from './entry-options';
import { explainMiss } from './explain-miss';
import { FixedFreshness, replyOf, type Freshness } from './freshness';
import { httpFreshness } from './http-freshness';
import { NetworkRequest, type QueuedRequest } from './network-request';
import type { RequestParts } from './parts';
import { refresh } from './refresh';
import { networkRequestToJoin } from './sharing';
import { isStorable, RequestState } from './state';
import { validate } from './validity';

const TIMED_OUT: Answer = { status: 'miss', reply: emptyReply(0, 'timeout', { fault: 'network' }) };

export class CacheRequest implements QueuedRequest, StrategyActions {
  readonly key: string;
  readonly url: string;
  readonly method: Identity['method'];
  readonly headers: Identity['headers'];
  readonly echo: Identity['echo'];
  readonly sendsAlone: Identity['sendsAlone'];
  readonly input: Identity['input'];
  readonly freshness: Freshness;
  readonly scope: string;
  readonly id: string;
  readonly store: Store;

  /** Changed only by `demote`. */
  standing: Standing = 'current';
  isEntryValid = true;
  missReason = 'no entry';
  network?: NetworkRequest;
  cookies?: string;
  delivered?: Reply;

  private readonly state = new RequestState();
  /** What `prepareForUse` has said, until the first wait. A hit then asks only once. */
  private mayUseResponses?: boolean;
  private willRefresh?: boolean;
  /** What the network has brought. A request that has this is never sent again. */
  private received?: Reply;
  /** Ends the wait for the network. */
  private interrupt?: (answer: Answer) => void;
  private timer?: number;
  private abortBypass?: ReturnType<Client['bypass']>;

  constructor(
    private readonly parts: RequestParts,
    readonly policy: Policy,
    identity: Identity,
    readonly client: Client,
  ) {
    this.key = identity.key;
    this.url = identity.url;
    this.method = identity.method;
    this.headers = identity.headers;
    this.echo = identity.echo;
    this.sendsAlone = identity.sendsAlone;
    this.input = identity.input;
    const { cacheTTL } = policy;
    this.freshness =
      cacheTTL === 'http'
        ? httpFreshness(policy, identity.headers)
        : new FixedFreshness(
            policy.cacheMaxStale,
            typeof cacheTTL === 'function' ? undefined : cacheTTL,
          );
    // A change that a kill has lost may cover the entry, or the response that is to come.
    void parts.changes.journal.check();
    this.scope = parts.scope();
    this.id = toId(this.scope, this.key);
    this.store = parts.storeFor(policy.localCache);
  }

  /** Throws only if the request has not begun. Any later error ends in the client's `bypass`. */
  start(): void {
    const { changes, queue, mayCache } = this.parts;
    // Before the request is in the queue, or a new version would outdate its own response.
    this.mayUseResponses = changes.prepareForUse();
    if ((this.url && !this.mayUseResponses) || !mayCache(this.policy.localCache)) {
      this.demote('outdated');
    }
    queue.enter(this);
    this.state.take('start');
    run(
      this.steps(),
      () => this.state.isRunning,
      (error) => this.bypassAfter(error),
    );
    this.mayUseResponses = undefined;
  }

  /** Nothing is delivered after this. */
  abort(timedOut?: boolean): void {
    this.abortBypass?.();
    if (this.state.take('abort')) this.leave(timedOut);
  }

  /** Returns true if the request will still answer, with an entry or with the timeout. */
  timeOut(): boolean {
    const { attempt } = this.parts.faults;
    if (!this.state.isRunning) return false;
    attempt(() => this.network?.remove(this, true));
    if (!attempt(() => this.entry())) return false;
    this.received = TIMED_OUT.reply;
    this.state.take('timeout');
    this.interrupt?.(TIMED_OUT);
    return true;
  }

  /** Every error in a request's steps ends here. The client then finishes the call by itself. */
  bypassAfter(error: unknown, reply?: Reply): void {
    this.parts.faults.report(error);
    if (!this.state.take('fault')) return;
    this.leave();
    this.abortBypass = this.client.bypass(this.received ?? reply);
  }

  /** Ends a request that has been answered, and any refresh of it. */
  finish(timedOut?: boolean): void {
    if (this.state.take('finish')) this.leave(timedOut);
  }

  private leave(timedOut?: boolean): void {
    this.parts.faults.attempt(() => this.parts.queue.leave(this, timedOut));
    clearTimeout(this.timer);
  }

  demote(standing: Standing): void {
    if (isStorable(this.standing) || standing === 'superseded') this.standing = standing;
  }

  asEntry(): PendingEntry {
    const { key, url, method, scope, policy } = this;
    const now = currentTime();
    return {
      key,
      url,
      method,
      scope,
      tags: policy.cacheTags,
      size: 0,
      storedAt: now,
      changedAt: now,
      expiresAt: now,
    };
  }

  commit(reply: Reply, conversion?: Conversion, ttl?: Ttl): Committed {
    const committed = commit(this.parts, this, reply, conversion, ttl);
    this.delivered = committed.reply;
    return committed;
  }

  /** Stores the page's own data, which is newer than any response that is on its way. */
  async overwrite(reply: Reply): Promise<boolean> {
    this.parts.queue.demote('superseded', [this]);
    return this.commit(reply).stored ?? false;
  }

  /** The path of every cached call, from top to bottom. */
  private *steps(): Steps<void> {
    const { settings, hooks, events, counts } = this.parts;
    const { client, policy } = this;
    for (const prepare of hooks.prepare) yield* prepare(this);
    if (settings.debug) this.missReason += explainMiss(this);
    if (policy.isCacheValid) {
      // Until `isCacheValid` has answered, a timeout must not fall back on the entry.
      this.isEntryValid = false;
      this.isEntryValid = yield* validate(this.parts, this);
      if (!this.isEntryValid) this.missReason = 'isCacheValid refused it';
    }
    let strategy = policy.cacheStrategy.steps;
    if (client.lookup) strategy = client.lookup(this, strategy);
    for (const lookup of hooks.lookup) strategy = lookup(this, strategy);

    const answer = yield* strategy(this);
    const { status, reply } = answer;
    // An answer from the cache must not arrive before the call has returned. A copy has had its wait.
    const mayBeEarly = !this.network || (status === 'stale' && !this.willRefresh);
    if (!client.sync && mayBeEarly && !answer.isCopy) {
      yield* wait<void>(defer);
    }
    // An error is stored only now, because it must not replace an entry that was used in its place.
    if (reply === this.received && !answer.isNew) this.commit(reply);

    const isFromCache = status !== 'miss' && status !== 'shared';
    counts[isFromCache ? 'hits' : 'misses']++;
    events.log(this.key, isFromCache ? status : `${status}: ${this.missReason}`);
    this.delivered = reply;
    this.state.take('answer');
    client.deliver(answer, this);
    if (this.willRefresh && this.state.is('answered')) refresh(this.parts, this, reply);
    else this.finish();
  }

  findEntry(store = this.store): Entry | undefined {
    return this.parts.changes.currentEntry(store, this.id, this.mayUseResponses);
  }

  /** Returns the entry that the request may use, whatever its age. */
  entry(store?: Store): Entry | undefined {
    return this.isEntryValid ? this.findEntry(store) : undefined;
  }

  write(metadata: EntryMetadata, reply: Reply): Promise<boolean> | undefined {
    return this.store.write(this.id, metadata, reply);
  }

  // Support: V8. This is a method, because the minifier turns a generator function that has one
  // caller into a closure. Creating that closure would slow every hit.
  *read(use: Use, store = this.store, entry = this.entry(store)): Steps<Answer | undefined> {
    if (!entry) return undefined;
    const { url, echo, freshness, client, policy } = this;
    const { changes, tokens, events } = this.parts;
    const miss = (reason: string): undefined => void (this.missReason = reason);
    const now = currentTime();
    // If the clock has been set back, the entry's age is unknown.
    if (now < entry.changedAt || !freshness.mayUse(use, entry, now)) return miss('expired');
    // A call that may not send has its outage at once.
    const isOutage = use === 'if-error' || (use === 'stale' && policy.cacheStrategy.neverSends);
    const isUnchecked = !client.sync && changes.journal.isUnchecked(entry);
    // The check is under way already, so reading the body first saves a wait for IndexedDB.
    const stored = yield* replyOf(this, store, entry, client.sync);
    if (isUnchecked) {
      yield* waitFor(changes.journal.check());
      if (!changes.journal.isUnchecked(entry)) return yield* this.read(use, store);
      if (!isOutage) return miss('IndexedDB does not answer');
    }
    if (!stored) return miss('the body is unreadable or of another type');
    const renewed = tokens.renew(url, stored, isOutage, entry.storedAt);
    if (!renewed) return miss('its CSRF token may be old');
    const reply = freshness.serve(use, entry, now, renewed);
    if (!reply) return miss('expired');

    // An add-on may yet refuse this answer.
    this.missReason = 'expired';
    store.touch(entry);
    useEntry(events, this, entry, reply);
    const isHit = (use === 'fresh' || use === 'any') && isFresh(entry, now);
    return { status: isHit ? 'hit' : 'stale', reply: withEcho(reply, echo) };
  }

  refreshInBackground(stale: Answer | undefined): Answer | undefined {
    this.willRefresh = !!stale && !this.parts.tokens.areUsedUp(this.url);
    return this.willRefresh ? stale : undefined;
  }

  *fetch(revalidate = true): Steps<Answer> {
    const { cacheStrategy, cacheNetworkTimeout, unshared } = this.policy;
    const { asksServerFirst } = cacheStrategy;
    if (asksServerFirst) this.missReason = cacheStrategy.name;
    // A longer delay would overflow, and fire at once.
    if (revalidate && cacheNetworkTimeout < 2 ** 31) {
      this.timer = setTimeout(
        () => run(this.serveStale(), () => this.state.is('waiting'), this.parts.faults.report),
        cacheNetworkTimeout,
      );
    }
    const bypassHttpCache = asksServerFirst || !this.isEntryValid || undefined;
    const answer = yield* this.ask(revalidate, { bypassHttpCache, unshared });
    clearTimeout(this.timer);
    return answer;
  }

  /** Answers with the stale entry, if there is one. The network request goes on as a refresh. */
  private *serveStale(): Steps<void> {
    const stale = yield* this.read('if-error');
    if (!stale || !this.network || this.client.hasAnswer?.()) return;
    this.network.isOverdue = this.willRefresh = true;
    this.interrupt?.(stale);
  }

  *ask(revalidate: boolean, options: NetworkOptions): Steps<Answer> {
    if (!this.state.take('ask')) return TIMED_OUT;
    const answer = yield* wait<Answer>((resume) => {
      this.interrupt = resume;
      this.joinOrSend(
        revalidate ? this.entry() : undefined,
        { ...options, sync: this.client.sync },
        (received) => {
          this.received = received.reply;
          resume(received);
        },
      );
    });
    this.interrupt = undefined;
    this.state.take('resume');
    return answer;
  }

  joinOrSend(
    entry: Entry | undefined,
    options: NetworkOptions,
    onAnswer: (answer: Answer) => void,
  ): void {
    const { queue, changes } = this.parts;
    const { id, url, store, client, policy } = this;
    changes.applyPendingChanges(store);
    this.cookies = readCookies();
    // Always called, because the call is what records a new scope.
    const mayBeStaleInHttpCache = !!url && changes.shouldBypassHttpCache(this.asEntry());
    const { bypassHttpCache = mayBeStaleInHttpCache, sync = false } = options;
    const others = queue.open(id);
    this.network = networkRequestToJoin(this, others, { ...options, bypassHttpCache });
    if (this.network ?? options.onlyJoins) return this.network?.add(this, onAnswer);

    // Browsers let a request wait behind an open one for the same URL, which may hang. Only a
    // request that bypasses their cache and has no validator is sure to get past.
    const isBehindAnother = others.some(({ network }) => network?.state === 'in flight');
    // After a 304, a `cacheTTL` function would get the result of `thenResponse`, and not the server's data.
    const needsBody = typeof policy.cacheTTL === 'function' && policy.thenResponse;
    // With a `cacheKey` the entry can be of another URL, whose validators mean nothing here.
    const revalidates =
      client.revalidates &&
      !this.sendsAlone &&
      isSameOrigin(url) &&
      entry?.url === url &&
      !needsBody &&
      !isBehindAnother;
    const bypasses = options.bypassHttpCache ?? (mayBeStaleInHttpCache || isBehindAnother);
    this.network = new NetworkRequest(this.parts, this, sync, bypasses);
    this.network.add(this, onAnswer);
    this.network.start(revalidates ? replyOf(this, store, entry, sync) : undefined);
  }

  onHead(head: Reply): void {
    const { faults, hooks, changes } = this.parts;
    faults.attempt(() => {
      for (const listener of hooks.response) listener(this, head);
      removeIfGone(this.parts, this, head);
    }, changes.removeResponses);
  }

  onProgress(progress: unknown, status: CacheStatus): void {
    // A request that misses some progress still gets the reply.
    if (this.state.is('waiting')) {
      this.parts.faults.attempt(() => this.client.onProgress?.(progress, status));
    }
  }
}
