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
    function standIn$1(name) {
        return function () {
            throw createError(`this page has replaced ${name}, or lacks it`);
        };
    }
    /**
     * Returns a function that calls the global of this name. The global is read at each use, since
     * tracers and fake timers replace it on purpose.
     */
    /* @__NO_SIDE_EFFECTS__ */
    function latest(name) {
        const atLoad = typeof globalObject[name] === 'function' ? globalObject[name] : standIn$1(name);
        return ((...parameters) => {
            const found = globalObject[name];
            return (typeof found === 'function' ? found : atLoad)(...parameters);
        });
    }
    const setTimeout = latest('setTimeout');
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
    /** Test runners lack the global of this name, or hold its callbacks back along with the timers. */
    function queueMicrotask(action) {
        void Promise$1.resolve().then(action);
    }

    function isSuccess({ status }) {
        return status >= 200 && status < 300;
    }

    /** `Own` has the fields that only one add-on knows. */
    function pageStateOf(host) {
        return (host.addOnState ?? (host.addOnState = {}));
    }

    const DEFAULT_CONCURRENCY = 3;
    function refuse(name, accepted) {
        throw createTypeError(`ajaxCache: ${name} must be ${accepted}`);
    }
    function readRequests(name, value) {
        // Each is a new object, so that two requests are never taken for one.
        const requests = (Array.isArray(value) ? value : [null]).map((request) => typeof request === 'string' ? { url: request } : { ...request });
        return requests.every(({ url }) => typeof url === 'string')
            ? requests
            : refuse(name, 'an array of URLs, or of settings with a url');
    }
    function readName(name) {
        return name && typeof name === 'string' ? name : refuse('name', 'a string that is not empty');
    }
    function readDownloadOptions({ readers }, options) {
        const { follow, concurrency = DEFAULT_CONCURRENCY } = readers.options('download', options ?? {}, ['follow', 'concurrency']);
        if (follow != null)
            readers.callback('follow', follow);
        const isWhole = concurrency === (concurrency | 0);
        if (!isWhole || concurrency < 1)
            refuse('concurrency', 'a whole number from 1');
        return { follow, concurrency };
    }
    /** Returns a function that gives the user, or undefined while there is none. */
    function readUser({ readers, faults }, options) {
        const { user } = readers.options('offline', options ?? {}, ['user']);
        if (typeof user !== 'function') {
            const label = readers.label('user', user);
            return () => label;
        }
        return () => faults.attempt(() => {
            const current = user();
            return current == null ? undefined : readers.label('user', current);
        });
    }

    // All that the main script knows of packs. The offline add-on keeps them in a database of their own.
    const PACKS_DATABASE = 'jquery-ajax-localcache-packs';

    /** IndexedDB counts as broken after this many milliseconds. A slow tablet needs a few seconds. */
    const PATIENCE_MS = 10000;
    function pause(milliseconds) {
        return new Promise$1((resolve) => setTimeout(resolve, milliseconds));
    }
    /** Resolves to undefined if `work` takes longer than this. */
    function within(milliseconds, work) {
        return new Promise$1((resolve, reject) => {
            const timer = setTimeout(resolve, milliseconds);
            void work.then(resolve, reject).then(() => clearTimeout(timer));
        });
    }
    /** Lets at most `free` actions run at once. The others wait, in the order in which they came. */
    function createTurns(free) {
        const waiting = [];
        return async (action) => {
            if (--free < 0)
                await new Promise$1((resolve) => waiting.push(resolve));
            return action().finally(() => {
                free++;
                waiting.shift()?.();
            });
        };
    }

    // The connection to the database of packs. Unlike the cache's, its transactions read before they write.
    const STORE = 'packs';
    function resultOf(request) {
        return new Promise$1((resolve, reject) => {
            request.onsuccess = () => resolve(request.result);
            request.onerror = () => reject(request.error);
        });
    }
    /** Connects on first use. `onClose` is called when the database is deleted, or lost. */
    function connect(onClose) {
        let connection;
        /** The reads of one task share a transaction and its results, unless a write comes between them. */
        let reading;
        async function open() {
            const request = globalObject.indexedDB.open(PACKS_DATABASE);
            request.onupgradeneeded = () => request.result.createObjectStore(STORE);
            const database = await resultOf(request);
            // `clear()` in any tab deletes the database, which an open connection would block.
            database.onversionchange = database.onclose = () => {
                database.close();
                onClose();
            };
            return database;
        }
        function refuse(cause) {
            connection = undefined;
            throw createError(`ajaxCache: packs need IndexedDB: ${cause}`);
        }
        return async (mode, action, subject) => {
            connection ?? (connection = within(PATIENCE_MS, open()).then((opened) => opened ?? refuse('timeout'), refuse));
            const database = await connection;
            if (mode === 'readonly') {
                queueMicrotask(() => (reading = undefined));
                const [store, results] = (reading ?? (reading = [database.transaction(STORE).objectStore(STORE), {}]));
                return subject ? (results[subject] ?? (results[subject] = action(store))) : action(store);
            }
            reading = undefined;
            const transaction = database.transaction(STORE, 'readwrite', { durability: mode });
            return new Promise$1((resolve, reject) => {
                const result = action(transaction.objectStore(STORE));
                transaction.oncomplete = () => resolve(result);
                transaction.onabort = () => reject(transaction.error);
                result.catch(reject);
            });
        };
    }

    // Scripts of two versions do not work together. A cache would run without the add-ons that keep
    // it right, so nothing is cached on a page that has both.
    /** The version in package.json. */
    const VERSION = '1.8.0';
    /** The global under which scripts and modules find the page's engine. It never changes. */
    const ENGINE = createSymbol('ajaxCache.engine');

    /** Options that keep the callbacks of `$.ajaxSetup` out of a request. */
    const NO_CALLBACKS = { success: null, error: null, complete: null, statusCode: null };
    /**
     * The setting in which the plugin's own calls of `$.ajax` carry their `InternalOptions`. Its name
     * is a string and its value a function, so it survives a wrapper that deep-copies the settings.
     */
    const INTERNAL_OPTIONS = 'cacheInternalOptions';

    function totalSize(entries) {
        let total = 0;
        for (const { size } of entries)
            total += size;
        return total;
    }

    /** Calls `$.ajax` with the cache on. jQuery passes unknown settings on to transports unchanged. */
    function ajaxWithInternalOptions(jq, options, internal) {
        return jq.ajax({
            ...options,
            localCache: options.localCache || jq.ajaxSettings.localCache || true,
            [INTERNAL_OPTIONS]: () => ({ ...internal, hasOwnLocalCache: !!options.localCache }),
        });
    }

    /** The Accept headers that jQuery sends by itself, for any type and for each that it knows. */
    const JQUERY_ACCEPT = /^(\*\/\*|(text\/(plain|html|javascript, application\/javascript,.*)|application\/(json, text\/javascript|xml, text\/xml)), \*\/\*; q=0\.01)$/;
    const TEXT_TYPE = /^text\/|json|\bxml\b|javascript/;
    /** The start of a whole HTML document, and not of a fragment. A declaration or comments may come first. */
    const DOCUMENT = /^\s*(<[?!][^>]*>\s*)*<(!doctype html|html|body)\b/i;
    /** Returns the id of a request's copy: the key of its entry, without the token and the `dataType`. */
    function copyIdOf({ builtIns, http, faults }, request) {
        const { key, policy, client, headers } = request;
        if (policy.cacheKey)
            return key;
        const input = request.input;
        const ignored = new builtIns.Set(policy.cacheIgnoreHeaders).add('authorization');
        if (JQUERY_ACCEPT.test(headers?.get('accept') ?? ''))
            ignored.add('accept');
        const identity = http.identify({ ...policy, cacheIgnoreHeaders: ignored }, { ...input, type: client.kind === 'text' ? input.type : 'binary' }, undefined, faults.report);
        return identity?.key ?? key;
    }
    /** Returns a reply's media type, without its parameters. */
    function contentTypeOf({ headers }) {
        return /^content-type: *([^;\s]*)/m.exec(headers.toLowerCase())?.[1] ?? '';
    }
    /** Whether a reply that was downloaded with the type `downloadedAs` can answer a request for `dataType`. */
    function fits(request, dataType, reply, downloadedAs) {
        // A call must get the result of `thenResponse` if it has that option, and only then.
        if (!request.policy.thenResponse !== !reply.source)
            return false;
        return (request.client.kind !== 'text' ||
            ['*', 'text', downloadedAs].includes(dataType) ||
            contentTypeOf(reply).includes(dataType));
    }
    /** Returns why a reply seems not to be what a request with this `dataType` was meant to bring. */
    function flawOf({ content: reply, url, dataType, }) {
        const { body, source } = reply;
        if (source || !body || typeof body !== 'string')
            return undefined;
        if (dataType === '*' && !TEXT_TYPE.test(contentTypeOf(reply))) {
            return `it is not text; add dataType: 'blob'`;
        }
        const isPage = dataType !== 'html' && DOCUMENT.test(body) && !/\.html?(\?|$)/i.test(url);
        return isPage ? `it may be a log-in page; if not, add dataType: 'html'` : undefined;
    }

    function onShelf({ user, transact }, mode, action, subject) {
        return transact(mode, (store) => action({
            get: (kind, name) => resultOf(store.get([user, kind, name])),
            // An array sorts after every string.
            getAll: (kind) => resultOf(store.getAll(globalObject.IDBKeyRange.bound([user, kind], [user, kind, []]))),
            put: (kind, name, value) => store.put(value, [user, kind, name]),
            delete: (kind, name) => store.delete([user, kind, name]),
        }), subject);
    }
    function abortError() {
        return Object$1.assign(createError('ajaxCache: the download was aborted'), { name: 'AbortError' });
    }
    async function checkRun(shelf, { name, run }) {
        if ((await shelf.get('pack', name))?.run !== run)
            throw abortError();
    }
    async function change(shelf, kind, name, changes) {
        const value = await shelf.get(kind, name);
        if (value)
            shelf.put(kind, name, { ...value, ...changes });
    }
    async function listedIn(shelf, name) {
        return (await shelf.getAll('listing')).filter(({ packs }) => packs.includes(name));
    }
    /** Takes a copy from the pack `name`, or from all packs. A copy that no pack has is deleted. */
    async function unlist(shelf, { id, packs: all }, name) {
        const packs = all.filter((each) => name && each !== name);
        // The wait for its read also keeps thousands of removals from stalling the page.
        await change(shelf, 'listing', id, { packs });
        if (packs.length)
            return;
        shelf.delete('listing', id);
        shelf.delete('copy', id);
    }
    async function describe(shelf, { name, savedAt, complete }) {
        const listed = await listedIn(shelf, name);
        return { name, count: listed.length, bytes: totalSize(listed), savedAt, complete };
    }
    function listPacks(owner) {
        return onShelf(owner, 'readonly', async (shelf) => Promise$1.all((await shelf.getAll('pack')).map((pack) => describe(shelf, pack))));
    }
    function removePack(owner, name) {
        return onShelf(owner, 'strict', async (shelf) => {
            shelf.delete('pack', name);
            for (const listing of await listedIn(shelf, name))
                await unlist(shelf, listing, name);
        });
    }
    /** Creates a pack, or marks it as incomplete. Resolves to the ids of all the owner's copies. */
    function beginPack(owner, run) {
        return onShelf(owner, 'strict', async (shelf) => {
            shelf.put('pack', run.name, {
                ...run,
                savedAt: owner.host.builtIns.currentTime(),
                complete: false,
            });
            return (await shelf.getAll('listing')).map(({ id }) => id);
        });
    }
    /** Marks a pack as complete, and takes from it the copies that are not `wanted`. */
    function finishPack(owner, run, wanted) {
        return onShelf(owner, 'strict', async (shelf) => {
            await checkRun(shelf, run);
            const listed = await listedIn(shelf, run.name);
            const unwanted = listed.filter(({ id }) => !wanted.has(id));
            // A copy has been removed since it arrived.
            if (listed.length - unwanted.length < wanted.size)
                throw abortError();
            for (const listing of unwanted)
                await unlist(shelf, listing, run.name);
            const pack = { ...run, savedAt: owner.host.builtIns.currentTime(), complete: true };
            shelf.put('pack', run.name, pack);
            return describe(shelf, pack);
        });
    }
    /** Identical calls of one task share the read. They then go on together, and share their request too. */
    function readCopy(owner, id) {
        const subject = owner.host.storage.toJson([owner.user, id]);
        return onShelf(owner, 'readonly', (shelf) => shelf.get('copy', id), subject);
    }
    /**
     * Puts each copy in the place of an older one. With `run`, the new or the old copy also joins that
     * pack. Without it, a copy that no pack has is not saved.
     */
    function saveCopies(owner, arrivals, run) {
        return onShelf(owner, 'relaxed', async (shelf) => {
            if (run)
                await checkRun(shelf, run);
            return Promise$1.all(arrivals.map(async ([id, copy]) => {
                const old = await shelf.get('listing', id);
                const packs = old?.packs ?? [];
                if (run && !packs.includes(run.name))
                    packs.push(run.name);
                // A time in the future only shows that the clock has been set back.
                const isOldNewer = !copy ||
                    (old && copy.askedAt < old.askedAt && old.askedAt <= owner.host.builtIns.currentTime());
                const kept = isOldNewer ? old : copy;
                if (!kept || !packs.length)
                    return;
                const { url, size, askedAt } = kept;
                if (kept === copy)
                    shelf.put('copy', id, copy);
                shelf.put('listing', id, { id, url, size, askedAt, packs });
            }));
        });
    }
    function changeCopy(owner, id, changes) {
        return onShelf(owner, 'strict', (shelf) => change(shelf, 'copy', id, changes));
    }
    /** With `leavesGap`, the packs of these copies are no longer complete. */
    function removeCopies(owner, test, leavesGap) {
        return onShelf(owner, 'strict', async (shelf) => {
            for (const listing of (await shelf.getAll('listing')).filter(test)) {
                await unlist(shelf, listing);
                for (const name of leavesGap ? listing.packs : []) {
                    await change(shelf, 'pack', name, { complete: false });
                }
            }
        });
    }

    function sizeOf(body) {
        return typeof body === 'string' ? body.length : 'size' in body ? body.size : body.byteLength;
    }
    /** The encoded bytes name their copy, so that they answer no other user and no other request. */
    function labelOf({ user }, id) {
        return { id: `${user} ${id}`, key: id };
    }
    /** Returns the reply with bytes in place of a Blob. */
    async function withBytes(reply) {
        return { ...reply, body: (await reply.body.arrayBuffer?.()) ?? reply.body };
    }
    /** Encodes and saves copies, as `saveCopies` does. */
    function save(owner, arrivals, run) {
        const { codec } = owner.host.settings;
        async function saveAs(convert) {
            const converted = [];
            for (const [id, copy] of arrivals) {
                const content = copy &&
                    (await (codec
                        ? owner.host.storage.encodeContent(labelOf(owner, id), copy.content, codec)
                        : convert(copy.content)));
                converted.push([id, content && { ...copy, content }]);
            }
            return saveCopies(owner, converted, run);
        }
        // Support: Safari, which can refuse a Blob where it takes the same bytes.
        return saveAs((reply) => reply).catch(() => saveAs(withBytes));
    }
    /**
     * Returns a copy's reply, with the kind of binary body that is needed. As with an entry, a page with
     * a codec reads only what is encoded, and any other page only what is not.
     */
    async function replyOf(owner, id, { content }, kind) {
        const { codec } = owner.host.settings;
        if (!codec !== 'body' in content)
            return undefined;
        const reply = (codec
            ? await owner.host.storage.decodeContent(labelOf(owner, id), content, codec)
            : content);
        if (reply.source)
            return reply;
        if (kind !== 'blob')
            return withBytes(reply);
        if ('size' in reply.body)
            return reply;
        return { ...reply, body: new globalObject.Blob([reply.body], { type: contentTypeOf(reply) }) };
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

    // localStorage and sessionStorage, which may be missing or denied, and the plugin's names in them.
    /** Every key that the plugin writes to a store starts with this. */
    const NAMESPACE = '$.ajaxCache:';
    /** The item in localStorage that holds the latest changes of all pages. */
    const CHANGE_LOG = `${NAMESPACE}changes`;

    /** The scope of a change that covers nothing. No page has it. */
    const ANCHOR_SCOPE = '\0packs';
    /**
     * Makes sure that the log has a change which no later one replaces. Without that, a log that has been
     * wiped would look like one to which nothing has happened.
     */
    function anchorLog({ changes, storage: { readLocal, checksum } }) {
        if (readLocal(CHANGE_LOG)?.includes(checksum(ANCHOR_SCOPE)))
            return;
        changes.make({ scope: ANCHOR_SCOPE, filter: { terms: {} } });
    }
    function changesSoFar({ changes }) {
        return changes
            .recent()
            .map(({ id }) => id)
            .join();
    }
    /** Whether the log goes back to the changes in `seen`, and has none since that covers a target. */
    function isUnchanged({ changes }, seen, targets) {
        if (!changes.prepareForUse())
            return false;
        const log = changes.recent();
        const later = log.filter(({ id }) => !seen.includes(id));
        return (later.length < log.length &&
            !later.some(
            // A copy outlasts its scope. A selector's function may have meant any copy.
            (change) => change.vague ?? targets.some(changes.coverageTest({ ...change, scope: undefined }))));
    }
    /**
     * Whether `clear()` has failed to delete a copy. A tab that hangs can hold up the deletion until the
     * browser is killed, and an earlier release knows nothing of packs.
     */
    function wasCleared({ changes }, { seen, askedAt }) {
        return changes
            .recent()
            .some(({ id, at, terms, summary }) => !terms && !summary && at > askedAt && !seen.includes(id));
    }

    /** A call goes on without its copy after this many milliseconds, and waits again only in an outage. */
    const READ_TIMEOUT_MS = 800;
    /** The fields with which an entry passes every check of its age. */
    const AT_ANY_AGE = { changedAt: 0, firstExpiresAt: 0, undoubtedExpiresAt: Infinity };
    /** False once a read has taken too long, until one ends. Calls then do not wait for their copies. */
    let isResponsive = true;
    /** Makes `settled()` wait for a change to the copies. A failure is a storage error like any other. */
    function track({ host }, work) {
        void host.stores.track(within(PATIENCE_MS, work).catch(host.events.fault));
    }
    /**
     * `id` is the copy's. A download passes `onResponse`, which then gets the new response in place of the
     * cache.
     */
    function* standIn(owner, request, id, onResponse, mayHaveCopy = true) {
        const { host } = owner;
        const { findEntry, read, write, onHead, policy, client, key } = request;
        // Now, because jQuery changes this list as it converts.
        const [dataType = '*'] = client.settings.dataTypes;
        const seen = changesSoFar(host);
        // A prefetch is to end with an entry, so it goes past the copy.
        const isPrefetch = client.onlyFills && !onResponse;
        let loaded;
        /** The copy that the network's answer may replace. */
        let replaceable;
        const ownCopy = () => loaded && owner.isPresent() && !wasCleared(host, loaded) ? loaded : undefined;
        const withTags = (tags, more = []) => [
            ...new host.builtIns.Set([...tags, ...more]),
        ];
        async function load() {
            const copy = mayHaveCopy && (await readCopy(owner, id));
            const content = copy && (await replyOf(owner, id, copy, client.kind));
            if (!content || !fits(request, dataType, content, copy.dataType))
                return;
            // The engine reads no field that says where a record is, of an entry that is in no index.
            const entry = {
                id: request.id,
                changedAt: copy.storedAt,
                keepFor: Infinity,
                copy: { state: 'held', content, codec: host.settings.codec },
            };
            loaded = { ...copy, ...entry };
        }
        // Only the newer of the entry and the copy counts.
        request.findEntry = (store) => {
            const entry = findEntry.call(request, store);
            const copy = ownCopy();
            if (!copy || (entry && entry.askedAt >= copy.askedAt))
                return entry;
            if (copy.inDoubt || !isUnchanged(host, copy.seen, [copy, request.asEntry()])) {
                copy.inDoubt = true;
                copy.expiresAt = copy.storedAt;
            }
            return copy;
        };
        function* answerWith(use, copy) {
            const answer = yield* read.call(request, use, undefined, copy);
            // As with an entry, removing by the tag of any call that has used the copy must reach it.
            const tags = withTags(copy.tags, policy.cacheTags);
            if (tags.length > copy.tags.length)
                track(owner, changeCopy(owner, id, { tags }));
            return answer && { ...answer, isCopy: true };
        }
        request.read = function* (use, store) {
            const { isEntryValid } = request;
            if (!isEntryValid && loaded && !loaded.inDoubt) {
                loaded.inDoubt = true;
                track(owner, changeCopy(owner, id, { inDoubt: true }));
            }
            if (!isEntryValid || (onResponse && use !== 'fresh'))
                return undefined;
            const entry = request.findEntry(store);
            let answer;
            if (!entry || entry !== loaded)
                answer = yield* read.call(request, use, store);
            else if (!loaded.inDoubt && !isPrefetch)
                answer = yield* answerWith(use, entry);
            const isOutage = use === 'if-error' || (use === 'stale' && policy.cacheStrategy.neverSends);
            if (answer ?? !isOutage)
                return answer;
            yield* waitFor(within(PATIENCE_MS, loading));
            const copy = ownCopy();
            return copy && (yield* answerWith('if-error', { ...copy, ...AT_ANY_AGE }));
        };
        request.onHead = (head) => {
            onHead.call(request, head);
            const copy = (replaceable = ownCopy());
            if (!copy || head.fault || ![403, 404, 410].includes(head.status))
                return;
            // A copy that has been stored since is not the one that the server has refused.
            track(owner, removeCopies(owner, (listing) => listing.id === id && listing.askedAt === copy.askedAt, head.status === 403));
        };
        request.write = (metadata, content) => {
            const copy = {
                ...metadata,
                tags: withTags(metadata.tags, replaceable?.tags),
                key,
                dataType: (!onResponse && replaceable?.dataType) || dataType,
                seen,
                size: sizeOf(content.body),
                content,
            };
            if (onResponse)
                return onResponse(copy);
            if (replaceable && isSuccess(content) && !flawOf(copy))
                track(owner, save(owner, [[id, copy]]));
            return write.call(request, metadata, content);
        };
        const loading = load()
            .catch(host.events.fault)
            .then(() => (isResponsive = true));
        if (onResponse)
            yield* waitFor(within(PATIENCE_MS, loading));
        else if (isResponsive)
            isResponsive = !!(yield* waitFor(within(READ_TIMEOUT_MS, loading)));
    }

    // One request of a download. It is a real `$.ajax` call, since prefilters and `ajaxSend` handlers add
    // what the server needs, and what the key is made of.
    /** A request that brings no byte for this many milliseconds has met an outage. */
    const STALL_MS = 30000;
    const nothing = () => null;
    /** A store that stays empty. So a download uses no entry, and shares no request with the page. */
    const NO_STORE = { getItem: nothing, setItem: nothing, removeItem: nothing };
    /**
     * @param open Has the call for as long as that runs.
     * @param claim Returns false if another request brings the copy with this id. The call is then aborted.
     * @param stored The ids of the copies that exist. Looking for any other would only wait behind the writes.
     */
    function fetchCopy(owner, jq, open, settings, claim, stored) {
        let id;
        let copy;
        let keyed;
        let timer;
        function* cacheDownload(request) {
            keyed = request;
            id = copyIdOf(owner.host, request);
            if (!claim(id))
                request.client.handle.abort();
            request.policy.unshared = true;
            // A write during the download must not cost a copy. The response is then kept as stale.
            const { demote } = request;
            request.demote = () => demote.call(request, 'doubted');
            yield* standIn(owner, request, id, async (response) => !!(copy = response), stored.has(id));
        }
        const options = {
            // A `timeout` from `$.ajaxSetup` is meant for calls that a user waits for.
            timeout: 0,
            ...settings,
            ...NO_CALLBACKS,
            async: true,
            cacheInvalidates: null,
            localCache: NO_STORE,
            cacheDownload,
        };
        const jqXHR = ajaxWithInternalOptions(jq, options, { onlyFills: true });
        function restartTimer() {
            clearTimeout(timer);
            timer = setTimeout(() => jqXHR.abort('timeout'), STALL_MS);
        }
        function errorAfter(textStatus) {
            if (id && jqXHR.state() !== 'resolved')
                return textStatus;
            if (copy)
                return flawOf(copy);
            return jqXHR.cacheStatus === 'hit' ? undefined : 'it may not be cached';
        }
        restartTimer();
        open.add(jqXHR);
        return new Promise$1((resolve) => {
            void jqXHR.progress(restartTimer).always((data, textStatus) => {
                clearTimeout(timer);
                open.delete(jqXHR);
                resolve({
                    id,
                    copy,
                    data,
                    size: sizeOf(keyed?.delivered?.body ?? ''),
                    status: id ? jqXHR.status : 0,
                    error: errorAfter(textStatus),
                });
            });
        });
    }

    /** A transaction waits this many milliseconds for more copies. That saves a twelfth of a fast download. */
    const GATHER_MS = 20;
    /** Evicts the cache's least recently used payloads, until they add up to `size`. Returns false if it has none. */
    function evictPayloads({ storeFor, events }, size) {
        const store = storeFor(true);
        const payloads = store.scan().filter(({ place }) => place === 'payload');
        for (const entry of payloads) {
            if (size < 0)
                break;
            size -= entry.size;
            store.remove(entry.id);
            events.emit('evict', entry);
        }
        return payloads.length > 0;
    }
    /** Tries again after each refusal by the origin's quota, until nothing can make room. */
    function saveWithRoom(owner, arrivals, run) {
        return save(owner, arrivals, run).catch(async (error) => {
            const size = totalSize(arrivals.flatMap(([, copy]) => copy ?? []));
            if (error?.name !== 'QuotaExceededError' || !evictPayloads(owner.host, size))
                throw error;
            await owner.host.cache.settled();
            return saveWithRoom(owner, arrivals, run);
        });
    }
    /** Returns a function that saves a copy, and resolves once that is committed. */
    function createWriter(owner, run) {
        const waiting = [];
        let last = Promise$1.resolve();
        return (arrival) => {
            if (!waiting.length) {
                // A hidden tab's timers take a second.
                last = last
                    .then(() => document.hidden || pause(GATHER_MS))
                    .then(() => saveWithRoom(owner, waiting.splice(0), run));
            }
            waiting.push(arrival);
            return last;
        };
    }

    /** The pause after each try of a request that meets an outage, in milliseconds. The third try is the last. */
    const PAUSES = [1000, 3000, 0];
    /** This many bodies for each connection may wait for the disk. A slower disk holds back the next requests. */
    const BODIES_PER_CONNECTION = 8;
    async function fill(owner, name, requests, { follow, concurrency }, send, report) {
        const { Map, Math, Set } = owner.host.builtIns;
        const { toJson } = owner.host.storage;
        const run = { name, run: Math.random().toString(36) };
        const write = createWriter(owner, run);
        const onNetwork = createTurns(concurrency);
        const inMemory = createTurns(concurrency * BODIES_PER_CONNECTION);
        const progress = { done: 0, total: 0, bytes: 0 };
        const failures = [];
        let firstError;
        /** The request of each copy, by the copy's id. */
        const claimed = new Map();
        const known = new Set();
        /** Leaves out the plainest duplicates, so that `total` never counts them. Others are known by their id. */
        function accept(all) {
            const added = all.filter((settings) => {
                if (Object$1.values(settings).some((value) => typeof value !== 'string'))
                    return true;
                return !known.has(toJson(settings)) && known.add(toJson(settings));
            });
            progress.total += added.length;
            return added;
        }
        /** Returns the requests that follow from this one, or undefined if it is to be tried again. */
        async function tryRequest(settings, mayRetry) {
            function claim(id) {
                if (!claimed.has(id))
                    claimed.set(id, settings);
                return claimed.get(id) === settings;
            }
            const { id, copy, data, size, status, error } = await onNetwork(() => send(settings, claim, stored));
            let more = [];
            if (id && !claim(id)) {
                progress.total--;
            }
            else if (!id || error) {
                if (id && mayRetry && (!status || status >= 500))
                    return undefined;
                failures.push({ url: settings.url, status });
                firstError ?? (firstError = `${settings.url} (${status}): ${error}`);
            }
            else {
                await write([id, copy]);
                more = accept(readRequests('the result of follow', (await follow?.(data, settings)) ?? []));
                progress.done++;
                progress.bytes += size;
            }
            report(progress);
            return more;
        }
        async function bring(settings) {
            for (const delay of PAUSES) {
                const more = await inMemory(() => tryRequest(settings, delay > 0));
                if (more)
                    return Promise$1.all(more.map(bring));
                await pause(delay);
            }
            return undefined;
        }
        const first = accept(requests);
        anchorLog(owner.host);
        const stored = new Set(await beginPack(owner, run));
        await Promise$1.all(first.map(bring));
        if (firstError) {
            throw Object$1.assign(createError(`ajaxCache: cannot download ${firstError}`), { failures });
        }
        return finishPack(owner, run, claimed);
    }

    /** `running` has the function that aborts the download, for as long as that runs. */
    function download(host, jq, owner, running, [name, given, givenOptions]) {
        const listeners = [];
        const open = new host.builtIns.Set();
        let abort = () => undefined;
        const aborted = new Promise$1((_, reject) => (abort = () => reject(abortError())));
        function checkWanted() {
            if (!running.has(abort) || !owner?.isPresent())
                throw abortError();
        }
        function report(progress) {
            checkWanted();
            for (const listener of listeners)
                host.faults.attempt(() => listener({ ...progress }));
        }
        async function start() {
            readName(name);
            const requests = readRequests('requests', given);
            const options = readDownloadOptions(host, givenOptions);
            if (!jq || !owner || !host.settings.enabled) {
                throw createError('ajaxCache: a download needs jQuery, a user, and caching on');
            }
            // A browser that denies IndexedDB denies locks too, with an error that names no cause.
            await readCopy(owner, '');
            const send = async (settings, claim, stored) => {
                checkWanted();
                return fetchCopy(owner, jq, open, settings, claim, stored).finally(checkWanted);
            };
            const takeTurn = async () => {
                // A change that a kill has lost must be back in the log before a request notes the log.
                await host.changes.journal.check();
                checkWanted();
                return Promise$1.race([fill(owner, name, requests, options, send, report), aborted]);
            };
            // Support: plain http, which has no Web Locks. A later download then ends the earlier one.
            return (host.builtIns.navigator.locks?.request(`$.ajaxCache pack ${owner.user} ${name}`, takeTurn) ??
                takeTurn());
        }
        running.add(abort);
        const outcome = Promise$1.race([start(), aborted]).finally(() => {
            running.delete(abort);
            for (const jqXHR of open)
                jqXHR.abort();
        });
        const result = Object$1.assign(outcome, {
            abort() {
                abort();
                return result;
            },
            progress(listener) {
                listeners.push(host.readers.callback('listener', listener));
                return result;
            },
        });
        return result;
    }

    /** Without `jq`, downloads go through the first copy of jQuery, once there is one. */
    function createOffline(host, jq) {
        return (options) => {
            const currentUser = readUser(host, options);
            const running = new host.builtIns.Set();
            let current;
            /** What was begun before the packs were cleared must end, and what comes later gets a new connection. */
            function reconnect() {
                const transact = connect(() => current === transact && reconnect());
                current = transact;
                for (const abort of running)
                    abort();
            }
            function findOwner() {
                const transact = current;
                const user = currentUser();
                // Before a user's consent, no database is opened.
                if (user === undefined || !host.stores.mayWrite())
                    return undefined;
                return {
                    host,
                    user,
                    transact,
                    isPresent: () => transact === current && user === currentUser(),
                };
            }
            const state = pageStateOf(host);
            state.stopOffline?.();
            host.faults.attempt(() => {
                reconnect();
                state.stopOffline = host.on({
                    *prepare(request) {
                        const { client, input } = request;
                        if (!client.settings || client.sync)
                            return;
                        const { cacheDownload } = client.settings;
                        if (cacheDownload)
                            return yield* cacheDownload(request);
                        const asMade = input?.asMade;
                        const owner = asMade && (asMade.asksForCache || host.routes.routeFor(asMade)) && findOwner();
                        if (owner)
                            yield* standIn(owner, request, copyIdOf(host, request));
                    },
                    end({ request, outcome }) {
                        const owner = outcome &&
                            isSuccess(outcome) &&
                            host.http.realMethodOf(request) === 'DELETE' &&
                            findOwner();
                        if (!owner)
                            return;
                        const address = host.http.normalUrl(request.url, ['_method']);
                        track(owner, removeCopies(owner, ({ url }) => url === address));
                    },
                    change: ({ type }) => type === 'clear' && reconnect(),
                });
                // Opening the database takes several milliseconds, which the first call would else wait for.
                const first = findOwner();
                if (first)
                    readCopy(first, '').catch(host.events.fault);
            });
            return {
                download: (...parameters) => download(host, jq ?? host.plugin?.copies[0]?.[0], findOwner(), running, parameters),
                async list() {
                    const owner = findOwner();
                    return owner ? listPacks(owner) : [];
                },
                async remove(name) {
                    readName(name);
                    const owner = findOwner();
                    if (owner)
                        await removePack(owner, name);
                },
            };
        };
    }

    const engine = globalObject[ENGINE];
    if (engine?.plugin) {
        const isOwnVersion = engine.version === VERSION;
        if (!isOwnVersion)
            engine.meet(VERSION);
        engine.plugin.extend((cache, host, jq) => {
            cache.offline = isOwnVersion ? createOffline(host, jq) : () => ({});
        });
    }
    else if (typeof window !== 'undefined') {
        throw createError('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
    }

}));
//# sourceMappingURL=jquery.ajax-localcache.offline.js.map
