/*! jquery-ajax-localcache 1.0.0 | MIT */
(function (global, factory) {
    typeof exports === 'object' && typeof module !== 'undefined' ? factory(typeof window === 'undefined' ? null : require('jquery')) :
    typeof define === 'function' && define.amd ? define(['jquery'], factory) :
    (global = typeof globalThis !== 'undefined' ? globalThis : global || self, factory(global.jQuery));
})(this, (function (jQuery) { 'use strict';

    /** A path and query in which a URL parser would change nothing. */
    const globals = globalThis;
    function baseUrl() {
        return globals.document?.baseURI ?? globals.location?.href;
    }
    /** Resolves a URL as a request from here would. Gives nothing for one that is not valid. */
    function resolveUrl(url, base = baseUrl()) {
        try {
            return new URL(url, base);
        }
        catch {
            return undefined;
        }
    }
    function withoutFragment(url) {
        const start = url.indexOf('#');
        return start < 0 ? url : url.slice(0, start);
    }
    /** The address that a request for `url` goes to. */
    function absoluteUrl(url) {
        return withoutFragment(resolveUrl(url)?.href ?? url);
    }

    function show(value) {
        if (typeof value === 'number')
            return String(value);
        try {
            return JSON.stringify(value) ?? typeof value;
        }
        catch {
            return typeof value;
        }
    }
    /** Throws the error for a bad option or argument: its name, what is accepted, and its value. */
    function refuse(name, value, accepted) {
        throw new TypeError(`ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`);
    }
    function hasMethods(value, ...names) {
        return names.every((name) => typeof Object(value)[name] === 'function');
    }
    function readStore(name, value) {
        const valid = value === true || value === 'memory' || hasMethods(value, 'getItem', 'setItem', 'removeItem');
        return valid
            ? value
            : refuse(name, value, `true, 'memory' or an object with getItem, setItem and removeItem`);
    }
    function readNames(name, value) {
        if (value == null)
            return [];
        const names = [value].flat();
        return names.every((item) => typeof item === 'string')
            ? names
            : refuse(name, value, 'a string or an array of strings');
    }
    function readHook(name, value) {
        return typeof value === 'function' ? value : refuse(name, value, 'a function');
    }
    function readFlag(name, value) {
        return typeof value === 'boolean' ? value : refuse(name, value, 'true or false');
    }
    function readKey(name, value) {
        const valid = (typeof value === 'string' && value) || Number.isFinite(value);
        return valid ? String(value) : refuse(name, value, 'a string that is not empty');
    }

    /** The keys of a filter that has nothing else, so that its entries can be looked up. */
    function onlyKeys({ terms: { keys = [], ...others }, tests }) {
        return tests || Object.keys(others).length ? undefined : keys;
    }

    /** How long a page is left alone after a load or a use, in milliseconds. */
    const DELAY = 3000;
    function whenIdle(action) {
        // Support: Safari and workers, which have no requestIdleCallback.
        setTimeout(() => ('requestIdleCallback' in globalThis ? requestIdleCallback(action) : action()), DELAY);
    }

    /** True in a page or a worker, where one user owns all the data. False on a server. */
    const inBrowser = 'location' in globalThis;
    /** Gives nothing where the store is missing or denied: merely naming it can throw. */
    function webStorage(name) {
        try {
            // Support: Android WebView, where a disabled store is null.
            return (inBrowser && globalThis[name]) || undefined;
        }
        catch {
            return undefined;
        }
    }

    /** Runs work on a store that may throw, which must never break a request. */
    function guarded(engine, work) {
        try {
            return work();
        }
        catch (error) {
            engine.events.fault(error);
            return undefined;
        }
    }

    /** How often the thread is checked for being free, in milliseconds. */
    const BEAT = 50;
    /**
     * As `setTimeout`, but it waits on while the thread has been busy for most of the time, since no
     * answer can arrive then. Returns the function that cancels it.
     */
    function afterPatience(patience, giveUp) {
        let free = 0;
        const pulse = setInterval(() => (free += BEAT), BEAT);
        let timer = setTimeout(check, patience);
        function cancel() {
            clearInterval(pulse);
            clearTimeout(timer);
        }
        function check() {
            if (free < patience / 2) {
                timer = setTimeout(check, patience - free);
            }
            else {
                cancel();
                giveUp();
            }
        }
        return cancel;
    }

    /**
     * A database that is not `own` is never created or upgraded. `onBreak` is called when the
     * connection is taken away, and when a silence ends.
     */
    function createDatabase(name, storeName, own, onBreak) {
        let connection;
        let state = 'indexedDB' in globalThis ? 'working' : 'refusing';
        // Only ever called for work at hand. Support: Firefox, where a frame that is removed while it
        // connects blocks every delete and upgrade of the database.
        async function open(version) {
            const database = await new Promise((resolve, reject) => {
                const request = indexedDB.open(name, version);
                request.onupgradeneeded = () => request.transaction?.abort();
                request.onsuccess = () => resolve(request.result);
                request.onerror = (event) => {
                    // Support: Firefox, which reports an unprevented error to window.onerror.
                    event.preventDefault();
                    reject(request.error);
                };
            });
            // Staying open would block another tab's delete or upgrade.
            database.onversionchange = database.onclose = () => {
                database.close();
            };
            return database;
        }
        async function begin(mode, retry = true) {
            const used = (connection ?? (connection = open()));
            try {
                const transaction = (await used).transaction(storeName, mode, { durability: 'relaxed' });
                if (state === 'refusing')
                    state = 'working';
                return transaction;
            }
            catch (error) {
                if (connection === used)
                    connection = undefined;
                if (retry)
                    return begin(mode, false);
                state = 'refusing';
                throw error;
            }
        }
        return {
            works: () => state === 'working',
            transact: (mode, patience, action) => new Promise((resolve, reject) => {
                const giveUp = () => {
                    state = 'silent';
                    reject(new Error('IndexedDB does not answer'));
                };
                // The wait is paid once: until the slow call answers, later ones fail at once.
                if (state === 'silent')
                    return giveUp();
                const stopWaiting = afterPatience(patience, giveUp);
                const answered = () => {
                    stopWaiting();
                    if (state !== 'silent')
                        return;
                    state = 'working';
                };
                const fail = (error) => {
                    answered();
                    reject(error);
                };
                begin(mode)
                    .then((transaction) => {
                    const requests = action(transaction.objectStore(storeName));
                    const last = mode === 'readonly' && requests[requests.length - 1];
                    const succeed = () => {
                        answered();
                        resolve(requests.map(({ result }) => result));
                    };
                    // A read is done when it has its result, a write only when it is committed.
                    if (last)
                        last.onsuccess = succeed;
                    else
                        transaction.oncomplete = succeed;
                    transaction.onabort = () => fail(transaction.error);
                })
                    .catch(fail);
            }),
        };
    }

    const PATIENCE = 800;
    const database = createDatabase('jalic', 'jalicData');
    /** Never rejects: most pages have no such database. */
    async function transact(mode, action) {
        return database
            .transact(mode, PATIENCE, (store) => [action(store)])
            .then(([result]) => result, () => undefined);
    }
    /** What Jalic has left in IndexedDB. */
    const jalicDatabase = {
        get: (name) => transact('readonly', (store) => store.get(name)),
        remove: (name) => transact('readwrite', (store) => store.delete(name)),
        clear: () => transact('readwrite', (store) => store.clear()),
    };

    const TAG = 'jidb';
    const TYPE_TAG = 'jidb:';
    function createJidb(jq, cache, hasScope) {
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
                    throw new Error(`ajaxCache: there is no room to store ${JSON.stringify(name)}`);
                }
                await jalicDatabase.remove(name);
            }),
            getItem: toJqueryPromise(async (name) => {
                const info = cache.info(name);
                const data = await cache.get(name);
                if (info && data !== undefined) {
                    const dataType = info.tags.find((tag) => tag.startsWith(TYPE_TAG))?.slice(TYPE_TAG.length);
                    return { jdName: name, storedAt: info.storedAt, dataType, data };
                }
                // It is read in place: it can hold data that the cache would refuse, or would evict.
                return hasScope() ? undefined : jalicDatabase.get(name);
            }),
            removeItem: toJqueryPromise(async (name) => {
                await Promise.all([cache.remove(name), jalicDatabase.remove(name)]);
            }),
            clear: toJqueryPromise(async () => {
                await Promise.all([cache.remove([{ tag: TAG }, ({ url }) => url]), jalicDatabase.clear()]);
            }),
        };
    }

    /** Reads the type tag, because `instanceof` fails on objects made in another frame. */
    function kindOf(value) {
        if (typeof value === 'string')
            return 'text';
        const tag = Object.prototype.toString.call(value);
        if (tag === '[object Blob]' || tag === '[object File]')
            return 'blob';
        return tag === '[object ArrayBuffer]' ? 'arraybuffer' : undefined;
    }
    function isBlob(value) {
        return kindOf(value) === 'blob';
    }
    /** A body that its receiver may change, transfer or hang properties on. */
    function copyBody(body) {
        if (!isBlob(body))
            return kindOf(body) === 'arraybuffer' ? body.slice(0) : body;
        // A slice has to be registered with the browser's main process, and a clone does not.
        // Support: Safari before 15.4, which has no structuredClone.
        return 'structuredClone' in globalThis
            ? structuredClone(body)
            : body.slice(0, body.size, body.type);
    }

    function emptyReply(status, statusText, fault) {
        return { status, statusText, headers: '', body: '', ...fault };
    }

    function isPlain(value) {
        // Compared by depth, because each frame has an Object.prototype of its own.
        const prototype = Object.getPrototypeOf(value);
        return Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype);
    }
    /** A replacer that refuses all that JSON would change. A property that is undefined is left out. */
    function unchanged(name, converted) {
        const value = this[name];
        const survives = typeof value === 'object'
            ? value === converted && (!value || isPlain(value))
            : typeof value === 'string' ||
                typeof value === 'boolean' ||
                Number.isFinite(value) ||
                (value === undefined && name && !Array.isArray(this));
        if (survives)
            return value;
        const found = typeof value === 'object' ? value?.constructor.name : value;
        return refuse(name ? `the property ${JSON.stringify(name)}` : 'a value', found, 'JSON data');
    }
    function serialise(value) {
        if (typeof value === 'string')
            return [value, 'text/plain'];
        if (kindOf(value)) {
            return [copyBody(value), (isBlob(value) && value.type) || 'application/octet-stream'];
        }
        if (Object.prototype.toString.call(value) === '[object XMLDocument]') {
            return [new XMLSerializer().serializeToString(value), 'application/xml', 'xml'];
        }
        return [JSON.stringify(value, unchanged), 'application/json', 'json'];
    }
    /** Throws a TypeError for a value that would not come back as it went in. */
    function toReply(value) {
        const [body, contentType, format] = serialise(value);
        const headers = `content-type: ${contentType}\r\n`;
        return { ...emptyReply(200, 'OK'), headers, body, format, source: 'value' };
    }

    const EXPIRY = 'cachettl';
    const DATA_TYPE = 'dataType';
    const CONTENT_TYPES = new Map([
        ['json', 'application/json'],
        ['html', 'text/html'],
        ['xml', 'application/xml'],
        ['script', 'text/javascript'],
    ]);
    /** When the entry that JALC or Jalic left under a key expires. Nothing if the key is the page's own. */
    function legacyExpiry(storage, key) {
        const text = storage.getItem(key + EXPIRY);
        return text && /^\d+(\.\d+)?$/.test(text) ? Number(text) : undefined;
    }
    /** Jalic keeps the data in IndexedDB, and only a `1` beside the expiry. JALC also has a dataType. */
    function isJalic(storage, key) {
        return storage.getItem(key) === '1' && storage.getItem(key + DATA_TYPE) == null;
    }
    /** Removes the legacy entry under a key, if there is one that expires by the time `by`. */
    function removeLegacy({ track }, storage, key, by = Infinity) {
        const expiresAt = legacyExpiry(storage, key);
        if (expiresAt === undefined || expiresAt > by)
            return;
        if (isJalic(storage, key))
            void track(jalicDatabase.remove(key));
        for (const suffix of ['', DATA_TYPE, EXPIRY])
            storage.removeItem(key + suffix);
    }
    /** The keys under which a store may have a legacy entry. */
    function legacyKeys(storage) {
        return Object.keys(storage)
            .filter((name) => name.endsWith(EXPIRY))
            .map((name) => name.slice(0, -EXPIRY.length));
    }
    function parseJson(text) {
        try {
            return JSON.parse(text);
        }
        catch {
            return undefined;
        }
    }
    /** Gives nothing for text that is not what its type says: JALC stores "[object XMLDocument]" for any XML. */
    function textReply(stored, dataType) {
        // JALC writes the data as JSON whenever its type has these letters.
        const isEncoded = /json/i.test(dataType);
        const contentType = /^[\w.+-]+\/[ -~]+$/.test(dataType)
            ? dataType
            : (CONTENT_TYPES.get(isEncoded ? 'json' : dataType.toLowerCase()) ?? 'text/plain');
        // jQuery parses fewer types than that: application/x-ndjson, for one, is text.
        const format = /\bjson\b/.test(contentType) ? 'json' : undefined;
        const data = isEncoded ? parseJson(stored) : stored;
        const text = format && data !== undefined ? stored : data;
        return typeof text !== 'string' || /^\[object \w+]$/.test(text)
            ? undefined
            : { ...toReply(text), format, headers: `content-type: ${contentType}\r\n` };
    }
    /** The reply in a legacy entry: at once for JALC's, as a promise for Jalic's. Nothing if it is damaged. */
    function readLegacy(storage, key) {
        if (isJalic(storage, key)) {
            return jalicDatabase
                .get(key)
                .then((record) => record && toReply(record.data))
                .catch(() => undefined);
        }
        const text = storage.getItem(key);
        return text == null ? undefined : textReply(text, storage.getItem(key + DATA_TYPE) ?? '');
    }

    /** Every key that the plugin writes to a store starts with this. */
    const NAMESPACE = '$.ajaxCache:';
    /** The scope is escaped, so no scope and key can pose as another pair. */
    function toId(scope, key) {
        return `${NAMESPACE}${scope && JSON.stringify(scope).replace(/:/g, '\\u003a')}:${key}`;
    }

    function createMarkers(engine, storages) {
        const { cache, scope } = engine;
        const open = new Map();
        // One key has one marker, so it says which scope's entry it vouches for.
        const ownMarker = () => toId(scope(), 'marker');
        const isMarker = (value) => !!value?.startsWith(NAMESPACE);
        function isVacant(storage, key) {
            const value = storage.getItem(key);
            return value == null || (isMarker(value) && value !== ownMarker());
        }
        function mark(storage, key) {
            if (isVacant(storage, key))
                storage.setItem(key, ownMarker());
        }
        function tidy(key) {
            if ([...open.values()].includes(key) || cache.info(key))
                return;
            for (const storage of storages) {
                guarded(engine, () => storage.getItem(key) === ownMarker() && storage.removeItem(key));
            }
        }
        cache.subscribe(({ type, key, remote }) => {
            if (key && !remote && (type === 'remove' || type === 'evict'))
                tidy(key);
        });
        return {
            mark,
            check(storage, key, jqXHR) {
                open.set(jqXHR, key);
                void jqXHR.always(() => queueMicrotask(() => {
                    open.delete(jqXHR);
                    tidy(key);
                }));
                if (!isVacant(storage, key))
                    return;
                // A value from `set` has never had a marker.
                if (cache.info(key)?.url !== '')
                    void cache.remove(key);
                mark(storage, key);
            },
        };
    }

    function isRead(method) {
        return /^(GET|HEAD)$/i.test(method);
    }

    const HOUR = 3600000;
    const UNITS = [
        [/^(ms|msecs?|milliseconds?)$/, 1],
        [/^(s|secs?|seconds?)$/, 1000],
        [/^(m|mins?|minutes?)$/, 60000],
        [/^(|h|hrs?|hours?)$/, HOUR],
        [/^(d|days?)$/, 24 * HOUR],
        [/^(w|weeks?)$/, 168 * HOUR],
    ];
    /** Gives milliseconds, or throws a TypeError about the option `name`. */
    function parseDuration(name, value) {
        if (typeof value === 'number' && value >= 0)
            return value * HOUR;
        const text = typeof value === 'string' ? value.trim().toLowerCase() : '';
        if (text === 'infinity')
            return Infinity;
        const [, amount, unit = ''] = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*)$/.exec(text) ?? [];
        const scale = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
        return amount && scale
            ? Number(amount) * scale
            : refuse(name, value, `a number of hours from 0 or a duration such as '90s', '10m', '2h' or '7d'`);
    }

    const STRATEGIES = [
        'cache-first',
        'network-first',
        'stale-while-revalidate',
        'reload',
        'cache-only',
    ];
    const OFFLINE_MAX_STALE = 7 * 24 * HOUR;
    function readStrategy(value) {
        return STRATEGIES.includes(value)
            ? value
            : refuse('cacheStrategy', value, `one of ${STRATEGIES.join(', ')}`);
    }
    function readStatuses(value) {
        if (value == null)
            return undefined;
        const statuses = [value].flat();
        return statuses.every((status) => Number.isInteger(status) && status >= 200 && status < 600 && status !== 304)
            ? new Set(statuses)
            : refuse('cacheStatuses', value, 'an array of statuses from 200 to 599, without 304');
    }
    function readTtl(value) {
        return typeof value === 'string' && /^http$/i.test(value)
            ? 'http'
            : parseDuration('cacheTTL', value);
    }
    /** Throws a TypeError for the first bad option. `null` counts as not given. */
    function readPolicy(options) {
        const { cacheTTL, cacheKey, cacheStrategy, cacheMaxStale, cacheNetworkTimeout } = options;
        const hook = (name) => options[name] == null ? undefined : readHook(name, options[name]);
        const strategy = cacheStrategy == null ? 'cache-first' : readStrategy(cacheStrategy);
        const echo = readNames('cacheEcho', options.cacheEcho);
        const servesOffline = strategy === 'network-first' || strategy === 'stale-while-revalidate';
        const defaultMaxStale = servesOffline ? OFFLINE_MAX_STALE : 0;
        return {
            store: readStore('localCache', options.localCache ?? true),
            ttl: cacheTTL == null ? undefined : readTtl(cacheTTL),
            maxStale: cacheMaxStale == null ? defaultMaxStale : parseDuration('cacheMaxStale', cacheMaxStale),
            networkTimeout: cacheNetworkTimeout == null
                ? Infinity
                : parseDuration('cacheNetworkTimeout', cacheNetworkTimeout),
            strategy,
            key: cacheKey == null || typeof cacheKey === 'function'
                ? hook('cacheKey')
                : readKey('cacheKey', cacheKey),
            statuses: readStatuses(options.cacheStatuses),
            storesRedirects: readFlag('cacheRedirects', options.cacheRedirects ?? false),
            tags: readNames('cacheTags', options.cacheTags),
            ignoreParams: readNames('cacheIgnoreParams', options.cacheIgnoreParams).concat(echo),
            echo: new Set(echo),
            ignoreHeaders: new Set(readNames('cacheIgnoreHeaders', options.cacheIgnoreHeaders).map((name) => name.toLowerCase())),
            isCacheValid: hook('isCacheValid'),
            isResponseValid: hook('isResponseValid'),
            thenResponse: hook('thenResponse'),
            cacheUpdate: hook('cacheUpdate'),
        };
    }

    /** The key that JALC and Jalic generate, from the request as their prefilter sees it. */
    function generatedKeyOf(jq, { url, type, data, processData, traditional }) {
        // Support: jQuery 4, which has not serialised the data yet.
        const text = data && processData && typeof data === 'object' ? jq.param(data, traditional) : data;
        // They cut the URL at "jQuery". Where more than a callback name goes, requests have shared a key.
        return url.replace(/jQuery\d+_\d+$/, '') + type + (typeof text === 'string' ? text : '');
    }
    /** Gives a function that says whether the request has come to carry a user's credentials. */
    function watchCredentials(settings, jqXHR) {
        const setRequestHeader = jqXHR.setRequestHeader.bind(jqXHR);
        let authorized = false;
        jqXHR.setRequestHeader = (name, value) => {
            authorized || (authorized = /auth|api-?key|token/i.test(name) && !/[cx]srf|verification/i.test(name));
            return setRequestHeader(name, value);
        };
        return () => authorized || !!settings.username;
    }
    /**
     * Moves a legacy entry into the cache just before the request looks there. `isCacheValid` is the
     * place for that: it runs once the key is known, and the request waits for it. `onTaken` is called
     * when the legacy entry is gone.
     */
    function takeOver(engine, storage, legacyKey, settings, jqXHR, onTaken) {
        const expiresAt = legacyExpiry(storage, legacyKey);
        if (expiresAt === undefined)
            return;
        const policy = readPolicy(settings);
        const hasCredentials = watchCredentials(settings, jqXHR);
        const finish = (reply) => {
            const { cacheKey: key } = jqXHR;
            const url = absoluteUrl(settings.url);
            const method = isRead(settings.type) ? undefined : settings.type;
            if (reply && key && !engine.mayCover({ key, url, method, tags: [] }, true)) {
                engine.adopt({ key, url, method, policy: { ...policy, ttl: expiresAt - Date.now() } }, reply);
            }
            guarded(engine, () => {
                removeLegacy(engine, storage, legacyKey);
                onTaken();
            });
        };
        const proceed = (valid) => {
            // A legacy entry does not say whose it is, unless the page's own key does.
            const isOwner = !engine.scope() && (policy.key !== undefined || !hasCredentials());
            const usable = valid && isOwner && expiresAt > Date.now();
            const reading = usable ? guarded(engine, () => readLegacy(storage, legacyKey)) : undefined;
            if (reading instanceof Promise)
                return reading.then(finish).then(() => valid);
            finish(reading);
            return valid;
        };
        settings.isCacheValid = function (info) {
            // A retry with these settings must not come through here.
            settings.isCacheValid = policy.isCacheValid;
            const verdict = policy.isCacheValid ? policy.isCacheValid.call(this, info) : true;
            return hasMethods(verdict, 'then') ? Promise.resolve(verdict).then(proceed) : proceed(verdict);
        };
    }

    /** A `cacheKey` function is called here, as JALC calls it. If it fails, the main script reports that. */
    function explicitKeyOf(settings) {
        try {
            const { cacheKey } = settings;
            const key = typeof cacheKey === 'function' ? cacheKey(settings) : cacheKey;
            return typeof key === 'string' || typeof key === 'number' ? String(key) : undefined;
        }
        catch {
            return undefined;
        }
    }
    /** A legacy entry has no tags and no key of ours, so any change but by an explicit key may cover it. */
    function coveredKeys(storage, filter) {
        // A write names URLs, which a legacy entry is held against when a request asks for it.
        if (filter?.terms.urls)
            return [];
        const keys = filter && onlyKeys(filter);
        return keys?.every((key) => !/^[A-Z]+ \w+:/.test(key)) ? keys : legacyKeys(storage);
    }
    function installJalc({ jq, engine }) {
        if (jq.jidb)
            return;
        jq.jidb = createJidb(jq, engine.cache, () => !!engine.scope());
        const storages = new Set();
        const markers = createMarkers(engine, storages);
        function eachStorage(action) {
            for (const storage of [webStorage('localStorage'), webStorage('sessionStorage')]) {
                if (storage)
                    storages.add(storage);
            }
            for (const storage of storages)
                guarded(engine, () => action(storage));
        }
        engine.watchers.push(({ filter }) => eachStorage((storage) => coveredKeys(storage, filter).forEach((key) => removeLegacy(engine, storage, key))));
        whenIdle(() => eachStorage((storage) => legacyKeys(storage).forEach((key) => removeLegacy(engine, storage, key, Date.now()))));
        // In front of the main prefilter, which reads the options that this one changes.
        jq.ajaxPrefilter('+*', (settings, _, jqXHR) => {
            const choice = settings.localCache === true ? engine.settings.storage : settings.localCache;
            const storage = (choice === true ? webStorage('localStorage') : choice);
            if (!hasMethods(storage, 'getItem', 'setItem', 'removeItem'))
                return;
            storages.add(storage);
            const key = explicitKeyOf(settings);
            guarded(engine, () => {
                if (key)
                    markers.check(storage, key, jqXHR);
                takeOver(engine, storage, key ?? generatedKeyOf(jq, settings), settings, jqXHR, () => key && markers.mark(storage, key));
            });
        });
    }

    /** Where scripts and modules find the page's engine. The number changes when `Engine` does. */
    const ENGINE = Symbol.for('ajaxCache.engine.2');

    /** Checks that the plugin can be installed on `jQuery`. */
    function toHost(jQuery) {
        if (typeof jQuery !== 'function')
            throw new Error('ajaxCache: jQuery must be loaded first');
        if (!('ajaxTransport' in jQuery)) {
            throw new Error('ajaxCache: the slim build of jQuery has no ajax; use the full one');
        }
        return jQuery;
    }

    /** What an add-on script builds on. The main script must have made it. */
    function mainScriptOf(jQuery) {
        const jq = toHost(jQuery);
        const engine = globalThis[ENGINE];
        if (!jq.ajaxCache || !engine) {
            throw new Error('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
        }
        return { jq, ajaxCache: jq.ajaxCache, engine };
    }

    if (typeof window !== 'undefined')
        installJalc(mainScriptOf(jQuery));

}));
//# sourceMappingURL=jquery.ajax-localcache.jalc.js.map
