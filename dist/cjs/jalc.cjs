'use strict';

var index = require('./shared/index.cjs');
var encoding = require('./shared/encoding.cjs');
var engine = require('./shared/engine.cjs');
var webStorage = require('./shared/web-storage.cjs');
var removeKey = require('./shared/remove-key.cjs');

const TIMEOUT_MS = 800;
let database;
function jalicDatabase() {
    async function transact(mode, action) {
        database ?? (database = engine.createDatabase('jalic', []));
        return database
            .transact('jalicData', mode, TIMEOUT_MS, (store) => [action(store)])
            .then(([result]) => result, () => undefined);
    }
    return {
        get: (name) => transact('readonly', (store) => store.get(name)),
        remove: (name) => transact('readwrite', (store) => store.delete(name)),
        clear: () => transact('readwrite', (store) => store.clear()),
    };
}

/** The tag of every item of `$.jidb`. */
const TAG = 'jidb';
/** The start of a second tag, which holds the item's `dataType`. */
const TYPE_TAG = 'jidb:';
function createJidb(jq, host) {
    const { cache } = host;
    function toJqueryPromise(action) {
        return (...parameters) => {
            const deferred = jq.Deferred();
            action(...parameters).then((value) => void deferred.resolve(value), (error) => void deferred.reject(error));
            return deferred.promise();
        };
    }
    return {
        setItem: toJqueryPromise(async (name, data, dataType) => {
            const tags = [TAG, TYPE_TAG + (dataType || typeof data)];
            if (!(await cache.set(name, data, { ttl: Infinity, tags }))) {
                throw encoding.createError(`ajaxCache: there is no room to store ${encoding.JSON.stringify(name)}`);
            }
            await jalicDatabase().remove(name);
        }),
        getItem: toJqueryPromise(async (name) => {
            const info = cache.info(name);
            const data = await cache.get(name);
            if (info && data !== undefined) {
                const dataType = encoding.findIn(info.tags, (tag) => encoding.startsWith(tag, TYPE_TAG))?.slice(TYPE_TAG.length);
                return { jdName: name, storedAt: info.storedAt, dataType, data };
            }
            // Jalic's own item is read where it is, because it can hold data that the cache would refuse
            // or evict.
            return host.scope() ? undefined : jalicDatabase().get(name);
        }),
        removeItem: toJqueryPromise(async (name) => {
            await encoding.Promise$1.all([removeKey.removeKey(host, encoding.readKey('key', name)), jalicDatabase().remove(name)]);
        }),
        clear: toJqueryPromise(async () => {
            await encoding.Promise$1.all([cache.remove([{ tag: TAG }, ({ url }) => url]), jalicDatabase().clear()]);
        }),
    };
}

const EXPIRY = 'cachettl';
const DATA_TYPE = 'dataType';
const CONTENT_TYPES = [
    ['json', 'application/json'],
    ['html', 'text/html'],
    ['xml', 'application/xml'],
    ['script', 'text/javascript'],
];
/**
 * Returns the expiry of the entry that JALC or Jalic left under a key. Returns undefined if the key
 * is the page's own.
 */
function legacyExpiry(storage, key) {
    const text = storage.getItem(key + EXPIRY);
    return text && /^\d+(\.\d+)?$/.test(text) ? encoding.Number(text) : undefined;
}
/**
 * Jalic keeps the data in IndexedDB, and only a `1` beside the expiry. JALC also has a dataType.
 */
function isJalic(storage, key) {
    return storage.getItem(key) === '1' && storage.getItem(key + DATA_TYPE) == null;
}
/** Removes the legacy entry under a key, if there is one that expires by `deadline`. */
function removeLegacy(host, storage, key, deadline = Infinity) {
    const expiresAt = legacyExpiry(storage, key);
    if (expiresAt === undefined || expiresAt > deadline)
        return;
    if (isJalic(storage, key))
        void host.stores.track(jalicDatabase().remove(key));
    for (const suffix of ['', DATA_TYPE, EXPIRY])
        storage.removeItem(key + suffix);
}
/** Returns the keys under which a store may have a legacy entry. */
function legacyKeys(storage) {
    return encoding.Object$1.keys(storage)
        .filter((name) => encoding.endsWith(name, EXPIRY))
        .map((name) => name.slice(0, -EXPIRY.length));
}
function parseJson(text) {
    try {
        return encoding.JSON.parse(text);
    }
    catch {
        return undefined;
    }
}
/**
 * Returns undefined if the text does not fit its type. JALC stores "[object XMLDocument]" for any
 * XML.
 */
function textReply(stored, dataType) {
    // JALC stores the data as JSON whenever its type contains "json".
    const isEncoded = /json/i.test(dataType);
    const contentType = /^[\w.+-]+\/[ -~]+$/.test(dataType)
        ? dataType
        : (new encoding.Map(CONTENT_TYPES).get(isEncoded ? 'json' : dataType.toLowerCase()) ?? 'text/plain');
    // jQuery parses fewer types as JSON: application/x-ndjson, for one, stays text.
    const format = /\bjson\b/.test(contentType) ? 'json' : undefined;
    const data = isEncoded ? parseJson(stored) : stored;
    const text = format && data !== undefined ? stored : data;
    return typeof text !== 'string' || /^\[object \w+]$/.test(text)
        ? undefined
        : { ...engine.toReply(text), format, headers: `content-type: ${contentType}\r\n` };
}
/**
 * Returns the reply in a legacy entry: JALC's at once, Jalic's as a promise. Undefined means that
 * it is damaged.
 */
function readLegacy(storage, key) {
    if (isJalic(storage, key)) {
        return jalicDatabase()
            .get(key)
            .then((record) => record && engine.toReply(record.data))
            .catch(() => undefined);
    }
    const text = storage.getItem(key);
    return text == null ? undefined : textReply(text, storage.getItem(key + DATA_TYPE) ?? '');
}

/** Runs work on a store that may throw. An error is reported, and never breaks a request. */
function catchStorageErrors(host, work) {
    try {
        return work();
    }
    catch (error) {
        host.events.fault(error);
        return undefined;
    }
}

function createMarkers(host, storages) {
    const { cache, scope } = host;
    const open = new encoding.Map();
    // A key has only one marker, so the marker names the scope whose entry it stands for.
    const ownMarker = () => host.storage.toId(scope(), 'marker');
    const isMarker = (value) => encoding.startsWith(value, webStorage.NAMESPACE);
    function isVacant(storage, key) {
        const value = storage.getItem(key);
        return value == null || (isMarker(value) && value !== ownMarker());
    }
    function mark(storage, key) {
        if (isVacant(storage, key))
            storage.setItem(key, ownMarker());
    }
    function removeUnusedMarker(key) {
        if ([...open.values()].includes(key) || cache.info(key))
            return;
        for (const storage of storages) {
            catchStorageErrors(host, () => storage.getItem(key) === ownMarker() && storage.removeItem(key));
        }
    }
    cache.subscribe(({ type, key, remote }) => {
        if (key && !remote && (type === 'remove' || type === 'evict'))
            removeUnusedMarker(key);
    });
    return {
        mark,
        check(storage, key, jqXHR) {
            open.set(jqXHR, key);
            void jqXHR.always(() => encoding.queueMicrotask(() => {
                open.delete(jqXHR);
                removeUnusedMarker(key);
            }));
            if (!isVacant(storage, key))
                return;
            // A value from `set` has never had a marker.
            if (cache.info(key)?.url !== '')
                void removeKey.removeKey(host, key);
            mark(storage, key);
        },
    };
}

/** Returns the key that JALC and Jalic generate, from the settings as their prefilter sees them. */
function generatedKeyOf(jq, { url, type, data, processData, traditional }) {
    // Support: jQuery 4, which has not serialised the data yet.
    const text = data && processData && typeof data === 'object' ? jq.param(data, traditional) : data;
    // They cut the URL at the word "jQuery". If that cut off more than a callback name, different
    // requests shared a key, so such entries are not looked for.
    return url.replace(/jQuery\d+_\d+$/, '') + type + (typeof text === 'string' ? text : '');
}
/** Returns a function that says whether a user's credentials have been added to the request. */
function watchCredentials(settings, jqXHR) {
    const setRequestHeader = jqXHR.setRequestHeader.bind(jqXHR);
    let authorized = false;
    jqXHR.setRequestHeader = (name, value) => {
        authorized || (authorized = /auth|api-?key|token/i.test(name) && !/[cx]srf|verification/i.test(name));
        return setRequestHeader(name, value);
    };
    return () => authorized || !!settings.username;
}
/** Whether any logged write, however old, may have outdated an earlier answer to this request. */
function mayHaveWritten({ changes }, request) {
    return changes
        .recent()
        .some((change) => (change.summary ?? change.terms?.urls) && engine.mayCover(change, request.asEntry()));
}
/**
 * Returns a hook that moves a request's legacy entry into the cache, just before the lookup.
 * Returns undefined if there is no legacy entry. `onTaken` is called once that entry is removed.
 */
function takeOver({ host, storage, legacyKey, settings, jqXHR, onTaken, }) {
    const expiresAt = legacyExpiry(storage, legacyKey);
    if (expiresAt === undefined)
        return undefined;
    const hasCredentials = watchCredentials(settings, jqXHR);
    return (request, strategy) => function* (actions) {
        const { policy, client } = request;
        // A legacy entry does not say which user it belongs to, unless the page's own key does.
        const isOwner = !host.scope() && (policy.cacheKey !== undefined || !hasCredentials());
        const usable = isOwner && expiresAt > encoding.currentTime();
        const reading = usable
            ? catchStorageErrors(host, () => readLegacy(storage, legacyKey))
            : undefined;
        let reply;
        if (!(reading instanceof encoding.Promise$1))
            reply = reading;
        else if (!client.sync)
            reply = yield* engine.waitFor(reading);
        const isSound = request.isEntryValid && !mayHaveWritten(host, request);
        if (reply && isSound && !host.cache.info(request.key)) {
            request.commit(reply, undefined, { until: expiresAt });
        }
        catchStorageErrors(host, () => {
            removeLegacy(host, storage, legacyKey);
            onTaken();
        });
        return yield* strategy(actions);
    };
}

/** Matches a key that this cache has generated: a method, and then a URL. */
const GENERATED_KEY = /^[A-Z]+ \w+:/;
/**
 * Returns the request's `cacheKey`, calling a function as JALC does. If that throws, the main
 * script reports the error.
 */
function explicitKeyOf(settings) {
    try {
        const { cacheKey } = settings;
        const key = typeof cacheKey === 'function' ? cacheKey(settings) : cacheKey;
        return typeof key === 'string' || typeof key === 'number' ? encoding.String(key) : undefined;
    }
    catch {
        return undefined;
    }
}
/**
 * Returns the legacy keys that a change removes. A legacy entry has no tags and no generated key,
 * so only a change by explicit keys can spare any.
 */
function coveredKeys(storage, filter) {
    // A write names URLs. A legacy entry is checked against those later, when a request asks for it.
    if (filter?.terms.urls)
        return [];
    const keys = filter && engine.onlyKeys(filter);
    return keys?.every((key) => !GENERATED_KEY.test(key)) ? keys : legacyKeys(storage);
}
/** Adds `$.jidb`, the markers and the takeover of legacy entries to a copy of jQuery. */
function addJalc(_, host, jq) {
    // JALC's users do mean hours.
    engine.silenceHoursWarning();
    if (!jq || jq.jidb)
        return;
    jq.jidb = createJidb(jq, host);
    const storages = new encoding.Set();
    const markers = createMarkers(host, storages);
    function eachStorage(action) {
        for (const storage of [webStorage.webStorage('localStorage'), webStorage.webStorage('sessionStorage')]) {
            if (storage)
                storages.add(storage);
        }
        for (const storage of storages)
            catchStorageErrors(host, () => action(storage));
    }
    const takeovers = new encoding.WeakMap();
    host.on({
        lookup(lookup, strategy) {
            const { handle } = lookup.client;
            return (handle && takeovers.get(handle)?.(lookup, strategy)) ?? strategy;
        },
        change({ own }) {
            if (!own)
                return;
            eachStorage((storage) => coveredKeys(storage, own.filter).forEach((key) => removeLegacy(host, storage, key)));
        },
    });
    void engine.whenIdle().then(() => eachStorage((storage) => legacyKeys(storage).forEach((key) => removeLegacy(host, storage, key, encoding.currentTime()))));
    // This prefilter runs first, so that it sees the credentials which the page's prefilters add.
    jq.ajaxPrefilter('+*', (settings, _, jqXHR) => {
        catchStorageErrors(host, () => {
            const choice = settings.localCache === true ? host.settings.storage : settings.localCache;
            const storage = (choice === true ? webStorage.webStorage('localStorage') : choice);
            if (!encoding.hasMethods(storage, 'getItem', 'setItem', 'removeItem'))
                return;
            storages.add(storage);
            const key = explicitKeyOf(settings);
            if (key && host.settings.enabled)
                markers.check(storage, key, jqXHR);
            const takeover = takeOver({
                host,
                storage,
                legacyKey: key ?? generatedKeyOf(jq, settings),
                settings,
                jqXHR,
                onTaken: () => key && markers.mark(storage, key),
            });
            if (takeover)
                takeovers.set(jqXHR, takeover);
        });
    });
}

/** Adds the cache and this add-on to another copy of jQuery. */
function install(jq) {
    index.sharedPlugin().extend(addJalc);
    index.install(jq);
}
if (typeof window !== 'undefined')
    index.sharedPlugin().extend(addJalc);

exports.install = install;
