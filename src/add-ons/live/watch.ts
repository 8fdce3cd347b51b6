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
// state's timer and attempt.
import type { JQueryApi } from '../../adapters/jquery/jquery-api';
import type { Watch, WatchSettings } from '../../adapters/jquery/watch-settings';
import type { Engine } from '../../core/engine';
import type { EntryInfo } from '../../core/entry-info';
import type { CacheEvent } from '../../core/events';
import type { ChangeNotice } from '../../core/hooks';
import { toPendingEntry } from '../../core/invalidation/apply';
import { runIsolated } from '../../core/isolate';
import type { Callback } from '../../core/options/checks';
import type { Call } from '../../core/queue/call';
import { attempt, type Attempt, type Outcome, type Requirement } from './attempt';
import { backOff, retryAt } from './retry';
import { snapshotOf, type Snapshot } from './snapshot';
import { createView } from './view';

type State = 'due' | 'requesting' | 'waiting' | 'paused' | 'stopped';

const PAGE_EVENTS = ['visibilitychange', 'online'];
/** A longer delay would overflow, and fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/**
 * Returns a function that gives the interval for the latest data, in milliseconds. 0 means never.
 */
function readInterval(
  { readers }: Engine,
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
export function watch(jq: JQueryApi, engine: Engine, settings: WatchSettings): Watch {
  const intervalFor = readInterval(engine, settings);
  const view = createView((context, parameters) => callBack('success', context, parameters));
  let state: State = 'due';
  let requirement: Requirement = { since: Date.now(), isFirst: true };
  let timer: number | undefined;
  /** The number of outages in a row, and the time that the server's `Retry-After` has named. */
  let failures = 0;
  let notBefore = 0;
  let currentAttempt: Attempt | undefined;
  /**
   * What the watch knows in the current scope: its call, its entry as last seen, and the latest
   * data.
   */
  let known: { call?: Call<unknown>; entry?: EntryInfo; latest?: Snapshot } = {};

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

  function sendIfDue(): void {
    engine.checkScopeChange();
    if (state !== 'due' || document.hidden) return;
    if (Date.now() < notBefore) return wait(notBefore - Date.now(), sendIfDue);
    const show = view.reserve();
    state = 'requesting';
    currentAttempt = attempt(jq, engine, {
      ...requirement,
      settings,
      onCall: (call) => (known.call = call),
      onOutcome: (outcome) => onOutcome(outcome, show),
    });
    // While the attempt began, a callback of the page may have stopped the watch, or changed the
    // scope.
    if (state !== 'requesting' && state !== 'waiting') currentAttempt.stop();
  }

  function waitForNextRefresh(): void {
    const since = Date.now();
    enter('waiting');
    runIsolated(() =>
      wait(failures ? backOff(failures) : intervalFor(known.latest), () => scheduleRequest(since)),
    );
  }

  function onOutcome(
    { snapshot, failure, next }: Outcome,
    show: (snapshot: Snapshot) => void,
  ): void {
    engine.checkScopeChange();
    if (state !== 'requesting') return;
    noteEntry();
    if (snapshot) show((known.latest = snapshot));
    failures = next === 'retry' ? failures + 1 : 0;
    notBefore = failure ? retryAt(failure[1][0] as JQuery.jqXHR) : 0;
    if (next === 'now') scheduleRequest(requirement.since);
    else waitForNextRefresh();
    if (failure) callBack('error', ...failure);
  }

  function noteEntry(): void {
    known.entry = (known.call && engine.cache.info(known.call.key)) ?? known.entry;
  }

  async function onEvent({ type, key }: CacheEvent): Promise<void> {
    const { call } = known;
    if (!call || key !== call.key) return;
    noteEntry();
    if (type !== 'store' || view.hasOptimisticUpdates()) return;
    const show = view.reserve();
    const answer = await engine.requests.read(call);
    engine.checkScopeChange();
    if (!answer || known.call?.key !== key || answer.reply.status > 299) return;
    show((known.latest = snapshotOf(call, answer.status, answer.reply)));
    failures = 0;
    if (state === 'waiting') waitForNextRefresh();
  }

  function onChange({ type, at, covers, own }: ChangeNotice): void {
    if (type === 'clear' && isActive()) return forget('paused');
    const { call, entry } = known;
    // The watch's own 404 removes its entry, which is no reason to ask again.
    if (type !== 'invalidation' || !call || (own?.cause && own.cause === currentAttempt?.jqXHR)) {
      return;
    }
    const request = toPendingEntry({ call, scope: engine.scope() });
    const tags = request.tags.concat(entry?.tags ?? []);
    if (own?.keys.includes(call.key) || covers({ ...request, ...entry, tags })) scheduleRequest(at);
  }

  function forget(next: State): void {
    known = {};
    view.reset();
    enter(next);
  }

  function onPageEvent(): void {
    const isStale = Date.now() >= (known.entry?.expiresAt ?? 0);
    if (state === 'waiting' && isStale && !document.hidden) scheduleRequest(Date.now());
    else sendIfDue();
  }

  // Catch up first, so that earlier changes do not reach the listeners below.
  engine.checkScopeChange();
  engine.changes.recent();
  const subscriptions = [
    engine.cache.subscribe((event) => void onEvent(event)),
    engine.on({
      change: onChange,
      scope() {
        forget(state);
        scheduleRequest(Date.now(), true);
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
      const since = state === 'requesting' ? Infinity : Date.now();
      if (state === 'paused') state = 'due';
      scheduleRequest(since);
    },
    optimistic(change, write) {
      engine.readers.callback('change', change);
      if (typeof write?.then !== 'function') {
        throw new TypeError('ajaxCache: write must be a jqXHR or a promise');
      }
      engine.checkScopeChange();
      if (isActive()) view.update(change, write, () => scheduleRequest(Infinity));
    },
  };
}
