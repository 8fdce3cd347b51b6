// A watch is in one of five states:
//
//   state        waits for                            next state
//   due          a visible tab, and any Retry-After   requesting
//   requesting   the outcome of its attempt           waiting, or due if the answer is outdated
//   waiting      its interval, or a retry's delay     due
//   paused       refresh()                            due
//   stopped
//
// A watch in one of the first three states becomes due after an invalidation, a new scope, refresh(),
// or the last write of its optimistic updates. clear() pauses it. Leaving a state cancels that
// state's timer and attempt. Only an invalidation sets the attempt aside instead, so that a watch
// whose every request is overtaken still shows data.
import type { JQueryApi, Watch, WatchSettings } from '../../adapters/jquery/plugin';
import type { Callback } from '../../core/checks';
import { runIsolated } from '../../core/faults';
import type { AppliedChange, CacheEvent, EntryInfo, Host, KeyedRequest } from '../../core/host';
import { OPEN_WRITE_MS } from '../../core/invalidation/change-description';
import { toPromise } from '../../core/steps';
import {
  addEventListener,
  clearTimeout,
  createTypeError,
  removeEventListener,
  setTimeout,
} from '../../platform';
import { attempt, type Attempt, type Outcome, type Requirement } from './attempt';
import { backOff, retryAt } from './retry';
import { snapshotOf, type Snapshot } from './snapshot';
import { createView } from './view';

type State = 'due' | 'requesting' | 'waiting' | 'paused' | 'stopped';

const PAGE_EVENTS = ['visibilitychange', 'online'];
/** How many overtaken requests in a row are repeated without a pause. */
const QUICK_REPEATS = 3;
/** A longer delay would overflow, and fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/**
 * Returns a function that gives the interval for the latest data, in milliseconds. 0 means never.
 */
function readInterval(
  { readers }: Host,
  { refreshEvery }: WatchSettings,
): (latest?: Snapshot) => number {
  const parse = (duration: unknown): number => readers.duration('refreshEvery', duration ?? 0);
  if (typeof refreshEvery === 'function') {
    return (latest) => (latest ? parse(refreshEvery(latest.copy()?.[0])) : 0);
  }
  const interval = parse(refreshEvery);
  return () => interval;
}

/** Starts a watch, and makes its first request unless the tab is hidden. */
export function watch(jq: JQueryApi, host: Host, settings: WatchSettings): Watch {
  const { Math, currentTime } = host.builtIns;
  const intervalFor = readInterval(host, settings);
  const view = createView(host, (context, parameters) => callBack('success', context, parameters));
  let state: State = 'due';
  let requirement: Requirement = { since: currentTime(), isFirst: true };
  let timer: number | undefined;
  /** The number of outages in a row, and the time that the server's `Retry-After` has named. */
  let failures = 0;
  let notBefore = 0;
  /** The number of overtaken requests in a row, and the end of the pause after the last. */
  let repeats = 0;
  let pausedUntil = 0;
  /** Whether the last answer may be from before a write that the server commits late. */
  let isInDoubt = false;
  let currentAttempt: Attempt | undefined;
  let setAsideAttempt: Attempt | undefined;
  /**
   * What the watch knows in the current scope: its call, its entry as last seen, and the latest
   * data.
   */
  let known: { call?: KeyedRequest; entry?: EntryInfo; latest?: Snapshot } = {};

  const isActive = (): boolean => state !== 'paused' && state !== 'stopped';

  function callBack(name: 'success' | 'error', context: unknown, parameters: unknown[]): void {
    const callbacks = settings[name] ?? (jq.ajaxSettings as WatchSettings)[name];
    for (const callback of [callbacks ?? []].flat()) {
      (callback as Callback).apply(context, parameters);
    }
  }

  function enter(next: State): void {
    state = next;
    clearTimeout(timer);
    // An attempt that has its answer keeps its lock for a moment.
    if (next !== 'waiting') currentAttempt?.stop();
  }

  function wait(delay: number, action: () => void): void {
    clearTimeout(timer);
    if (delay > 0 && delay < Infinity) timer = setTimeout(action, Math.min(delay, MAX_DELAY));
  }

  function scheduleRequest(since: number, isFirst?: boolean): void {
    if (!isActive()) return;
    // Until the server has confirmed an optimistic update, another request's answer may predate its
    // write.
    requirement = { since: view.hasOptimisticUpdates() ? Infinity : since, isFirst };
    enter('due');
    // Wait for a later task, since one write can ask several times: by its invalidations, and by
    // ending an optimistic update.
    wait(1, sendIfDue);
  }

  /** Asks again, because a change has overtaken a request. */
  function repeatRequest(since: number): void {
    if (++repeats > QUICK_REPEATS) {
      pausedUntil = currentTime() + backOff(host, repeats - QUICK_REPEATS);
    }
    scheduleRequest(since);
  }

  function sendIfDue(): void {
    host.scope();
    if (state !== 'due' || document.hidden) return;
    const delay = Math.max(notBefore, pausedUntil) - currentTime();
    if (delay > 0) return wait(delay, sendIfDue);
    const show = view.reserve();
    state = 'requesting';
    currentAttempt = attempt(jq, host, {
      ...requirement,
      settings,
      onRequest: (call) => (known.call = call),
      onOutcome: (outcome) => onOutcome(outcome, show),
    });
    // While the attempt began, a callback of the page may have stopped the watch, or changed the
    // scope.
    if (state !== 'requesting' && state !== 'waiting') currentAttempt.stop();
  }

  function nextDelay(): number {
    if (failures) return backOff(host, failures);
    return Math.min(intervalFor(known.latest) || Infinity, isInDoubt ? OPEN_WRITE_MS : Infinity);
  }

  function waitForNextRefresh(): void {
    const since = currentTime();
    enter('waiting');
    runIsolated(() => wait(nextDelay(), () => scheduleRequest(since)));
  }

  function onOutcome(
    { snapshot, failure, next }: Outcome,
    show: (snapshot: Snapshot) => void,
  ): void {
    host.scope();
    if (snapshot && !next) show(snapshot);
    if (state !== 'requesting' || !next) return;
    noteEntry();
    if (snapshot) show((known.latest = snapshot));
    if (next !== 'now') repeats = 0;
    isInDoubt = next === 'after write';
    failures = next === 'retry' ? failures + 1 : 0;
    notBefore = failure ? retryAt(host, failure[1][0] as JQuery.jqXHR) : 0;
    if (next === 'now') repeatRequest(requirement.since);
    else waitForNextRefresh();
    if (failure) callBack('error', ...failure);
  }

  function noteEntry(): void {
    known.entry = (known.call && host.cache.info(known.call.key)) ?? known.entry;
  }

  async function onEvent({ type, key }: CacheEvent): Promise<void> {
    const { call } = known;
    if (!call || key !== call.key) return;
    noteEntry();
    if (type !== 'store' || view.hasOptimisticUpdates()) return;
    const show = view.reserve();
    const answer = await toPromise(call.read('any', host.storeFor(call.policy.localCache)));
    host.scope();
    if (!answer || known.call?.key !== key || answer.reply.status > 299) return;
    show((known.latest = snapshotOf(call, answer.status, answer.reply)));
    failures = 0;
    if (state === 'waiting') waitForNextRefresh();
  }

  function onChange({ type, at, covers, own }: AppliedChange): void {
    if (type === 'clear' && isActive()) return forget('paused');
    // The watch's own 404 removes its entry, which is no reason to ask again.
    const isOwn =
      own?.cause && [currentAttempt, setAsideAttempt].some((each) => each?.jqXHR === own.cause);
    if (type !== 'invalidation' || isOwn) return;
    const { call, entry } = known;
    // A call that bypasses the cache has no entry to compare, so any change may cover it.
    if (call) {
      const request = call.asEntry();
      const tags = request.tags.concat(entry?.tags ?? []);
      if (!own?.keys.includes(call.key) && !covers({ ...request, ...entry, tags })) return;
    } else if (state === 'due') return;
    if (state !== 'requesting') return scheduleRequest(at);
    setAsideAttempt?.stop();
    [setAsideAttempt, currentAttempt] = [currentAttempt, undefined];
    setAsideAttempt?.setAside();
    repeatRequest(at);
  }

  function forget(next: State): void {
    known = {};
    repeats = pausedUntil = 0;
    setAsideAttempt?.stop();
    view.reset();
    enter(next);
  }

  function onPageEvent(): void {
    const isStale = currentTime() >= (known.entry?.expiresAt ?? 0);
    if (state === 'waiting' && isStale && !document.hidden) scheduleRequest(currentTime());
    else sendIfDue();
  }

  // Catch up first, so that earlier changes do not reach the listeners below.
  host.scope();
  host.changes.recent();
  const subscriptions = [
    host.cache.subscribe((event) => void onEvent(event).catch(host.faults.report)),
    host.on({
      // A selector of the page's may throw.
      change: (change) => runIsolated(() => onChange(change)),
      scope() {
        forget(state);
        scheduleRequest(currentTime(), true);
      },
    }),
  ];
  for (const type of PAGE_EVENTS) addEventListener(type, onPageEvent, true);

  function stop(): void {
    forget('stopped');
    for (const unsubscribe of subscriptions) unsubscribe();
    for (const type of PAGE_EVENTS) removeEventListener(type, onPageEvent, true);
  }

  try {
    sendIfDue();
  } catch (error) {
    stop();
    throw error;
  }

  return {
    stop,
    refresh() {
      // A request that hangs must not be joined.
      const since = state === 'requesting' ? Infinity : currentTime();
      if (state === 'paused') state = 'due';
      repeats = pausedUntil = 0;
      scheduleRequest(since);
    },
    optimistic(change, write) {
      host.readers.callback('change', change);
      if (typeof write?.then !== 'function') {
        throw createTypeError('ajaxCache: write must be a jqXHR or a promise');
      }
      host.scope();
      if (isActive()) view.update(change, write, () => scheduleRequest(Infinity));
    },
  };
}
