// A watch is in one of five states:
//
//   state     it waits for                            and then
//   due       a visible tab, and any Retry-After      asking
//   asking    the outcome of its attempt              resting, or due if that answer will not do
//   resting   its interval, or a back-off             due
//   paused    refresh()                               due
//   stopped
//
// An invalidation, a new scope, refresh() and the end of the guesses make the first three due at
// once, and clear() pauses them. Leaving a state ends its timer and its attempt.
import type { Engine } from '../../core/engine';
import type { EntryInfo } from '../../core/entry-info';
import type { CacheEvent } from '../../core/events';
import type { Call } from '../../core/queue/call';
import { subjectOf } from '../../core/invalidation/apply';
import { isolate } from '../../core/isolate';
import type { ChangeNotice } from '../../core/moments';
import type { Hook } from '../../core/options/checks';
import type { Host } from '../../adapters/jquery/host';
import type { Watch, WatchSettings } from '../../adapters/jquery/watch-settings';
import { attempt, type Attempt, type Need, type Outcome } from './attempt';
import { backOff, retryAt } from './retry';
import { versionOf, type Version } from './version';
import { createView } from './view';

type State = 'due' | 'asking' | 'resting' | 'paused' | 'stopped';

const PAGE_EVENTS = ['visibilitychange', 'online'];
/** A longer delay would overflow, and fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** Gives milliseconds for the latest data, or 0 for never. */
function readInterval(
  { readers }: Engine,
  { refreshEvery }: WatchSettings,
): (latest?: Version) => number {
  const parse = (duration: unknown): number => readers.duration('refreshEvery', duration ?? 0);
  if (typeof refreshEvery === 'function') {
    return (latest) => (latest ? parse(refreshEvery(latest.copy()?.[0])) : 0);
  }
  const interval = parse(refreshEvery);
  return () => interval;
}

export function watch(jq: Host, engine: Engine, settings: WatchSettings): Watch {
  const intervalFor = readInterval(engine, settings);
  const view = createView((context, parameters) => callBack('success', context, parameters));
  let state: State = 'due';
  let need: Need = { since: Date.now(), isFirst: true };
  let timer: number | undefined;
  /** The outages in a row, and the time that the server's `Retry-After` has named. */
  let failures = 0;
  let notBefore = 0;
  let open: Attempt | undefined;
  /** What it knows of its request in this scope: the call, its entry as last seen, and the data. */
  let known: { call?: Call<unknown>; entry?: EntryInfo; latest?: Version } = {};

  const isActive = (): boolean => state !== 'paused' && state !== 'stopped';

  function callBack(name: 'success' | 'error', context: unknown, parameters: unknown[]): void {
    const callbacks = settings[name] ?? (jq.ajaxSettings as WatchSettings)[name];
    for (const callback of [callbacks ?? []].flat()) (callback as Hook).apply(context, parameters);
  }

  function enter(next: State): void {
    state = next;
    clearTimeout(timer);
    // An attempt that has its answer keeps its turn for a moment.
    if (next !== 'resting') open?.stop();
  }

  function wait(delay: number, action: () => void): void {
    clearTimeout(timer);
    if (delay > 0 && delay < Infinity) timer = setTimeout(action, Math.min(delay, MAX_DELAY));
  }

  function want(since: number, isFirst?: boolean): void {
    if (!isActive()) return;
    // Until the server has confirmed a guess, what another request brings may predate its write.
    need = { since: view.isGuessing() ? Infinity : since, isFirst };
    enter('due');
    // In a later task, since one write can give several reasons: its changes, and the end of its guess.
    wait(1, askIfDue);
  }

  function askIfDue(): void {
    engine.scope();
    if (state !== 'due' || document.hidden) return;
    if (Date.now() < notBefore) return wait(notBefore - Date.now(), askIfDue);
    const show = view.reserve();
    state = 'asking';
    open = attempt(
      jq,
      engine,
      settings,
      need,
      (call) => (known.call = call),
      (outcome) => onOutcome(outcome, show),
    );
    // A callback of the page may have stopped it, or a new scope have come, while it began.
    if (state !== 'asking' && state !== 'resting') open.stop();
  }

  function rest(): void {
    const since = Date.now();
    enter('resting');
    isolate(() =>
      wait(failures ? backOff(failures) : intervalFor(known.latest), () => want(since)),
    );
  }

  function onOutcome({ version, failure, next }: Outcome, show: (version: Version) => void): void {
    engine.scope();
    if (state !== 'asking') return;
    noteEntry();
    if (version) show((known.latest = version));
    failures = next === 'retry' ? failures + 1 : 0;
    notBefore = failure ? retryAt(failure[1][0] as JQuery.jqXHR) : 0;
    if (next === 'now') want(need.since);
    else rest();
    if (failure) callBack('error', ...failure);
  }

  function noteEntry(): void {
    known.entry = (known.call && engine.cache.info(known.call.key)) ?? known.entry;
  }

  async function onEvent({ type, key }: CacheEvent): Promise<void> {
    const { call } = known;
    if (!call || key !== call.key) return;
    noteEntry();
    if (type !== 'store' || view.isGuessing()) return;
    const show = view.reserve();
    const answer = await engine.requests.read(call);
    engine.scope();
    if (!answer || known.call?.key !== key || answer.reply.status > 299) return;
    show((known.latest = versionOf(call, answer.status, answer.reply)));
    failures = 0;
    if (state === 'resting') rest();
  }

  function onChange({ type, at, covers, own }: ChangeNotice): void {
    if (type === 'clear' && isActive()) return forget('paused');
    const { call, entry } = known;
    // A 404 that has removed its own entry is no news.
    if (type !== 'invalidation' || !call || (own?.cause && own.cause === open?.jqXHR)) return;
    const request = subjectOf({ call, scope: engine.scope() });
    const tags = request.tags.concat(entry?.tags ?? []);
    if (own?.keys.includes(call.key) || covers({ ...request, ...entry, tags })) want(at);
  }

  function forget(next: State): void {
    known = {};
    view.reset();
    enter(next);
  }

  function onPageEvent(): void {
    const isStale = Date.now() >= (known.entry?.expiresAt ?? 0);
    if (state === 'resting' && isStale && !document.hidden) want(Date.now());
    else askIfDue();
  }

  // What has changed before this is no news to it.
  engine.scope();
  engine.changes.recent();
  const subscriptions = [
    engine.cache.subscribe((event) => void onEvent(event)),
    engine.on({
      change: onChange,
      scope() {
        forget(state);
        want(Date.now(), true);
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
    askIfDue();
  } catch (error) {
    stop();
    throw error;
  }

  return {
    stop,
    refresh() {
      // A request that hangs must not be joined.
      const since = state === 'asking' ? Infinity : Date.now();
      if (state === 'paused') state = 'due';
      want(since);
    },
    optimistic(change, write) {
      engine.readers.hook('change', change);
      if (typeof write?.then !== 'function') {
        throw new TypeError('ajaxCache: write must be a jqXHR or a promise');
      }
      engine.scope();
      if (isActive()) view.guess(change, write, () => want(Infinity));
    },
  };
}
