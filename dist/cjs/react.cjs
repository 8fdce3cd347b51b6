'use strict';

var react = require('react');
var encoding = require('./shared/encoding.cjs');
var engine = require('./shared/engine.cjs');
var message = require('./shared/message.cjs');
var removeKey = require('./shared/remove-key.cjs');

/** Whether two values would be stored as the same text. */
function isSameText(first, second) {
    try {
        const [one, other] = [engine.toReply(first), engine.toReply(second)];
        return one.body === other.body && one.format === other.format;
    }
    catch {
        return false;
    }
}
async function isSameBinary(first, second) {
    const isAlike = message.kindOf(first) === message.kindOf(second) && first.type === second.type;
    return isAlike && message.isSameBody(first, second).catch(() => false);
}

function createSnapshots(host) {
    const { cache } = host;
    const snapshots = new encoding.Map();
    const listeners = new encoding.Map();
    let isSweepDue = false;
    function notify(key) {
        for (const listener of [...(listeners.get(key) ?? [])])
            listener();
    }
    /** Whether a value exists that `peek` could not return synchronously. */
    function needsLoading(key, peeked, allowStale) {
        const info = peeked === undefined ? cache.info(key) : undefined;
        return !!info && (info.fresh || !!allowStale);
    }
    /**
     * Finishes synchronously for a text that `peek` can return, because a controlled input needs its
     * value within the event.
     */
    async function reread(key) {
        const snapshot = snapshots.get(key);
        if (!snapshot)
            return;
        const readNumber = ++snapshot.reads;
        let value = cache.peek(key);
        if (needsLoading(key, value))
            value = await cache.get(key);
        const isBinary = typeof value === 'object' && message.kindOf(value);
        const before = snapshot.value;
        const isSame = isBinary ? await isSameBinary(before, value) : isSameText(before, value);
        if (isSame || readNumber !== snapshot.reads)
            return;
        snapshot.value = value;
        notify(key);
    }
    /**
     * Drops unused snapshots in idle time. A render reads a snapshot before it subscribes, and may
     * never subscribe.
     */
    function sweepLater() {
        if (isSweepDue)
            return;
        isSweepDue = true;
        void engine.whenIdle().then(() => {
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
        host.scope();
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
        // Throws to the caller for a value that cannot be stored.
        if (value !== undefined)
            engine.toReply(value);
        void (value === undefined ? removeKey.removeKey(host, key) : cache.set(key, value, { ttl: Infinity }));
        void reread(key);
    }
    function dropAll() {
        snapshots.clear();
        // Not at once, since a render can be what notices a new scope.
        encoding.queueMicrotask(() => [...listeners.keys()].forEach(notify));
    }
    cache.subscribe(({ type, key }) => type !== 'error' && key && void reread(key));
    host.on({ scope: dropAll, change: ({ type }) => type === 'clear' && dropAll() });
    return {
        current: (key) => snapshotOf(key).value,
        subscribe(key, onChange) {
            // Read the log now, so that a later `clear()` in another tab is seen as new.
            host.changes.recent();
            const keyListeners = listeners.get(key) ?? new encoding.Set();
            listeners.set(key, keyListeners.add(onChange));
            return () => {
                if (keyListeners.delete(onChange) && !keyListeners.size)
                    listeners.delete(key);
                sweepLater();
            };
        },
        update(key, change, needsValue) {
            const snapshot = snapshotOf(key);
            const earlier = snapshot.waiting;
            // An expired value stays on screen, and an updater must start from what is shown.
            const allowStale = snapshot.value !== undefined;
            const peeked = needsValue ? cache.peek(key, { allowStale }) : null;
            if (!earlier && !needsLoading(key, peeked, allowStale))
                return store(key, change(peeked));
            async function applyInTurn() {
                await earlier;
                const loaded = await cache.get(key, { allowStale });
                if (snapshotOf(key) === snapshot)
                    engine.runIsolated(() => store(key, change(loaded)));
                if (snapshot.waiting === done)
                    snapshot.waiting = undefined;
            }
            const done = (snapshot.waiting = applyInTurn());
        },
    };
}

function createUseStore(host) {
    const snapshots = createSnapshots(host);
    return function useStore(givenKey, given, validate) {
        if (validate != null)
            encoding.readCallback('validate', validate);
        const key = encoding.readKey('key', givenKey);
        function accepted(value) {
            try {
                return value !== undefined && (!validate || validate(value)) ? value : undefined;
            }
            catch {
                // A schema refuses a value by throwing.
                return undefined;
            }
        }
        // One object per key, so that an old setter keeps using its own key's fallback.
        const latest = react.useMemo(() => ({ fallback: given, accepted }), [key]);
        // A literal is a new object on each render, which would rerun every effect that depends on it.
        const fallback = isSameText(latest.fallback, given) ? latest.fallback : given;
        // Runs before any other effect, since an effect may call the setter.
        react.useInsertionEffect(() => void encoding.Object$1.assign(latest, { fallback, accepted }));
        const value = react.useSyncExternalStore(react.useCallback((onChange) => snapshots.subscribe(key, onChange), [key]), () => accepted(snapshots.current(key)), () => undefined);
        const setValue = react.useCallback((next) => {
            const isUpdater = typeof next === 'function';
            snapshots.update(key, (stored) => {
                const before = latest.accepted(stored);
                return isUpdater
                    ? next(before === undefined ? latest.fallback : before)
                    : next;
            }, isUpdater);
        }, [key, latest]);
        return [value === undefined ? fallback : value, setValue];
    };
}

/** `useState` for a value of the cache, in step across components and tabs. */
const useStore = createUseStore(engine.sharedEngine());
/** The page's one cache, which `$.ajaxCache` uses too. */
const cache = engine.sharedEngine().cache;

exports.cache = cache;
exports.useStore = useStore;
