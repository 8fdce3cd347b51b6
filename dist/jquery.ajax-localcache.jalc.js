/*! jquery-ajax-localcache 1.8.0 | MIT */
(function (factory) {
    typeof define === 'function' && define.amd && !(typeof document === 'object' && document.currentScript?.src?.includes('jquery.ajax-') && !document.currentScript.async) ? define(factory) :
    factory();
})((function () { 'use strict';

    // The only module that names the platform's globals. An old page may declare its own `URL`, `Map` or
    // `Node`, so all other modules import the real ones from here. `window`, `document` and `location`
    // need no import, because no page can replace them.
    /** The global object of the page, the worker or the server. */
    const globalObject = typeof globalThis === 'object' && globalThis?.globalThis === globalThis ? globalThis : window;
    /** False in a worker and on a server. */
    const hasDocument = 'document' in globalObject;
    // The language's own syntax leads to these built-ins, whatever the page has done with their names.
    /* @__NO_SIDE_EFFECTS__ */
    function classOf(makeSample) {
        try {
            return makeSample().constructor;
        }
        catch (error) {
            return error.constructor;
        }
    }
    const Object$1 = classOf(() => ({}));
    const Array = classOf(() => []);
    const String = classOf(() => '');
    const Number = classOf(() => 0);
    const Boolean = classOf(() => true);
    const Promise$1 = classOf(async () => 0);
    const Symbol = classOf(() => Object$1.getOwnPropertySymbols(Array.prototype)[0]);
    // Asking `null` for its class throws a TypeError. That is left until an error is needed, because an
    // open debugger makes a throw slow.
    function createTypeError(message) {
        return new (classOf(() => null))(message);
    }
    function createError(message) {
        return new (Object$1.getPrototypeOf(classOf(() => null)))(message);
    }
    /**
     * Returns a new symbol, or with a `name` the one that all scripts share. The result's type is the
     * only one that fits a `unique symbol`.
     */
    /* @__NO_SIDE_EFFECTS__ */
    function createSymbol(name) {
        return (name ? Symbol.for(name) : Symbol());
    }
    /** Returns a function that stands in for a missing built-in, and throws an error that names it. */
    function standIn(name) {
        return function () {
            throw createError(`this page has replaced ${name}, or lacks it`);
        };
    }
    /** Takes a built-in from a new, empty frame, which is removed at once. */
    function borrow(name) {
        let frame;
        try {
            frame = document.documentElement.appendChild(document.createElement('iframe'));
            const property = Object$1.getOwnPropertyDescriptor(frame.contentWindow, name);
            // A getter, such as that of `performance`, can return this window's own object.
            return (property?.get?.call(globalObject) ?? property?.value);
        }
        catch {
            // A worker has no frames, and a sandboxed page cannot look into one.
            return undefined;
        }
        finally {
            frame?.remove();
        }
    }
    /**
     * Returns the page's global if that is the real one, and else a borrowed one. The real one has the
     * static `member`. Without `member`, it is a class whose type tag is `name`.
     */
    /* @__NO_SIDE_EFFECTS__ */
    function findOrBorrow(name, member) {
        const found = Object$1(globalObject[name]);
        const isReal = member ? member in found : found.prototype?.[Symbol.toStringTag] === name;
        return isReal ? found : (borrow(name) ?? standIn(name));
    }
    /**
     * The engine creates its collections when it loads, which must not throw. So the stand-in for a
     * collection throws only when one of its objects is used.
     */
    /* @__NO_SIDE_EFFECTS__ */
    function collection(name) {
        const found = findOrBorrow(name);
        if ('has' in found.prototype)
            return found;
        return function () {
            return { add: found, get: found, has: found, set: found };
        };
    }
    /** Old libraries bring a `JSON` of their own, whose `stringify` may leave out what a key needs. */
    /* @__NO_SIDE_EFFECTS__ */
    function findJson() {
        return findOrBorrow('JSON', Symbol.toStringTag);
    }
    const Map = collection('Map');
    const Set = collection('Set');
    const WeakMap = findOrBorrow('WeakMap');
    const Date = findOrBorrow('Date', 'UTC');
    const JSON = findJson();
    const Math = findOrBorrow('Math', 'imul');
    /**
     * Returns the page's class if its objects have `member`. These classes cannot be borrowed, because
     * they stop working when their frame is removed.
     */
    /* @__NO_SIDE_EFFECTS__ */
    function find(name, member) {
        const found = Object$1(globalObject[name]);
        return member in Object$1(found.prototype) ? found : undefined;
    }
    /* @__NO_SIDE_EFFECTS__ */
    function need(name, member) {
        return find(name, member) ?? standIn(name);
    }
    const XMLSerializer = need('XMLSerializer', 'serializeToString');
    /**
     * Returns a function that calls the global of this name. The global is read at each use, since
     * tracers and fake timers replace it on purpose.
     */
    /* @__NO_SIDE_EFFECTS__ */
    function latest(name) {
        const atLoad = typeof globalObject[name] === 'function' ? globalObject[name] : standIn(name);
        return ((...parameters) => {
            const found = globalObject[name];
            return (typeof found === 'function' ? found : atLoad)(...parameters);
        });
    }
    const setTimeout = latest('setTimeout');
    const setInterval = latest('setInterval');
    /** Like `latest`, but never throws. A timer that is not cleared finds that it is not needed. */
    /* @__NO_SIDE_EFFECTS__ */
    function clearer(name) {
        const clear = latest(name);
        return (timer) => {
            try {
                if (timer !== undefined)
                    clear(timer);
            }
            catch {
                // The timer stays.
            }
        };
    }
    const clearTimeout = clearer('clearTimeout');
    function findIn(items, test) {
        for (const item of items)
            if (test(item))
                return item;
        return undefined;
    }
    // Many old pages have their own `startsWith` and `endsWith`, which take the argument for a RegExp, or
    // are wrong about an empty one.
    function startsWith(text, start) {
        return text?.slice(0, start.length) === start;
    }
    function endsWith(text, end) {
        return text.slice(text.length - end.length) === end;
    }
    /** Returns a value's type tag, such as `Blob`. `instanceof` fails on objects made in another frame. */
    function tagOf(value) {
        return Object$1.prototype.toString.call(value).slice(8, -1);
    }
    /** Returns the time in epoch milliseconds. Support: Datejs, whose `Date.now` returns a Date. */
    function currentTime() {
        return +globalObject.Date?.now?.() || +new Date();
    }
    /** Test runners lack the global of this name, or hold its callbacks back along with the timers. */
    function queueMicrotask(action) {
        void Promise$1.resolve().then(action);
    }

    // Scripts of two versions do not work together. A cache would run without the add-ons that keep
    // it right, so nothing is cached on a page that has both.
    /** The version in package.json. */
    const VERSION = '1.8.0';
    /** The global under which scripts and modules find the page's engine. It never changes. */
    const ENGINE = createSymbol('ajaxCache.engine');
    const EARLY_VERSIONS = '1.1.0 or earlier';
    const earlyEngines = globalObject;
    const EARLY_GLOBALS = [1, 2, 3, 4].map((number) => createSymbol(`ajaxCache.engine.${number}`));
    function mismatchWith(version) {
        return createError(`scripts of versions ${VERSION} and ${version} are mixed, so nothing is cached`);
    }
    /** Such an engine caches nothing while its scope function throws, and reports the error once. */
    function stopEarly(engine) {
        function scope() {
            throw mismatchWith(EARLY_VERSIONS);
        }
        Object$1.defineProperty(engine.settings ?? {}, 'scope', { get: () => scope, set: () => undefined });
        engine.scope?.();
    }
    /** Stops the page's engine from before 1.2, and returns it, if there is one. */
    function stopEarlyEngine() {
        const engine = findIn(EARLY_GLOBALS.map((name) => earlyEngines[name]), Boolean);
        if (engine)
            stopEarly(engine);
        return engine;
    }

    function ignoreToJson(name) {
        return this[name];
    }
    /**
     * `JSON.stringify`. Support: Prototype 1.6, whose `Array.prototype.toJSON` would turn each array
     * into a string.
     */
    function toJson(value) {
        return JSON.stringify(value, 'toJSON' in [] ? ignoreToJson : undefined);
    }

    // Each reader returns its value with a checked type, or throws a TypeError that names the option.
    /** By the type tag, since the Date may come from another frame, or the page may have its own `Date`. */
    function isDate(value) {
        return tagOf(value) === 'Date';
    }
    function show(value) {
        if (typeof value === 'number' || isDate(value))
            return String(value);
        try {
            return toJson(value) ?? typeof value;
        }
        catch {
            return typeof value;
        }
    }
    /** Each script has its own copy of this module. So the type is a symbol that all share, and no class. */
    const BAD_OPTION = createSymbol('ajaxCache.badOption');
    /** Throws a TypeError with the option's name, what is accepted, and the bad value. */
    function throwInvalid(name, value, accepted) {
        const message = `ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`;
        throw Object$1.assign(createTypeError(message), { [BAD_OPTION]: true });
    }
    function hasMethods(value, ...names) {
        return names.every((name) => typeof Object$1(value)[name] === 'function');
    }
    function readKey(name, value) {
        const valid = (typeof value === 'string' && value) || Number.isFinite(value);
        return valid ? String(value) : throwInvalid(name, value, 'a string that is not empty');
    }

    // An entry's content, and the forms in which it is stored. docs/contributing/format.md specifies those.
    function kindOf(value) {
        if (typeof value === 'string')
            return 'text';
        const tag = tagOf(value);
        if (tag === 'Blob' || tag === 'File')
            return 'blob';
        return tag === 'ArrayBuffer' ? 'arraybuffer' : undefined;
    }
    function isBlob(value) {
        return kindOf(value) === 'blob';
    }
    /** Returns a copy that the receiver may change, transfer or add properties to. */
    function copyBody(body) {
        if (!isBlob(body))
            return kindOf(body) === 'arraybuffer' ? body.slice(0) : body;
        // Cloning is faster than slicing, because a slice has to be registered with the browser's main
        // process. Support: Safari before 15.4, which has no structuredClone, and pages whose own
        // structuredClone knows no Blob.
        const { structuredClone: clone } = globalObject;
        const copy = typeof clone === 'function' && clone(body);
        return isBlob(copy) ? copy : body.slice(0, body.size, body.type);
    }

    /**
     * Lets an add-on's script, which has no engine of its own, extend the main script. Does nothing on a
     * server. Returns the engine of a main script from before 1.2, after it has stopped that one.
     */
    function extendMainScript(extension) {
        if (typeof window === 'undefined')
            return;
        const engine = globalObject[ENGINE];
        if (engine && engine.version !== VERSION)
            return engine.meet(VERSION);
        if (engine?.plugin)
            return engine.plugin.extend(extension);
        const early = !engine && stopEarlyEngine();
        if (early)
            return early;
        throw createError('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
    }

    var _a;
    /** A number without a unit that is larger than this was probably meant as seconds. */
    const MAX_LIKELY_HOURS = 200;
    /**
     * The warnings that are off, by the `maxLikely` of their options. A global, because an add-on's
     * script can have its own copy of this file.
     */
    const WARNED = createSymbol('ajaxCache.warnedOfHours');
    const warned = ((_a = globalObject)[WARNED] ?? (_a[WARNED] = {}));
    /** Turns off the warning about a large number without a unit, until the next page load. */
    function silenceHoursWarning() {
        warned[MAX_LIKELY_HOURS] = true;
    }

    // Whether the code runs in a browser, and how the page was loaded.
    /**
     * `location` alone does not tell: Deno has one, and on Node.js a renderer may have copied a
     * window's globals. Vitest copies them too, but has one user like any page.
     */
    /* @__NO_SIDE_EFFECTS__ */
    function isServer() {
        const { Deno, Bun, process } = globalObject;
        const isNode = tagOf(globalObject) === 'global';
        return !!(Deno ?? Bun)?.version || (isNode && !(hasDocument && process?.env?.VITEST));
    }
    /** True in a page or a worker, where one user owns all the data. False on a server. */
    const inBrowser = 'location' in globalObject && !isServer();

    /** Returns a reply without headers or a body. */
    function emptyReply(status, statusText, fault) {
        return { status, statusText, headers: '', body: '', ...fault };
    }

    /** Returns the origin of an absolute URL. */
    function originOf(url) {
        return url.slice(0, url.indexOf('/', url.indexOf('//') + 2));
    }
    /** Returns an absolute URL up to its query, without a trailing slash. */
    function pathOf(url) {
        return url.replace(/\/?([?#].*)?$/, '');
    }

    // Checksums detect damage. They are no defence against forgery. Both are part of the stored format.
    const PRIME = 0x01000193;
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
    /**
     * Returns a short digest that reveals no names. It begins with the text's length, for matching
     * prefixes.
     */
    function digestOf(text) {
        return `${text.length}.${checksum(text)}`;
    }

    /**
     * Returns the keys of a filter that has only keys. Its entries can then be looked up without a
     * scan.
     */
    function onlyKeys({ terms: { keys = [], ...others }, tests }) {
        return tests || Object$1.keys(others).length ? undefined : keys;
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
            const lengths = [
                ...new Set(list?.map((term) => (encode ? Number.parseInt(term) : term.length))),
            ];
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

    // When work runs: soon, in the next task, in slices, or in idle time.
    /** How long background work waits after a page load or a use of the cache, in milliseconds. */
    const IDLE_DELAY_MS = 3000;
    /** Resolves in idle time after a delay, or after twice the delay on a page that is never idle. */
    async function whenIdle() {
        await new Promise$1((resolve) => setTimeout(resolve, IDLE_DELAY_MS));
        // Support: Safari and workers, which have no requestIdleCallback.
        if (typeof globalObject.requestIdleCallback !== 'function')
            return;
        await new Promise$1((resolve) => globalObject.requestIdleCallback(resolve, { timeout: IDLE_DELAY_MS }));
    }

    // localStorage and sessionStorage, which may be missing or denied, and the plugin's names in them.
    /** Every key that the plugin writes to a store starts with this. */
    const NAMESPACE = '$.ajaxCache:';
    /** Returns undefined if the store is missing or denied. Merely reading its global can throw. */
    function webStorage(name) {
        try {
            // Support: Android WebView, where a disabled store is null.
            return (inBrowser && globalObject[name]) || undefined;
        }
        catch {
            return undefined;
        }
    }

    /**
     * Removes just the entry with this key. `cache.remove` would take a key such as "/api/list" for a
     * URL too.
     */
    function removeKey({ changes, scope, cache }, key) {
        changes.make({ scope: scope(), filter: { terms: { keys: [key] } } });
        return cache.settled();
    }

    /** How often to check whether the main thread is free. */
    const CHECK_INTERVAL_MS = 50;
    /**
     * Like `setTimeout`, but it waits longer if the main thread was mostly busy, since no answer can
     * arrive then. Returns the function that cancels it.
     */
    function setTimeoutUnlessBusy(timeout, giveUp) {
        let freeTime = 0;
        let isOver = false;
        let timer = setTimeout(check, timeout);
        let interval;
        try {
            interval = setInterval(() => (freeTime += CHECK_INTERVAL_MS), CHECK_INTERVAL_MS);
        }
        catch {
            // Without `setInterval`, the timeout is a plain one.
            freeTime = timeout;
        }
        function cancel() {
            isOver = true;
            // This clears either kind of timer.
            clearTimeout(interval);
            clearTimeout(timer);
        }
        function check() {
            if (isOver)
                return;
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
    const canFreeze = hasDocument && 'onfreeze' in document;
    /**
     * The database is created or upgraded to have the `ownStores`, unless there are none.
     * `onInterruption` is called when the connection is closed from outside, and when IndexedDB answers
     * again after a timeout.
     */
    function createDatabase(name, ownStores, onInterruption) {
        let connection;
        let state = 'indexedDB' in globalObject ? 'working' : 'unavailable';
        const missingFrom = (database) => ownStores.filter((each) => !database.objectStoreNames.contains(each));
        // Never called ahead of need. Support: Firefox, where a frame that is removed while it connects
        // blocks every delete and upgrade of the database.
        async function open(version) {
            const database = await new Promise$1((resolve, reject) => {
                const request = globalObject.indexedDB.open(name, version);
                request.onupgradeneeded = () => {
                    if (!ownStores.length)
                        request.transaction?.abort();
                    for (const each of missingFrom(request.result))
                        request.result.createObjectStore(each);
                };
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
            if (!missingFrom(database).length)
                return database;
            database.close();
            return open(database.version + 1);
        }
        async function begin(storeName, mode, retry = true) {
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
                    return begin(storeName, mode, false);
                state = 'unavailable';
                throw error;
            }
        }
        return {
            works: () => state === 'working',
            isSilent: () => state === 'timed-out',
            transact: (storeName, mode, timeout, action) => new Promise$1((resolve, reject) => {
                const giveUp = () => {
                    state = 'timed-out';
                    reject(createError('IndexedDB does not answer'));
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
                    reject(error);
                    answered();
                };
                begin(storeName, mode)
                    .then((transaction) => {
                    const requests = action(transaction.objectStore(storeName));
                    const last = mode === 'readonly' && requests[requests.length - 1];
                    const succeed = () => {
                        resolve(requests);
                        answered();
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
            }).then((requests) => requests.map(({ result }) => result)),
        };
    }

    const TIMEOUT_MS = 800;
    let database;
    function jalicDatabase() {
        async function transact(mode, action) {
            database ?? (database = createDatabase('jalic', []));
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
                    throw createError(`ajaxCache: there is no room to store ${JSON.stringify(name)}`);
                }
                await jalicDatabase().remove(name);
            }),
            getItem: toJqueryPromise(async (name) => {
                const info = cache.info(name);
                const data = await cache.get(name);
                if (info && data !== undefined) {
                    const dataType = findIn(info.tags, (tag) => startsWith(tag, TYPE_TAG))?.slice(TYPE_TAG.length);
                    return { jdName: name, storedAt: info.storedAt, dataType, data };
                }
                // Jalic's own item is read where it is, because it can hold data that the cache would refuse
                // or evict.
                return host.scope() ? undefined : jalicDatabase().get(name);
            }),
            removeItem: toJqueryPromise(async (name) => {
                await Promise$1.all([removeKey(host, readKey('key', name)), jalicDatabase().remove(name)]);
            }),
            clear: toJqueryPromise(async () => {
                await Promise$1.all([cache.remove([{ tag: TAG }, ({ url }) => url]), jalicDatabase().clear()]);
            }),
        };
    }

    function isPlain(value) {
        // Counts the prototypes, because each frame has an Object.prototype of its own.
        const prototype = Object$1.getPrototypeOf(value);
        return !prototype || !Object$1.getPrototypeOf(prototype);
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
        if (tagOf(value) === 'XMLDocument') {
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
        return text && /^\d+(\.\d+)?$/.test(text) ? Number(text) : undefined;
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
        return Object$1.keys(storage)
            .filter((name) => endsWith(name, EXPIRY))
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
            : (new Map(CONTENT_TYPES).get(isEncoded ? 'json' : dataType.toLowerCase()) ?? 'text/plain');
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
            return jalicDatabase()
                .get(key)
                .then((record) => record && toReply(record.data))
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
        const open = new Map();
        // A key has only one marker, so the marker names the scope whose entry it stands for.
        const ownMarker = () => host.storage.toId(scope(), 'marker');
        const isMarker = (value) => startsWith(value, NAMESPACE);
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
                void jqXHR.always(() => queueMicrotask(() => {
                    open.delete(jqXHR);
                    removeUnusedMarker(key);
                }));
                if (!isVacant(storage, key))
                    return;
                // A value from `set` has never had a marker.
                if (cache.info(key)?.url !== '')
                    void removeKey(host, key);
                mark(storage, key);
            },
        };
    }

    /** Returns a test of whether a logged change covers an entry or a request. */
    function loggedCoverageTest({ scope, terms, except, }) {
        const matches = terms && matcherOf(terms, digestOf);
        const isExcluded = except && matcherOf(except, digestOf);
        return (subject) => (!scope || scope === digestOf(subject.scope)) &&
            (!matches || matches(subject)) &&
            !isExcluded?.(subject);
    }
    /** Whether a change may have outdated the browser's own copy of a response. */
    function mayCover(change, request) {
        const { terms, vague } = change;
        // Scopes are ignored, since the browser has one cache for all of them. A change by tag always
        // counts, since another request or the server may have set the tag.
        return (!!(vague || terms?.tags || terms?.groups) ||
            loggedCoverageTest({ ...change, scope: undefined })(request));
    }

    // Runs generators. An async function cannot finish synchronously, which `async: false` needs. A
    // generator of steps runs straight through until it really has to wait.
    /** Pauses until `start` calls back, which it may do at once. */
    function* wait(start) {
        return (yield start);
    }
    /** Pauses until a promise has resolved. A rejection ends the steps as an error does. */
    function waitFor(promise) {
        return wait((resume, fail) => void promise.then(resume, fail));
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
            .some((change) => (change.summary ?? change.terms?.urls) && mayCover(change, request.asEntry()));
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
            const usable = isOwner && expiresAt > currentTime();
            const reading = usable
                ? catchStorageErrors(host, () => readLegacy(storage, legacyKey))
                : undefined;
            let reply;
            if (!(reading instanceof Promise$1))
                reply = reading;
            else if (!client.sync)
                reply = yield* waitFor(reading);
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
    function addJalc(_, host, jq) {
        // JALC's users do mean hours.
        silenceHoursWarning();
        if (!jq || jq.jidb)
            return;
        jq.jidb = createJidb(jq, host);
        const storages = new Set();
        const markers = createMarkers(host, storages);
        function eachStorage(action) {
            for (const storage of [webStorage('localStorage'), webStorage('sessionStorage')]) {
                if (storage)
                    storages.add(storage);
            }
            for (const storage of storages)
                catchStorageErrors(host, () => action(storage));
        }
        const takeovers = new WeakMap();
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
        void whenIdle().then(() => eachStorage((storage) => legacyKeys(storage).forEach((key) => removeLegacy(host, storage, key, currentTime()))));
        // This prefilter runs first, so that it sees the credentials which the page's prefilters add.
        jq.ajaxPrefilter('+*', (settings, _, jqXHR) => {
            catchStorageErrors(host, () => {
                const choice = settings.localCache === true ? host.settings.storage : settings.localCache;
                const storage = (choice === true ? webStorage('localStorage') : choice);
                if (!hasMethods(storage, 'getItem', 'setItem', 'removeItem'))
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

    extendMainScript(addJalc);

}));
//# sourceMappingURL=jquery.ajax-localcache.jalc.js.map
