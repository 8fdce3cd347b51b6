import { toReply, isolate, whenIdle, sharedEngine } from './shared/engine.mjs';
import { readHook, readKey } from './shared/namespace.mjs';
import { kindOf, isSameBody } from './shared/reply.mjs';
import { useMemo, useInsertionEffect, useSyncExternalStore, useCallback } from 'react';

/** Whether two values would be stored as the same text. */
function isSameText(first, second) {
    try {
        const [one, other] = [toReply(first), toReply(second)];
        return one.body === other.body && one.format === other.format;
    }
    catch {
        return false;
    }
}
async function isSameBinary(first, second) {
    const isAlike = kindOf(first) === kindOf(second) && first.type === second.type;
    return isAlike && isSameBody(first, second).catch(() => false);
}

function createSnapshots(engine) {
    const { cache } = engine;
    const snapshots = new Map();
    const listeners = new Map();
    let isSweepDue = false;
    function notify(key) {
        for (const listener of [...(listeners.get(key) ?? [])])
            listener();
    }
    /** Whether a value is there that `peek` has not given. */
    function needsLoading(key, peeked, allowStale) {
        const info = peeked === undefined ? cache.info(key) : undefined;
        return !!info && (info.fresh || !!allowStale);
    }
    /** Runs to its end at once for a text that is at hand: a controlled input needs its value within the event. */
    async function reread(key) {
        const snapshot = snapshots.get(key);
        if (!snapshot)
            return;
        const number = ++snapshot.reads;
        let value = cache.peek(key);
        if (needsLoading(key, value))
            value = await cache.get(key);
        const isBinary = typeof value === 'object' && kindOf(value);
        const before = snapshot.value;
        const isSame = isBinary ? await isSameBinary(before, value) : isSameText(before, value);
        if (isSame || number !== snapshot.reads)
            return;
        snapshot.value = value;
        notify(key);
    }
    /** Later, since a render reads a snapshot before it subscribes, and may never do that. */
    function sweepLater() {
        if (isSweepDue)
            return;
        isSweepDue = true;
        whenIdle(() => {
            isSweepDue = false;
            for (const [key, { waiting }] of snapshots) {
                if (waiting)
                    sweepLater();
                else if (!listeners.has(key))
                    snapshots.delete(key);
            }
        });
    }
    function snapshotOf(key) {
        engine.scope();
        let snapshot = snapshots.get(key);
        if (!snapshot) {
            snapshot = { value: cache.peek(key), reads: 0 };
            snapshots.set(key, snapshot);
            if (needsLoading(key, snapshot.value))
                void reread(key);
            sweepLater();
        }
        return snapshot;
    }
    function store(key, value) {
        // Here a value that cannot be stored throws to the caller.
        if (value !== undefined)
            toReply(value);
        void (value === undefined ? cache.remove(key) : cache.set(key, value, { ttl: Infinity }));
        void reread(key);
    }
    function dropAll() {
        snapshots.clear();
        // Later, since a render can be what notices a new scope.
        queueMicrotask(() => [...listeners.keys()].forEach(notify));
    }
    cache.subscribe(({ type, key }) => type !== 'error' && key && void reread(key));
    engine.on({ scope: dropAll, change: ({ type }) => type === 'clear' && dropAll() });
    return {
        current: (key) => snapshotOf(key).value,
        subscribe(key, onChange) {
            // So that a `clear()` in another tab is news, even if this page has only read.
            engine.changes.recent();
            const own = listeners.get(key) ?? new Set();
            listeners.set(key, own.add(onChange));
            return () => {
                if (own.delete(onChange) && !own.size)
                    listeners.delete(key);
                sweepLater();
            };
        },
        update(key, change, needsValue) {
            const snapshot = snapshotOf(key);
            const earlier = snapshot.waiting;
            // Time passing takes nothing off the screen, and an updater starts from what is shown.
            const allowStale = snapshot.value !== undefined;
            const peeked = needsValue ? cache.peek(key, { allowStale }) : null;
            if (!earlier && !needsLoading(key, peeked, allowStale))
                return store(key, change(peeked));
            async function applyInTurn() {
                await earlier;
                const loaded = await cache.get(key, { allowStale });
                if (snapshotOf(key) === snapshot)
                    isolate(() => store(key, change(loaded)));
                if (snapshot.waiting === done)
                    snapshot.waiting = undefined;
            }
            const done = (snapshot.waiting = applyInTurn());
        },
    };
}

function createUseStore(engine) {
    const snapshots = createSnapshots(engine);
    return function useStore(givenKey, given, validate) {
        if (validate != null)
            readHook('validate', validate);
        const key = readKey('key', givenKey);
        function accepted(value) {
            try {
                return value !== undefined && (!validate || validate(value)) ? value : undefined;
            }
            catch {
                // A schema refuses a value by throwing.
                return undefined;
            }
        }
        // One for each key, so that a setter which is kept goes on with its own key's.
        const latest = useMemo(() => ({ fallback: given, accepted }), [key]);
        // A literal is a new object on each render, which would set off every effect that depends on it.
        const fallback = isSameText(latest.fallback, given) ? latest.fallback : given;
        // Before any other effect, which may call an updater.
        useInsertionEffect(() => void Object.assign(latest, { fallback, accepted }));
        const value = useSyncExternalStore(useCallback((onChange) => snapshots.subscribe(key, onChange), [key]), () => accepted(snapshots.current(key)), () => undefined);
        const setValue = useCallback((next) => {
            const isUpdater = typeof next === 'function';
            snapshots.update(key, (held) => {
                const before = latest.accepted(held);
                return isUpdater
                    ? next(before === undefined ? latest.fallback : before)
                    : next;
            }, isUpdater);
        }, [key, latest]);
        return [value === undefined ? fallback : value, setValue];
    };
}

/** `useState` for a value of the cache, in step across components and tabs. */
const useStore = createUseStore(sharedEngine());
/** The page's one cache, which `$.ajaxCache` is also a view of. */
const cache = sharedEngine().cache;

export { cache, useStore };
