/*! jquery-ajax-localcache 1.1.0 | MIT */
(function (factory) {
    typeof define === 'function' && define.amd ? define(factory) :
    factory();
})((function () { 'use strict';

    /** A path and query in which a URL parser would change nothing. */
    /** Of an absolute URL. */
    function originOf(url) {
        return url.slice(0, url.indexOf('/', url.indexOf('//') + 2));
    }
    /** An absolute URL up to its query, without a trailing slash. */
    function pathOf(url) {
        return url.replace(/\/?([?#].*)?$/, '');
    }

    function asItIs(name) {
        return this[name];
    }
    /** `JSON.stringify`. Support: Prototype 1.6, whose `Array.prototype.toJSON` would turn each array into a string. */
    function toJson(value) {
        return JSON.stringify(value, 'toJSON' in Array.prototype ? asItIs : undefined);
    }

    // Each reader gives its value back in a checked type, or throws a TypeError that names the option.
    function show(value) {
        if (typeof value === 'number')
            return String(value);
        try {
            return toJson(value) ?? typeof value;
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

    /** The keys of a filter that has nothing else, so that its entries can be looked up. */
    function onlyKeys({ terms: { keys = [], ...others }, tests }) {
        return tests || Object.keys(others).length ? undefined : keys;
    }
    /**
     * Gives a test whose cost does not grow with the number of terms. If the terms are encoded,
     * `encode` is how, and it begins its result with the length of its argument.
     */
    function matcherOf(terms, encode) {
        const oneOf = (list) => {
            const set = new Set(list);
            return list && ((text) => set.has(encode?.(text) ?? text));
        };
        const startsWithOneOf = (list) => {
            const has = oneOf(list);
            const lengths = [...new Set(list?.map((term) => (encode ? parseInt(term) : term.length)))];
            return (text) => lengths.some((length) => length <= text.length && has?.(text.slice(0, length)));
        };
        const [isKey, isTag, isGroup, isUrl, isPath, isFinalPath] = [
            terms.keys,
            terms.tags,
            terms.groups,
            terms.urls,
            terms.paths,
            terms.finalPaths,
        ].map(oneOf);
        const keyBegins = startsWithOneOf(terms.keyPrefixes);
        const urlBegins = startsWithOneOf(terms.urlPrefixes);
        return ({ key, url, tags, method, finalPath }) => !!(isKey?.(key) ||
            (isTag && tags.some(isTag)) ||
            (isGroup && tags.some((tag) => isGroup(`${originOf(url)} ${tag}`))) ||
            keyBegins(key) ||
            urlBegins(url) ||
            (!method &&
                (isUrl?.(url) || isPath?.(pathOf(url)) || (finalPath && isFinalPath?.(finalPath)))));
    }

    /** How long a page is left alone after a load or a use, in milliseconds. */
    const DELAY = 3000;
    /** Runs `action` after a delay, in idle time. A page that is never idle gets it after one more delay. */
    function whenIdle(action) {
        setTimeout(() => {
            // Support: Safari and workers, which have no requestIdleCallback.
            if ('requestIdleCallback' in globalThis)
                requestIdleCallback(action, { timeout: DELAY });
            else
                action();
        }, DELAY);
    }

    const { Deno, Bun } = globalThis;
    /** Deno has a `location` and a localStorage, and on Node.js a renderer may have copied a window's. */
    const onServer = !!(Deno ?? Bun)?.version || Object.prototype.toString.call(globalThis) === '[object global]';
    /** True in a page or a worker, where one user owns all the data. False on a server. */
    const inBrowser = 'location' in globalThis && !onServer;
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

    /** Support: WebKit, which freezes no tab, and where a page that is left after a `commit` can block the database. */
    const canFreeze = 'document' in globalThis && 'onfreeze' in document;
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
                    // Or it would stay open, and block the other tabs, if this one froze before the results.
                    if (canFreeze)
                        transaction.commit();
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
        return !prototype || !Object.getPrototypeOf(prototype);
    }
    /** A replacer that refuses all that JSON would change. A property that is undefined is left out. */
    function unchanged(name, converted) {
        const value = this[name];
        const survives = typeof value === 'object'
            ? !value || Array.isArray(value) || (value === converted && isPlain(value))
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
    function removeLegacy({ stores }, storage, key, by = Infinity) {
        const expiresAt = legacyExpiry(storage, key);
        if (expiresAt === undefined || expiresAt > by)
            return;
        if (isJalic(storage, key))
            void stores.track(jalicDatabase.remove(key));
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

    // Checksums detect damage. They are no defence against forgery. Both are part of the stored format.
    const PRIME = 0x01000193;
    const PIECE = 4096;
    const words = new Int32Array(PIECE / 4);
    new Uint8Array(words.buffer);
    function toDigits(hash) {
        return (hash >>> 0).toString(36).padStart(7, '0');
    }
    /** FNV-1a over UTF-16 code units, as seven base-36 digits. */
    function checksum(text) {
        let hash = 0x811c9dc5;
        for (let i = 0; i < text.length; i++)
            hash = Math.imul(hash ^ text.charCodeAt(i), PRIME);
        return toDigits(hash);
    }

    /** Every key that the plugin writes to a store starts with this. */
    const NAMESPACE = '$.ajaxCache:';

    /** The scope is escaped, so no scope and key can pose as another pair. */
    function toId(scope, key) {
        return `${NAMESPACE}${scope && toJson(scope).replace(/:/g, '\\u003a')}:${key}`;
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

    /** Short whatever the text, and names nothing. It begins with the length, for matching prefixes. */
    function digestOf(text) {
        return `${text.length}.${checksum(text)}`;
    }
    /** Gives the test of whether a logged change covers an entry or a request. */
    function loggedTest({ scope, terms, except, }) {
        const matches = terms && matcherOf(terms, digestOf);
        const spares = except && matcherOf(except, digestOf);
        return (subject) => (!scope || scope === digestOf(subject.scope)) &&
            (!matches || matches(subject)) &&
            !spares?.(subject);
    }

    /** A request as the entry that it would become, with no lifetime and no body yet. */
    function subjectOf({ scope, call }) {
        const now = Date.now();
        const { tags } = call.policy;
        return { ...call, scope, tags, size: 0, storedAt: now, changedAt: now, expiresAt: now };
    }

    function mayCover(change, request) {
        const { terms, vague } = change;
        // The browser has one cache for all scopes. A tag can have been given by another request, or by the server.
        return (!!(vague || terms?.tags || terms?.groups) ||
            loggedTest({ ...change, scope: undefined })(request));
    }

    // Async functions cannot finish synchronously, which `async: false` needs. So the life of a
    // request is a generator: it runs straight through until it really has to wait.
    /** Pauses until `start` calls back, which it may do at once. */
    function* wait(start) {
        return (yield start);
    }
    /** Pauses until a promise that never rejects has resolved. */
    function waitFor(promise) {
        return wait((resume) => void promise.then(resume));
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
    /** Whether a write on record, however long ago, may have outdated an earlier answer to a request. */
    function mayHaveWritten(recent, request) {
        return recent.some((change) => (change.summary ?? change.terms?.urls) && mayCover(change, request));
    }
    /**
     * Has a request move its legacy entry, if it has one, into the cache just before it looks there.
     * `onTaken` is called when the legacy entry is gone.
     */
    function takeOver(engine, storage, legacyKey, settings, jqXHR, onTaken) {
        const expiresAt = legacyExpiry(storage, legacyKey);
        if (expiresAt === undefined)
            return undefined;
        const hasCredentials = watchCredentials(settings, jqXHR);
        return (lookup, strategy) => function* (request) {
            const { call } = lookup.caller;
            const { policy, sync } = call;
            // A legacy entry does not say whose it is, unless the page's own key does.
            const isOwner = !engine.scope() && (policy.key !== undefined || !hasCredentials());
            const usable = isOwner && expiresAt > Date.now();
            const reading = usable ? guarded(engine, () => readLegacy(storage, legacyKey)) : undefined;
            let reply;
            if (!(reading instanceof Promise))
                reply = reading;
            else if (!sync)
                reply = yield* waitFor(reading);
            const mayBeOutdated = !lookup.valid ||
                lookup.caller.outdated ||
                mayHaveWritten(engine.changes.recent(), subjectOf(lookup.caller));
            if (reply && !mayBeOutdated && !engine.cache.info(call.key)) {
                void engine.storing.write({ ...call, policy: { ...policy, ttl: expiresAt - Date.now() } }, reply);
            }
            guarded(engine, () => {
                removeLegacy(engine, storage, legacyKey);
                onTaken();
            });
            return yield* strategy(request);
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
    function addJalc(_, engine, jq) {
        if (!jq || jq.jidb)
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
        const takeovers = new WeakMap();
        engine.on({
            lookup(lookup, strategy) {
                const { handle } = lookup.caller.call;
                return (handle && takeovers.get(handle)?.(lookup, strategy)) ?? strategy;
            },
            change({ own }) {
                if (!own)
                    return;
                eachStorage((storage) => coveredKeys(storage, own.filter).forEach((key) => removeLegacy(engine, storage, key)));
            },
        });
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
                const takeover = takeOver(engine, storage, key ?? generatedKeyOf(jq, settings), settings, jqXHR, () => key && markers.mark(storage, key));
                if (takeover)
                    takeovers.set(jqXHR, takeover);
            });
        });
    }

    /** Where scripts and modules find the page's engine. The number changes when `Engine` does. */
    const ENGINE = Symbol.for('ajaxCache.engine.4');

    /** For an add-on's script, which has no engine of its own. On a server it does nothing. */
    function extendMainScript(extension) {
        if (typeof window === 'undefined')
            return;
        const suite = globalThis[ENGINE]?.suite;
        if (!suite)
            throw new Error('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
        suite.extend(extension);
    }

    extendMainScript(addJalc);

}));
//# sourceMappingURL=jquery.ajax-localcache.jalc.js.map
