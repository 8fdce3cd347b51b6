/*! jquery-ajax-localcache 1.1.0 | MIT */
(function (factory) {
    typeof define === 'function' && define.amd ? define(factory) :
    factory();
})((function () { 'use strict';

    /**
     * The global under which scripts and modules find the page's engine. Raise the number when `Engine`
     * changes.
     */
    const ENGINE = Symbol.for('ajaxCache.engine.4');

    /**
     * Lets an add-on's script, which has no engine of its own, extend the main script. Does nothing on
     * a server.
     */
    function extendMainScript(extension) {
        if (typeof window === 'undefined')
            return;
        const plugin = globalThis[ENGINE]?.plugin;
        if (!plugin)
            throw new Error('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
        plugin.extend(extension);
    }

    function ignoreToJson(name) {
        return this[name];
    }
    /**
     * `JSON.stringify`. Support: Prototype 1.6, whose `Array.prototype.toJSON` would turn each array
     * into a string.
     */
    function toJson(value) {
        return JSON.stringify(value, 'toJSON' in Array.prototype ? ignoreToJson : undefined);
    }

    // Each reader returns its value with a checked type, or throws a TypeError that names the option.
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
    /** Throws a TypeError with the option's name, what is accepted, and the bad value. */
    function throwInvalid(name, value, accepted) {
        throw new TypeError(`ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`);
    }
    function hasMethods(value, ...names) {
        return names.every((name) => typeof Object(value)[name] === 'function');
    }
    function readKey(name, value) {
        const valid = (typeof value === 'string' && value) || Number.isFinite(value);
        return valid ? String(value) : throwInvalid(name, value, 'a string that is not empty');
    }

    /** A path and query in which a URL parser would change nothing. */
    /** Returns the origin of an absolute URL. */
    function originOf(url) {
        return url.slice(0, url.indexOf('/', url.indexOf('//') + 2));
    }
    /** Returns an absolute URL up to its query, without a trailing slash. */
    function pathOf(url) {
        return url.replace(/\/?([?#].*)?$/, '');
    }

    /**
     * Returns the keys of a filter that has only keys. Its entries can then be looked up without a
     * scan.
     */
    function onlyKeys({ terms: { keys = [], ...others }, tests }) {
        return tests || Object.keys(others).length ? undefined : keys;
    }
    /**
     * Returns a test whose cost does not grow with the number of terms. If the terms are digests,
     * `encode` is the digest function. Its result must begin with the length of its argument.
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
        const [isKey, isTag, isGroup, isAddress, isUrl, isPath, isFinalPath] = [
            terms.keys,
            terms.tags,
            terms.groups,
            terms.addresses,
            terms.urls,
            terms.paths,
            terms.finalPaths,
        ].map(oneOf);
        const keyBegins = startsWithOneOf(terms.keyPrefixes);
        const urlBegins = startsWithOneOf(terms.urlPrefixes);
        return ({ key, url, tags, method, finalPath }) => !!(isKey?.(key) ||
            (isTag && tags.some(isTag)) ||
            (isGroup && tags.some((tag) => isGroup(`${originOf(url)} ${tag}`))) ||
            (isAddress && [url, url.replace(/\?.*/, '')].some(isAddress)) ||
            keyBegins(key) ||
            urlBegins(url) ||
            (!method &&
                (isUrl?.(url) || isPath?.(pathOf(url)) || (finalPath && isFinalPath?.(finalPath)))));
    }

    /** A global flag, because an add-on's script can have its own copy of this file. */
    const HOURS_WARNING_OFF = Symbol.for('ajaxCache.hoursWarningOff');
    const flags = globalThis;
    /** Turns off the warning about a large number without a unit, until the next page load. */
    function silenceHoursWarning() {
        flags[HOURS_WARNING_OFF] = true;
    }

    /** How long background work waits after a page load or a use of the cache, in milliseconds. */
    const IDLE_DELAY_MS = 3000;
    /**
     * Runs `action` in idle time after a delay. On a page that is never idle, it runs after twice the
     * delay.
     */
    function whenIdle(action) {
        setTimeout(() => {
            // Support: Safari and workers, which have no requestIdleCallback.
            if ('requestIdleCallback' in globalThis) {
                requestIdleCallback(action, { timeout: IDLE_DELAY_MS });
            }
            else
                action();
        }, IDLE_DELAY_MS);
    }

    const { Deno, Bun } = globalThis;
    /**
     * `location` alone does not tell: Deno has one, and on Node.js a renderer may have copied a
     * window's globals.
     */
    const onServer = !!(Deno ?? Bun)?.version || Object.prototype.toString.call(globalThis) === '[object global]';
    /** True in a page or a worker, where one user owns all the data. False on a server. */
    const inBrowser = 'location' in globalThis && !onServer;
    /** Returns undefined if the store is missing or denied. Merely reading its global can throw. */
    function webStorage(name) {
        try {
            // Support: Android WebView, where a disabled store is null.
            return (inBrowser && globalThis[name]) || undefined;
        }
        catch {
            return undefined;
        }
    }

    /** How often to check whether the main thread is free. */
    const CHECK_INTERVAL_MS = 50;
    /**
     * Like `setTimeout`, but it waits longer if the main thread was mostly busy, since no answer can
     * arrive then. Returns the function that cancels it.
     */
    function setTimeoutUnlessBusy(timeout, giveUp) {
        let freeTime = 0;
        const interval = setInterval(() => (freeTime += CHECK_INTERVAL_MS), CHECK_INTERVAL_MS);
        let timer = setTimeout(check, timeout);
        function cancel() {
            clearInterval(interval);
            clearTimeout(timer);
        }
        function check() {
            if (freeTime < timeout / 2) {
                timer = setTimeout(check, timeout - freeTime);
            }
            else {
                cancel();
                giveUp();
            }
        }
        return cancel;
    }

    /**
     * Whether the browser freezes background tabs. Support: WebKit, which does not, and where leaving a
     * page after `commit()` can block the database.
     */
    const canFreeze = 'document' in globalThis && 'onfreeze' in document;
    /**
     * The database is created or upgraded only if `isOurs` is true. `onInterruption` is called when the
     * connection is closed from outside, and when IndexedDB answers again after a timeout.
     */
    function createDatabase(name, storeName, isOurs, onInterruption) {
        let connection;
        let state = 'indexedDB' in globalThis ? 'working' : 'unavailable';
        // Never called ahead of need. Support: Firefox, where a frame that is removed while it connects
        // blocks every delete and upgrade of the database.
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
                if (state === 'unavailable')
                    state = 'working';
                return transaction;
            }
            catch (error) {
                if (connection === used)
                    connection = undefined;
                if (retry)
                    return begin(mode, false);
                state = 'unavailable';
                throw error;
            }
        }
        return {
            works: () => state === 'working',
            transact: (mode, timeout, action) => new Promise((resolve, reject) => {
                const giveUp = () => {
                    state = 'timed-out';
                    reject(new Error('IndexedDB does not answer'));
                };
                // After one timeout, later calls fail at once until the slow call has answered.
                if (state === 'timed-out')
                    return giveUp();
                const stopWaiting = setTimeoutUnlessBusy(timeout, giveUp);
                const answered = () => {
                    stopWaiting();
                    if (state !== 'timed-out')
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
                    // Commit now. If this tab froze before the results came, the open transaction would
                    // block the other tabs.
                    if (canFreeze)
                        transaction.commit();
                    transaction.onabort = () => fail(transaction.error);
                })
                    .catch(fail);
            }),
        };
    }

    const TIMEOUT_MS = 800;
    const database = createDatabase('jalic', 'jalicData');
    /** Never rejects: most pages have no such database. */
    async function transact(mode, action) {
        return database
            .transact(mode, TIMEOUT_MS, (store) => [action(store)])
            .then(([result]) => result, () => undefined);
    }
    /** What Jalic has left in IndexedDB. */
    const jalicDatabase = {
        get: (name) => transact('readonly', (store) => store.get(name)),
        remove: (name) => transact('readwrite', (store) => store.delete(name)),
        clear: () => transact('readwrite', (store) => store.clear()),
    };

    /**
     * Removes just the entry with this key. `cache.remove` would take a key such as "/api/list" for a
     * URL too.
     */
    function removeKey({ changes, scope, cache }, key) {
        changes.make({ scope: scope(), filter: { terms: { keys: [key] } } });
        return cache.settled();
    }

    /** The tag of every item of `$.jidb`. */
    const TAG = 'jidb';
    /** The start of a second tag, which holds the item's `dataType`. */
    const TYPE_TAG = 'jidb:';
    function createJidb(jq, engine) {
        const { cache } = engine;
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
                // Jalic's own item is read where it is, because it can hold data that the cache would refuse
                // or evict.
                return engine.scope() ? undefined : jalicDatabase.get(name);
            }),
            removeItem: toJqueryPromise(async (name) => {
                await Promise.all([removeKey(engine, readKey('key', name)), jalicDatabase.remove(name)]);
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
    /** Returns a copy that the receiver may change, transfer or add properties to. */
    function copyBody(body) {
        if (!isBlob(body))
            return kindOf(body) === 'arraybuffer' ? body.slice(0) : body;
        // Cloning is faster than slicing, because a slice has to be registered with the browser's main
        // process. Support: Safari before 15.4, which has no structuredClone.
        return 'structuredClone' in globalThis
            ? structuredClone(body)
            : body.slice(0, body.size, body.type);
    }

    /**
     * The `source` of a reply whose body is the result of `thenResponse`. The word is part of the
     * stored format.
     */
    /** Returns a reply without headers or a body. */
    function emptyReply(status, statusText, fault) {
        return { status, statusText, headers: '', body: '', ...fault };
    }

    function isPlain(value) {
        // Counts the prototypes, because each frame has an Object.prototype of its own.
        const prototype = Object.getPrototypeOf(value);
        return !prototype || !Object.getPrototypeOf(prototype);
    }
    /**
     * A JSON replacer that throws for any value which JSON would change. An undefined property is left
     * out.
     */
    function rejectLossyValue(name, converted) {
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
        return throwInvalid(name ? `the property ${JSON.stringify(name)}` : 'a value', found, 'JSON data');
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
        return [JSON.stringify(value, rejectLossyValue), 'application/json', 'json'];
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
    /**
     * Returns the expiry of the entry that JALC or Jalic left under a key. Returns undefined if the key
     * is the page's own.
     */
    function legacyExpiry(storage, key) {
        const text = storage.getItem(key + EXPIRY);
        return text && /^\d+(\.\d+)?$/.test(text) ? Number(text) : undefined;
    }
    /**
     * Jalic keeps the data in IndexedDB, and only a `1` beside the expiry. JALC also has a dataType.
     */
    function isJalic(storage, key) {
        return storage.getItem(key) === '1' && storage.getItem(key + DATA_TYPE) == null;
    }
    /** Removes the legacy entry under a key, if there is one that expires by `deadline`. */
    function removeLegacy({ stores }, storage, key, deadline = Infinity) {
        const expiresAt = legacyExpiry(storage, key);
        if (expiresAt === undefined || expiresAt > deadline)
            return;
        if (isJalic(storage, key))
            void stores.track(jalicDatabase.remove(key));
        for (const suffix of ['', DATA_TYPE, EXPIRY])
            storage.removeItem(key + suffix);
    }
    /** Returns the keys under which a store may have a legacy entry. */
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
    /**
     * Returns undefined if the text does not fit its type. JALC stores "[object XMLDocument]" for any
     * XML.
     */
    function textReply(stored, dataType) {
        // JALC stores the data as JSON whenever its type contains "json".
        const isEncoded = /json/i.test(dataType);
        const contentType = /^[\w.+-]+\/[ -~]+$/.test(dataType)
            ? dataType
            : (CONTENT_TYPES.get(isEncoded ? 'json' : dataType.toLowerCase()) ?? 'text/plain');
        // jQuery parses fewer types as JSON: application/x-ndjson, for one, stays text.
        const format = /\bjson\b/.test(contentType) ? 'json' : undefined;
        const data = isEncoded ? parseJson(stored) : stored;
        const text = format && data !== undefined ? stored : data;
        return typeof text !== 'string' || /^\[object \w+]$/.test(text)
            ? undefined
            : { ...toReply(text), format, headers: `content-type: ${contentType}\r\n` };
    }
    /**
     * Returns the reply in a legacy entry: JALC's at once, Jalic's as a promise. Undefined means that
     * it is damaged.
     */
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
    const CHUNK_BYTES = 4096;
    const words = new Int32Array(CHUNK_BYTES / 4);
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

    /**
     * Returns an entry's name in storage. The scope is escaped, so no two pairs of scope and key get
     * the same id.
     */
    function toId(scope, key) {
        return `${NAMESPACE}${scope && toJson(scope).replace(/:/g, '\\u003a')}:${key}`;
    }

    /** Runs work on a store that may throw. An error is reported, and never breaks a request. */
    function catchStorageErrors(engine, work) {
        try {
            return work();
        }
        catch (error) {
            engine.events.fault(error);
            return undefined;
        }
    }

    function createMarkers(engine, storages) {
        const { cache, scope } = engine;
        const open = new Map();
        // A key has only one marker, so the marker names the scope whose entry it stands for.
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
        function removeUnusedMarker(key) {
            if ([...open.values()].includes(key) || cache.info(key))
                return;
            for (const storage of storages) {
                catchStorageErrors(engine, () => storage.getItem(key) === ownMarker() && storage.removeItem(key));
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
                void jqXHR.always(() => queueMicrotask(() => {
                    open.delete(jqXHR);
                    removeUnusedMarker(key);
                }));
                if (!isVacant(storage, key))
                    return;
                // A value from `set` has never had a marker.
                if (cache.info(key)?.url !== '')
                    void removeKey(engine, key);
                mark(storage, key);
            },
        };
    }

    /**
     * Returns a short digest that reveals no names. It begins with the text's length, for matching
     * prefixes.
     */
    function digestOf(text) {
        return `${text.length}.${checksum(text)}`;
    }
    /** Returns a test of whether a logged change covers an entry or a request. */
    function loggedCoverageTest({ scope, terms, except, }) {
        const matches = terms && matcherOf(terms, digestOf);
        const isExcluded = except && matcherOf(except, digestOf);
        return (subject) => (!scope || scope === digestOf(subject.scope)) &&
            (!matches || matches(subject)) &&
            !isExcluded?.(subject);
    }

    /** Describes a request as the entry that it would become, with no lifetime and no body yet. */
    function toPendingEntry({ scope, call }) {
        const now = Date.now();
        const tags = call.policy.cacheTags;
        return { ...call, scope, tags, size: 0, storedAt: now, changedAt: now, expiresAt: now };
    }

    /** Whether a change may have outdated the browser's own copy of a response. */
    function mayCover(change, request) {
        const { terms, vague } = change;
        // Scopes are ignored, since the browser has one cache for all of them. A change by tag always
        // counts, since another request or the server may have set the tag.
        return (!!(vague || terms?.tags || terms?.groups) ||
            loggedCoverageTest({ ...change, scope: undefined })(request));
    }

    // Async functions cannot finish synchronously, which `async: false` needs. So a call's steps are a
    // generator, which runs straight through until it really has to wait.
    /** Pauses until `start` calls back, which it may do at once. */
    function* wait(start) {
        return (yield start);
    }
    /** Pauses until a promise that never rejects has resolved. */
    function waitFor(promise) {
        return wait((resume) => void promise.then(resume));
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
    function mayHaveWritten(recent, request) {
        return recent.some((change) => (change.summary ?? change.terms?.urls) && mayCover(change, request));
    }
    /**
     * Returns a hook that moves a request's legacy entry into the cache, just before the lookup.
     * Returns undefined if there is no legacy entry. `onTaken` is called once that entry is removed.
     */
    function takeOver({ engine, storage, legacyKey, settings, jqXHR, onTaken, }) {
        const expiresAt = legacyExpiry(storage, legacyKey);
        if (expiresAt === undefined)
            return undefined;
        const hasCredentials = watchCredentials(settings, jqXHR);
        return (lookup, strategy) => function* (request) {
            const { call } = lookup.caller;
            const { policy, sync } = call;
            // A legacy entry does not say which user it belongs to, unless the page's own key does.
            const isOwner = !engine.scope() && (policy.cacheKey !== undefined || !hasCredentials());
            const usable = isOwner && expiresAt > Date.now();
            const reading = usable
                ? catchStorageErrors(engine, () => readLegacy(storage, legacyKey))
                : undefined;
            let reply;
            if (!(reading instanceof Promise))
                reply = reading;
            else if (!sync)
                reply = yield* waitFor(reading);
            const mayBeOutdated = !lookup.valid ||
                lookup.caller.outdated ||
                mayHaveWritten(engine.changes.recent(), toPendingEntry(lookup.caller));
            if (reply && !mayBeOutdated && !engine.cache.info(call.key)) {
                void engine.storing.write({ ...call, policy: { ...policy, cacheTTL: expiresAt - Date.now() } }, reply);
            }
            catchStorageErrors(engine, () => {
                removeLegacy(engine, storage, legacyKey);
                onTaken();
            });
            return yield* strategy(request);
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
            return typeof key === 'string' || typeof key === 'number' ? String(key) : undefined;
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
        const keys = filter && onlyKeys(filter);
        return keys?.every((key) => !GENERATED_KEY.test(key)) ? keys : legacyKeys(storage);
    }
    /** Adds `$.jidb`, the markers and the takeover of legacy entries to a copy of jQuery. */
    function addJalc(_, engine, jq) {
        // JALC's users do mean hours.
        silenceHoursWarning();
        if (!jq || jq.jidb)
            return;
        jq.jidb = createJidb(jq, engine);
        const storages = new Set();
        const markers = createMarkers(engine, storages);
        function eachStorage(action) {
            for (const storage of [webStorage('localStorage'), webStorage('sessionStorage')]) {
                if (storage)
                    storages.add(storage);
            }
            for (const storage of storages)
                catchStorageErrors(engine, () => action(storage));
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
        // This prefilter runs first, so that it sees the credentials which the page's prefilters add.
        jq.ajaxPrefilter('+*', (settings, _, jqXHR) => {
            const choice = settings.localCache === true ? engine.settings.storage : settings.localCache;
            const storage = (choice === true ? webStorage('localStorage') : choice);
            if (!hasMethods(storage, 'getItem', 'setItem', 'removeItem'))
                return;
            storages.add(storage);
            const key = explicitKeyOf(settings);
            catchStorageErrors(engine, () => {
                if (key)
                    markers.check(storage, key, jqXHR);
                const takeover = takeOver({
                    engine,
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

    extendMainScript(addJalc);

}));
//# sourceMappingURL=jquery.ajax-localcache.jalc.js.map
