import type { Preload } from '../../core/add-on-types';
import type { Engine } from '../../core/engine';
import type { OpenRequest } from '../../core/filter';
import type { Call, Lookup } from '../../core/queue/call';
import type { Reply } from '../../core/http/reply';
import { subjectOf } from '../../core/invalidation/apply';
import { readCookies, varyOf } from '../../core/keys/variants';
import { waitFor } from '../../core/strategies/steps';
import type { Strategy } from '../../core/strategies/strategy';
import { sendEarly, type EarlyRequest } from './early-request';
import { habitOf, isStillCached, type Habit } from './habit';
import { createMemory } from './memory';
import { createReadAhead } from './read-ahead';

/** How long after `preload()` a call counts as part of the page's load, in milliseconds. */
const LOAD_TIME = 10_000;
/** HTTP/1.1 has six connections, and the page's own files need some. */
const MAX_OPEN = 4;
const MAX_HABITS = 60;
/** How much longer than last time a call waits for an early request, in milliseconds. */
const PATIENCE = 1000;
const SAVE_DELAY = 300;

/** A call of this visit. It becomes a habit only later, so that the page's load is spared that work. */
interface Asking extends Pick<Habit, 'took'> {
  call: Call<unknown>;
  /** Set after an answer that an early request could not have passed on. */
  isFutile?: boolean;
}

/** Preloads for one page load in one scope, and remembers what that asks for. */
function beginVisit(engine: Engine, until: number): void {
  const { cache, stores, changes } = engine;
  const scope = engine.scope();
  const memory = createMemory(engine, scope);
  const { read, takeParsed } = createReadAhead(stores, scope);
  /** What this visit has asked for. */
  const asked = new Map<string, Asking>();
  /** The early requests that no call has taken yet. */
  const early = new Map<string, EarlyRequest>();
  let known: Habit[] = [];
  let waiting: Habit[] = [];
  let open = 0;
  let saveTimer: number | undefined;
  let isOver = false;

  async function begin(): Promise<void> {
    known = await memory.recall();
    for (const habit of isOver ? [] : known) {
      const isFresh = cache.info(habit.key)?.fresh;
      if (isFresh) read(habit.key, () => !asked.has(habit.key));
      if (!isFresh || habit.asksFirst) waiting.push(habit);
    }
    sendMore();
  }

  function sendMore(): void {
    const { connection } = navigator as { connection?: { saveData?: boolean } };
    while (open < MAX_OPEN && !connection?.saveData && !engine.trial) {
      const habit = waiting.shift();
      if (!habit) return;
      const { key, url, routed, asksFirst } = habit;
      if (!url || asked.has(key) || !isStillCached(engine, url, routed)) continue;
      const subject = { key, url, scope, tags: [] as string[] } as OpenRequest;
      const request = sendEarly(habit, url, changes.doubtsBrowser(subject) || !!asksFirst);
      early.set(key, request);
      open++;
      void request.reply.then(() => {
        open--;
        sendMore();
      });
    }
  }

  /** Whether no change since an early request left speaks against its reply. */
  function mayAnswer({ caller }: Lookup, request: EarlyRequest, reply: Reply): boolean {
    changes.recent();
    if (varyOf(reply).includes('cookie') && request.cookies !== readCookies()) return false;
    // Its groups are tags that the call does not know.
    const hasGroups = /^cache-groups:/im.test(reply.headers);
    try {
      return (
        !caller.outdated &&
        !request.notices.some(({ covers }) => hasGroups || covers(subjectOf(caller)))
      );
    } catch {
      // A selector of the page's has thrown.
      return false;
    }
  }

  /** Has a call's first request take the early one's reply, and go to the network only without that. */
  function join(lookup: Lookup, request: EarlyRequest, took = 0): void {
    const { call } = lookup.caller;
    const { send } = call;
    call.send = (sending) => {
      call.send = send;
      const timer = setTimeout(request.cut, PATIENCE + took);
      let cut: (() => void) | undefined = request.cut;
      void request.reply.then(async (received) => {
        clearTimeout(timer);
        const reply = received && call.fromBlob ? await call.fromBlob(received) : received;
        if (!cut) return;
        if (reply && mayAnswer(lookup, request, reply)) sending.finish(reply);
        else cut = send(sending);
      });
      return () => {
        cut?.();
        cut = undefined;
      };
    };
  }

  function onLookup(lookup: Lookup, strategy: Strategy): Strategy {
    const { call } = lookup.caller;
    const { key } = call;
    if (!call.url || call.method || asked.has(key) || asked.size >= MAX_HABITS) return strategy;
    const request = early.has(key) && habitOf(engine, call).url ? early.get(key) : undefined;
    const { startedAt = performance.now(), isDone } = request ?? {};
    const { took } = known.find((each) => each.key === key) ?? {};
    const asking: Asking = { call, took };
    asked.set(key, asking);
    saveTimer ??= setTimeout(save, SAVE_DELAY);

    return function* (moves) {
      const ready = isDone && request && (yield* waitFor(request.reply));
      const isReady = ready && mayAnswer(lookup, request, ready);
      if (request && (isReady || !isDone)) {
        early.delete(key);
        join(lookup, request, took);
      }
      if (isReady) return { ...(yield* lookup.send(false, { alone: true })), status: 'hit' };
      const answer = yield* strategy(moves);
      if (answer.accept) asking.took = Math.round(performance.now() - startedAt);
      asking.isFutile = answer.reply.status !== 200 || answer.reply.redirected;
      return answer.status === 'hit'
        ? { ...answer, reply: { ...answer.reply, takeParsed } }
        : answer;
    };
  }

  function save(): void {
    // Another tab's `clear()` may not have been heard yet.
    changes.recent();
    clearTimeout(saveTimer);
    saveTimer = undefined;
    if (isOver) return;
    memory.keep(
      [...asked.values()].map(({ call, took, isFutile }) =>
        isFutile ? { key: call.key } : { ...habitOf(engine, call), took },
      ),
    );
  }

  function stop(): void {
    isOver = true;
    waiting = [];
    clearTimeout(saveTimer);
    clearTimeout(endTimer);
    removeEventListener('pagehide', end);
    for (const unsubscribe of subscriptions) unsubscribe();
    for (const request of early.values()) request.cut();
  }

  function end(): void {
    save();
    stop();
  }

  const endTimer = setTimeout(end, until - performance.now());
  addEventListener('pagehide', end);
  const subscriptions = [
    // What has been stored since is newer.
    cache.subscribe(({ type, key = '' }) => type === 'store' && early.delete(key)),
    engine.on({
      lookup: onLookup,
      change(notice) {
        if (notice.type === 'clear') stop();
        for (const { notices } of early.values()) notices.push(notice);
      },
      scope() {
        end();
        beginVisit(engine, until);
      },
    }),
  ];
  void begin();
}

export function createPreload(engine: Engine & { hasPreloaded?: boolean }): Preload {
  return () => {
    if (engine.hasPreloaded || !('document' in globalThis)) return;
    engine.hasPreloaded = true;
    beginVisit(engine, performance.now() + LOAD_TIME);
  };
}
