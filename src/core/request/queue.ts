// The requests that are open, and the network requests that they share.
import { currentTime, Map, queueMicrotask, Set } from '../../platform';
import type { Entry } from '../../storage/index/record';
import type { Store } from '../../storage/store';
import type { KeyedRequest, NetworkOptions } from '../client';
import type { Faults } from '../faults';
import { isSuccess, type Reply } from '../http/message';
import { conditionFor, renew } from '../http/revalidation';
import type { LoggedChange, OpenRequests } from '../invalidation/change';
import { withEcho } from '../keys/parameters';
import type { Tokens } from '../keys/tokens';
import { run, wait, type Steps } from '../steps';
import type { Answer, CacheStatus } from '../strategies';
import { replyOf, type Freshness } from './freshness';
import { isPage } from './stray-html';

/** A request as the queue and the commit step know it. */
export interface QueuedRequest extends KeyedRequest {
  readonly store: Store;
  readonly freshness: Freshness;
  readonly network?: NetworkRequest;
  /** Joins an open network request for the same entry, or sends a new one that revalidates `entry`. */
  joinOrSend(
    entry: Entry | undefined,
    options: NetworkOptions,
    sync: boolean,
    onAnswer: (answer: Answer) => void,
  ): void;
  onProgress(progress: unknown, status: CacheStatus): void;
  /** Ends the cache's part in the request. `reply` is what the network has brought, if anything. */
  fail(error: unknown, reply?: Reply): void;
}

let networkRequestCount = 0;

/** One request on the network, and the requests that wait for it. */
export class NetworkRequest {
  /** Higher for one that was sent later. */
  readonly order = ++networkRequestCount;
  readonly askedAt = currentTime();
  /** The changes since then. */
  readonly changes: LoggedChange[] = [];
  state: 'in flight' | 'answered' | 'stored' | 'aborted' = 'in flight';
  /** Who may join. A reload may only in the task that sent it. No one may after a timeout. */
  openTo: 'all' | 'all but reloads' | 'none' = 'all';
  /** Set once `cacheNetworkTimeout` has passed and a stale entry was used. */
  isOverdue = false;
  /** The latest progress. A request that joins late gets it too. */
  progress?: unknown;
  private readonly waiting = new Map<QueuedRequest, (answer: Answer) => void>();
  private abort?: () => void;
  private reply?: Reply;

  /** The stamp of the entry that existed when this was sent. */
  readonly initialStamp: string | undefined;

  /** @param sharingKey What a request must have in common with the sender, besides its entry, to join. */
  constructor(
    private readonly parts: { tokens: Tokens; faults: Faults },
    readonly sender: QueuedRequest,
    private readonly sync: boolean,
    readonly sharingKey: string | undefined,
    readonly bypassesHttpCache: boolean,
  ) {
    this.initialStamp = sender.store.record(sender.id)?.stamp;
  }

  /** Has `onAnswer` called with the answer, in place of any earlier function of this request's. */
  add(request: QueuedRequest, onAnswer: (answer: Answer) => void): void {
    this.waiting.set(request, onAnswer);
    if (this.progress) request.onProgress(this.progress, 'shared');
  }

  /** Aborts the network request if no other request waits for it. */
  remove(request: QueuedRequest, timedOut?: boolean): void {
    if (timedOut) this.openTo = 'none';
    if (!this.waiting.delete(request) || this.waiting.size || this.state !== 'in flight') return;
    this.state = 'aborted';
    this.abort?.();
  }

  /** `reading` are the steps that read the reply to revalidate, if there is one. */
  start(reading?: Steps<Reply | undefined>): void {
    queueMicrotask(() => this.openTo === 'all' && (this.openTo = 'all but reloads'));
    run(
      this.sendAndShare(reading),
      () => this.state === 'in flight',
      (error) => {
        this.state = 'aborted';
        for (const [request] of this.waiting) {
          // Another request's reply has that request's values in the `cacheEcho` fields.
          request.fail(error, request === this.sender || !request.echo ? this.reply : undefined);
        }
      },
    );
  }

  /** Aborts a request that hangs, and has it sent again for those that still wait. */
  giveUp(): void {
    if (this.progress ?? this.state !== 'in flight') return;
    this.state = 'aborted';
    this.abort?.();
    for (const [request, onAnswer] of this.waiting) this.sendAgain(request, onAnswer);
  }

  private sendAgain(request: QueuedRequest, onAnswer: (answer: Answer) => void): void {
    // A refresh ends with its own time limit.
    if (request.delivered) return;
    request.joinOrSend(undefined, { bypassHttpCache: this.bypassesHttpCache }, false, onAnswer);
  }

  private send(condition?: Record<string, string>): Steps<Reply> {
    const { sender, sync } = this;
    return wait((finish) => {
      this.abort = sender.client.send({
        condition,
        // A conditional request reaches the server without further headers.
        bypassHttpCache: this.bypassesHttpCache && !condition && !sender.method,
        sync,
        finish,
        onHead: (head) => {
          for (const [each] of this.waiting) each.onHead(head);
        },
        notify: (progress) => {
          this.progress = progress;
          for (const [each] of this.waiting) {
            each.onProgress(progress, each === sender ? 'miss' : 'shared');
          }
        },
        onFault: (error) => {
          this.parts.faults.report(error);
          for (const [each] of this.waiting) each.demote('outdated');
        },
      });
    });
  }

  private *sendAndShare(reading?: Steps<Reply | undefined>): Steps<void> {
    const { url, store } = this.sender;
    const stored = reading && (yield* reading);
    // A 304 need not bring a token.
    const withTokens = (): Reply | undefined => stored && this.parts.tokens.renew(url, stored);
    const condition = stored && withTokens() && conditionFor(stored);
    let reply = yield* this.send(condition);
    const isConfirmed = condition && reply.status === 304;
    const isRenewed = isConfirmed && !reply.redirected;
    if (isRenewed) reply = renew(withTokens() ?? stored, reply);
    else if (isConfirmed) reply = yield* this.send();
    this.reply = reply;
    // Whether a page may be stored depends on the type of what it would replace.
    const replaced = isPage(reply) && this.sender.findEntry();
    if (replaced) yield* replyOf(this.sender, store, replaced, this.sync);
    this.state = 'answered';
    for (const [request] of this.waiting) request.onHead(reply);
    const isNew = !isRenewed && isSuccess(reply);
    for (const [request, onAnswer] of this.waiting) {
      const status = request !== this.sender ? 'shared' : isRenewed ? 'revalidated' : 'miss';
      if (status === 'shared' && reply.isSendersOwn) {
        this.sendAgain(request, onAnswer);
      } else {
        onAnswer({
          status,
          reply: status === 'miss' ? reply : withEcho(reply, request.echo),
          isNew,
        });
      }
    }
  }
}

export interface Queue extends OpenRequests {
  enter(request: QueuedRequest): void;
  leave(request: QueuedRequest, timedOut?: boolean): void;
  open(id?: string): QueuedRequest[];
  /** Returns the newest network request that a request may join. */
  findJoinable(
    request: QueuedRequest,
    sharingKey: string,
    options: NetworkOptions,
  ): NetworkRequest | undefined;
}

export function createQueue(): Queue {
  const byId = new Map<string, Set<QueuedRequest>>();

  function open(id?: string): QueuedRequest[] {
    return (id ? [byId.get(id) ?? []] : [...byId.values()]).flatMap((set) => [...set]);
  }

  return {
    open,
    enter(request) {
      byId.set(request.id, (byId.get(request.id) ?? new Set<QueuedRequest>()).add(request));
    },
    leave(request, timedOut) {
      const others = byId.get(request.id);
      if (others?.delete(request) && !others.size) byId.delete(request.id);
      request.network?.remove(request, timedOut);
    },
    demote(standing, entries = open(), isRemote) {
      for (const id of new Set(entries.map(({ id }) => id))) {
        // After another page's change, a request that has not been sent yet is still fine.
        for (const request of open(id)) if (!isRemote || request.network) request.demote(standing);
      }
    },
    noteChange(change) {
      // Once for each network request, however many calls share it.
      for (const network of new Set(open().map((request) => request.network))) {
        network?.changes.push(change);
        if (network && change.terms?.groups) network.openTo = 'none';
      }
    },
    findJoinable({ id, store, policy }, sharingKey, { bypassHttpCache, unshared }) {
      const candidates = new Set<NetworkRequest>();
      let newest: NetworkRequest | undefined;
      for (const other of byId.get(id) ?? []) {
        const { network } = other;
        const isAlike = other.store === store && network?.sharingKey === sharingKey;
        if (!isAlike || other.standing !== 'current' || network.state !== 'in flight') continue;
        candidates.add(network);
        if (network.order > (newest?.order ?? 0)) newest = network;
      }
      const { cacheStrategy, cacheNetworkTimeout } = policy;
      if (
        !newest ||
        newest.openTo === 'none' ||
        (cacheStrategy.needsNewRequest && newest.openTo !== 'all')
      ) {
        return undefined;
      }
      // A second request may get past one that hangs. A third would only pile up, so it joins instead.
      if (newest.isOverdue) {
        return candidates.size > 1 && cacheNetworkTimeout < Infinity ? newest : undefined;
      }
      return !unshared && (!bypassHttpCache || newest.bypassesHttpCache) ? newest : undefined;
    },
  };
}
