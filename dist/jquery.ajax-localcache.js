/*! jquery-ajax-localcache 1.1.0 | MIT */
(function (global, factory) {
    typeof exports === 'object' && typeof module !== 'undefined' ? factory(exports, typeof window === 'undefined' ? null : require('jquery')) :
    typeof define === 'function' && define.amd ? define(['exports', 'jquery'], factory) :
    (global = typeof globalThis !== 'undefined' ? globalThis : global || self, factory(global.ajaxLocalCache = {}, global.jQuery));
})(this, (function (exports, jQuery) { 'use strict';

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
    /** Returns a text from localStorage, or null if it is missing or cannot be read. */
    function readLocal(name) {
        try {
            return webStorage('localStorage')?.getItem(name) ?? null;
        }
        catch {
            return null;
        }
    }
    /** Writes a text to localStorage, or with `null` removes it. Returns whether that worked. */
    function writeLocal(name, text) {
        const storage = webStorage('localStorage');
        try {
            if (text === null)
                storage?.removeItem(name);
            else
                storage?.setItem(name, text);
            return !!storage;
        }
        catch {
            return false;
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
                request.onupgradeneeded = () => request.result.createObjectStore(storeName) ;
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
                onInterruption?.();
            };
            if (database.objectStoreNames.contains(storeName))
                return database;
            database.close();
            return open(database.version + 1);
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
                    onInterruption?.();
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

    function createMemoryTier(settings) {
        // A Map iterates in insertion order, so its first item is the least recently used.
        const held = new Map();
        let total = 0;
        function free(content) {
            total -= held.get(content)?.bytes ?? 0;
            held.delete(content);
        }
        function trim() {
            for (const [content, { release }] of held) {
                if (total <= settings.maxMemoryBytes)
                    return;
                free(content);
                release();
            }
        }
        return {
            free,
            trim,
            hold(content, bytes, release) {
                if (bytes > settings.maxMemoryBytes)
                    return false;
                held.set(content, { bytes, release });
                total += bytes;
                trim();
                return true;
            },
            grow(content, bytes) {
                const item = held.get(content);
                if (!item || total + bytes > settings.maxMemoryBytes)
                    return false;
                item.bytes += bytes;
                total += bytes;
                return true;
            },
            touch(content) {
                const item = held.get(content);
                if (item && held.delete(content))
                    held.set(content, item);
            },
        };
    }

    /** How long background work waits after a page load or a use of the cache, in milliseconds. */
    const IDLE_DELAY_MS = 3000;
    /** How long background work may block the main thread at a time, in milliseconds. */
    const SLICE_MS = 3;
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
    /**
     * Resolves in the next task. Uses a message, because browsers slow a background tab's timers to one
     * a second or fewer.
     */
    function nextTask() {
        return new Promise((resolve) => {
            const { port1, port2 } = new MessageChannel();
            port1.onmessage = () => {
                port1.close();
                resolve();
            };
            port2.postMessage(0);
        });
    }
    /**
     * Runs `action` for each item, and yields to the page every few milliseconds. Short work finishes
     * synchronously.
     */
    async function inSlices(items, action) {
        let start = performance.now();
        for (const item of items) {
            if (performance.now() - start > SLICE_MS) {
                await nextTask();
                start = performance.now();
            }
            action(item);
        }
    }

    // Checksums detect damage. They are no defence against forgery. Both are part of the stored format.
    const PRIME = 0x01000193;
    const CHUNK_BYTES = 4096;
    const words = new Int32Array(CHUNK_BYTES / 4);
    const bytes = new Uint8Array(words.buffer);
    let encoder;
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
     * This loop is a function of its own, because JavaScript engines optimise a small function sooner.
     */
    function mix(hash, source, count) {
        const { imul } = Math;
        for (let i = 0; i < count; i++) {
            hash = imul(hash ^ source[i], PRIME);
            hash ^= hash >>> 15;
        }
        return hash;
    }
    /**
     * A faster checksum for long texts. The texts are not joined, since that would copy them. The
     * browser encodes them as UTF-8, so the loop can take four bytes at a step.
     */
    function longChecksum(...texts) {
        encoder ?? (encoder = new TextEncoder());
        let hash = 0;
        for (const text of texts) {
            hash ^= text.length;
            for (let start = 0; start < text.length;) {
                // Pass a little more than fits, so that the encoder decides where the piece ends, which is
                // never inside a character.
                const { read, written } = encoder.encodeInto(text.slice(start, start + CHUNK_BYTES + 1), bytes);
                // UTF-8 encodes all lone surrogates as the same bytes, so they are mixed in separately.
                const loneSurrogates = written > read && text.slice(start, start + read).match(/[\ud800-\udfff]/gu);
                if (loneSurrogates)
                    for (const unit of loneSurrogates)
                        hash ^= unit.charCodeAt(0);
                start += read;
                bytes.fill(0, written, written + 3);
                hash = mix(hash, words, (written + 3) >> 2);
            }
        }
        return toDigits(hash);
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
    /** Returns the bytes of a binary body, or the characters of a text. */
    function sizeOf(body) {
        if (typeof body === 'string')
            return body.length;
        return isBlob(body) ? body.size : body.byteLength;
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
    /** Joins the parts. A text becomes UTF-8. */
    async function bytesOf(...parts) {
        return new Uint8Array(await new Blob(parts).arrayBuffer());
    }
    async function isSameBody(first, second) {
        if (typeof first === 'string' || sizeOf(first) !== sizeOf(second))
            return first === second;
        const [firstBytes, secondBytes] = await Promise.all([bytesOf(first), bytesOf(second)]);
        return firstBytes.every((byte, i) => byte === secondBytes[i]);
    }
    function totalSize(entries) {
        let total = 0;
        for (const { size } of entries)
            total += size;
        return total;
    }

    /** A request waits for a read, so this stays under a second. */
    const READ_TIMEOUT_MS = 800;
    /** Only `settled()` waits for a write. A large body gets a millisecond more for each 5 kB. */
    const WRITE_TIMEOUT_MS = 4000;
    const BYTES_PER_MILLISECOND = 5000;
    /**
     * Texts up to this size are written in one shared transaction, because a transaction costs far more
     * than they do.
     */
    const MAX_BATCHED_SIZE = 32768;
    /** The most items in one transaction, so that filling it never stalls the page. */
    const MAX_BATCH_LENGTH = 100;
    function checkedParts({ id, stamp }, { head, body }) {
        return [id + stamp + head, typeof body === 'string' ? body : String(sizeOf(body))];
    }
    /**
     * Returns a function that adds an item to the next batch. A batch stays open until `run` takes its
     * items.
     */
    function batched(run) {
        let open;
        return async (item) => {
            if (!open || open.items.length >= MAX_BATCH_LENGTH) {
                const items = [];
                const take = () => {
                    if (open?.items === items)
                        open = undefined;
                    return items;
                };
                open = { items, results: run(take).finally(take) };
            }
            const position = open.items.push(item) - 1;
            return (await open.results)[position];
        };
    }
    function createPayloads({ transact, works }) {
        let queue = Promise.resolve();
        /** Runs one change at a time, so that waiting in a backlog does not count towards a timeout. */
        function enqueue(change) {
            // Each runs in a task of its own, so it does not lengthen the task in which a response is
            // parsed.
            const result = queue.then(nextTask).then(change);
            queue = result.catch(() => undefined);
            return result;
        }
        function putAll(writes) {
            const size = totalSize(writes.map(([entry]) => entry));
            return transact('readwrite', WRITE_TIMEOUT_MS + size / BYTES_PER_MILLISECOND, (store) => writes.map(([entry, packed]) => store.put({ ...packed, stamp: entry.stamp, check: longChecksum(...checkedParts(entry, packed)) }, entry.stamp)));
        }
        function removeAll(stamps) {
            return transact('readwrite', WRITE_TIMEOUT_MS, (store) => stamps.map((stamp) => store.delete(stamp)));
        }
        async function put(entry, packed, evictFor) {
            try {
                return await putAll([[entry, packed]]);
            }
            catch (error) {
                const evicted = error?.name === 'QuotaExceededError' ? evictFor(entry) : [];
                if (evicted.length) {
                    // Without going through the queue, or the writes that wait there would take the room.
                    await removeAll(evicted.map(({ stamp }) => stamp));
                    return put(entry, packed, evictFor);
                }
                // Support: Safari, which can refuse a Blob where it takes the same bytes.
                if (!isBlob(packed.body) || !works())
                    throw error;
                return put(entry, { ...packed, body: await packed.body.arrayBuffer() }, evictFor);
            }
        }
        const putInBatch = batched((take) => enqueue(() => putAll(take())));
        const get = batched((take) => transact('readonly', READ_TIMEOUT_MS, (store) => take().map((stamp) => store.get(stamp))));
        return {
            works,
            async read(entry) {
                const payload = await get(entry.stamp);
                if (payload?.stamp !== entry.stamp || !kindOf(payload.body))
                    return undefined;
                const parts = checkedParts(entry, payload);
                // Format version 1 used the short checksum.
                return payload.check === longChecksum(...parts) || payload.check === checksum(parts.join(''))
                    ? payload
                    : undefined;
            },
            write(entry, packed, evictFor) {
                const writeSeparately = () => enqueue(() => put(entry, packed, evictFor));
                const isSmall = typeof packed.body === 'string' && entry.size <= MAX_BATCHED_SIZE;
                return isSmall ? putInBatch([entry, packed]).catch(writeSeparately) : writeSeparately();
            },
            remove: batched((take) => enqueue(() => removeAll(take()))),
            stamps: async () => (await enqueue(() => transact('readonly', WRITE_TIMEOUT_MS, (store) => [store.getAllKeys()]))).flat(),
        };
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

    // The stored forms of content. docs/format.md specifies them.
    const NEWLINE = 10;
    /** Splits a content into its body and a line of JSON with the other fields. */
    function pack({ body, ...fields }) {
        return {
            head: toJson({ ...fields, blobType: isBlob(body) ? body.type : undefined }),
            body,
        };
    }
    /** A Blob that was stored as bytes becomes a Blob again. */
    function unpack({ head, body }) {
        const { blobType, ...fields } = JSON.parse(head);
        const wasBlob = blobType !== undefined && !isBlob(body);
        return { body: wasBlob ? new Blob([body], { type: blobType }) : body, ...fields };
    }
    /**
     * Returns a text as it is stored in its record. The body follows a line of JSON, so reading the
     * body takes no parsing.
     */
    function toInline(content) {
        const { head, body } = pack(content);
        // Not every store keeps a lone surrogate, unless JSON has escaped it.
        return /[\ud800-\udfff]/u.test(body) ? toJson(content) : `${head}\n${body}`;
    }
    /** Reverses `toInline`. */
    function fromInline(inline) {
        const end = inline.indexOf('\n');
        const content = JSON.parse(end < 0 ? inline : inline.slice(0, end));
        if (end >= 0)
            content.body = inline.slice(end + 1);
        return content;
    }
    /**
     * Encodes a content with the codec. A text body goes inside the JSON, where a lone surrogate
     * survives UTF-8.
     */
    async function encodeContent(entry, content, codec) {
        const { head, body } = typeof content.body === 'string' ? { head: toJson(content), body: '' } : pack(content);
        const bytes = await bytesOf(`[${toJson(entry.id)},${toJson(head)}]\n`, body);
        const encodedBytes = new Uint8Array(await codec.encode(bytes, entry.key));
        if (!encodedBytes.length)
            throw new TypeError('The codec returned no bytes');
        return encodedBytes.buffer;
    }
    /** Reverses `encodeContent`. Rejects if the bytes belong to another entry. */
    async function decodeContent(entry, stored, codec) {
        const encodedBytes = typeof stored === 'string' ? fromBase64(stored) : await bytesOf(stored);
        const bytes = new Uint8Array(await codec.decode(encodedBytes, entry.key));
        const end = bytes.indexOf(NEWLINE);
        const line = new TextDecoder().decode(bytes.subarray(0, end));
        const [id, head] = JSON.parse(line);
        if (id !== entry.id)
            throw new Error('The content belongs to another entry');
        return unpack({ head, body: bytes.slice(end + 1).buffer });
    }
    function toBase64(buffer) {
        return btoa([...new Uint8Array(buffer)].map((byte) => String.fromCharCode(byte)).join(''));
    }
    function fromBase64(text) {
        return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    }

    /**
     * The longest text that is stored inside its record, if the store has IndexedDB for longer ones.
     */
    const INLINE_LIMIT = 32768;
    /**
     * Returns the memory that a content takes. JavaScript engines can use two bytes for a character.
     */
    function memorySizeOf({ body }) {
        return sizeOf(body) * (typeof body === 'string' ? 2 : 1);
    }
    function createBodies({ settings, memory, track, onFault, index, payloads, evict, }) {
        const { isCurrent } = index;
        function fitsInRecord({ body }) {
            return typeof body === 'string' && (!payloads || body.length <= INLINE_LIMIT);
        }
        function evictIfLost(entry) {
            if (entry.place === 'memory' && !entry.copy)
                evict(entry);
        }
        function release(entry) {
            if (entry.copy?.state !== 'held')
                return;
            memory.free(entry.copy.content);
            entry.copy = undefined;
        }
        function keepInMemory(entry, content, codec) {
            release(entry);
            const hasRoom = memory.hold(content, memorySizeOf(content), () => {
                entry.copy = undefined;
                evictIfLost(entry);
            });
            entry.copy = hasRoom ? { state: 'held', content, codec } : undefined;
            return content;
        }
        function inMemory({ copy }) {
            // Content that was decoded with one codec must not be served under another.
            return copy && copy.state !== 'loading' && copy.codec === settings.codec
                ? copy.content
                : undefined;
        }
        function peek(entry) {
            const content = inMemory(entry);
            if (content || !entry.inline || entry.encoded)
                return content;
            return keepInMemory(entry, fromInline(entry.inline), settings.codec);
        }
        async function fetchStored(entry) {
            const { codec } = settings;
            try {
                const packed = entry.inline ? { head: '', body: entry.inline } : await payloads?.read(entry);
                if (!packed) {
                    if (isCurrent(entry) && entry.place === 'payload')
                        evict(entry);
                    return undefined;
                }
                const content = codec ? await decodeContent(entry, packed.body, codec) : unpack(packed);
                if (codec !== settings.codec)
                    return undefined;
                return isCurrent(entry) ? keepInMemory(entry, content, codec) : content;
            }
            catch (error) {
                // The entry stays: IndexedDB may come back, and the right secret may be set later.
                onFault(error, entry);
                return undefined;
            }
        }
        function removePayload(entry) {
            if (payloads)
                void track(payloads.remove(entry.stamp).catch(onFault));
        }
        /**
         * Evicts the least recently used payloads to make room for an entry. Evicts none if all of them
         * would not be enough.
         */
        function evictFor(entry) {
            let needed = entry.size;
            const oldest = index
                .scan()
                .filter(({ place, size }) => place === 'payload' && (needed -= size) + size > 0);
            if (needed > 0 || !isCurrent(entry))
                return [];
            oldest.forEach(evict);
            return oldest;
        }
        /**
         * Writes the content first, and points the record at it afterwards. So no tab finds a
         * half-written entry.
         */
        async function persist(entry, content) {
            const encoded = entry.encoded && settings.codec && (await encodeContent(entry, content, settings.codec));
            if (!isCurrent(entry))
                return;
            if (encoded && fitsInRecord(content)) {
                index.write(entry.id, { ...entry, place: 'record', inline: toBase64(encoded) });
            }
            if (entry.inline || !payloads)
                return;
            await payloads.write(entry, encoded ? { head: '', body: encoded } : pack(content), evictFor);
            if (isCurrent(entry))
                index.write(entry.id, { ...entry, place: 'payload', inline: '' });
            else
                removePayload(entry);
        }
        return {
            fitsInRecord,
            inMemory,
            evictIfLost,
            peek,
            hasRoomFor: (content) => memorySizeOf(content) <= settings.maxMemoryBytes ||
                !!payloads?.works() ||
                (fitsInRecord(content) && sizeOf(content.body) <= settings.maxIndexSize),
            async load(entry) {
                const content = peek(entry);
                if (content)
                    return content;
                if (entry.copy?.state === 'loading')
                    return entry.copy.content;
                release(entry);
                const loading = fetchStored(entry).finally(() => {
                    if (entry.copy?.state === 'loading')
                        entry.copy = undefined;
                });
                entry.copy = { state: 'loading', content: loading };
                return loading;
            },
            async save(entry, content) {
                const { codec } = settings;
                // If the record itself is only in memory, no later page could find or remove its payload.
                if (entry.place === 'memory' && entry.chars) {
                    release(entry);
                    entry.copy = { state: 'writing', content, codec };
                    await persist(entry, content).catch((error) => onFault(error, entry));
                    entry.copy = undefined;
                    if (!isCurrent(entry))
                        return;
                }
                keepInMemory(entry, content, codec);
                evictIfLost(entry);
            },
            release,
            discard(entry) {
                release(entry);
                if (entry.place === 'payload')
                    removePayload(entry);
            },
        };
    }

    /** Every key that the plugin writes to a store starts with this. */
    const NAMESPACE = '$.ajaxCache:';
    /** The item in localStorage that holds the latest changes of all pages. */
    const CHANGE_LOG = `${NAMESPACE}changes`;
    /** The item in any other store that lists which of those changes were applied to it. */
    const APPLIED_CHANGE_IDS = `${NAMESPACE}caughtUp`;

    // The stored form of a record. docs/format.md specifies it, and later releases must read it.
    const ID = /^\$\.ajaxCache:[^:]*:/;
    const VERSION = 'v2:';
    const VERSION_1 = '1:';
    const CHECKSUM_LENGTH$1 = 7;
    const FIELDS = [
        'stamp',
        'place',
        'encoded',
        'size',
        'askedAt',
        'storedAt',
        'changedAt',
        'expiresAt',
        'keepFor',
        'rank',
        'url',
        'tags',
    ];
    /**
     * Returns an entry's name in storage. The scope is escaped, so no two pairs of scope and key get
     * the same id.
     */
    function toId(scope, key) {
        return `${NAMESPACE}${scope && toJson(scope).replace(/:/g, '\\u003a')}:${key}`;
    }
    /** Reverses `toId`. */
    function fromId(id) {
        const end = id.indexOf(':', NAMESPACE.length);
        const scope = id.slice(NAMESPACE.length, end);
        return { scope: scope && JSON.parse(scope), key: id.slice(end + 1) };
    }
    function isId(name) {
        return ID.test(name ?? '');
    }
    /**
     * Returns a record as it is stored: a version, a checksum, a line of JSON, and any inline content.
     */
    function encodeRecord(id, record) {
        const values = [...FIELDS.map((field) => record[field]), record.method ?? ''];
        if (record.finalPath)
            values.push(record.finalPath);
        const text = `${toJson(values)}\n${record.inline}`;
        return VERSION + longChecksum(id, text) + text;
    }
    /** Returns undefined for text that is damaged, of an unknown version, or written for another id. */
    function decodeRecord(id, raw) {
        const isVersion1 = raw?.startsWith(VERSION_1);
        const version = isVersion1 ? VERSION_1 : VERSION;
        const text = raw?.slice(version.length + CHECKSUM_LENGTH$1);
        if (!text ||
            !raw?.startsWith(version + (isVersion1 ? checksum(id + text) : longChecksum(id, text)))) {
            return undefined;
        }
        const end = text.indexOf('\n');
        const values = JSON.parse(text.slice(0, end));
        const record = { inline: text.slice(end + 1) };
        // JSON writes an endless lifetime as null.
        FIELDS.forEach((field, i) => (record[field] = values[i] ?? Infinity));
        // Version 1 has the method only in a generated key. Any other entry counts as a GET, so writes
        // remove it.
        const method = values[FIELDS.length] ?? /^(?!GET |HEAD )([A-Z]+) \w+:/.exec(fromId(id).key)?.[1];
        if (method)
            record.method = method;
        const finalPath = values[FIELDS.length + 1];
        if (finalPath)
            record.finalPath = finalPath;
        return record;
    }
    /**
     * Whether an entry is past even its time as a stale entry, or has an unknown age because the clock
     * was set back.
     */
    function isDead(record, now) {
        return now >= record.expiresAt + record.keepFor || now < record.changedAt;
    }

    /**
     * Once the store is within its limits, this many more dead entries are evicted. The next sweep
     * removes the rest.
     */
    const SPARE_EVICTIONS = 100;
    function createEviction({ settings, track, onFault, index, bodies, payloads, evict, }) {
        let scanning;
        const indexIsOver = () => index.chars + index.otherChars() > settings.maxIndexSize;
        const isOver = () => indexIsOver() || index.bytes > settings.maxBytes || index.entries.size > settings.maxEntries;
        function evictDead() {
            const time = Date.now();
            let nextDeadAt = Infinity;
            let spare = SPARE_EVICTIONS;
            for (const entry of index.entries.values()) {
                if (!isDead(entry, time))
                    nextDeadAt = Math.min(nextDeadAt, entry.expiresAt + entry.keepFor);
                else if (isOver() || spare--)
                    evict(entry);
                else
                    return;
            }
            index.nextDeadAt = nextDeadAt;
        }
        function moveToPayload(entry) {
            if (!index.isCurrent(entry))
                return;
            if (entry.place === 'payload')
                return void index.write(entry.id, { ...entry, inline: '' });
            const content = bodies.peek(entry);
            if (!content)
                return;
            index.write(entry.id, { ...entry, place: 'memory', inline: '' });
            void track(bodies.save(entry, content).then(trim));
        }
        function trim() {
            if (!index.scanned || !isOver())
                return;
            if (Date.now() >= index.nextDeadAt)
                evictDead();
            for (const entry of index.movable) {
                if (!indexIsOver() || !payloads?.works())
                    break;
                moveToPayload(entry);
            }
            for (const entry of index.entries.values()) {
                if (!isOver())
                    break;
                evict(entry);
            }
        }
        async function scanAndTrim() {
            if (!index.scanned)
                await (scanning ?? (scanning = index.scanInSlices()));
            trim();
        }
        async function sweep() {
            const entries = await index.scanInSlices();
            await inSlices(entries, (entry) => (isDead(entry, Date.now()) ? evict : bodies.evictIfLost)(entry));
            if (!payloads)
                return;
            // Only a record that already pointed to its payload before the listing can be expected in the
            // listing.
            const expecting = entries.filter((entry) => entry.place === 'payload');
            try {
                const stamps = new Set(await payloads.stamps());
                await inSlices(expecting, (entry) => stamps.has(entry.stamp) || evict(entry));
                for (const entry of await index.scanInSlices())
                    stamps.delete(entry.stamp);
                await Promise.all([...stamps].map((stamp) => payloads.remove(stamp)));
            }
            catch (error) {
                onFault(error);
            }
        }
        return { trim, scanAndTrim, sweep };
    }

    function byRank(first, second) {
        return first.rank - second.rank;
    }
    function createRecordIndex({ storage, settings, changesItem, onGone, }) {
        const entries = new Map();
        const movable = new Set();
        /**
         * The first line of each record. Kept until the next microtask, because one write can search
         * several times.
         */
        let firstLines;
        /**
         * Subtracts an id from the totals. Returns its entry if `record` has the same stamp, so the
         * object can be reused.
         */
        function untrack(id, record) {
            const known = entries.get(id);
            if (!known)
                return undefined;
            index.bytes -= known.size;
            index.chars -= known.chars;
            movable.delete(known);
            const same = known.stamp === record?.stamp;
            if (!same || record.rank > known.rank)
                entries.delete(id);
            if (same)
                return known;
            onGone(known);
            return undefined;
        }
        function track(id, record, raw) {
            const chars = storage.overrides.has(id) ? 0 : id.length + raw.length;
            const identity = untrack(id, record) ?? { id, ...fromId(id) };
            const entry = Object.assign(identity, record, { raw, chars });
            entries.set(id, entry);
            if (entry.inline && !entry.encoded)
                movable.add(entry);
            index.bytes += entry.size;
            index.chars += chars;
            index.nextDeadAt = Math.min(index.nextDeadAt, entry.expiresAt + entry.keepFor);
            return entry;
        }
        function remove(id) {
            storage.removeFromBacking(id);
            untrack(id);
        }
        function read(id) {
            const raw = storage.get(id);
            const known = entries.get(id);
            if (raw === known?.raw)
                return known;
            if (raw === null)
                return untrack(id);
            try {
                const record = decodeRecord(id, raw);
                if (record)
                    return track(id, record, raw);
            }
            catch {
                // Text that passes the checksum but does not parse is treated as damaged.
            }
            remove(id);
            return undefined;
        }
        function write(id, record) {
            const raw = encodeRecord(id, record);
            firstLines = undefined;
            const saved = id.length + raw.length <= settings.maxIndexSize && storage.save(id, raw);
            if (!saved && record.inline) {
                return write(id, {
                    ...record,
                    place: record.place === 'payload' ? 'payload' : 'memory',
                    inline: '',
                });
            }
            if (!saved)
                storage.removeFromBacking(id, raw);
            return Object.assign(track(id, record, raw), { own: true });
        }
        function search(texts) {
            if (!firstLines)
                queueMicrotask(() => (firstLines = undefined));
            firstLines ?? (firstLines = storage.ids().map((id) => {
                const raw = storage.get(id) ?? '';
                return { id, head: raw.slice(0, raw.indexOf('\n')) };
            }));
            const found = new Set();
            for (const text of texts) {
                // A record has its URL and tags as JSON, and its id has the key as it is.
                const json = toJson(text.replace(/[\ud800-\udfff]$/u, '')).slice(1, -1);
                firstLines.forEach(({ id, head }) => (head.includes(json) || id.includes(text)) && found.add(id));
            }
            return [...found].flatMap((id) => read(id) ?? []).sort(byRank);
        }
        /** A generator, so that listing the ids counts towards the first slice of a scan. */
        function* allIds() {
            const known = new Set(entries.keys());
            const stored = storage.ids();
            yield* known;
            for (const id of stored)
                if (!known.has(id))
                    yield id;
        }
        function sortByUse() {
            const all = [...entries.values()].sort(byRank);
            entries.clear();
            for (const entry of all)
                entries.set(entry.id, entry);
            index.scanned = true;
            return all;
        }
        const index = {
            entries,
            movable,
            bytes: 0,
            chars: 0,
            otherChars() {
                const text = storage.get(changesItem);
                return text ? changesItem.length + text.length : 0;
            },
            nextDeadAt: Infinity,
            scanned: false,
            read,
            isCurrent: (entry) => read(entry.id) === entry,
            write,
            remove,
            scan() {
                for (const id of allIds())
                    read(id);
                return sortByUse();
            },
            async scanInSlices() {
                await inSlices(allIds(), read);
                return sortByUse();
            },
            search,
        };
        return index;
    }

    /** Where the ids are listed in a store that cannot enumerate its keys. */
    const LISTING = `${NAMESPACE}ids`;
    function namesIn(store) {
        const names = [];
        for (let i = 0, count = store.length ?? 0; i < count; i++)
            names.push(store.key?.(i) ?? null);
        return names;
    }
    function createSafeStorage(backing, onFault) {
        const overrides = new Map();
        const pendingListChanges = new Map();
        const enumerable = typeof backing?.key === 'function' && typeof backing.length === 'number';
        function attempt(action) {
            try {
                return backing && action(backing);
            }
            catch (error) {
                onFault(error);
                return undefined;
            }
        }
        function storedIds() {
            const ids = attempt((store) => {
                const names = enumerable
                    ? namesIn(store)
                    : JSON.parse(store.getItem(LISTING) ?? '[]');
                return names.filter(isId);
            });
            if (!pendingListChanges.size)
                return ids ?? [];
            const all = new Set(ids);
            pendingListChanges.forEach((present, id) => (present ? all.add(id) : all.delete(id)));
            return [...all];
        }
        /**
         * Updates the list of ids. The list is written once per task, since each write costs its whole
         * length.
         */
        function updateListing(id, present) {
            if (enumerable || !isId(id))
                return;
            if (!pendingListChanges.size)
                queueMicrotask(saveListing);
            pendingListChanges.set(id, present);
        }
        function saveListing() {
            const ids = storedIds();
            const saved = attempt((store) => {
                if (ids.length)
                    store.setItem(LISTING, toJson(ids));
                else
                    store.removeItem(LISTING);
                return true;
            });
            // A record that is not listed would escape `clear()` on a later page.
            for (const [id, present] of saved ? [] : pendingListChanges) {
                if (present)
                    storage.removeFromBacking(id, storage.get(id) ?? undefined);
            }
            pendingListChanges.clear();
        }
        const storage = {
            overrides,
            works: !!backing,
            get(id) {
                const raw = overrides.has(id)
                    ? overrides.get(id)
                    : attempt((store) => store.getItem(id) ?? null);
                // Remove a record that cannot be read. It would escape invalidation, and be served when the
                // store recovers.
                if (backing && raw === undefined)
                    storage.removeFromBacking(id);
                return typeof raw === 'string' ? raw : null;
            },
            save(id, raw) {
                storage.works = !!attempt((store) => {
                    store.setItem(id, raw);
                    updateListing(id, true);
                    overrides.delete(id);
                    return true;
                });
                return storage.works;
            },
            removeFromBacking(id, raw) {
                const removed = attempt((store) => {
                    store.removeItem(id);
                    updateListing(id, false);
                    return true;
                });
                if (raw || (backing && !removed))
                    overrides.set(id, raw ?? null);
                else
                    overrides.delete(id);
            },
            ids: () => overrides.size
                ? [...new Set([...storedIds(), ...overrides.keys()])].filter(isId)
                : storedIds(),
        };
        return storage;
    }

    /** A rank is a time, with room to order this many uses within one millisecond. */
    const RANKS_PER_MILLISECOND = 100;
    /**
     * A record with a large text saves its rank only if the rank has grown by this much, which is ten
     * minutes.
     */
    const RANK_INTERVAL = 600000 * RANKS_PER_MILLISECOND;
    /**
     * The delay before a text is copied to its record, which lets the page finish loading. In
     * milliseconds.
     */
    const COPY_DELAY = 100;
    /** Whether a text in IndexedDB is also in its record. */
    function hasInlineCopy({ place, inline }) {
        return place === 'payload' && !!inline;
    }
    function createStore(environment, backing, payloads) {
        const { settings, memory, track } = environment;
        const storage = createSafeStorage(backing, environment.onFault);
        const index = createRecordIndex({
            storage,
            settings,
            changesItem: payloads ? CHANGE_LOG : APPLIED_CHANGE_IDS,
            onGone: (entry) => bodies.discard(entry),
        });
        const parts = { ...environment, index, payloads, evict };
        const bodies = createBodies(parts);
        const eviction = createEviction({ ...parts, bodies });
        const touched = new Set();
        let lastRank = 0;
        function nextRank() {
            return (lastRank = Math.max(Date.now() * RANKS_PER_MILLISECOND, lastRank + 1));
        }
        function evict(entry) {
            if (!index.isCurrent(entry))
                return;
            index.remove(entry.id);
            environment.onEvict(entry);
        }
        function update(entry, changes) {
            if (!index.isCurrent(entry))
                return;
            index.write(entry.id, { ...entry, ...changes });
            eviction.trim();
        }
        async function copyToRecord(entry, content) {
            await new Promise((resolve) => setTimeout(resolve, COPY_DELAY));
            await eviction.scanAndTrim();
            const hasRoom = index.chars + entry.size < settings.maxIndexSize / 2;
            if (hasRoom && index.isCurrent(entry) && entry.place === 'payload' && !entry.inline) {
                index.write(entry.id, { ...entry, inline: toInline(content) });
            }
        }
        /**
         * Copies a large text into its record. A text that two pages have used will be used again, and
         * IndexedDB is slow to open.
         */
        function copyIfText(entry, content) {
            if (typeof content?.body === 'string' && !entry.inline && !entry.encoded) {
                void track(copyToRecord(entry, content));
            }
        }
        function write(id, metadata, content) {
            const size = sizeOf(content.body);
            if (size > settings.maxBytes || !bodies.hasRoomFor(content))
                return undefined;
            const encoded = !!settings.codec;
            const inline = backing && !encoded && bodies.fitsInRecord(content) ? toInline(content) : '';
            // Reading first lets the index find, and so remove, the payload that this write replaces.
            const previous = index.read(id);
            const entry = index.write(id, {
                ...metadata,
                stamp: Math.random().toString(36).slice(2) + Date.now().toString(36),
                ...(inline ? { place: 'record', inline } : { place: 'memory', inline: '' }),
                encoded,
                size,
                changedAt: Date.now(),
                rank: nextRank(),
            });
            const saved = bodies.save(entry, content);
            if (previous && (!previous.own || hasInlineCopy(previous))) {
                void track(saved.then(() => copyIfText(entry, content)));
            }
            eviction.trim();
            // A page scans the index once, for its totals. That waits until the writer's callbacks have
            // run.
            return track(saved.then(eviction.scanAndTrim).then(() => index.isCurrent(entry)));
        }
        return {
            ...eviction,
            shared: !!payloads,
            written: () => [...index.entries.values()].filter((entry) => entry.own && index.isCurrent(entry)),
            appliedChangeIds: () => storage.get(APPLIED_CHANGE_IDS) ?? '',
            setAppliedChangeIds(text) {
                const wanted = text && (index.entries.size || storage.ids().length) ? text : null;
                if (!backing || wanted === storage.get(APPLIED_CHANGE_IDS))
                    return;
                if (!wanted || !storage.save(APPLIED_CHANGE_IDS, wanted)) {
                    storage.removeFromBacking(APPLIED_CHANGE_IDS);
                }
            },
            read: index.read,
            scan: index.scan,
            search: index.search,
            remove: index.remove,
            peek: bodies.peek,
            async load(entry) {
                const content = await bodies.load(entry);
                if (!entry.own)
                    copyIfText(entry, content);
                return content;
            },
            write,
            update,
            works: () => storage.works,
            find(id) {
                const entry = index.read(id);
                const readable = entry?.encoded === !!settings.codec && (entry.place !== 'memory' || bodies.inMemory(entry));
                return readable ? entry : undefined;
            },
            touch(entry) {
                if (index.entries.get(entry.id) !== entry)
                    return;
                const before = entry.rank;
                entry.rank = nextRank();
                index.entries.delete(entry.id);
                index.entries.set(entry.id, entry);
                if (entry.copy?.state === 'held')
                    memory.touch(entry.copy.content);
                // Saving a rank writes the whole record.
                const isWorthSaving = !hasInlineCopy(entry) || entry.rank - before > RANK_INTERVAL;
                if (entry.chars && isWorthSaving)
                    touched.add(entry);
            },
            releasePayloads() {
                for (const entry of index.entries.values()) {
                    if (entry.place === 'payload')
                        bodies.release(entry);
                }
            },
            saveRanks() {
                for (const entry of touched)
                    update(entry, { rank: entry.rank });
                touched.clear();
            },
            reread(id) {
                const ids = id === null ? [...index.entries.keys()] : [id];
                return ids.flatMap((each) => {
                    const known = index.entries.get(each);
                    storage.overrides.delete(each);
                    return index.read(each) ? [] : (known ?? []);
                });
            },
        };
    }

    /** The minimum time between two sweeps, in milliseconds. */
    const SWEEP_INTERVAL = 60000;
    function createRegistry(settings, listeners) {
        const pending = new Set();
        const memory = createMemoryTier(settings);
        const environment = { settings, memory, track, ...listeners };
        const stores = new Map();
        const database = createDatabase('jquery-ajax-localcache', 'payloads', true, () => {
            // Support: Firefox, where a Blob that was read from a database becomes unreadable when that is
            // deleted.
            stores.get(true)?.releasePayloads();
            // Records may have lost their payloads, and removals may have been skipped.
            sweptAt = -Infinity;
            scheduleMaintenance();
        });
        const payloads = createPayloads(database);
        let isMaintenanceDue = false;
        let limitsAreNew = false;
        let sweptAt = -Infinity;
        function track(work) {
            pending.add(work);
            void work.then(() => pending.delete(work));
            return work;
        }
        function get(choice) {
            let store = stores.get(choice);
            if (!store) {
                const local = webStorage('localStorage');
                if (choice === local)
                    store = get(true);
                else if (choice === true)
                    store = createStore(environment, local, local && payloads);
                else
                    store = createStore(environment, choice === 'memory' ? undefined : choice);
                stores.set(choice, store);
                if (choice === true && local)
                    stores.set(local, store);
            }
            return store;
        }
        function all() {
            get(true);
            get(webStorage('sessionStorage') ?? true);
            return [...new Set(stores.values())];
        }
        function saveRanks() {
            stores.forEach((store) => store.saveRanks());
        }
        function applyLimits(atOnce) {
            for (const store of limitsAreNew ? all() : []) {
                if (atOnce)
                    store.scan();
                void track(store.scanAndTrim());
            }
            limitsAreNew = false;
        }
        function maintain() {
            isMaintenanceDue = false;
            applyLimits();
            saveRanks();
            if (Math.abs(Date.now() - sweptAt) < SWEEP_INTERVAL)
                return;
            sweptAt = Date.now();
            for (const store of all())
                void store.sweep();
        }
        function scheduleMaintenance() {
            // A timer would keep a server process alive.
            if (isMaintenanceDue || !inBrowser)
                return;
            isMaintenanceDue = true;
            whenIdle(maintain);
        }
        scheduleMaintenance();
        if (inBrowser)
            addEventListener('pagehide', saveRanks);
        return {
            all,
            memory,
            track,
            async settled() {
                applyLimits();
                // One write can start another, such as the removal of the payload that it replaced.
                while (pending.size)
                    await Promise.all(pending);
            },
            open(choice) {
                scheduleMaintenance();
                return get(choice);
            },
            applyLimits,
            noteNewLimits() {
                limitsAreNew = true;
                scheduleMaintenance();
            },
            opened: (backing) => stores.get(backing),
            working: () => ({ localStorage: get(true).works(), indexedDB: payloads.works() }),
        };
    }

    function isFresh(entry, now) {
        return now >= entry.changedAt && now < entry.expiresAt;
    }
    /** Returns the public description of an entry. */
    function infoOf(entry, now) {
        const { key, url, storedAt, expiresAt, size } = entry;
        return { key, url, storedAt, expiresAt, fresh: isFresh(entry, now), size, tags: [...entry.tags] };
    }

    function isRead(method) {
        return /^(GET|HEAD)$/i.test(method);
    }
    /** Whether a method leaves the server's data as it is, by RFC 9110, section 9.2.1. */
    function isSafe(method) {
        return /^(GET|HEAD|OPTIONS|TRACE)$/i.test(method);
    }
    /** Whether a method changes the resource that its URL names. */
    function isEdit(method) {
        return /^(PUT|PATCH|DELETE)$/i.test(method);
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
    function readStore(name, value) {
        const valid = value === true || value === 'memory' || hasMethods(value, 'getItem', 'setItem', 'removeItem');
        return valid
            ? value
            : throwInvalid(name, value, `true, 'memory' or an object with getItem, setItem and removeItem`);
    }
    function readNames(name, value) {
        if (value == null)
            return [];
        const names = [value].flat();
        return names.every((item) => typeof item === 'string')
            ? names
            : throwInvalid(name, value, 'a string or an array of strings');
    }
    function readCallback(name, value) {
        return typeof value === 'function'
            ? value
            : throwInvalid(name, value, 'a function');
    }
    function readFlag(name, value) {
        return typeof value === 'boolean' ? value : throwInvalid(name, value, 'true or false');
    }
    function readKey(name, value) {
        const valid = (typeof value === 'string' && value) || Number.isFinite(value);
        return valid ? String(value) : throwInvalid(name, value, 'a string that is not empty');
    }
    /**
     * Checks that `value` is an object with no properties but `names`. `owner` is the function that
     * takes it.
     */
    function readOptions(owner, value, names) {
        if (!value || typeof value !== 'object') {
            throwInvalid(`the options of ${owner}`, value, 'an object');
        }
        for (const name of Object.keys(value)) {
            if (!names.includes(name)) {
                throwInvalid(`an option of ${owner}`, name, `one of ${names.join(', ')}`);
            }
        }
        return value;
    }

    /**
     * jQuery's own `Accept` headers, each with its suffix in a key. So an ordinary request needs no
     * digest.
     */
    const ACCEPT_LABELS = new Map([
        ['*/*', ''],
        ['application/json, text/javascript, */*; q=0.01', ' json'],
        ['text/plain, */*; q=0.01', ' text'],
        ['text/html, */*; q=0.01', ' html'],
        ['application/xml, text/xml, */*; q=0.01', ' xml'],
    ]);

    /** Returns the position of the quote that closes the string which opens at `start`. */
    function endOfString(json, start) {
        let position = start + 1;
        while (json[position] !== '"')
            position += json[position] === '\\' ? 2 : 1;
        return position;
    }
    /**
     * Edits the top-level fields of a JSON object, and leaves every other character as it is. Parsing
     * and writing it anew would round large numbers. `change` gets a name and a value as JSON. It
     * returns the new value, or undefined to drop the field. Text that is no JSON object is returned
     * unchanged.
     */
    function changeFields(text, change) {
        if (!/^\s*{\s*"/.test(text))
            return text;
        try {
            JSON.parse(text);
        }
        catch {
            return text;
        }
        const opening = text.indexOf('{') + 1;
        const fields = [];
        let start = opening;
        let colon = 0;
        let depth = 0;
        // A RegExp for strings would overflow the stack on one with millions of escapes.
        for (let index = 0; index < text.length; index++) {
            const token = text[index];
            if (token === '"')
                index = endOfString(text, index);
            if (depth === 1 && token === ':')
                colon = index;
            if (depth === 1 && (token === ',' || token === '}')) {
                const spaced = text.slice(colon + 1, index);
                const json = spaced.trim();
                const changed = change(JSON.parse(text.slice(start, colon)), json);
                if (changed) {
                    fields.push(text.slice(start, colon + 1) +
                        (changed === json ? spaced : spaced.replace(json, () => changed)));
                }
                start = index + 1;
            }
            if (token === '{' || token === '[')
                depth++;
            if (token === '}' || token === ']')
                depth--;
        }
        return text.slice(0, opening) + fields.join() + text.slice(start - 1);
    }

    /**
     * Returns a query or a form without the parameters in `names`. The removed values are added to
     * `removed`.
     */
    function withoutParams(query, names, removed) {
        const isKept = (pair) => {
            // The & keeps URLSearchParams from dropping a ? at the start of the name.
            const [[name, text] = []] = new URLSearchParams(`&${pair}`);
            if (name === undefined || !names.has(name))
                return name !== undefined;
            removed?.set(name, { text: text ?? '' });
            return false;
        };
        return query.split('&').filter(isKept).join('&');
    }
    /**
     * Like `withoutParams`, for a body. JSON is recognised whatever its Content-Type, which pages often
     * leave at jQuery's default.
     */
    function withoutFields(body, isForm, names, removed) {
        const rest = changeFields(body, (name, json) => names.has(name) ? void removed.set(name, { json }) : json);
        return isForm && rest === body ? withoutParams(body, names, removed) : rest;
    }
    /** Returns another request's reply, with this request's values in the `cacheEcho` fields. */
    function withEcho(reply, echo) {
        if (!echo?.size || typeof reply.body !== 'string')
            return reply;
        const body = changeFields(reply.body, (name, stored) => {
            const own = echo.get(name) ?? { json: stored };
            if ('json' in own)
                return own.json;
            // If the server sent a number, a numeric text stays a number. JSON allows no leading zeros.
            const isNumber = /^-?\d/.test(stored) && /^-?\d+(\.\d+)?$/.test(own.text);
            return isNumber ? own.text.replace(/^(-?)0+\B/, '$1') : JSON.stringify(own.text);
        });
        return { ...reply, body };
    }

    // SHA-256 as FIPS 180-4 defines it. WebCrypto would not do: it is asynchronous, and absent on plain
    // http.
    let constants;
    /** The first 32 fractional bits of the square and the cube roots of the first primes. */
    function deriveConstants() {
        const primes = [];
        for (let n = 2; primes.length < 64; n++)
            if (primes.every((prime) => n % prime))
                primes.push(n);
        const fractions = (root) => Int32Array.from(primes, (prime) => (root(prime) % 1) * 2 ** 32);
        return { initial: fractions(Math.sqrt).slice(0, 8), rounds: fractions(Math.cbrt) };
    }
    function rotate(word, bits) {
        return (word >>> bits) | (word << (32 - bits));
    }
    function pad(text) {
        const bytes = new TextEncoder().encode(text);
        const padded = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64);
        padded.set(bytes);
        padded[bytes.length] = 0x80;
        const view = new DataView(padded.buffer);
        view.setUint32(padded.length - 8, bytes.length / 2 ** 29);
        view.setUint32(padded.length - 4, bytes.length * 8);
        return view;
    }
    /** The digest of the text's UTF-8 bytes, in hexadecimal. */
    function sha256(text) {
        const { initial, rounds } = (constants ?? (constants = deriveConstants()));
        const message = pad(text);
        const schedule = new Int32Array(64);
        const word = (i) => schedule[i] ?? 0;
        let state = initial;
        for (let offset = 0; offset < message.byteLength; offset += 64) {
            let [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0] = state;
            rounds.forEach((constant, i) => {
                if (i < 16) {
                    schedule[i] = message.getInt32(offset + i * 4);
                }
                else {
                    const early = word(i - 15);
                    const late = word(i - 2);
                    schedule[i] =
                        word(i - 16) +
                            word(i - 7) +
                            (rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3)) +
                            (rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10));
                }
                const first = h +
                    (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) +
                    ((e & f) ^ (~e & g)) +
                    constant +
                    word(i);
                const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
                [a, b, c, d, e, f, g, h] = [(first + second) | 0, a, b, c, (d + first) | 0, e, f, g];
            });
            const mixed = [a, b, c, d, e, f, g, h];
            state = state.map((value, i) => value + (mixed[i] ?? 0));
        }
        return [...state].map((value) => (value >>> 0).toString(16).padStart(8, '0')).join('');
    }

    /** A path and query in which a URL parser would change nothing. */
    const PLAIN = /^(?:\/[\w~-][\w.~-]*)+\/?(?:\?[\w.~%&=+,-]*)?$/;
    const globals$1 = globalThis;
    /**
     * The page's origin, or undefined on a server. `location.origin` is preferred, since a page may
     * declare its own `var origin`. The two differ in a sandboxed or an about:blank frame, where one
     * of them is "null" and the global `origin` is right.
     */
    const ownOrigin = [globals$1.origin, globals$1.location?.origin].includes('null')
        ? globals$1.origin
        : globals$1.location?.origin;
    /** What a relative URL is resolved against now. `pushState` changes it. */
    function baseUrl() {
        return globals$1.document?.baseURI ?? globals$1.location?.href;
    }
    /** Resolves a URL as a request from this page would. Returns undefined if the URL is invalid. */
    function resolveUrl(url, base = baseUrl()) {
        try {
            return new URL(url, base);
        }
        catch {
            return undefined;
        }
    }
    /**
     * Resolves a plain path on this origin without `new URL`, which saves a tenth of a small hit.
     * Returns undefined for any other URL.
     */
    function resolvePlain(url) {
        return PLAIN.test(url) && ownOrigin && isSameOrigin(baseUrl() ?? '')
            ? ownOrigin + url
            : undefined;
    }
    function withoutFragment(url) {
        const start = url.indexOf('#');
        return start < 0 ? url : url.slice(0, start);
    }
    /** Returns the address that a request for `url` goes to. */
    function absoluteUrl(url, base) {
        return withoutFragment(resolveUrl(url, base)?.href ?? url);
    }
    /** Whether an absolute URL is free of CORS. On a server every URL is. */
    function isSameOrigin(url) {
        return !ownOrigin || url.startsWith(`${ownOrigin}/`);
    }
    /** Returns the origin of an absolute URL. */
    function originOf(url) {
        return url.slice(0, url.indexOf('/', url.indexOf('//') + 2));
    }
    /** Returns an absolute URL up to its query, without a trailing slash. */
    function pathOf(url) {
        return url.replace(/\/?([?#].*)?$/, '');
    }

    /** Headers that change from call to call without changing the answer. */
    const VOLATILE_HEADER = /^(if-.*|cache-control|pragma|baggage|b3|trace(parent|state)|sentry-trace|newrelic|x-(b3|datadog)-.*|x-requested-with|(x-|__)?([cx]srf-?token|requestverificationtoken|(amzn-|ms-)?(request|correlation|trace)-?id))$/;
    /** Returns the headers as a map, with the names in lower case. */
    function byLowerName(headers = {}) {
        const map = new Map();
        for (const [name, value] of Object.entries(headers))
            map.set(name.toLowerCase(), String(value));
        return map;
    }
    function isVolatile(name) {
        return VOLATILE_HEADER.test(name);
    }
    /** Whether a generated key ignores a header. `name` must be in lower case. */
    function isLeftOut(policy, name) {
        return isVolatile(name) || !!policy.cacheIgnoreHeaders?.has(name);
    }
    function generateKey(policy, input, url, digestParts, requestHeaders) {
        let suffix = input.type ? ` ${input.type}` : '';
        const headers = [];
        for (const [name, text] of requestHeaders) {
            const accept = name === 'accept' ? ACCEPT_LABELS.get(text) : undefined;
            if (isLeftOut(policy, name))
                continue;
            if (accept !== undefined)
                suffix += accept;
            else
                headers.push(`${name}:${text}`);
        }
        const digest = headers.length || digestParts.some(Boolean)
            ? ` ${sha256(toJson([headers.sort(), digestParts.map((part) => part || '')]))}`
            : '';
        return `${input.method} ${url}${suffix}${digest}`;
    }
    /** Removes the user name and password from a URL, and returns them. */
    function removeLogin(url) {
        const login = `${url.username}:${url.password}`;
        if (login === ':')
            return '';
        url.username = url.password = '';
        return login;
    }
    /**
     * Returns the URL in the form that entries have, and the user name and password that were in it.
     */
    function normalise(address, ignored, removed) {
        const plain = !ignored.length && resolvePlain(address);
        if (plain)
            return [plain, ''];
        const parsed = resolveUrl(address);
        if (!parsed)
            return undefined;
        const login = removeLogin(parsed);
        if (ignored.length) {
            const query = withoutParams(parsed.search.slice(1), new Set(ignored), removed);
            parsed.search = query && `?${query}`;
        }
        return [withoutFragment(parsed.href), login];
    }
    /** Returns the URL that an entry for this address has. */
    function normalUrl(address, ignored = []) {
        return normalise(address, ignored)?.[0];
    }
    /**
     * Computes a request's key. Returns undefined if it can have none. A `cacheKey` function is called
     * with `settings`.
     */
    function identify(policy, input, settings, report) {
        const { cacheIgnoreParams } = policy;
        const removed = cacheIgnoreParams.length ? new Map() : undefined;
        const [url, login] = normalise(input.url, cacheIgnoreParams.concat(input.ignoreParam ?? []), removed) ?? [];
        if (!url)
            return undefined;
        const headers = byLowerName(input.headers);
        let body = input.body && input.body instanceof URLSearchParams ? String(input.body) : (input.body ?? '');
        if (removed && typeof body === 'string') {
            const isForm = !!headers.get('content-type')?.includes('x-www-form-urlencoded');
            body = withoutFields(body, isForm, new Set(cacheIgnoreParams), removed);
        }
        const echo = removed && new Map([...removed].filter(([name]) => policy.cacheEcho?.has(name)));
        const method = isRead(input.method) ? undefined : input.method;
        const conditional = [...headers.keys()].some((name) => name.startsWith('if-'));
        const revalidates = input.method === 'GET' && !conditional && isSameOrigin(url);
        try {
            const key = typeof policy.cacheKey === 'function'
                ? readKey('the result of cacheKey', policy.cacheKey(settings))
                : (policy.cacheKey ??
                    (typeof body === 'string' &&
                        generateKey(policy, input, url, [login, body, ...input.extras], headers)));
            return key ? { policy, key, url, method, headers, echo, conditional, revalidates } : undefined;
        }
        catch (error) {
            report(error);
            return undefined;
        }
    }

    /** Searching each record for more texts than this costs more than decoding the record. */
    const MAX_SEARCH_TEXTS = 16;
    const LOOKS_LIKE_URL = /^(\w+:\/)?\//;
    /** Throws a TypeError about the option `name` for a bad selector. */
    function parseSelector(name, selector) {
        const filter = { terms: {} };
        const add = (kind, term) => { var _a; return ((_a = filter.terms)[kind] ?? (_a[kind] = [])).push(term); };
        const addAddress = (url) => add('addresses', normalUrl(url) ?? url);
        for (const part of [selector].flat(Infinity)) {
            const { url, prefix, tag } = Object(part);
            if (typeof part === 'string' || Number.isFinite(part)) {
                add('keys', String(part));
                if (LOOKS_LIKE_URL.test(String(part)))
                    addAddress(String(part));
            }
            else if (typeof part === 'function') {
                (filter.tests ?? (filter.tests = [])).push(part);
            }
            else if (typeof prefix === 'string' && tag === undefined) {
                add('keyPrefixes', prefix);
                add('urlPrefixes', resolveUrl(prefix)?.href ?? prefix);
            }
            else if (typeof tag === 'string' && prefix === undefined) {
                add('tags', tag);
            }
            else if (typeof url === 'string') {
                addAddress(url);
            }
            else {
                throwInvalid(name, part, 'a key, { url }, { prefix }, { tag }, a function or an array of these');
            }
        }
        return filter;
    }
    function readInvalidates(value) {
        if (value == null)
            return undefined;
        return value === false ? false : parseSelector('cacheInvalidates', value);
    }
    /**
     * Returns the keys of a filter that has only keys. Its entries can then be looked up without a
     * scan.
     */
    function onlyKeys({ terms: { keys = [], ...others }, tests }) {
        return tests || Object.keys(others).length ? undefined : keys;
    }
    /**
     * Returns texts to search the index for: every matching entry has one of them in its key, URL or
     * tags. Returns undefined if a full scan is needed or is cheaper.
     */
    function searchTextsOf({ terms: { groups = [], ...others }, tests, }) {
        const searchTexts = [
            ...Object.values(others),
            groups.map((group) => group.slice(group.indexOf(' ') + 1)),
        ].flat();
        return tests || searchTexts.length > MAX_SEARCH_TEXTS ? undefined : searchTexts;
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

    /**
     * Tells these ids from those of release 1.0, whose pages did not record which changes they had
     * applied.
     */
    const ID_PREFIX = '-';
    /**
     * Returns a short digest that reveals no names. It begins with the text's length, for matching
     * prefixes.
     */
    function digestOf(text) {
        return `${text.length}.${checksum(text)}`;
    }
    /**
     * A function cannot be sent to another page, so the keys that it has `picked` here are sent
     * instead.
     */
    function digestTerms({ terms }, picked) {
        const all = picked.length ? { ...terms, keys: [...(terms.keys ?? []), ...picked] } : terms;
        return Object.fromEntries(Object.entries(all).map(([kind, list]) => [kind, list.map(digestOf)]));
    }
    /**
     * `includedKeys` and `excludedKeys` are the entries that other pages could not work out from the
     * terms.
     */
    function toLogged({ scope, filter, except, lifetime }, at, includedKeys, excludedKeys) {
        return {
            id: ID_PREFIX + Math.random().toString(36).slice(2, 11),
            at,
            scope: scope === undefined ? scope : digestOf(scope),
            terms: filter && digestTerms(filter, includedKeys),
            except: except && digestTerms(except, excludedKeys),
            lifetime: lifetime?.toString(),
            vague: filter?.tests && true,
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

    /** Removes an entry, and tells the subscribers. */
    function removeEntry(events, store, entry, remote) {
        store.remove(entry.id);
        events.emit('remove', entry, remote);
    }
    /** Removes an entry, or gives it a new lifetime. */
    function changeEntry(events, store, entry, { at, lifetime }, remote) {
        if (lifetime === undefined)
            return removeEntry(events, store, entry, remote);
        const span = Number(lifetime);
        // Expiring an entry that is stale already must not extend how long it may be served stale.
        const expiresAt = span > 0 ? at + span : Math.min(at, entry.expiresAt);
        if (remote && expiresAt === entry.expiresAt)
            return;
        store.update(entry, { expiresAt, changedAt: Math.max(at, entry.changedAt) });
        events.emit('expire', entry, remote);
    }
    /** Describes a request as the entry that it would become, with no lifetime and no body yet. */
    function toPendingEntry({ scope, call }) {
        const now = Date.now();
        const tags = call.policy.cacheTags;
        return { ...call, scope, tags, size: 0, storedAt: now, changedAt: now, expiresAt: now };
    }
    /** Returns the open calls whose entries a change would cover. */
    function callersCoveredBy(queue, covers) {
        return queue.callers().filter((caller) => covers(toPendingEntry(caller)));
    }
    /**
     * Keeps the open requests for these ids from being stored, and from being joined by later calls.
     */
    function markOutdated(queue, covered, remote) {
        for (const id of new Set(covered.map((each) => each.id))) {
            // After another page's change, a request that has not been sent yet is still fine.
            for (const caller of queue.callers(id))
                caller.outdated || (caller.outdated = !remote || !!caller.networkRequest);
        }
    }
    /**
     * Records a change on each open request. Whether it applies may depend on the response's cache
     * groups or redirect.
     */
    function noteChangeOnOpenRequests(queue, change) {
        const covers = loggedCoverageTest(change);
        for (const { networkRequest } of queue.callers()) {
            networkRequest?.changes.push(covers);
            if (networkRequest && change.terms?.groups)
                networkRequest.openTo = 'none';
        }
    }

    // Finds the entries that a change made by this page covers.
    /** Returns a test of whether a change's scope and filter match an entry or a request. */
    function coverageTest({ scope, filter }) {
        const matches = filter && matcherOf(filter.terms);
        return (subject) => subject.scope === (scope ?? subject.scope) &&
            (!matches ||
                matches(subject) ||
                !!filter.tests?.some((test) => test(infoOf(subject, Date.now()))));
    }
    /**
     * Returns the entries that a change covers, in every store. Plain keys are looked up without a
     * scan.
     */
    function select(stores, change) {
        const { scope, filter } = change;
        const keys = filter && scope !== undefined && onlyKeys(filter);
        const searchTexts = filter && searchTextsOf(filter);
        return stores.all().flatMap((store) => {
            const entries = keys
                ? [...new Set(keys)].flatMap((key) => store.read(toId(scope, key)) ?? [])
                : (searchTexts ? store.search(searchTexts) : store.scan()).filter(coverageTest(change));
            return entries.map((entry) => [store, entry]);
        });
    }

    const MEGABYTE = 2 ** 20;
    const DEFAULTS = {
        scope: '',
        storage: true,
        maxBytes: 250 * MEGABYTE,
        maxEntries: 5000,
        maxIndexSize: 2000000,
        maxMemoryBytes: 32 * MEGABYTE,
        codec: undefined,
        debug: false,
    };
    /** Checks a scope or a version. */
    function readLabel(name, value) {
        return typeof value === 'string' || typeof value === 'number'
            ? String(value)
            : throwInvalid(name, value, 'a string or a number, or a function that gives one');
    }
    function readSetting(name, value) {
        if (value == null)
            return DEFAULTS[name];
        switch (name) {
            case 'scope':
                return typeof value === 'function' ? value : readLabel(name, value);
            case 'storage':
                return readStore(name, value);
            case 'codec':
                return hasMethods(value, 'encode', 'decode')
                    ? value
                    : throwInvalid(name, value, 'an object with encode and decode');
            case 'debug':
                return readFlag(name, value);
            default:
                return typeof value === 'number' && value >= 0
                    ? value
                    : throwInvalid(name, value, 'a number from 0');
        }
    }
    /** Checks all the options before any is applied. */
    function readConfiguration(options) {
        return Object.fromEntries(Object.entries(readOptions('configure', options, Object.keys(DEFAULTS))).map(([name, value]) => [name, readSetting(name, value)]));
    }

    const HOUR = 3600000;
    const UNITS = [
        [/^(ms|msecs?|milliseconds?)$/, 1],
        [/^(s|secs?|seconds?)$/, 1000],
        [/^(m|mins?|minutes?)$/, 60000],
        [/^(h|hrs?|hours?)$/, HOUR],
        [/^(d|days?)$/, 24 * HOUR],
        [/^(w|weeks?)$/, 168 * HOUR],
    ];
    /** A number without a unit that is larger than this was probably meant as seconds. */
    const MAX_LIKELY_HOURS = 200;
    /** A global flag, because an add-on's script can have its own copy of this file. */
    const HOURS_WARNING_OFF = Symbol.for('ajaxCache.hoursWarningOff');
    const flags = globalThis;
    /** Turns off the warning about a large number without a unit, until the next page load. */
    function silenceHoursWarning() {
        flags[HOURS_WARNING_OFF] = true;
    }
    function fromHours(name, hours) {
        if (hours > MAX_LIKELY_HOURS && hours < Infinity && !flags[HOURS_WARNING_OFF]) {
            silenceHoursWarning();
            console.warn(`ajaxCache: ${name}: ${hours} means ${hours} hours; for seconds, write '${hours}s'`);
        }
        return hours * HOUR;
    }
    /** Returns milliseconds, or throws a TypeError about the option `name`. */
    function parseDuration(name, value) {
        if (typeof value === 'number' && value >= 0)
            return fromHours(name, value);
        const text = typeof value === 'string' ? value.trim().toLowerCase() : '';
        if (text === 'infinity')
            return Infinity;
        const [, amount, unit = ''] = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*)$/.exec(text) ?? [];
        if (amount && !unit)
            return fromHours(name, Number(amount));
        const scale = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
        return amount && scale
            ? Number(amount) * scale
            : throwInvalid(name, value, `a number of hours from 0 or a duration such as '90s', '10m', '2h' or '7d'`);
    }

    /** Creates the members of the cache object that do not work on a single key. */
    function createCache({ settings, scope, stores, queue, events, changes, requests, checkScopeChange, }) {
        const { settled } = stores;
        function applyChange(details) {
            changes.make(details);
            return settled();
        }
        function selectionOf(selector) {
            return { scope: scope(), filter: parseSelector('selector', selector) };
        }
        function listEntries(selector = { prefix: '' }) {
            stores.all().forEach(changes.applyPendingChanges);
            stores.applyLimits(true);
            return select(stores, selectionOf(selector)).flatMap(([store, { id }]) => store.find(id) ?? []);
        }
        function prune() {
            for (const store of stores.all())
                void stores.track(store.sweep());
            return settled();
        }
        return {
            settled,
            prune,
            keys: (selector) => [...new Set(listEntries(selector).map(({ key }) => key))],
            remove: async (selector) => applyChange(selectionOf(selector)),
            expire: async (selector, ttl = 0) => applyChange({ ...selectionOf(selector), lifetime: parseDuration('ttl', ttl) }),
            async clear() {
                await Promise.all([applyChange({}), prune()]);
            },
            stats() {
                const entries = listEntries();
                return {
                    ...requests.counts,
                    entries: entries.length,
                    bytes: totalSize(entries),
                    stores: stores.working(),
                };
            },
            subscribe: (listener) => events.subscribe(readCallback('listener', listener)),
            configure(options) {
                const given = readConfiguration(options);
                const { storage, codec } = settings;
                Object.assign(settings, given);
                checkScopeChange();
                if (storage !== settings.storage || codec !== settings.codec) {
                    markOutdated(queue, queue.callers());
                }
                if (given.storage)
                    stores.open(given.storage);
                stores.memory.trim();
                if (Object.keys(given).some((name) => name.startsWith('max')))
                    stores.noteNewLimits();
            },
        };
    }

    /**
     * The `source` of a reply whose body is the result of `thenResponse`. The word is part of the
     * stored format.
     */
    const FROM_THEN_RESPONSE = 'hook';
    /** Returns a reply without headers or a body. */
    function emptyReply(status, statusText, fault) {
        return { status, statusText, headers: '', body: '', ...fault };
    }
    /** Returns the reply for a request that could not be sent. */
    function exceptionReply(error) {
        return emptyReply(-1, '', { fault: 'exception', error });
    }
    /** What RFC 9111 tells a cache to answer when it has no entry and may not ask the network. */
    const NOT_CACHED = {
        status: 504,
        statusText: 'Gateway Timeout',
        headers: '',
        body: '',
    };
    function isSuccess({ status }) {
        return status >= 200 && status < 300;
    }
    /** Returns the headers as pairs, with the names in lower case. */
    function headersOf({ headers }) {
        return [...headers.matchAll(/^([^:\r\n]+):(.*)/gm)].map(([, name = '', value = '']) => [
            name.toLowerCase(),
            value.trim(),
        ]);
    }
    /** Writes headers in the format of `getAllResponseHeaders()`. */
    function joinHeaders(headers) {
        return headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
    }
    /** Returns a header's value, with repeats joined by commas. `name` must be in lower case. */
    function headerOf(head, name) {
        return headersOf(head)
            .flatMap(([each, value]) => (each === name ? value : []))
            .join(', ');
    }
    /** Returns the status and headers of an `XMLHttpRequest` or a jqXHR. */
    function headOfXhr(xhr, url) {
        return { status: xhr.status, headers: xhr.getAllResponseHeaders() ?? '', url };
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
    /**
     * Returns `reply` with `data` as its body. Data that cannot be stored is passed along unchanged.
     */
    function withData(reply, data, onRefused) {
        try {
            const [body, , format] = serialise(data);
            return { ...reply, body, format };
        }
        catch (error) {
            onRefused(error);
            return { ...reply, body: '', format: 'json', fault: 'unstorable', data };
        }
    }
    /**
     * Returns a copy of a reply's data, or the cause of its failure. Text that does not parse stays
     * text, as when it needs a `dataFilter`.
     */
    function toValue(reply) {
        const { body, format } = reply;
        if (reply.fault)
            return reply.fault === 'unstorable' ? reply.data : reply.error;
        if (typeof body !== 'string')
            return copyBody(body);
        try {
            if (format === 'xml')
                return new DOMParser().parseFromString(body, 'text/xml');
            return format ? JSON.parse(body) : body;
        }
        catch {
            return body;
        }
    }

    const STRATEGIES = [
        'cache-first',
        'network-first',
        'stale-while-revalidate',
        'reload',
        'cache-only',
    ];
    /** The default `cacheMaxStale` of the strategies that are meant to work offline. */
    const OFFLINE_MAX_STALE = 7 * 24 * HOUR;
    function readStrategy(name, value) {
        return STRATEGIES.includes(value)
            ? value
            : throwInvalid(name, value, `one of ${STRATEGIES.join(', ')}`);
    }
    function readStatuses(name, value) {
        const statuses = [value].flat();
        return statuses.every((status) => Number.isInteger(status) && status >= 200 && status < 600 && status !== 304)
            ? new Set(statuses)
            : throwInvalid(name, value, 'an array of statuses from 200 to 599, without 304');
    }
    function readTtl(name, value) {
        return typeof value === 'string' && /^http$/i.test(value) ? 'http' : parseDuration(name, value);
    }
    function readCacheKey(name, value) {
        return typeof value === 'function' ? value : readKey(name, value);
    }
    function readHeaderNames(name, value) {
        return new Set(readNames(name, value).map((header) => header.toLowerCase()));
    }
    /** The reader of each option. An option that is in `CacheOptions` and not here fails to compile. */
    const READERS$1 = {
        localCache: readStore,
        cacheTTL: readTtl,
        cacheKey: readCacheKey,
        cacheStrategy: readStrategy,
        cacheMaxStale: parseDuration,
        cacheNetworkTimeout: parseDuration,
        cacheStatuses: readStatuses,
        cacheRedirects: readFlag,
        cacheTags: readNames,
        // `readInvalidates` checks this one, because it also applies to requests that are not cached.
        cacheInvalidates: (_, value) => value,
        cacheIgnoreParams: readNames,
        cacheIgnoreHeaders: readHeaderNames,
        cacheEcho: (name, value) => new Set(readNames(name, value)),
        cacheUpdate: readCallback,
        isCacheValid: readCallback,
        isResponseValid: readCallback,
        thenResponse: readCallback,
    };
    const OPTION_NAMES = Object.keys(READERS$1);
    /** Throws a TypeError for the first bad option. `null` counts as not given. */
    function readPolicy(options) {
        const given = {};
        for (const name of OPTION_NAMES) {
            if (options[name] != null)
                given[name] = READERS$1[name](name, options[name]);
        }
        const { cacheStrategy, cacheIgnoreParams = [], cacheEcho = [] } = given;
        const servesOffline = cacheStrategy === 'network-first' || cacheStrategy === 'stale-while-revalidate';
        return {
            localCache: true,
            cacheStrategy: 'cache-first',
            cacheMaxStale: servesOffline ? OFFLINE_MAX_STALE : 0,
            cacheNetworkTimeout: Infinity,
            cacheTags: [],
            ...given,
            cacheIgnoreParams: [...cacheIgnoreParams, ...cacheEcho],
        };
    }

    // Tells apart the responses that share one key, by `Range` and `Vary`.
    function rangeOf({ headers }) {
        const range = headers?.get('range');
        return range && `${range}\n${headers?.get('if-range') ?? ''}`;
    }
    /** Returns, as text, the named request headers that the key does not cover. */
    function headersOutsideKey({ policy, headers, cookies }, names) {
        const lines = [...names].sort().map((name) => {
            // A script cannot read the Cookie header. `document.cookie` is the closest that it has.
            if (name === 'cookie' && 'document' in globalThis)
                return cookies ?? readCookies();
            const value = (policy.cacheKey ?? isLeftOut(policy, name)) ? headers?.get(name) : undefined;
            return value === undefined ? '' : `${name}:${value}\n`;
        });
        return lines.join('');
    }
    function readCookies() {
        try {
            return document.cookie;
        }
        catch {
            // A sandboxed frame, a worker and a server have none.
            return '';
        }
    }
    /** Returns the header names in a reply's `Vary`, in lower case. */
    function varyOf(reply) {
        return headerOf(reply, 'vary')
            .toLowerCase()
            .split(/\s*,\s*/);
    }
    function variantOf(request, reply) {
        const text = headersOutsideKey(request, varyOf(reply));
        return text ? sha256(text) : undefined;
    }
    /**
     * Whether to compare the headers that `Vary` names. Outside `'http'` that is only done for volatile
     * headers, which the cache leaves out of the key without being asked.
     */
    function honoursVary({ policy, headers }, reply) {
        if (policy.cacheTTL === 'http')
            return true;
        const isOwnOmission = (name) => isVolatile(name) && !policy.cacheIgnoreHeaders?.has(name);
        // This first check saves an ordinary hit from parsing the response's headers.
        const canDiffer = !!reply.variant || [...(headers?.keys() ?? [])].some(isVolatile);
        return canDiffer && !policy.cacheKey && varyOf(reply).some(isOwnOmission);
    }
    /** Returns the reply with the range and the variant of the request that it answers. */
    function withVariant(request, reply) {
        return { ...reply, range: rangeOf(request), variant: variantOf(request, reply) };
    }
    /** Whether a stored reply answers this request. */
    function isVariantFor(request, reply) {
        return (reply.range === rangeOf(request) &&
            (reply.status !== 206 || !!reply.range) &&
            (!honoursVary(request, reply) || reply.variant === variantOf(request, reply)));
    }
    /**
     * Returns what two requests with one key must also have in common to share a response. `Vary` is
     * unknown until the response comes, so every header that it could name counts. Outside `'http'`,
     * tokens and request ids are ignored, or no two calls would ever share.
     */
    function sharingKeyOf(call) {
        const names = call.policy.cacheTTL === 'http'
            ? ['cookie', ...(call.headers?.keys() ?? [])]
            : ['x-requested-with'];
        return [rangeOf(call), headersOutsideKey(call, names)].join();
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
    /** Runs `steps` to their end, or until `isWanted` turns false during a pause. */
    function run(steps, isWanted) {
        const resume = (value) => {
            const step = isWanted() && steps.next(value);
            if (step && !step.done)
                step.value(resume);
        };
        resume();
    }
    /** Runs `steps`, and resolves to their result. */
    function toPromise(steps) {
        return new Promise((resolve) => {
            function* all() {
                resolve(yield* steps);
            }
            run(all(), () => true);
        });
    }

    /**
     * The three date formats of RFC 9110, section 5.6.7, each with the replacement that turns it into
     * the first.
     */
    const FORMS = [
        [/^[a-z]{3}, (\d\d \w+ \d{4} \S+) GMT$/i, '$1'],
        [/^[a-z]{3,6}day, (\d\d)-(\w+)-(\d\d \S+) GMT$/i, '$1 $2 20$3'],
        [/^[a-z]{3} (\w+) ([ \d]\d) (\S+) (\d{4})$/i, '$2 $1 $4 $3'],
    ];
    /** Returns epoch milliseconds, or NaN for anything that is not exactly an HTTP date. */
    function parseDate(text, now) {
        const [form, order = ''] = FORMS.find(([pattern]) => pattern.test(text)) ?? [];
        const written = form && `${text.replace(form, order).replace(/^ /, '0')} GMT`.toUpperCase();
        const date = new Date(written ?? NaN);
        // Browsers accept invalid dates, such as 31 February. Such a date does not print as it was
        // written.
        if (date.toUTCString().slice(5).toUpperCase() !== written)
            return NaN;
        const year = date.getUTCFullYear();
        const isLastCentury = order.includes('20') && year > new Date(now).getUTCFullYear() + 50;
        return date.setUTCFullYear(isLastCentury ? year - 100 : year);
    }

    // Freshness for a private cache, by RFC 9111 and RFC 5861.
    /** The statuses of RFC 9110 whose caching rules are implemented, for `must-understand`. */
    const UNDERSTOOD = /20[0-6]|30[0-378]|40\d|41[0-7]|42[126]|50[0-5]/;
    /** Parses a Cache-Control header. A directive without a value gets an empty text. */
    function parseDirectives(text) {
        const directives = new Map();
        const pattern = /([^\s,;=]+)(?:\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^\s,;]*)))?/g;
        for (const [, name = '', quoted, bare] of text.toLowerCase().matchAll(pattern)) {
            // If a directive is repeated, the first counts. A no-cache without a value always counts.
            const value = quoted ?? bare ?? '';
            if (!directives.has(name) || !value)
                directives.set(name, value);
        }
        return directives;
    }
    /** Converts a header's whole number of seconds. Any other text gives 0. */
    function milliseconds(seconds = '') {
        return /^\d+$/.test(seconds) ? Number(seconds) * 1000 : 0;
    }
    /**
     * `Expires` is measured against the response's `Date`, so the server's clock may differ from the
     * user's.
     */
    function httpRules(reply, askedAt, storedAt) {
        const directives = parseDirectives(headerOf(reply, 'cache-control'));
        const date = (name) => parseDate(headerOf(reply, name), storedAt);
        // Scripts never see Set-Cookie, so `no-cache="set-cookie"` does not restrict this cache.
        const noCache = (directives.get('no-cache') ?? 'set-cookie') !== 'set-cookie';
        const lifetime = directives.has('max-age')
            ? milliseconds(directives.get('max-age'))
            : date('expires') - (date('date') || storedAt) || 0;
        const age = milliseconds(headerOf(reply, 'age').split(',')[0]) + storedAt - askedAt;
        const storable = (directives.has('must-understand')
            ? UNDERSTOOD.test(String(reply.status))
            : !directives.has('no-store')) && !/(^|,)\s*\*\s*(,|$)/.test(headerOf(reply, 'vary'));
        const allowed = storable && !noCache;
        return {
            storable,
            age,
            lifetime: (allowed ? Math.max(lifetime, 0) : 0) - age,
            mayBeStale: allowed && !directives.has('must-revalidate'),
            whileRevalidating: milliseconds(directives.get('stale-while-revalidate')),
            ifError: milliseconds(directives.get('stale-if-error')),
        };
    }

    // Which responses an entry may hold.
    function isWanted({ cacheStatuses, cacheTTL }, reply) {
        const { status } = reply;
        if (cacheStatuses)
            return cacheStatuses.has(status);
        // A 202 is not the result yet.
        if (isSuccess(reply) && status !== 202)
            return true;
        const now = Date.now();
        return cacheTTL === 'http' && status !== 304 && httpRules(reply, now, now).lifetime > 0;
    }
    function mayBeLogInPage({ url }, reply) {
        const pathname = (address = url) => pathOf(address).slice(originOf(address).length);
        return pathname(reply.url) !== pathname() && /^[^;]*html/i.test(headerOf(reply, 'content-type'));
    }
    /** Returns why a reply must not be stored or served for this request, or undefined if it may be. */
    function reasonNotToCache(request, reply) {
        if (reply.source !== 'value' && !isWanted(request.policy, reply))
            return `status ${reply.status}`;
        return reply.redirected && !request.policy.cacheRedirects && mayBeLogInPage(request, reply)
            ? 'HTML from a redirect may be a log-in page'
            : undefined;
    }

    /**
     * Returns the entry with this id, if this page can read it and no other page has removed it. Pass
     * `mayServe` if `verify` has just run.
     */
    function findEntry(changes, store, id, mayServe = changes.verify()) {
        const entry = store.find(id);
        if (entry?.url && !mayServe)
            return undefined;
        // A record in localStorage is up to date, because other pages change it themselves.
        if (!entry || (store.shared && entry.chars))
            return entry;
        changes.applyPendingChanges(store);
        return store.find(id);
    }
    /** Returns an entry's reply, if it can be read in time and suits this caller. */
    function* readReply({ store, call }, entry, sync = call.sync) {
        const reply = (store.peek(entry) ?? (sync ? undefined : yield* waitFor(store.load(entry))));
        const usable = reply &&
            isVariantFor(call, reply) &&
            !reasonNotToCache(call, reply) &&
            // `cacheEcho` can rewrite only a text body.
            (!call.echo?.size || typeof reply.body === 'string') &&
            // An error's body is text, whatever was asked for.
            (!call.kind ||
                reply.source === FROM_THEN_RESPONSE ||
                !isSuccess(reply) ||
                kindOf(reply.body) === call.kind);
        return usable ? reply : undefined;
    }
    /** Calls `isCacheValid` for the caller's entry, and removes the entry if the result is falsy. */
    function* validate(changes, events, caller) {
        const { id, store, call } = caller;
        const entry = findEntry(changes, store, id);
        const fail = (error) => {
            events.report(error, call.key);
            caller.outdated = true;
        };
        // Stays undefined if there is no result. The entry is then neither used nor removed.
        let valid;
        try {
            const result = call.policy.isCacheValid?.call(call.context, entry && infoOf(entry, Date.now()));
            if (hasMethods(result, 'then')) {
                const verdict = Promise.resolve(result).then(Boolean, fail);
                if (!call.sync)
                    valid = yield* waitFor(verdict);
            }
            else {
                valid = !!result;
            }
        }
        catch (error) {
            fail(error);
        }
        if (valid === false && entry && store.read(id) === entry)
            removeEntry(events, store, entry);
        return !!valid;
    }

    function toKeyedValue(key, { ttl, tags } = {}) {
        const policy = { ...readPolicy({}), cacheTags: readNames('tags', tags) };
        if (ttl != null)
            policy.cacheTTL = parseDuration('ttl', ttl);
        return { policy, key: readKey('key', key), url: '' };
    }
    function createValueCache({ scope, chooser, stores, events, changes, storing, requests, }) {
        /**
         * A value can only be in the configured store. A response can be in any store that a request has
         * named.
         */
        function find(key, allowStale) {
            const id = toId(scope(), readKey('key', key));
            const configured = chooser.storeFor(true);
            for (const store of [configured, ...stores.all()]) {
                const entry = findEntry(changes, store, id);
                if (entry && (store === configured || entry.url)) {
                    return allowStale || isFresh(entry, Date.now()) ? [store, entry] : undefined;
                }
            }
            return undefined;
        }
        function toResult(found, reply, { validate, fallback }) {
            if (validate != null)
                readCallback('validate', validate);
            if (found && reply && isSuccess(reply)) {
                const [store, entry] = found;
                const value = toValue(reply);
                store.touch(entry);
                try {
                    if (!validate || validate(value, infoOf(entry, Date.now())))
                        return value;
                }
                catch (error) {
                    events.report(error, entry.key);
                }
            }
            return fallback;
        }
        return {
            async get(key, options = {}) {
                const found = find(key, options.allowStale);
                return toResult(found, await found?.[0].load(found[1]), options);
            },
            peek(key, options = {}) {
                const found = find(key, options.allowStale);
                return toResult(found, found?.[0].peek(found[1]), options);
            },
            info(key) {
                const found = find(key, true);
                return found && infoOf(found[1], Date.now());
            },
            set: async (key, value, options) => storing.overwrite(toKeyedValue(key, options), toReply(value)),
            getOrSet: (key, loader, options) => new Promise((resolve, reject) => {
                readCallback('loader', loader);
                const load = async () => toReply(await loader());
                requests.start({
                    ...toKeyedValue(key, options),
                    sentAs: 'value',
                    send({ finish }) {
                        load().then(finish, (error) => finish(exceptionReply(error)));
                        // A loader cannot be aborted, and `getOrSet` offers no way to try.
                        return () => undefined;
                    },
                    deliver({ reply, accept }) {
                        accept?.([undefined, 'success', undefined], reply.format);
                        (isSuccess(reply) ? resolve : reject)(toValue(reply));
                    },
                });
            }),
        };
    }

    /**
     * The global under which scripts and modules find the page's engine. Raise the number when `Engine`
     * changes.
     */
    const ENGINE = Symbol.for('ajaxCache.engine.4');

    function createEvents(settings, scope) {
        const listeners = new Set();
        function log(key, message) {
            // The key is passed as an argument, so that a % in a URL is not taken for a format specifier.
            if (settings.debug)
                console.debug('ajaxCache: %s %s', message, JSON.stringify(key ?? ''));
        }
        function dispatch(event, subject) {
            if (subject?.scope !== undefined && subject.scope !== scope())
                return;
            log(event.key, event.type === 'error' ? String(event.error) : event.type);
            for (const listener of listeners) {
                // Later, so that a listener never runs in the middle of a change.
                queueMicrotask(() => {
                    try {
                        if (listeners.has(listener))
                            listener({ ...event });
                    }
                    catch (error) {
                        console.error('ajaxCache:', error);
                    }
                });
            }
        }
        function fault(error, subject) {
            dispatch({ type: 'error', key: subject?.key, remote: false, error }, subject);
        }
        return {
            log,
            fault,
            emit: (type, subject, remote = false) => dispatch({ type, key: subject.key, remote }, subject),
            report(error, key) {
                console.error('ajaxCache:', error);
                fault(error, key === undefined ? undefined : { key });
            },
            subscribe(listener) {
                const subscription = (event) => listener(event);
                listeners.add(subscription);
                return () => void listeners.delete(subscription);
            },
        };
    }

    /**
     * Runs the page's own code. An error in that code reaches `window.onerror`, and stops no other
     * caller.
     */
    function runIsolated(action) {
        try {
            action();
        }
        catch (error) {
            setTimeout(() => {
                throw error;
            });
        }
    }

    function createHooks() {
        return {
            classify: new Set(),
            verify: new Set(),
            lookup: new Set(),
            response: new Set(),
            end: new Set(),
            change: new Set(),
            scope: new Set(),
        };
    }
    /** Adds listeners, and returns the function that removes them. */
    function addHookListeners(hooks, listeners) {
        const pairs = Object.entries(listeners);
        for (const [name, listener] of pairs)
            hooks[name].add(listener);
        return () => pairs.forEach(([name, listener]) => hooks[name].delete(listener));
    }
    /** Calls each listener. An error in one does not stop the others. */
    function emit(listeners, payload) {
        for (const listener of [...listeners])
            runIsolated(() => listener(payload));
    }

    /** The scope while the page's scope function throws. Nothing is ever stored under it. */
    const UNKNOWN_SCOPE = '\0unknown';
    /**
     * Returns the function that reads the current scope. That function calls `onChange` if the scope
     * has changed.
     */
    function createScope(settings, onChange) {
        let last = '';
        return () => {
            let { scope } = settings;
            let cause;
            try {
                if (typeof scope !== 'string')
                    scope = readLabel('scope', scope() ?? '');
            }
            catch (error) {
                scope = UNKNOWN_SCOPE;
                cause = error;
            }
            if (scope !== last)
                onChange((last = scope), cause);
            return scope;
        };
    }

    /** Returns the text that a store keeps once these changes have been applied to it. */
    function serializeChangeIds(changes) {
        return changes.length ? toJson(changes.map(({ id }) => id)) : '';
    }
    /**
     * Returns a test for the entries that have missed a change, or undefined if the change was applied
     * already.
     */
    function missedChangeTest(appliedChangeIds, { id, at, summary }) {
        if (appliedChangeIds.includes(`"${id}"`))
            return undefined;
        if (id.startsWith(ID_PREFIX) || appliedChangeIds.startsWith('['))
            return () => true;
        // Release 1.0 stored a time in place of the ids.
        return summary && at <= Number(appliedChangeIds) ? undefined : ({ askedAt }) => askedAt < at;
    }

    /**
     * A BroadcastChannel for messages that localStorage cannot deliver. A page takes a message if the
     * sender could not store it (`isStored` is false), or if the page has no localStorage. Returns the
     * function that sends a message.
     */
    function createTabChannel(name, receive) {
        let channel;
        function open() {
            try {
                channel ?? (channel = new BroadcastChannel(name));
                channel.onmessage = ({ data: [text, isStored] }) => {
                    if (!isStored || !webStorage('localStorage'))
                        receive(text);
                };
            }
            catch {
                // Support: Safari before 15.4, which has no BroadcastChannel, and Firefox, which denies it
                // along with storage.
            }
        }
        function close() {
            // A message would evict the page from the back/forward cache. That is wanted only for a page
            // without localStorage, which could not catch up when it comes back.
            if (!webStorage('localStorage'))
                return;
            channel?.close();
            channel = undefined;
        }
        if (!inBrowser)
            return () => undefined;
        open();
        addEventListener('pageshow', open);
        addEventListener('pagehide', close);
        return (text, isStored) => {
            // A page that is being left still makes changes.
            const wasClosed = !channel;
            open();
            channel?.postMessage([text, isStored]);
            if (wasClosed)
                close();
        };
    }

    // The log of changes as it is stored. docs/format.md specifies the text.
    const CHECKSUM_LENGTH = 7;
    /** Returns the changes as JSON, after a checksum. */
    function toLogText(changes) {
        const json = toJson(changes);
        return checksum(json) + json;
    }
    /** A damaged log may have held any change, so it is read as a summary that covers everything. */
    function fromLogText(text) {
        const json = text.slice(CHECKSUM_LENGTH);
        return text.startsWith(checksum(json))
            ? JSON.parse(json)
            : [{ id: ID_PREFIX + checksum(text), at: Date.now(), summary: true }];
    }
    function effectOf(change) {
        return toJson({ ...change, id: 0, at: 0 });
    }
    /**
     * Returns the changes that `later` does not make redundant. It replaces an identical change, and
     * replaces all if it covers all entries.
     */
    function notReplacedBy(later, changes) {
        const effect = effectOf(later);
        return later.terms ? changes.filter((change) => effectOf(change) !== effect) : [];
    }
    /**
     * Replaces the oldest changes with a summary that covers everything, until the rest take at most
     * `maxLength` characters. The summary gets the id of the newest change that it replaces. A page
     * that has applied that one has applied them all.
     */
    function shrinkLog(changes, maxLength) {
        let size = toJson(changes).length;
        let summary;
        const rest = changes.filter((change) => {
            if (size <= maxLength)
                return true;
            size -= toJson(change).length + 1;
            summary = { id: change.id, at: Math.max(change.at, summary?.at ?? 0), summary: true };
            return false;
        });
        return summary ? [summary, ...rest] : rest;
    }

    /** In characters. That is room for about a hundred writes to different URLs. */
    const MAX_SIZE = 10000;
    /** The largest share of `maxIndexSize` that the log may take. */
    const MAX_SHARE = 0.25;
    /** For this long, a page puts its own change back if it disappears from the log. */
    const REPAIR_WINDOW_MS = 3000;
    /** How many change ids are remembered, so that a change which arrives twice is applied once. */
    const MAX_SEEN = 2000;
    function createChangeLog(settings, onNewChanges) {
        const seen = new Set();
        /**
         * The log as last read. Undefined until first needed, so that a page with only cache hits never
         * reads it. Until then the page holds nothing that a change could affect, so the first read
         * reports no new changes.
         */
        let lastText;
        let known = [];
        /**
         * This page's changes of the last few seconds, until another page's version of the log includes
         * them.
         */
        let unconfirmed = [];
        const broadcast = createTabChannel(CHANGE_LOG, (text) => {
            reportUnseen(withChanges(read(), fromLogText(text).slice(-1)));
        });
        function remember(list) {
            for (const { id } of list)
                seen.add(id);
            for (const id of seen) {
                if (seen.size <= MAX_SEEN)
                    break;
                seen.delete(id);
            }
            return (known = list);
        }
        function withChanges(list, added) {
            for (const change of added)
                list = [...notReplacedBy(change, list), change];
            const limit = Math.min(MAX_SIZE, settings.maxIndexSize * MAX_SHARE);
            const isTooLong = list.some(({ terms }) => terms) && toJson(list).length > limit;
            // Shrink to below the limit, so that the next change does not need to shrink the log again.
            return isTooLong ? shrinkLog(list, limit * 0.8) : list;
        }
        function reportUnseen(list) {
            const newChanges = list.filter(({ id }) => !seen.has(id));
            remember(list);
            if (!newChanges.length)
                return;
            unconfirmed = missingFrom(list);
            for (const change of newChanges)
                unconfirmed = notReplacedBy(change, unconfirmed);
            onNewChanges(newChanges);
        }
        function missingFrom(list) {
            return unconfirmed.filter((own) => !list.some(({ id }) => id === own.id));
        }
        function read(text = readLocal(CHANGE_LOG)) {
            if (text !== lastText) {
                const isFirst = lastText === undefined;
                lastText = text;
                if (text)
                    (isFirst ? remember : reportUnseen)(fromLogText(text));
            }
            return known;
        }
        function save(list) {
            const text = toLogText(remember(list));
            const isStored = writeLocal(CHANGE_LOG, text);
            if (isStored)
                lastText = text;
            return isStored;
        }
        /**
         * Reads the log, and restores this page's recent changes. Another tab can overwrite them, since
         * localStorage has no locks, and the page can clear it.
         */
        function readAndRepair() {
            read();
            if (!unconfirmed.length)
                return;
            const missing = missingFrom(known);
            if (missing.length || !lastText)
                save(withChanges(known, missing));
        }
        function append(change) {
            readAndRepair();
            // If the log was cleared, its old changes stay gone. Pages that opened since would take them
            // for new ones.
            const list = withChanges(lastText ? known : [], [change]);
            const isStored = save(list);
            // If storage is full, save only a summary, which fits in the place of any earlier log.
            if (!isStored)
                save(shrinkLog(list, 0));
            broadcast(toLogText([change]), isStored);
            if (!isStored)
                return;
            unconfirmed = [...unconfirmed, change].filter((own) => list.some(({ id }) => id === own.id));
            queueMicrotask(readAndRepair);
            setTimeout(() => {
                readAndRepair();
                unconfirmed = unconfirmed.filter((own) => own !== change);
            }, REPAIR_WINDOW_MS);
        }
        if (inBrowser) {
            addEventListener('storage', ({ key, storageArea, oldValue }) => {
                if (key === null && storageArea === webStorage('localStorage'))
                    unconfirmed = [];
                if (key !== CHANGE_LOG)
                    return;
                if (lastText === undefined)
                    read(oldValue);
                readAndRepair();
            });
            addEventListener('pagehide', readAndRepair);
            addEventListener('pageshow', ({ persisted }) => {
                if (!persisted)
                    return;
                unconfirmed = [];
                read();
            });
        }
        return { read, append, changes: () => known };
    }

    // The browser's HTTP cache knows nothing of invalidations or scopes, and could bring back what was
    // removed. So for a week after either, a miss has to reach the server.
    const WEEK = 7 * 24 * HOUR;
    /**
     * The item that holds the scope of the latest miss, and since when. It is outside the namespace,
     * which is for entries and the log.
     */
    const LAST_SCOPE = '$.ajaxCache.scope';
    /** A time in the future counts too, since the clock can be set back. */
    function isRecent(time) {
        return Math.abs(Date.now() - time) < WEEK;
    }
    function isNewScope(scope) {
        const [last, since] = (readLocal(LAST_SCOPE) ?? digestOf('')).split(' ');
        if (last === digestOf(scope))
            return isRecent(Number(since));
        writeLocal(LAST_SCOPE, `${digestOf(scope)} ${Date.now()}`);
        return true;
    }
    /** `clear()` must leave no trace of a user. The logged `clear()` still causes the bypass. */
    function forgetScope() {
        writeLocal(LAST_SCOPE, null);
    }
    /** Whether a change may have outdated the browser's own copy of a response. */
    function mayCover(change, request) {
        const { terms, vague } = change;
        // Scopes are ignored, since the browser has one cache for all of them. A change by tag always
        // counts, since another request or the server may have set the tag.
        return (!!(vague || terms?.tags || terms?.groups) ||
            loggedCoverageTest({ ...change, scope: undefined })(request));
    }
    /** After Back or Forward, browsers answer from their cache however stale the response is. */
    function cameByHistory() {
        const [entry] = performance.getEntriesByType('navigation');
        return entry?.type === 'back_forward';
    }
    /** Whether a miss has to go past the browser's HTTP cache. Also records a new scope. */
    function shouldBypassHttpCache(recent, request) {
        if (!inBrowser)
            return false;
        // Without localStorage there is no knowing what an earlier page has cleared.
        if (!webStorage('localStorage') || isNewScope(request.scope) || cameByHistory())
            return true;
        return recent.some((change) => isRecent(change.at) && mayCover(change, request));
    }

    function typeOf({ terms, summary, lifetime }) {
        if (Number(lifetime) > 0)
            return 'renewal';
        return (terms ?? summary) ? 'invalidation' : 'clear';
    }
    function createChanges({ settings, stores, queue, events, hooks }) {
        const log = createChangeLog(settings, applyRemoteChanges);
        /** The stores outside localStorage that this page has brought up to date. */
        const upToDateStores = new Set();
        function applyLogged(change, store, entries) {
            const covered = entries.filter(loggedCoverageTest(change));
            markOutdated(queue, covered, true);
            for (const entry of covered)
                changeEntry(events, store, entry, change, true);
        }
        function saveAppliedChangeIds(store) {
            if (!store.shared)
                store.setAppliedChangeIds(serializeChangeIds(log.changes()));
        }
        /**
         * Applies changes to a store that other tabs cannot reach. Skips those that an earlier page has
         * applied.
         */
        function replay(store, changes) {
            upToDateStores.add(store);
            const appliedChangeIds = store.appliedChangeIds();
            for (const change of changes) {
                const hasMissed = missedChangeTest(appliedChangeIds, change);
                if (hasMissed)
                    applyLogged(change, store, store.scan().filter(hasMissed));
            }
            saveAppliedChangeIds(store);
        }
        /** The last step of every change, whichever page made it: tells open requests and add-ons. */
        function notifyOfChange(change, covers, own) {
            noteChangeOnOpenRequests(queue, change);
            emit(hooks.change, { at: change.at, type: typeOf(change), covers, own });
        }
        /** Applies the changes that other pages have made. */
        function applyRemoteChanges(newChanges) {
            for (const store of stores.all()) {
                if (!store.shared)
                    replay(store, upToDateStores.has(store) ? newChanges : log.changes());
            }
            for (const change of newChanges) {
                for (const store of stores.all()) {
                    // This page may have stored an entry before the change reached it. A summary is too old for
                    // such a race, so it removes only entries in memory, which other pages cannot see.
                    const written = store.written().filter(({ chars }) => !change.summary || !chars);
                    applyLogged(change, store, written);
                }
                const mayCover = loggedCoverageTest(change.vague ? { ...change, terms: undefined } : change);
                markOutdated(queue, callersCoveredBy(queue, mayCover), true);
                notifyOfChange(change, loggedCoverageTest(change));
            }
        }
        function applyPendingChanges(store) {
            const changes = log.read();
            if (!store.shared && !upToDateStores.has(store))
                replay(store, changes);
        }
        function make(details) {
            // While the scope is unknown, the change covers all scopes, so that it cannot miss the intended
            // one.
            const change = details.scope === UNKNOWN_SCOPE ? { ...details, scope: undefined } : details;
            const { filter, except, cause } = change;
            stores.all().forEach(applyPendingChanges);
            // Select everything first, so that a filter function which throws changes nothing.
            const matches = coverageTest(change);
            const isExcluded = except && coverageTest({ filter: except });
            const covers = (subject) => matches(subject) && !isExcluded?.(subject);
            const selected = select(stores, change);
            const callers = callersCoveredBy(queue, covers);
            const keys = [];
            // The keys that other pages could not work out from the terms.
            const includedKeys = [];
            const excludedKeys = [];
            const at = Date.now();
            for (const [store, entry] of selected) {
                if (isExcluded?.(entry)) {
                    if (except?.tests)
                        excludedKeys.push(entry.key);
                    continue;
                }
                keys.push(entry.key);
                if (filter?.tests ?? entry.finalPath)
                    includedKeys.push(entry.key);
                markOutdated(queue, [entry]);
                changeEntry(events, store, entry, { ...change, at });
            }
            markOutdated(queue, callers);
            const logged = toLogged(change, at, includedKeys, excludedKeys);
            log.append(logged);
            for (const store of stores.all()) {
                saveAppliedChangeIds(store);
                // The log counts towards the limits.
                store.trim();
            }
            if (!filter)
                forgetScope();
            notifyOfChange(logged, covers, { filter, cause, keys });
        }
        return {
            make,
            applyPendingChanges,
            saveAppliedChangeIds,
            recent: log.read,
            verify: () => [...hooks.verify].every((listener) => listener()),
            shouldBypassHttpCache: (request) => shouldBypassHttpCache(log.read(), request),
        };
    }

    /** Listens to `storage` events, to keep the index's totals right and to tell subscribers. */
    function watchOtherTabs(stores, queue, events) {
        if (!inBrowser)
            return;
        addEventListener('storage', ({ storageArea, key: id, oldValue, newValue }) => {
            const store = stores.opened(storageArea);
            if (id === null) {
                for (const caller of queue.callers())
                    if (caller.store === store)
                        caller.outdated = true;
                for (const entry of store?.reread(null) ?? [])
                    events.emit('remove', entry, true);
            }
            if (!isId(id))
                return;
            store?.reread(id);
            const before = decodeRecord(id, oldValue);
            const after = decodeRecord(id, newValue);
            if (!after) {
                if (before)
                    events.emit('remove', fromId(id), true);
            }
            else if (after.place !== 'memory') {
                const isNew = before?.stamp !== after.stamp || before.place === 'memory';
                if (isNew || before.expiresAt !== after.expiresAt) {
                    events.emit(isNew ? 'store' : 'expire', fromId(id), true);
                }
            }
        });
    }

    // The cache groups of RFC 9875.
    /**
     * A member of a structured-field list (RFC 9651) that is a string, with its parameters and comma.
     */
    const MEMBER = /"((?:[ !#-[\]-~]|\\["\\])*)"(?:; *[a-z*][a-z\d_.*-]*(?:=(?:%?"(?:[ !#-[\]-~]|\\["\\])*"|[!#-'*+./\d:=?-Z^-z|~-]+))?)*[ \t]*(?:,[ \t]*(?!$)|$)/gy;
    /** Returns an empty array unless the whole text is a list of strings. */
    function parseStringList(text) {
        const members = [...text.matchAll(MEMBER)];
        const isWhole = members.map(([member]) => member).join('') === text;
        return isWhole ? members.map(([, quoted = '']) => quoted.replace(/\\(.)/g, '$1')) : [];
    }
    /** Returns the cache groups that a response header lists. */
    function groupsOf(head, header = 'cache-groups') {
        return parseStringList(headerOf(head, header));
    }

    const OVERRIDE_HEADER = /^x-(http-method(-override)?|method-override)$/i;
    /**
     * The last body that was parsed. Each route and each of the guard's matches asks about the same
     * body, which may be large.
     */
    let lastParsed;
    function parseFields(text) {
        if (!/^\s*[[{]/.test(text))
            return [...new URLSearchParams(text)];
        const fields = [];
        changeFields(text, (name, json) => {
            fields.push([name, json.startsWith('"') ? JSON.parse(json) : json]);
            return json;
        });
        return fields.length || text === '{}' ? fields : undefined;
    }
    function fieldsOf(data) {
        // A FormData or URLSearchParams, perhaps of another frame.
        if (hasMethods(data, 'getAll')) {
            return [...data].map(([name, value]) => [name, `${value}`]);
        }
        if (typeof data !== 'string')
            return data ? undefined : [];
        if (lastParsed?.text !== data) {
            lastParsed = { text: data, fields: parseFields(data) };
            queueMicrotask(() => (lastParsed = undefined));
        }
        return lastParsed.fields;
    }
    function queryOf(url) {
        return [...(resolveUrl(url)?.searchParams ?? [])];
    }
    /**
     * Returns the parameters of the query, and of a form, a FormData or the top level of a JSON object.
     * Returns undefined for any other body, which could hold any parameter.
     */
    function parametersOf({ url, data }) {
        const fields = fieldsOf(data);
        return fields && [...queryOf(url), ...fields];
    }
    /**
     * A POST can name its real method in a header or a parameter, as Rails, Laravel and others allow.
     */
    function realMethodOf({ method, url, data, headers = {} }) {
        if (method !== 'POST')
            return method;
        // Parse the body only if it mentions `_method`, since a large one would stall the page. An
        // escaped `_` ends in 5f.
        const mayName = typeof data !== 'string' || /(_|5f)method/i.test(data);
        const candidates = [
            ...Object.entries(headers).filter(([name]) => OVERRIDE_HEADER.test(name)),
            ...[...queryOf(url), ...((mayName && fieldsOf(data)) || [])].filter(([name]) => /^_method$/i.test(name)),
        ];
        return candidates.map(([, value]) => String(value).toUpperCase()).find(isEdit) ?? method;
    }

    // What a request that changes the server's data does to the cache.
    /**
     * Returns the conditions for the entries that a write outdates. They extend RFC 9111, section 4.4.
     */
    function termsOf(method, url, ignored, outcome) {
        const { origin } = new URL(url);
        const relatedUrls = [
            outcome?.url,
            ...['location', 'content-location'].map((name) => outcome && headerOf(outcome, name)),
        ]
            .map((address) => address && resolveUrl(address, outcome?.url || url))
            .flatMap((address) => (address && address.origin === origin ? address.href : []));
        const urls = [url, ...relatedUrls].flatMap((address) => [[], ignored].flatMap((names) => normalUrl(address, names) ?? []));
        const path = pathOf(url);
        const terms = { urls: [...new Set(urls)] };
        if (isEdit(method)) {
            terms.paths = [path, path.slice(0, path.lastIndexOf('/'))];
        }
        else if (outcome?.status === 201)
            terms.paths = [path];
        terms.finalPaths = [...new Set([...urls.map(pathOf), ...(terms.paths ?? [])])];
        return terms;
    }
    function responsesBehind(url) {
        // A value has no URL, so these prefixes leave it out.
        const urlPrefixes = isSameOrigin(url) ? ['http', location.protocol] : [`${originOf(url)}/`];
        return { terms: { urlPrefixes } };
    }
    /**
     * Returns the cache groups that a write's response invalidates, each with the origin that answered.
     */
    function groupsNamedIn(outcome, url) {
        const origin = originOf(normalUrl(outcome.url || url) ?? url);
        return groupsOf(outcome, 'cache-group-invalidation').map((tag) => `${origin} ${tag}`);
    }
    /** Whether the server has made the change. Returns undefined if that is unknown. */
    function wasApplied(url, offline, outcome) {
        const { status = 0 } = outcome ?? {};
        // A redirect means that the server accepted the write, even if the next page fails.
        const redirected = outcome?.url && normalUrl(outcome.url) !== url;
        if (redirected || (status >= 200 && status < 400))
            return true;
        return offline || (status >= 400 && status < 500) ? false : undefined;
    }
    /**
     * Returns the `cacheInvalidates` that applies. The call's own comes first. A write falls back on
     * its route's, then on `$.ajaxSetup`'s.
     */
    function invalidatesOf(routes, request, isWrite) {
        const own = request.inherited ? undefined : request.invalidates;
        return isWrite
            ? (own ??
                readInvalidates(routes.find(request, true)?.options.cacheInvalidates) ??
                request.invalidates)
            : own;
    }
    /** Returns the parameters that may be missing from the URL of an entry for this write's address. */
    function ignoredParamsFor(routes, { ignoreParams }, url) {
        const routeOptions = routes.find({ url, method: 'GET' })?.options;
        return [ignoreParams, routeOptions?.cacheIgnoreParams, routeOptions?.cacheEcho]
            .flat()
            .map(String);
    }
    function createWrites({ scope, routes, events, hooks, changes }) {
        const openRequests = new Set();
        let isLeavingPage = false;
        if (inBrowser) {
            addEventListener('pageshow', () => (isLeavingPage = false));
            addEventListener('pagehide', () => {
                isLeavingPage = true;
                for (const end of openRequests)
                    end();
            });
        }
        function classify(request, outcome) {
            const verdicts = [...hooks.classify].map((listener) => listener(request, outcome));
            return verdicts.find(Boolean);
        }
        /**
         * Applies the invalidations that a finished request calls for. Returns true if the request was a
         * write.
         */
        function invalidateAfter(request, scopeAtStart, offline, outcome) {
            function applyChange(details) {
                try {
                    changes.make({ ...details, cause: request.handle });
                }
                catch (error) {
                    // A function in `cacheInvalidates` that throws must not stop the request's callbacks.
                    events.report(error);
                }
            }
            const method = realMethodOf(request);
            const verdict = classify(request, outcome);
            const isUnsafe = !request.cached && (verdict === 'write' || !isSafe(method));
            const invalidates = invalidatesOf(routes, { ...request, method }, isUnsafe) ??
                (verdict === 'read' ? false : undefined);
            const url = normalUrl(request.url);
            const groups = isUnsafe && url && outcome ? groupsNamedIn(outcome, url) : [];
            if (groups.length)
                applyChange({ filter: { terms: { groups } } });
            const applied = wasApplied(url, offline, outcome);
            if (invalidates !== false && applied !== false) {
                // If the outcome is unknown the entries only expire, so they can still be used offline.
                const lifetime = applied ? undefined : 0;
                if (isUnsafe && url) {
                    const terms = termsOf(method, url, ignoredParamsFor(routes, request, url), outcome);
                    // In every scope, because the server has changed for all of them.
                    applyChange({ filter: { terms }, lifetime });
                }
                for (const each of invalidates ? new Set([scopeAtStart, scope()]) : []) {
                    applyChange({ scope: each, filter: invalidates, lifetime });
                }
            }
            const mayHaveReachedServer = !offline || !!outcome?.status;
            return isUnsafe && mayHaveReachedServer && verdict !== 'read' && invalidates !== false;
        }
        return {
            responsesBehind,
            mustSend: (request) => realMethodOf(request) !== request.method || classify(request) === 'write',
            isWorthFollowing: (method) => !isSafe(method) || hooks.end.size > 0,
            follow(describe) {
                const startedAt = performance.now();
                const scopeAtStart = scope();
                const offline = inBrowser && !navigator.onLine;
                function end(outcome) {
                    const request = describe();
                    if (!request)
                        return;
                    const isWrite = invalidateAfter(request, scopeAtStart, offline, outcome);
                    emit(hooks.end, { request, outcome, isWrite, startedAt });
                }
                openRequests.add(end);
                if (isLeavingPage)
                    queueMicrotask(() => openRequests.has(end) && end());
                return (outcome) => openRequests.delete(end) && end(outcome);
            },
        };
    }

    function createOwnRequests() {
        const open = new Set();
        return {
            add(transport, request) {
                const own = { ...request, transport };
                open.add(own);
                return () => void open.delete(own);
            },
            has(transport, { method, url, data }) {
                // A library such as xhook sends a transport of its own, so the request is known by its
                // content.
                const isAlike = (own) => !own.sentWith &&
                    own.method === method &&
                    absoluteUrl(own.url) === url &&
                    (own.data === own.transport || (own.data || '') === (data || ''));
                const found = [...open].find((own) => own.transport === transport || own.sentWith === transport) ??
                    [...open].find(isAlike);
                if (found)
                    found.sentWith = transport;
                return !!found;
            },
        };
    }

    function createQueue() {
        const byId = new Map();
        function stopWaiting(caller, timedOut) {
            const { networkRequest } = caller;
            if (networkRequest && timedOut)
                networkRequest.openTo = 'none';
            if (!networkRequest?.callers.delete(caller) ||
                networkRequest.callers.size ||
                networkRequest.state !== 'in flight') {
                return;
            }
            networkRequest.state = 'aborted';
            networkRequest.abort?.();
        }
        return {
            stopWaiting,
            enter(caller) {
                byId.set(caller.id, (byId.get(caller.id) ?? new Set()).add(caller));
            },
            leave(caller, timedOut) {
                const others = byId.get(caller.id);
                if (others?.delete(caller) && !others.size)
                    byId.delete(caller.id);
                stopWaiting(caller, timedOut);
            },
            findJoinable({ id, store, call, sharingKey }, bypassHttpCache, unshared) {
                const networkRequests = new Set();
                let newest;
                for (const other of call.conditional ? [] : (byId.get(id) ?? [])) {
                    const { networkRequest } = other;
                    const same = other.store === store && other.sharingKey === sharingKey && !other.call.conditional;
                    if (!same || other.outdated || networkRequest?.state !== 'in flight')
                        continue;
                    networkRequests.add(networkRequest);
                    if (networkRequest.order > (newest?.order ?? 0))
                        newest = networkRequest;
                }
                const { cacheStrategy, cacheNetworkTimeout } = call.policy;
                if (!newest ||
                    newest.openTo === 'none' ||
                    (cacheStrategy === 'reload' && newest.openTo !== 'all')) {
                    return undefined;
                }
                // A second request may get past one that hangs. A third would only pile up, so it joins
                // instead.
                if (newest.overdue) {
                    return networkRequests.size > 1 && cacheNetworkTimeout < Infinity ? newest : undefined;
                }
                return !unshared && (!bypassHttpCache || newest.bypassHttpCache) ? newest : undefined;
            },
            callers: (id) => (id ? [byId.get(id) ?? []] : [...byId.values()]).flatMap((set) => [...set]),
        };
    }

    /** Returns what happens to a call that cannot be cached. `'cache-only'` must never send. */
    function refusalFor({ cacheStrategy }) {
        return cacheStrategy === 'cache-only' ? 'keep offline' : 'bypass';
    }
    function hasNoCacheHeader({ headers }, { defaultHeaders }) {
        return ['cache-control', 'pragma'].some((name) => {
            const value = headers?.get(name) ?? '';
            return (/no-cache|no-store|max-age=0/i.test(value) && byLowerName(defaultHeaders).get(name) !== value);
        });
    }
    /** Makes a call ask the server first. Its entry can still be used in an outage. */
    function askServer(policy) {
        if (policy.cacheStrategy !== 'reload' && policy.cacheStrategy !== 'cache-only') {
            policy.cacheStrategy = 'network-first';
        }
    }
    /**
     * Applies the request's Cache-Control, by RFC 9111, section 5.2.1. `mayUse` applies the limits on
     * age later.
     */
    function obeyRequest({ policy, headers }) {
        const text = headers?.get('cache-control') ?? headers?.get('pragma');
        if (!text)
            return;
        const directives = (policy.directives = parseDirectives(text));
        if (directives.has('no-cache'))
            askServer(policy);
        if (directives.has('no-store')) {
            policy.cacheStrategy = 'reload';
            policy.cacheStatuses = new Set();
        }
        if (directives.has('only-if-cached')) {
            policy.cacheStrategy = 'cache-only';
            policy.cacheMaxStale = 0;
        }
    }
    function createAdmission({ mayCache }, events) {
        return (policy, input, settings, inherited) => {
            if (!mayCache(policy.localCache))
                return refusalFor(policy);
            const request = identify(policy, input, settings, events.report);
            if (!request) {
                events.log(input.url, 'bypass: no key; a FormData or binary body needs a cacheKey');
                return refusalFor(policy);
            }
            if (inherited && (inherited.asksForServer || hasNoCacheHeader(request, inherited))) {
                askServer(policy);
                policy.unshared = true;
            }
            if (policy.cacheTTL === 'http')
                obeyRequest(request);
            return request;
        };
    }

    const DEFAULT_TTL = 5 * HOUR;
    /** Returns the HTTP rules under `cacheTTL: 'http'`. A value from `set` has none. */
    function rulesFor(policy, reply, askedAt, storedAt) {
        return policy.cacheTTL === 'http' && reply.source !== 'value'
            ? httpRules(reply, askedAt, storedAt)
            : undefined;
    }
    /**
     * Returns when a new entry expires, and how long it is kept after that. Returns undefined if it may
     * not be stored.
     */
    function lifetimeOf(policy, reply, askedAt, storedAt) {
        const rules = rulesFor(policy, reply, askedAt, storedAt);
        if (rules && !rules.storable)
            return undefined;
        return {
            expiresAt: storedAt +
                (rules?.lifetime ?? (typeof policy.cacheTTL === 'number' ? policy.cacheTTL : DEFAULT_TTL)),
            keepFor: Math.max(policy.cacheMaxStale, rules?.ifError ?? 0, rules?.whileRevalidating ?? 0),
        };
    }
    /**
     * Whether an entry is young enough for this use. Without `reply` this is only a first check, which
     * saves reading a body that is too old.
     */
    function mayUse(use, policy, entry, now, reply) {
        // The clock has been set back, so the entry's age is unknown.
        if (now < entry.changedAt)
            return false;
        if (use === 'any')
            return true;
        const { directives } = policy;
        if (policy.cacheTTL === 'http' && !reply && (use !== 'fresh' || directives))
            return true;
        const rules = reply && rulesFor(policy, reply, entry.askedAt, entry.storedAt);
        const lifetime = rules?.lifetime ?? (typeof policy.cacheTTL === 'number' ? policy.cacheTTL : Infinity);
        const staleFor = now - Math.min(entry.expiresAt, entry.storedAt + lifetime);
        const limit = (name, none) => {
            const seconds = rules && directives?.get(name);
            return seconds === undefined ? none : seconds ? milliseconds(seconds) : Infinity;
        };
        // The request's own Cache-Control limits apply to every use except an outage.
        const isTooOld = (rules?.age ?? 0) + now - entry.storedAt >= limit('max-age', Infinity) ||
            staleFor + limit('min-fresh', -Infinity) > 0;
        if (isTooOld && use !== 'if-error')
            return false;
        if (staleFor < (rules?.mayBeStale ? limit('max-stale', 0) : 0))
            return true;
        if (use === 'fresh' || rules?.mayBeStale === false)
            return false;
        if (use === 'while-revalidating')
            return staleFor < (rules?.whileRevalidating ?? 0);
        return staleFor < Math.max(policy.cacheMaxStale, use === 'if-error' ? (rules?.ifError ?? 0) : 0);
    }
    /** Under `cacheTTL: 'http'`, returns the reply with its current `Age` header. */
    function withAge(policy, entry, now, reply) {
        const rules = rulesFor(policy, reply, entry.askedAt, now);
        if (!rules)
            return reply;
        const others = headersOf(reply).filter(([name]) => name !== 'age');
        return {
            ...reply,
            headers: joinHeaders([['age', String(Math.floor(rules.age / 1000))], ...others]),
        };
    }

    /** Whether the call's strategy goes to the server even if there is a fresh entry. */
    function asksServerFirst({ cacheStrategy }) {
        return cacheStrategy === 'network-first' || cacheStrategy === 'reload';
    }

    /** Whether the answer is a network error, a timeout or a 5xx. */
    function isOutage({ status, reply }) {
        return status !== 'stale' && (reply.fault === 'network' || reply.status >= 500);
    }
    const networkFirst = function* (request) {
        const answer = yield* request.fetchAndStore();
        return isOutage(answer) ? ((yield* request.read('if-error')) ?? answer) : answer;
    };

    /** The second step applies only where the server's own `stale-while-revalidate` is obeyed. */
    const cacheFirst = function* (request) {
        return ((yield* request.read('fresh')) ??
            request.refreshInBackground(yield* request.read('while-revalidating')) ??
            (yield* networkFirst(request)));
    };

    const cacheOnly = function* (request) {
        return ((yield* request.read('fresh')) ??
            (yield* request.read('stale')) ?? { status: 'miss', reply: NOT_CACHED });
    };

    const reload = (request) => request.fetchAndStore(false);

    const staleWhileRevalidate = function* (request) {
        return ((yield* request.read('fresh')) ??
            request.refreshInBackground(yield* request.read('stale')) ??
            (yield* networkFirst(request)));
    };

    const strategies = {
        'cache-first': cacheFirst,
        'network-first': networkFirst,
        'stale-while-revalidate': staleWhileRevalidate,
        reload,
        'cache-only': cacheOnly,
    };

    // For `debug`: says what keeps a call from using another entry of the same URL.
    /** What is left of a generated key has the method, the URL and the type. */
    function withoutDigest(key) {
        return key.replace(/ \w{64}$/, '');
    }
    function createExplainMiss() {
        /** The headers of this page's calls, by key. A stored key has only their digest. */
        const seen = new Map();
        return ({ store, scope, call }) => {
            const { key, url, method, policy, headers = new Map() } = call;
            seen.set(key, headers);
            const other = store
                .search([url])
                .reverse()
                .find((entry) => entry.url === url &&
                entry.scope === scope &&
                entry.method === method &&
                entry.key !== key);
            // A call with its own `cacheKey` has asked for an entry of its own.
            if (!url || !other || policy.cacheKey !== undefined)
                return '';
            const theirs = seen.get(other.key) ?? headers;
            const header = [...headers.keys(), ...theirs.keys()].find((name) => !isLeftOut(policy, name) && headers.get(name) !== theirs.get(name));
            let difference = header ? `${header} header` : 'header, body or login';
            if (withoutDigest(key) !== withoutDigest(other.key))
                difference = 'dataType';
            if (!other.key.includes(url))
                difference = 'cacheKey';
            return `, but this URL has one with another ${difference}`;
        };
    }

    /** Returns the conditional header that revalidates `reply`, if the reply has a validator. */
    function conditionFor(reply) {
        // A validator belongs to the address that answered, and a redirect may now lead elsewhere.
        if (reply.redirected)
            return undefined;
        const tag = headerOf(reply, 'etag');
        const modified = headerOf(reply, 'last-modified');
        if (tag)
            return { 'If-None-Match': tag };
        return modified ? { 'If-Modified-Since': modified } : undefined;
    }
    /** Returns the stored reply with the headers of a 304, except for those that describe the body. */
    function renew(stored, notModified) {
        const updates = headersOf(notModified).filter(([name]) => !/^content-(length|type|encoding|range)$/.test(name));
        // The old Age and Date are dropped, or the renewed reply would seem as old as before.
        const replaced = new Map([['age', ''], ['date', ''], ...updates]);
        const kept = headersOf(stored).filter(([name]) => !replaced.has(name));
        return { ...stored, headers: joinHeaders([...kept, ...updates].sort()) };
    }

    /** Runs `isResponseValid` and `thenResponse` on a reply from the network, and stores the result. */
    function accept(events, storing, caller, received, converted) {
        const { key, policy, context: self } = caller.call;
        const report = (error) => events.report(error, key);
        let reply = received;
        let valid = false;
        try {
            const verdict = !policy.isResponseValid || policy.isResponseValid.apply(self, converted);
            // jQuery delivers no data for a 204 or a HEAD, so there is none to replace.
            if (policy.thenResponse && converted[1] !== 'nocontent') {
                reply = withData({ ...reply, source: FROM_THEN_RESPONSE, fault: undefined }, policy.thenResponse.apply(self, converted), report);
            }
            valid = !!verdict;
            if (!valid)
                events.log(key, 'not stored: isResponseValid refused it');
        }
        catch (error) {
            report(error);
        }
        return { reply, current: valid && storing.storeResponse(caller, reply) };
    }

    function createJoinOrSend({ queue, events, hooks, changes, storing, }) {
        let count = 0;
        function* sendAndShare(networkRequest, sender, { entry, sync }) {
            const { call } = sender;
            const notify = (notice) => {
                networkRequest.notice = notice;
                for (const caller of networkRequest.callers.keys()) {
                    caller.call.onNotice?.(notice, caller === sender ? 'miss' : 'shared', caller.hasEntry);
                }
            };
            // Uses a caller that still waits. The sender may have aborted, and is then no longer marked as
            // outdated.
            const onHead = (head) => {
                for (const caller of networkRequest.callers.keys())
                    emit(hooks.response, { caller, head });
                const [caller] = networkRequest.callers.keys();
                if (caller)
                    storing.removeIfGone(caller, networkRequest, head);
            };
            const send = (condition) => wait((finish) => {
                // A conditional request reaches the server without further headers.
                const bypassHttpCache = networkRequest.bypassHttpCache && !condition && !call.method;
                try {
                    networkRequest.abort = call.send({
                        condition,
                        bypassHttpCache,
                        sync,
                        onHead,
                        notify,
                        finish,
                    });
                }
                catch (error) {
                    finish(exceptionReply(error));
                }
            });
            // With a `cacheKey` the entry can be of another URL, whose validators mean nothing here.
            const stored = call.revalidates && entry?.url === call.url
                ? yield* readReply(sender, entry, sync)
                : undefined;
            const condition = stored && conditionFor(stored);
            let reply = yield* send(condition);
            const confirmed = condition && reply.status === 304;
            const renewed = confirmed && !reply.redirected;
            if (confirmed)
                reply = renewed ? renew(stored, reply) : yield* send();
            networkRequest.state = 'answered';
            onHead(reply);
            for (const [caller, finish] of networkRequest.callers) {
                const status = caller !== sender ? 'shared' : renewed ? 'revalidated' : 'miss';
                const replyForCaller = status === 'miss' ? reply : withEcho(reply, caller.call.echo);
                const answer = { status, reply: replyForCaller };
                if (renewed) {
                    storing.storeResponse(caller, reply);
                }
                else if (isSuccess(reply)) {
                    answer.accept = (converted, format) => accept(events, storing, caller, { ...replyForCaller, format }, converted);
                }
                finish(answer);
            }
        }
        function joinOrSend(caller, options, finish) {
            const { call } = caller;
            changes.applyPendingChanges(caller.store);
            call.cookies = readCookies();
            caller.sharingKey = call.sentAs + sharingKeyOf(call);
            caller.hasEntry = !!options.entry;
            // Always called, because the call is what records a new scope.
            const mayBeStaleInHttpCache = !!call.url && changes.shouldBypassHttpCache(toPendingEntry(caller));
            const bypassHttpCache = options.bypassHttpCache ?? mayBeStaleInHttpCache;
            const existing = options.sync
                ? undefined
                : queue.findJoinable(caller, bypassHttpCache, options.unshared);
            // Browsers let a request wait behind an open one for the same URL, which may hang. Only a
            // request that bypasses their cache and has no validator is sure to get past.
            const hasOpenRequest = queue
                .callers(caller.id)
                .some((other) => other.networkRequest?.state === 'in flight');
            const networkRequest = existing ?? {
                order: ++count,
                askedAt: Date.now(),
                initialStamp: caller.store.read(caller.id)?.stamp,
                changes: [],
                callers: new Map(),
                state: 'in flight',
                bypassHttpCache: options.bypassHttpCache ?? (mayBeStaleInHttpCache || hasOpenRequest),
                openTo: 'all',
            };
            caller.networkRequest = networkRequest;
            networkRequest.callers.set(caller, finish);
            if (existing) {
                if (networkRequest.notice)
                    call.onNotice?.(networkRequest.notice, 'shared', caller.hasEntry);
                return;
            }
            queueMicrotask(() => networkRequest.openTo === 'all' && (networkRequest.openTo = 'all but reloads'));
            const entry = hasOpenRequest ? undefined : options.entry;
            run(sendAndShare(networkRequest, caller, { ...options, entry }), () => networkRequest.state === 'in flight');
        }
        return joinOrSend;
    }

    /** How long an overdue request is waited for if its call has no `timeout`, in milliseconds. */
    const OVERDUE_LIMIT = 60000;
    /**
     * Refreshes an entry in the background after its caller was given `stale`. Uses the caller's open
     * network request, or sends a new one. Takes the caller out of the queue at the end.
     */
    function refresh({ queue, events, storing, joinOrSend }, caller, stale) {
        const { call, store, id, networkRequest } = caller;
        const { cacheUpdate } = call.policy;
        // The caller has its answer, and must not get this request's progress events.
        caller.call = { ...call, onNotice: undefined };
        const limit = call.timeout || (networkRequest && OVERDUE_LIMIT);
        const timer = limit && setTimeout(() => end(true), limit);
        function end(timedOut) {
            clearTimeout(timer);
            queue.leave(caller, timedOut);
        }
        async function finish({ reply, accept }) {
            if (!isSuccess(reply) && reply.status < 500)
                storing.storeResponse(caller, reply);
            const result = accept && call.convert?.(reply);
            if (!result)
                return;
            const [converted] = result;
            const accepted = accept(...result);
            if (!accepted.current || !cacheUpdate || (await isSameBody(stale.body, accepted.reply.body))) {
                return;
            }
            const update = accepted.reply.source === FROM_THEN_RESPONSE
                ? call.convert?.(accepted.reply)?.[0]
                : converted;
            if (update && !caller.outdated)
                cacheUpdate.apply(call.context, update);
        }
        function onAnswer(answer) {
            void finish(answer)
                .catch((error) => events.report(error, call.key))
                .then(() => end());
        }
        const { unshared } = call.policy;
        if (networkRequest)
            networkRequest.callers.set(caller, onAnswer);
        else {
            joinOrSend(caller, { entry: store.find(id), sync: false, bypassHttpCache: true, unshared }, onAnswer);
        }
    }

    /** How long hits may follow each other before the page's other tasks get to run. */
    const BURST_MS = 8;
    /**
     * Returns a function that runs an action soon, but never synchronously. Microtasks are fastest, but
     * an endless chain of them would freeze the page. So a long burst waits for the next task.
     */
    function createScheduler() {
        const soon = Promise.resolve();
        let burst;
        return (action) => {
            const time = Date.now();
            burst ?? (burst = { startedAt: time, end: nextTask().then(() => (burst = undefined)) });
            void (Math.abs(time - burst.startedAt) < BURST_MS ? soon : burst.end).then(action);
        };
    }

    /** Support: Chromium, whose responseURL repeats the request's username and password. */
    function addressOf({ url }) {
        return url?.replace(/^(\w+:\/\/)[^/]*@/, '$1');
    }
    /**
     * Returns no property at all without a redirect. Support: V8, where one more property, even an
     * undefined one, doubles the size of every entry's property table.
     */
    function redirectOf(reply) {
        return reply.redirected ? { finalPath: pathOf(addressOf(reply) ?? '') } : undefined;
    }
    function union(first, second) {
        return [...new Set([...first, ...second])];
    }
    /** Adds a request's tags to an entry, so that removing by any of them finds the entry. */
    function addTags(store, entry, tags) {
        if (!tags.length)
            return;
        const allTags = union(entry.tags, tags);
        if (allTags.length > entry.tags.length)
            store.update(entry, { tags: allTags });
    }
    /**
     * Whether an entry may be newer than a network request's response. It is older if it existed when
     * the request was sent, or if its own request was open then. Any other times may come from a clock
     * that has moved.
     */
    function mayBeNewer(existing, { initialStamp, askedAt }) {
        return (!!existing &&
            existing.stamp !== initialStamp &&
            !(existing.askedAt <= askedAt && askedAt <= existing.storedAt));
    }
    function createStoring({ scope, chooser, queue, events, changes, checkScopeChange, }) {
        async function write(target, reply, askedAt = Date.now(), tags = union([], target.policy.cacheTags)) {
            const { policy, key, url, method } = target;
            if (!chooser.mayCache(policy.localCache) || (url && !changes.verify()))
                return false;
            const store = chooser.storeFor(policy.localCache);
            changes.applyPendingChanges(store);
            const id = toId(scope(), key);
            const storedAt = Date.now();
            const lifetime = lifetimeOf(policy, reply, askedAt, storedAt);
            const content = { ...withVariant(target, reply), url: addressOf(reply) };
            const metadata = { url, method, tags, askedAt, storedAt, ...redirectOf(reply) };
            const written = lifetime && store.write(id, { ...metadata, ...lifetime }, content);
            if (written) {
                changes.saveAppliedChangeIds(store);
                events.emit('store', { key });
                return written;
            }
            events.log(key, lifetime ? 'not stored: too large' : 'not stored: the server forbids it');
            // The new response was not stored, but it shows that the old entry is outdated.
            const existing = store.read(id);
            if (existing)
                removeEntry(events, store, existing);
            return false;
        }
        function markEarlierOutdated({ id, store }, { order }) {
            for (const other of queue.callers(id)) {
                if (other.store === store && other.networkRequest && other.networkRequest.order < order) {
                    other.outdated = true;
                }
            }
        }
        return {
            write,
            overwrite(target, reply) {
                markOutdated(queue, [{ id: toId(scope(), target.key) }]);
                return write(target, reply);
            },
            storeResponse(caller, reply) {
                const { id, store, call, networkRequest } = caller;
                if (!networkRequest || reply.fault || !kindOf(reply.body))
                    return false;
                checkScopeChange();
                changes.verify();
                changes.applyPendingChanges(store);
                const existing = store.read(id);
                const groups = groupsOf(reply);
                const response = { ...toPendingEntry(caller), tags: groups, ...redirectOf(reply) };
                caller.outdated || (caller.outdated = networkRequest.changes.some((covers) => covers(response)));
                const isOvertaken = networkRequest.state !== 'stored' && mayBeNewer(existing, networkRequest);
                const reason = caller.outdated || isOvertaken ? 'outdated while in flight' : reasonNotToCache(call, reply);
                if (reason) {
                    events.log(call.key, `not stored: ${reason}`);
                    return false;
                }
                if (networkRequest.state === 'stored') {
                    if (existing)
                        addTags(store, existing, call.policy.cacheTags);
                    return true;
                }
                networkRequest.state = 'stored';
                markEarlierOutdated(caller, networkRequest);
                const tags = union(existing?.tags ?? [], call.policy.cacheTags.concat(groups));
                void write(call, reply, networkRequest.askedAt, tags);
                return true;
            },
            removeIfGone(caller, networkRequest, head) {
                const { id, store, call } = caller;
                const isGone = !head.fault && [401, 403, 404, 410].includes(head.status);
                if (!isGone || !reasonNotToCache(call, head))
                    return;
                markEarlierOutdated(caller, networkRequest);
                const existing = store.read(id);
                // A response from before a log-in must not remove what was stored after the log-in.
                if (existing && !caller.outdated && !mayBeNewer(existing, networkRequest)) {
                    const filter = { terms: { keys: [call.key] } };
                    changes.make({ scope: caller.scope, filter, cause: call.handle });
                }
            },
        };
    }

    const NO_ENTRY = 'no entry';
    const TIMED_OUT = { status: 'miss', reply: emptyReply(0, 'timeout', { fault: 'network' }) };
    function createRequests(dependencies) {
        const { scope, chooser, queue, events, hooks, changes, storing } = dependencies;
        const counts = { hits: 0, misses: 0 };
        const explainMiss = createExplainMiss();
        const defer = createScheduler();
        const joinOrSend = createJoinOrSend(dependencies);
        /** One call on its way through the engine. Its strategy chooses among its actions. */
        class CachedRequest {
            constructor(caller) {
                this.caller = caller;
                this.state = 'running';
                /** Whether `isCacheValid` lets the entry be used. */
                this.valid = true;
                this.missed = NO_ENTRY;
                this.refreshes = false;
            }
            start(verified) {
                queue.enter(this.caller);
                this.verified = verified;
                run(this.steps(), () => this.state !== 'ended');
                this.verified = undefined;
            }
            abort(timedOut) {
                if (this.state === 'ended')
                    return;
                this.state = 'ended';
                clearTimeout(this.timer);
                queue.leave(this.caller, timedOut);
            }
            timeOut() {
                if (this.state !== 'running')
                    return false;
                queue.stopWaiting(this.caller, true);
                if (!this.entry())
                    return false;
                this.state = 'timed-out';
                this.interrupt?.(TIMED_OUT);
                return true;
            }
            *read(use) {
                const { caller } = this;
                const { policy } = caller.call;
                const entry = this.entry();
                if (!entry)
                    return undefined;
                const time = Date.now();
                this.missed = 'expired';
                if (!mayUse(use, policy, entry, time))
                    return undefined;
                const reply = yield* readReply(caller, entry);
                if (!reply)
                    this.missed = 'the body is unreadable or of another type';
                if (!reply || (policy.cacheTTL === 'http' && !mayUse(use, policy, entry, time, reply))) {
                    return undefined;
                }
                caller.store.touch(entry);
                addTags(caller.store, entry, policy.cacheTags);
                const isHit = (use === 'fresh' || use === 'any') && isFresh(entry, time);
                return {
                    status: isHit ? 'hit' : 'stale',
                    reply: withEcho(withAge(policy, entry, time, reply), caller.call.echo),
                };
            }
            *fetchAndStore(revalidate = true) {
                const { policy } = this.caller.call;
                const { cacheStrategy, cacheNetworkTimeout, unshared } = policy;
                const asksFirst = asksServerFirst(policy);
                if (asksFirst)
                    this.missed = cacheStrategy;
                // A longer delay would overflow, and fire at once.
                if (revalidate && cacheNetworkTimeout < 2 ** 31) {
                    this.timer = setTimeout(() => run(this.serveStale(), () => this.state === 'running' && !!this.interrupt), cacheNetworkTimeout);
                }
                const answer = yield* this.send(revalidate, {
                    bypassHttpCache: asksFirst || !this.valid || undefined,
                    unshared,
                });
                clearTimeout(this.timer);
                return answer;
            }
            refreshInBackground(stale) {
                this.refreshes = !!stale;
                return stale;
            }
            /**
             * Answers with the stale entry, if there is one. The network request goes on as a background
             * refresh.
             */
            *serveStale() {
                const { call, networkRequest } = this.caller;
                const stale = yield* this.read('if-error');
                if (!stale || !networkRequest || call.hasAnswer?.())
                    return;
                networkRequest.overdue = this.refreshes = true;
                this.interrupt?.(stale);
            }
            *send(revalidate, options) {
                if (this.state === 'timed-out')
                    return TIMED_OUT;
                const answer = yield* wait((resume) => {
                    this.interrupt = resume;
                    const entry = revalidate ? this.entry() : undefined;
                    joinOrSend(this.caller, { ...options, entry, sync: !!this.caller.call.sync }, resume);
                });
                this.interrupt = undefined;
                return answer;
            }
            /** Returns the strategy that the options name, wrapped by the add-ons' `lookup` hooks. */
            strategy() {
                const { call } = this.caller;
                let strategy = strategies[call.policy.cacheStrategy];
                if (call.lookup)
                    strategy = call.lookup(this, strategy);
                for (const lookup of hooks.lookup)
                    strategy = lookup(this, strategy);
                return strategy;
            }
            entry() {
                const { store, id } = this.caller;
                return this.valid ? findEntry(changes, store, id, this.verified) : undefined;
            }
            *steps() {
                const { caller } = this;
                const { call } = caller;
                if (call.policy.isCacheValid) {
                    // Until `isCacheValid` has answered, a timeout must not fall back on the entry.
                    this.valid = false;
                    this.valid = yield* validate(changes, events, caller);
                }
                if (!this.valid)
                    this.missed = 'isCacheValid refused it';
                const explanation = dependencies.settings.debug ? explainMiss(caller) : '';
                const answer = yield* this.strategy()(this);
                if (this.missed === NO_ENTRY)
                    this.missed += explanation;
                const fromCache = answer.status !== 'miss' && answer.status !== 'shared';
                // An answer from the cache must not arrive before the call has returned.
                if (!call.sync &&
                    (!caller.networkRequest || (answer.status === 'stale' && !this.refreshes))) {
                    yield* wait(defer);
                }
                // An error is stored only now, because it must not replace an entry that was used in its
                // place.
                if (!fromCache && !isSuccess(answer.reply))
                    storing.storeResponse(caller, answer.reply);
                this.state = 'ended';
                counts[fromCache ? 'hits' : 'misses']++;
                events.log(call.key, fromCache ? answer.status : `${answer.status}: ${this.missed}`);
                runIsolated(() => call.deliver(answer));
                if (this.refreshes)
                    refresh({ ...dependencies, joinOrSend }, caller, answer.reply);
                else
                    queue.leave(caller);
            }
        }
        function requestFor(call, mayStore) {
            const current = scope();
            return new CachedRequest({
                id: toId(current, call.key),
                scope: current,
                store: chooser.storeFor(call.policy.localCache),
                call,
                outdated: !mayStore || !chooser.mayCache(call.policy.localCache),
            });
        }
        return {
            counts,
            start(call) {
                // Before the call is in the queue, or a new version would outdate its own response.
                const verified = changes.verify();
                const request = requestFor(call, verified || !call.url);
                request.start(verified);
                return request;
            },
            read: (call) => toPromise(requestFor(call, false).read('any')),
        };
    }

    /** Returns a test of a whole text, where `*` matches any characters. The test never backtracks. */
    function compilePattern(pattern) {
        const [first = '', ...rest] = pattern.split('*');
        const last = rest.pop();
        if (last === undefined)
            return (text) => text === first;
        return (text) => {
            if (!text.startsWith(first))
                return false;
            let position = first.length;
            // The earliest place for each part leaves the most room for the others.
            for (const part of rest) {
                const found = text.indexOf(part, position);
                if (found < 0)
                    return false;
                position = found + part.length;
            }
            return position + last.length <= text.length && text.endsWith(last);
        };
    }

    /** Returns undefined if the URL is invalid. */
    function candidateOf({ url: given, method, data }) {
        const url = normalUrl(given);
        if (!url)
            return undefined;
        const [address = ''] = url.split('?', 1);
        const path = isSameOrigin(url) ? address.slice(originOf(address).length) : '';
        return { url, method, data, address, path };
    }
    /** Unlike `test`, `search` keeps no position from one call to the next. */
    function regExpTest(pattern) {
        return hasMethods(pattern, 'exec') ? (text) => text.search(pattern) >= 0 : undefined;
    }
    function readPath(name, pattern, others = '') {
        const parts = typeof pattern === 'string' && /^([\w*]+:\/\/[^/?#]+|(?=\*|\/(?!\/)))([^?#]*)$/.exec(pattern);
        if (!parts) {
            throwInvalid(name, pattern, `a path that begins with / or a scheme and has no query${others}`);
        }
        const [, origin = '', path = ''] = parts;
        // Write the pattern as a URL would have it: the origin in lower case, and the path escaped.
        const escaped = path.replace(/[^!-~]+|["<>`{}]/g, encodeURI) || (origin.endsWith('*') ? '' : '/');
        const test = compilePattern(origin.toLowerCase() + escaped);
        return origin ? ({ address }) => test(address) : ({ path }) => path && test(path);
    }
    /** Returns a test of all the values that a request has under one name. */
    function readParameter(name, wanted) {
        if (wanted === false)
            return (values) => !values.length;
        const tests = [wanted]
            .flat()
            .map((pattern) => typeof pattern === 'string'
            ? compilePattern(pattern)
            : (regExpTest(pattern) ??
                throwInvalid(name, wanted, 'a string, a RegExp, an array of these or false')));
        return (values) => values.length > 0 && values.every(([, value]) => tests.some((test) => test(value)));
    }
    /** `query[order]` counts as `query`. */
    function isUnder([given], name) {
        return given === name || given.startsWith(`${name}[`);
    }
    function readParameterMatch(name, match) {
        readOptions(name, match, ['path', 'params', 'otherParams']);
        const { path, params = {}, otherParams } = match;
        if (Object.prototype.toString.call(params) !== '[object Object]') {
            throwInvalid(`params of ${name}`, params, 'an object');
        }
        const pathTest = path == null ? undefined : readPath(`path of ${name}`, path);
        const allowsOthers = readFlag(`otherParams of ${name}`, otherParams ?? true);
        const rules = Object.entries(params).map(([each, wanted]) => [each, readParameter(`params.${each} of ${name}`, wanted)]);
        const isNamed = (parameter) => parameter[0] === '_' || rules.some(([each]) => isUnder(parameter, each));
        return (candidate) => {
            if (pathTest && !pathTest(candidate))
                return false;
            const parameters = rules.length || !allowsOthers ? parametersOf(candidate) : [];
            return (parameters &&
                rules.every(([each, test]) => test(parameters.filter((given) => isUnder(given, each)))) &&
                (allowsOthers || parameters.every(isNamed)));
        };
    }
    /** Throws a TypeError about `name` for a bad match. */
    function readMatch(name, match) {
        if (typeof match === 'function') {
            return ({ url, method, data }) => match({ url, method, data });
        }
        const test = regExpTest(match);
        if (test)
            return ({ url }) => test(url);
        const fields = Object(match);
        return (fields.path ?? fields.params)
            ? readParameterMatch(name, fields)
            : readPath(name, match, ', a RegExp, a function or an object with path or params');
    }
    /** Like `readMatch`, but the test takes a request as the page has made it. */
    function readRequestTest(name, match) {
        const test = readMatch(name, match);
        return (request) => {
            const candidate = candidateOf(request);
            return candidate && test(candidate);
        };
    }

    function readRoute(match, given) {
        const test = readMatch('a route', match);
        const { methods, ...options } = readOptions('route', given, [
            ...OPTION_NAMES,
            'methods',
        ]);
        // In a route the default is true, and false excludes the request from caching.
        options.localCache ?? (options.localCache = true);
        readPolicy({ ...options, localCache: options.localCache || null });
        readInvalidates(options.cacheInvalidates);
        const names = readNames('methods', methods ?? ['GET', 'HEAD']);
        if (names.some((name) => !/^[a-z-]+$/i.test(name))) {
            throwInvalid('methods', methods, `names such as 'POST'`);
        }
        return { match, test, options, methods: names.map((each) => each.toUpperCase()) };
    }
    function createRoutes(events) {
        const routes = new Set();
        return {
            add(match, options) {
                const route = readRoute(match, options ?? {});
                routes.add(route);
                return () => void routes.delete(route);
            },
            find(request, write) {
                const candidate = routes.size && candidateOf(request);
                if (!candidate)
                    return undefined;
                const { url, method } = candidate;
                for (const route of routes) {
                    const { test, methods, options } = route;
                    try {
                        const applies = write ? options.cacheInvalidates != null : methods.includes(method);
                        if (!applies || !test(candidate))
                            continue;
                    }
                    catch (error) {
                        events.report(error);
                        // The route that threw may have been an exclusion, so later routes must not cache the
                        // request.
                        if (write)
                            continue;
                        return { ...route, options: { localCache: false } };
                    }
                    events.log(url, `route ${String(route.match.path ?? route.match)}`);
                    return route;
                }
                return undefined;
            },
        };
    }
    /** Returns a request's options, with the route's filled in where the call has not set its own. */
    function withRoute(options, route, isInherited) {
        if (!route)
            return options;
        const merged = { ...options };
        for (const name of Object.keys(route)) {
            if (options[name] == null || isInherited?.(name))
                merged[name] = route[name] ?? options[name];
        }
        return merged;
    }

    function createStoreChooser(settings, stores, scope) {
        return {
            storeFor: (choice) => stores.open(choice === true ? settings.storage : choice),
            mayCache: (choice) => (inBrowser || choice !== true || settings.storage !== true) && scope() !== UNKNOWN_SCOPE,
        };
    }

    const READERS = {
        options: readOptions,
        flag: readFlag,
        label: readLabel,
        callback: readCallback,
        duration: parseDuration,
        selector: parseSelector,
        match: readRequestTest,
    };
    /** Creates the engine's parts. Each depends only on those that are created before it. */
    function createEngine() {
        const settings = { ...DEFAULTS };
        const hooks = createHooks();
        const queue = createQueue();
        const scope = createScope(settings, (current, error) => {
            markOutdated(queue, queue.callers());
            emit(hooks.scope, undefined);
            if (current === UNKNOWN_SCOPE)
                events.report(error);
        });
        const events = createEvents(settings, scope);
        const routes = createRoutes(events);
        const stores = createRegistry(settings, {
            onEvict: (entry) => events.emit('evict', entry),
            onFault: events.fault,
        });
        const chooser = createStoreChooser(settings, stores, scope);
        // Reading the scope is what notices that it has changed.
        const checkScopeChange = scope;
        const base = {
            settings,
            hooks,
            queue,
            scope,
            checkScopeChange,
            events,
            routes,
            stores,
            chooser,
        };
        watchOtherTabs(stores, queue, events);
        const withChanges = { ...base, changes: createChanges(base) };
        const writes = createWrites(withChanges);
        const withStoring = { ...withChanges, storing: createStoring(withChanges) };
        const parts = { ...withStoring, requests: createRequests(withStoring) };
        return {
            ...parts,
            cache: { ...createValueCache(parts), ...createCache(parts), route: routes.add },
            inBrowser,
            writes,
            ownRequests: createOwnRequests(),
            admit: createAdmission(chooser, events),
            readers: READERS,
            on: (listeners) => addHookListeners(hooks, listeners),
        };
    }
    /** Returns the page's one engine, whichever script or module created it. */
    function sharedEngine() {
        var _a;
        return ((_a = globalThis)[ENGINE] ?? (_a[ENGINE] = createEngine()));
    }

    function isBinaryType(type) {
        return type === 'blob' || type === 'arraybuffer';
    }
    function isBinaryData(data) {
        return !!data && typeof data === 'object' && (ArrayBuffer.isView(data) || !!kindOf(data));
    }
    /** Returns the binary type that a request's `dataType` asks for, if any. */
    function askedType({ dataTypes: [dataType], responseType, xhrFields, }) {
        if (dataType === 'file')
            return 'blob';
        if (dataType !== 'binary')
            return isBinaryType(dataType) ? dataType : undefined;
        const type = responseType ?? xhrFields?.responseType ?? 'blob';
        if (isBinaryType(type))
            return type;
        // Any other `xhrFields.responseType` is left to jQuery.
        if (responseType == null)
            return undefined;
        throw new TypeError(`ajaxCache: responseType must be 'blob' or 'arraybuffer', not ${JSON.stringify(type)}`);
    }

    // The name under which a browser would save a response, by RFC 6266 and RFC 8187.
    /** A quoted value may lack its closing quote. */
    const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:\\.|[^"\\])*)|([^;]*))/g;
    /** Decodes percent-encoded UTF-8, and raw UTF-8, which a header shows as one character per byte. */
    function decodeUtf8(text) {
        try {
            return decodeURIComponent(text.replace(/[\x80-\xff]|%(?![\da-f]{2})/gi, escape));
        }
        catch {
            return undefined;
        }
    }
    function nameInHeader(header) {
        const parameters = new Map();
        // In reverse, so that the first of two parameters with one name counts.
        for (const [, name = '', quoted, bare = ''] of [...`;${header}`.matchAll(PARAMETER)].reverse()) {
            parameters.set(name.toLowerCase(), quoted?.replace(/\\(.)/g, '$1') ?? bare.trim());
        }
        const [, utf8, extended = ''] = /^(?:(utf-8)|iso-8859-1)'.*?'(.*)/i.exec(parameters.get('filename*') ?? '') ?? [];
        return ((utf8 ? decodeUtf8(extended) : unescape(extended)) ||
            decodeUtf8(parameters.get('filename') ?? ''));
    }
    /** `headers` are the response's, and `url` is the address that answered. */
    function fileNameOf(headers, url) {
        const [, header = ''] = /^content-disposition:(.*)/im.exec(headers) ?? [];
        const lastSegment = url
            .replace(/[?#].*/, '')
            .split('/')
            .pop() ?? '';
        const name = nameInHeader(header) || (decodeUtf8(lastSegment) ?? lastSegment);
        // As browsers do, replace what could form a path or disguise an extension.
        return (name.replace(/^[\s.]+|[\s.]+$/g, '').replace(/[/\\:*?"<>|\p{Cc}\p{Cf}]/gu, '_') || 'download');
    }

    /** Completes a request with a reply's status and headers. jQuery then converts `responses`. */
    function complete(done, reply, responses) {
        // jQuery's own transport reports an exception in this way.
        if (reply.status < 0 && 'error' in reply)
            done(-1, reply.error);
        else
            done(reply.status, reply.statusText, responses, reply.headers);
    }
    /** Must run in the request's first callback, because jQuery 4.1 blanks the property just before. */
    function setResponseUrl(jqXHR, { url }) {
        jqXHR.responseURL = url;
    }
    /**
     * Returns the body under the name that makes jQuery convert it correctly. `binary` says that the
     * request asked for binary data.
     */
    function responsesOf(settings, { status, format, headers, url }, body, binary) {
        if (status <= 0)
            return undefined;
        if (typeof body === 'string') {
            if (binary)
                settings.dataTypes = ['text', format ?? 'text'];
            return { text: body };
        }
        const [dataType] = settings.dataTypes;
        if (dataType === 'file') {
            const name = fileNameOf(headers, url ?? settings.url);
            return { file: new File([body], name, { type: body.type }) };
        }
        return { [isBinaryType(dataType) ? dataType : 'binary']: body };
    }

    /**
     * Returns the request's headers, and keeps them up to date. jQuery shows them only to the transport
     * that sends it.
     */
    function recordHeaders(jqXHR) {
        const headers = {};
        const { setRequestHeader } = jqXHR;
        jqXHR.setRequestHeader = (name, value) => {
            headers[name] = value;
            return setRequestHeader.call(jqXHR, name, value);
        };
        return headers;
    }
    /**
     * Lets `create` make the request's XMLHttpRequest. By then `settings.xhr` is the page's own again.
     */
    function interceptXhr(settings, create) {
        const { xhr } = settings;
        settings.xhr = () => {
            settings.xhr = xhr;
            return create();
        };
    }

    /** A shared symbol, because the main script and the binary script can both be on a page. */
    const LISTENERS = Symbol.for('ajaxCache.progress');
    /**
     * Replaces `jqXHR.progress`. jQuery's own is never called, and its deferred is out of a plugin's
     * reach.
     */
    function enableProgress(jqXHR) {
        const listeners = (jqXHR[LISTENERS] ?? (jqXHR[LISTENERS] = []));
        const progress = (...callbacks) => {
            listeners.push(...callbacks
                .flat()
                .filter((callback) => typeof callback === 'function'));
            return jqXHR;
        };
        // Not assigned directly, for the reason at the top of presentation.ts.
        Object.assign(jqXHR, { progress });
    }
    /** Calls the listeners of `jqXHR.progress()`. */
    function reportProgress(jqXHR, context, progress) {
        for (const listener of jqXHR[LISTENERS] ?? [])
            listener.call(context, { ...progress });
    }
    /** Matches every header that CORS allows without a preflight, or that only some browsers send. */
    const SAFE_HEADER = /^(accept|content-language|range|user-agent|content-type,(text\/plain|multipart|application\/x-www))/i;
    /**
     * Whether the request needs a CORS preflight in any case. A listener for upload progress would
     * force one.
     */
    function hasPreflightAnyway({ type }, given) {
        const headers = Object.entries(given).filter(([, value]) => value !== undefined);
        // A Request drops the headers that the browser will not send. Support: MooTools, which replaces
        // `Request`.
        const sent = 'arrayBuffer' in Request.prototype ? [...new Request('data:,', { headers }).headers] : [];
        return (!/^(POST|GET|HEAD)$/i.test(type) || !sent.every((header) => SAFE_HEADER.test(header.join())));
    }
    /** Passes a request's progress to `notify`. A mock XMLHttpRequest need not have these events. */
    function watchProgress(xhr, settings, headers, notify) {
        function watch(target, direction) {
            target?.addEventListener?.('progress', ({ loaded, total }) => notify({ direction, loaded, total }));
        }
        watch(xhr, 'download');
        const { hasContent, data, crossDomain } = settings;
        if (hasContent && data && (!crossDomain || hasPreflightAnyway(settings, headers))) {
            watch(xhr.upload, 'upload');
        }
    }

    function isJquery1({ support }) {
        return 'ownFirst' in support;
    }
    function isBeforeJquery3(jq) {
        return !('escapeSelector' in jq);
    }
    function isJquery4({ ajaxSettings }) {
        return !('script' in (ajaxSettings.contents ?? {}));
    }
    /** Whether jQuery alone would load a script or JSONP request by a script tag. */
    function usesScriptTag(jq, settings) {
        const { scriptAttrs, crossDomain, headers, dataTypes } = settings;
        if (!isJquery4(jq))
            return crossDomain || (!!scriptAttrs && !isBeforeJquery3(jq));
        return (!!scriptAttrs || (!headers && (crossDomain || (settings.async && !dataTypes.includes('json')))));
    }

    /**
     * Sends a request as jQuery's own transport would. Returns the function that aborts it. The page's
     * `xhr` function may return a mock that has only the members which jQuery uses.
     */
    function sendXhr(jq, settings, requestHeaders, type, { sync, notify, finish }) {
        let xhr;
        let isOpen = true;
        function end(reply) {
            if (!isOpen)
                return;
            isOpen = false;
            finish(reply);
        }
        function onError({ status, statusText, responseURL: url }) {
            end({ ...emptyReply(status || 0, statusText, { fault: 'network' }), url });
        }
        function onLoad(loaded) {
            const isText = (loaded.responseType || 'text') === 'text' && typeof loaded.responseText === 'string';
            const reply = {
                // Support: the file protocol, whose status is always 0.
                status: loaded.status || 200,
                statusText: loaded.statusText,
                headers: loaded.getAllResponseHeaders() ?? '',
                url: loaded.responseURL,
                body: isText ? loaded.responseText : loaded.response,
            };
            const contentType = /^content-type:(.*)/im.exec(reply.headers)?.[1] ?? '';
            if (isText || !type || isSuccess(reply) || !/^ *text\/|json|xml/i.test(contentType)) {
                return end(reply);
            }
            // The text of an error has arrived as binary data. Decode it with the charset that the server
            // named.
            const reader = new FileReader();
            const format = /json/i.test(contentType) ? 'json' : undefined;
            reader.onloadend = () => end({ ...reply, body: reader.result ?? '', format });
            reader.readAsText(new Blob([reply.body]), /charset="?([\w-]+)/i.exec(contentType)?.[1]);
        }
        function listen(request) {
            // Support: jQuery 1, whose mock XMLHttpRequests may have only this handler.
            if (isJquery1(jq) && request.onload === undefined) {
                request.onreadystatechange = () => request.readyState === 4 && (request.status ? onLoad : onError)(request);
            }
            else {
                request.onload = () => onLoad(request);
                request.onerror = request.onabort = request.ontimeout = () => onError(request);
            }
        }
        try {
            if (type && sync) {
                throw new Error('ajaxCache: browsers cannot receive binary data with async: false');
            }
            const request = (xhr = settings.xhr());
            const data = settings.hasContent && settings.data;
            // The browser turns each value into text. Support: jQuery 1, which omits a header whose value
            // is undefined.
            const headers = Object.entries(requestHeaders).filter(([, value]) => value !== undefined || !isJquery1(jq));
            if (!settings.crossDomain && !requestHeaders['X-Requested-With']) {
                headers.push(['X-Requested-With', 'XMLHttpRequest']);
            }
            request.open(settings.type, settings.url, !sync, settings.username, settings.password);
            for (const [name, value] of Object.entries(settings.xhrFields ?? {})) {
                // Support: jQuery 1 and 2, which are not in strict mode, and so ignore a read-only field.
                if (isBeforeJquery3(jq))
                    Reflect.set(request, name, value);
                else
                    Object.assign(request, { [name]: value });
            }
            if (type)
                request.responseType = type;
            if (settings.mimeType)
                request.overrideMimeType?.(settings.mimeType);
            for (const [name, value] of headers)
                request.setRequestHeader(name, value);
            listen(request);
            watchProgress(request, settings, requestHeaders, notify);
            request.send((data || null));
            // A mock that finishes synchronously may never call a handler.
            if (isOpen && request.readyState === 4 && request.status && !type)
                onLoad(request);
        }
        catch (error) {
            end(exceptionReply(error));
        }
        return () => {
            isOpen = false;
            xhr?.abort();
        };
    }

    const INSTALLED = Symbol.for('ajaxCache.binary');
    const REPLY = Symbol();
    const HEADERS = Symbol();
    /** Lets `$.ajax` send and receive binary data. Does nothing if this copy of jQuery can already. */
    function installBinary(jq) {
        if (jq[INSTALLED])
            return;
        jq[INSTALLED] = true;
        jq.ajaxPrefilter('*', (settings, original, jqXHR) => {
            // Support: jQuery 1 to 3, which have already turned a buffer into form fields, or into an empty
            // string.
            if (settings.processData && isBinaryData(original.data) && typeof settings.data === 'string') {
                settings.data = original.data;
            }
            const { data } = settings;
            const sendsBinary = isBinaryData(data);
            if (sendsBinary) {
                settings.processData = false;
                if (original.contentType === undefined) {
                    settings.contentType = (isBlob(data) && data.type) || 'application/octet-stream';
                }
            }
            const sendsFormData = hasMethods(data, 'getAll');
            if (sendsFormData)
                jqXHR[HEADERS] = recordHeaders(jqXHR);
            else if (!askedType(settings) && !sendsBinary)
                return;
            enableProgress(jqXHR);
            void jqXHR.always(() => jqXHR[REPLY] && setResponseUrl(jqXHR, jqXHR[REPLY]));
        });
        jq.ajaxTransport('+*', (settings, _, jqXHR) => {
            const type = askedType(settings);
            const notify = (progress) => reportProgress(jqXHR, settings.context ?? settings, progress);
            if (!type && !isBinaryData(settings.data)) {
                // A FormData stays with the transport that would send it anyway.
                const headers = jqXHR[HEADERS];
                if (headers) {
                    interceptXhr(settings, () => {
                        const xhr = settings.xhr();
                        watchProgress(xhr, settings, headers, notify);
                        return xhr;
                    });
                }
                return undefined;
            }
            let abort;
            return {
                send(headers, done) {
                    abort = sendXhr(jq, settings, headers, type, {
                        sync: !settings.async,
                        notify,
                        finish(reply) {
                            jqXHR[REPLY] = reply;
                            complete(done, reply, responsesOf(settings, reply, reply.body, !!type));
                        },
                    });
                },
                abort: () => abort?.(),
            };
        });
    }

    /**
     * The setting in which the plugin's own calls of `$.ajax` carry their `InternalOptions`. Its name
     * is a string and its value a function, so it survives a wrapper that deep-copies the settings.
     */
    const INTERNAL_OPTIONS = 'cacheSteering';
    /** Options that keep the callbacks of `$.ajaxSetup` out of a request. */
    const NO_CALLBACKS = { success: null, error: null, complete: null, statusCode: null };
    /** Calls `$.ajax` with the cache on. jQuery passes unknown settings on to transports unchanged. */
    function ajaxWithInternalOptions(jq, options, internal) {
        return jq.ajax({
            ...options,
            localCache: options.localCache || jq.ajaxSettings.localCache || true,
            [INTERNAL_OPTIONS]: () => ({ ...internal, hasOwnLocalCache: !!options.localCache }),
        });
    }

    /**
     * The state is a property of the jqXHR. A WeakMap would keep finished requests in memory far
     * longer.
     */
    const STATE = Symbol();
    /** Describes a jQuery request for routes and the guard. */
    function pageRequestOf({ url, type, hasContent, data }, headers) {
        return { url, method: type, data: hasContent ? data : undefined, headers };
    }
    /**
     * The `responseType` that the page has asked for, by `xhrFields` or on an XMLHttpRequest of its
     * own.
     */
    function responseTypeOf({ xhrFields }, preparedXhr) {
        return xhrFields?.responseType ?? preparedXhr?.responseType;
    }
    function isScript({ dataTypes }) {
        return dataTypes.includes('script') && !dataTypes.includes('json');
    }
    /**
     * Whether the request is a script that must not be cached, because its call has no `localCache`.
     * jQuery 1 to 3 can find out only from the Content-Type that a request is a script.
     */
    function excludesScript({ asksForCache }, settings) {
        return !asksForCache && isScript(settings);
    }

    /** Deeper data is parsed each time, because `JSON.parse` goes deeper than a recursive copy can. */
    const MAX_DEPTH = 100;
    /**
     * JavaScript engines keep a wider object as a hash table, which is slower to copy than to parse.
     */
    const MAX_WIDTH = 127;
    /** An estimate of the memory that parsed data and its template take, per character of JSON. */
    const BYTES_PER_CHARACTER = 8;
    const templates = new WeakMap();
    function templateOf(value, name, depth) {
        const isArray = Array.isArray(value);
        const names = isArray ? [...value.keys()] : Object.keys(value);
        if (depth > MAX_DEPTH || (!isArray && names.length > MAX_WIDTH))
            return undefined;
        const children = [];
        for (const childName of names) {
            const item = value[childName];
            if (!item || typeof item !== 'object')
                continue;
            const child = templateOf(item, childName, depth + 1);
            if (!child)
                return undefined;
            children.push(child);
        }
        return { value, name, children };
    }
    function copy({ value, children }) {
        // Spreading makes own properties, so assigning to one named __proto__ is safe.
        const result = (Array.isArray(value) ? value.slice() : { ...value });
        for (const child of children)
            result[child.name] = copy(child);
        return result;
    }
    /**
     * Returns `JSON.parse(text)`, where `text` is the body of `reply`. A reply that is read repeatedly
     * keeps its parsed form, if the memory tier has room. Copying that form is faster than parsing.
     */
    function parseReply(memory, reply, text) {
        let template = templates.get(reply);
        if (template === 'seen' && memory.grow(reply, text.length * BYTES_PER_CHARACTER)) {
            template = templateOf([JSON.parse(text)], 0, 0) ?? 'unsuitable';
            if (template === 'unsuitable')
                memory.grow(reply, -text.length * BYTES_PER_CHARACTER);
            templates.set(reply, template);
        }
        if (typeof template === 'object')
            return copy(template)[0];
        if (!template)
            templates.set(reply, 'seen');
        return reply.takeParsed?.(text) ?? JSON.parse(text);
    }

    const nativeParse = /\[native code]/.test(String(JSON.parse)) ? JSON.parse : undefined;
    /** Whether a converter does nothing but call the browser's own `JSON.parse`. */
    function isStockJson(jq, converter) {
        if (JSON.parse !== nativeParse)
            return false;
        // Support: jQuery 1 and 2, whose parseJSON calls `JSON.parse(text + "")`. A page's replacement
        // would look different.
        return (converter === nativeParse ||
            (converter === jq.parseJSON && /JSON\.parse\( ?\w+ ?\+ ?"" ?\)/.test(String(converter))));
    }
    /**
     * Adjusts the settings so that jQuery converts `reply` correctly. Returns the responses to convert.
     */
    function prepareConversion(jq, engine, plan, reply) {
        const { settings } = plan;
        const { body, source } = reply;
        const { converters } = settings;
        // `dataFilter` does not apply to a stored value, and has already run on the input of
        // `thenResponse`.
        if (source)
            settings.dataFilter = undefined;
        if (settings.dataTypes[0] === 'script' && plan.jsonp) {
            const hasData = reply.format ?? source;
            if (hasData)
                plan.jsonp(toValue(reply));
            converters['text script'] =
                reply.fault !== 'exception' ||
                    (() => {
                        throw reply.error;
                    });
            const text = hasData ? `${String(settings.jsonpCallback)}(${body})` : body;
            return reply.status > 0 && !plan.byScriptTag ? { text } : undefined;
        }
        if (source === FROM_THEN_RESPONSE && !isScript(settings)) {
            settings.dataTypes = typeof body === 'string' ? ['text', reply.format ?? 'text'] : ['binary'];
            converters['text json'] = () => toValue(reply);
        }
        else if (isStockJson(jq, converters['text json'])) {
            const parse = (text) => text === body ? parseReply(engine.stores.memory, reply, text) : JSON.parse(text);
            Object.assign(converters, { 'text json': parse });
        }
        // Support: jQuery 1, where a network error has an empty text.
        if (!reply.status && !reply.statusText && isJquery1(jq))
            return { text: '' };
        // Left to guess, jQuery would try to parse an SVG image as XML.
        if (plan.type && settings.dataTypes[0] === '*')
            settings.dataTypes[0] = 'binary';
        return responsesOf(settings, reply, copyBody(body), !!plan.type);
    }
    /**
     * Hands a reply to jQuery, which converts it and runs the callbacks. `plan.onConverted` runs before
     * those callbacks. It restores the settings, because a page may pass them to `$.ajax` again for a
     * retry.
     */
    function present(jq, engine, plan, done, reply, afterConversion) {
        const { settings } = plan;
        const { dataFilter, converters } = settings;
        const { 'text json': json, 'text script': script } = converters;
        plan.responseUrl = reply.url;
        const onConverted = (converted) => {
            if (settings.dataFilter !== dataFilter)
                settings.dataFilter = dataFilter;
            converters['text json'] = json;
            converters['text script'] = script;
            setResponseUrl(plan.jqXHR, reply);
            afterConversion?.(converted);
        };
        Object.assign(plan, { onConverted });
        // `prefetch` and `seed` must not run a script.
        if (plan.fill)
            converters['text script'] = true;
        complete(done, reply, prepareConversion(jq, engine, plan, reply));
    }

    /** The dataType of a request that only converts a reply. It never reaches the network. */
    const CONVERSION = 'localcache-conversion';
    /** Returns how `cache.get` should parse this text later, going by how jQuery has converted it. */
    function formatOf({ dataTypes }, reply) {
        const last = dataTypes[dataTypes.length - 1];
        return reply.format ?? (last === 'json' || last === 'xml' ? last : undefined);
    }
    /** Installs the prefilter and the transport that `convert` needs. */
    function installConversion(jq) {
        // When a prefilter returns a dataType, jQuery skips the remaining prefilters. So the page's
        // prefilters do not run twice.
        jq.ajaxPrefilter('+*', (settings) => settings.dataType === CONVERSION ? `${CONVERSION}-ready` : undefined);
        jq.ajaxTransport(`${CONVERSION}-ready`, (settings, _, jqXHR) => ({
            send: (_, done) => settings.cacheConversion?.(settings, jqXHR, done),
            abort: () => undefined,
        }));
    }
    /**
     * Converts a reply without running any callback, event or script. It makes an internal `$.ajax`
     * call, because only jQuery converts exactly as it would for the caller. `dataTypes` are the
     * request's own, from before any conversion.
     */
    function convert(jq, engine, plan, dataTypes, reply) {
        // If a JSONP script never called back, its reply has neither a format nor a source, and no data.
        if (plan.jsonp && !(reply.format ?? reply.source))
            return undefined;
        let result;
        const cacheConversion = (settings, jqXHR, done) => {
            const { type, url, dataType, dataFilter, mimeType, contents, converters } = plan.settings;
            Object.assign(settings, { type, url, dataType, dataFilter, mimeType, contents, throws: false });
            // To jQuery, `true` is a converter that does nothing. So no script runs.
            settings.converters = { ...converters, 'text script': true };
            settings.dataTypes = plan.jsonp ? ['json'] : [...dataTypes];
            jqXHR.cacheKey = plan.jqXHR.cacheKey;
            void jqXHR.done((data, textStatus) => {
                setResponseUrl(jqXHR, reply);
                if (!excludesScript(plan, settings)) {
                    result = [[data, textStatus, jqXHR], formatOf(settings, reply)];
                }
            });
            // JSONP data needs no more conversion, just like a result of `thenResponse`.
            const presented = plan.jsonp ? { ...reply, source: FROM_THEN_RESPONSE } : reply;
            present(jq, engine, { ...plan, settings, jsonp: undefined }, done, presented);
        };
        void jq.ajax({
            ...NO_CALLBACKS,
            // A harmless URL, in case one of the page's earlier prefilters sends this request to another
            // transport.
            url: 'about:blank',
            beforeSend: null,
            localCache: false,
            global: false,
            async: false,
            dataType: CONVERSION,
            cacheConversion,
        });
        return result;
    }

    function hasAjax(jQuery) {
        return typeof jQuery === 'function' && 'ajaxTransport' in jQuery;
    }
    /** Returns `jQuery`, or throws an error that says that the function `member` needs it. */
    function needJquery(member, jQuery) {
        if (!jQuery)
            throw new Error(`ajaxCache: ${member} needs jQuery, and none has been loaded`);
        return jQuery;
    }
    /** Checks that the plugin can be installed on `jQuery`. */
    function toJQueryApi(jQuery) {
        if (!hasAjax(needJquery('install', jQuery))) {
            throw new Error('ajaxCache: the slim build of jQuery has no ajax; use the full one');
        }
        return jQuery;
    }

    /**
     * Makes a real `$.ajax` call, because prefilters, `beforeSend` and `ajaxSend` handlers can all
     * change the key.
     */
    async function fillEntry(jq, cache, request, seed) {
        const settings = typeof request === 'string' ? { url: request } : request;
        const options = { ...settings, ...NO_CALLBACKS, cacheInvalidates: null };
        const jqXHR = ajaxWithInternalOptions(jq, options, { fill: { seed } });
        await new Promise((resolve) => void jqXHR.always(() => resolve()));
        await cache.settled();
        return jqXHR.state() === 'resolved' && !!jqXHR.cacheKey && !!cache.info(jqXHR.cacheKey);
    }
    const addPrefetchAndSeed = (cache, _, jq) => {
        cache.prefetch = async (settings) => fillEntry(needJquery('prefetch', jq), cache, settings);
        cache.seed = async (settings, data) => fillEntry(needJquery('seed', jq), cache, settings, toReply(data));
    };

    let forbidsInlineScripts = false;
    /**
     * Whether the page allows inline scripts. A Content Security Policy cannot be read, so this tries
     * one. A refusal sends a violation report, so it is remembered.
     */
    function runsInlineScripts() {
        if (forbidsInlineScripts)
            return false;
        const script = document.createElement('script');
        try {
            script.text = 'document.currentScript.id=1';
            document.head.appendChild(script).remove();
        }
        catch {
            // Trusted Types refuse the text.
        }
        forbidsInlineScripts = !script.id;
        return !forbidsInlineScripts;
    }

    const globals = globalThis;
    /** Returns the global function that jQuery's prefilter has just set up for a JSONP request. */
    function jsonpReceiver({ dataTypes, jsonpCallback }) {
        const isJsonp = dataTypes[0] === 'script' && dataTypes[1] === 'json' && typeof jsonpCallback === 'string';
        return isJsonp ? globals[jsonpCallback] : undefined;
    }
    /**
     * Whether jQuery has generated the callback's name. It then sets a property of that name on the
     * settings.
     */
    function hasGeneratedName(settings) {
        return String(settings.jsonpCallback) in settings;
    }
    /**
     * Returns `text` with another callback name. A name that the page chose is replaced only in its own
     * parameter, since another parameter could have the same value.
     */
    function replaceCallbackName(settings, text, name) {
        const old = String(settings.jsonpCallback);
        if (hasGeneratedName(settings))
            return text.split(old).join(name);
        const pair = `${String(settings.jsonp)}=`;
        return text.replace(/[^?&#]+/g, (part) => (part === pair + old ? pair + name : part));
    }
    /** Defines `receiver` as a global function. Returns the function that removes it. */
    function defineCallback(name, receiver) {
        const previous = globals[name];
        globals[name] = receiver;
        return () => {
            if (globals[name] !== receiver)
                return;
            if (previous)
                globals[name] = previous;
            else
                Reflect.deleteProperty(globals, name);
        };
    }

    /** Returns the parts of a request that make its key. Call it only when the settings are final. */
    function keyInputOf({ settings, jsonp, byScriptTag, type }, headers) {
        const { url, hasContent, xhrFields } = settings;
        const body = (hasContent && settings.data) || undefined;
        return {
            method: settings.type,
            url: jsonp ? replaceCallbackName(settings, url, '?') : url,
            type: jsonp ? 'jsonp' : type,
            // A script tag sends no headers, and jQuery versions differ in the Accept that they would send.
            headers: jsonp && byScriptTag && settings.crossDomain ? {} : headers,
            body: jsonp && typeof body === 'string' ? replaceCallbackName(settings, body, '?') : body,
            extras: [
                settings.mimeType,
                settings.username,
                settings.password,
                !!xhrFields?.withCredentials,
                jsonp && settings.scriptCharset,
            ],
            ignoreParam: settings.cache === false && !hasContent ? '_' : undefined,
        };
    }

    /**
     * Returns why the plugin cannot read this request's response as text or binary data, or undefined
     * if it can.
     */
    function reasonToBypass({ settings, jsonp, byScriptTag, type, preparedXhr, }) {
        if (isScript(settings) && byScriptTag) {
            if (settings.crossDomain || settings.scriptAttrs)
                return 'a script tag cannot be read';
            if (!runsInlineScripts())
                return 'the page forbids inline scripts';
        }
        if (jsonp && settings.dataFilter && !byScriptTag)
            return 'JSONP with a dataFilter';
        const responseType = responseTypeOf(settings, preparedXhr);
        return !type && responseType && responseType !== 'text'
            ? `responseType ${responseType}`
            : undefined;
    }
    /** Whether the request is a write, which has to reach the server. */
    function mustSend({ writes }, { settings, asksForCache }, headers) {
        return writes.mustSend({ ...pageRequestOf(settings, headers), asksForCache });
    }
    /** Returns the request with its key, or what to do instead of caching it. */
    function admit(engine, plan, headers) {
        return mustSend(engine, plan, headers)
            ? 'bypass'
            : engine.admit(plan.policy, keyInputOf(plan, headers), plan.settings, plan.inherited);
    }

    /** The `xhr` functions that have been seen to set no `responseType`. */
    const plainFactories = new WeakSet();
    /**
     * A page's own `xhr` function may set a `responseType`, which the key needs. So a function that has
     * not been seen yet is called before the lookup, and its result is kept for sending.
     */
    function prepareXhr(settings) {
        if (plainFactories.has(settings.xhr))
            return undefined;
        const xhr = settings.xhr();
        if (!xhr.responseType)
            plainFactories.add(settings.xhr);
        return xhr;
    }
    /**
     * Returns the XMLHttpRequest for a call of `$.ajax`. Registers it so that the guard and the
     * inspector do not report it twice.
     */
    function createXhr({ ownRequests }, settings, plan, onDone) {
        const xhr = plan?.preparedXhr ?? settings.xhr();
        if (plan)
            plan.preparedXhr = undefined;
        // A mock XMLHttpRequest may have only the members that jQuery uses.
        if (!xhr.addEventListener)
            return xhr;
        const onEnd = ownRequests.add(xhr, pageRequestOf(settings));
        xhr.addEventListener('readystatechange', () => {
            if (xhr.readyState !== 4)
                return;
            onEnd();
            onDone?.(xhr);
        });
        return xhr;
    }

    /**
     * Marks the settings of a call that had its own `localCache`, in case the page retries with them.
     */
    const HAS_OWN_LOCAL_CACHE = Symbol();
    /** Whether `copy` is `value`, or a deep copy of it by `$.extend(true, ...)`. */
    function isCopyOf(value, copy) {
        if (!value || !copy || typeof value !== 'object' || value === copy)
            return value === copy;
        const fields = Object.entries(value);
        return (fields.length === Object.keys(copy).length &&
            fields.every(([name, field]) => isCopyOf(field, copy[name])));
    }
    /**
     * Whether an option has its value from `$.ajaxSetup` and not from the call. Some libraries, such
     * as pjax, copy all of `$.ajaxSettings` into their call, and so does a retry with `$.ajax(this)`.
     */
    function isInherited({ ajaxSettings }, settings, original, name) {
        return original[name] === undefined
            ? settings[name] === ajaxSettings[name]
            : 'flatOptions' in original && isCopyOf(ajaxSettings[name], settings[name]);
    }

    /** Reads a request's final options. Returns undefined if the request is not to be cached. */
    function createPlan(jq, { routes }, settings, original, jqXHR) {
        const { type: method, hasContent } = settings;
        const route = routes.find(pageRequestOf(settings))?.options;
        if (!settings.localCache && !route)
            return undefined;
        const internal = original[INTERNAL_OPTIONS]?.();
        const fill = internal?.fill;
        const inherits = (name) => name === 'localCache' && (internal || original[HAS_OWN_LOCAL_CACHE])
            ? internal?.hasOwnLocalCache === false && !!route?.localCache
            : isInherited(jq, settings, original, name);
        const asksForCache = !!internal || (!!settings.localCache && !inherits('localCache'));
        const inherited = !asksForCache && !route;
        if (!asksForCache && (isScript(settings) || (inherited && (hasContent || !isRead(method))))) {
            // Otherwise a retry with these settings could look like a call that has its own `localCache`.
            settings.localCache = false;
            return undefined;
        }
        // A library may have made a deep copy of the page's store.
        if (inherited)
            settings.localCache = jq.ajaxSettings.localCache;
        const options = withRoute(withRoute(settings, route, inherits), internal?.defaults);
        if (!options.localCache)
            return undefined;
        settings[HAS_OWN_LOCAL_CACHE] = asksForCache;
        const policy = readPolicy(options);
        // A prefetch or seed must end with a fresh entry, so it cannot leave the work to a background
        // refresh.
        if (fill && ['stale-while-revalidate', 'cache-only'].includes(policy.cacheStrategy)) {
            policy.cacheStrategy = 'cache-first';
        }
        const isScriptType = settings.dataTypes[0] === 'script';
        const preparedXhr = isScriptType ? undefined : prepareXhr(settings);
        const responseType = responseTypeOf(settings, preparedXhr);
        enableProgress(jqXHR);
        return {
            policy,
            settings,
            jqXHR,
            asksForCache,
            inherited: inherited
                ? {
                    // jQuery itself sets `cache: false` for JSONP.
                    asksForServer: ((isScriptType ? original : settings).cache === false && !inherits('cache')) ||
                        (!!settings.ifModified && !inherits('ifModified')),
                    defaultHeaders: jq.ajaxSettings.headers,
                }
                : undefined,
            jsonp: jsonpReceiver(settings),
            baseUrl: baseUrl(),
            preparedXhr,
            byScriptTag: isScriptType && usesScriptTag(jq, settings),
            type: askedType(settings) ?? (isBinaryType(responseType) ? responseType : undefined),
            fill,
            lookup: internal?.lookup,
        };
    }

    // How an XMLHttpRequest gets past the browser's own cache.
    /**
     * `max-age=0` would keep the browser's own 304, but is not certain to reach the server: Chromium
     * ignores it after Back, and queues the request behind an open one for the same URL.
     */
    function cacheBustingHeaders() {
        // Support: WebKit, whose memory cache ignores Cache-Control, but misses if another header
        // differs.
        return { 'Cache-Control': 'no-cache', 'X-No-Cache': String(Math.random()) };
    }
    /** Adds a timestamp, as jQuery's `cache: false` does. `url` must have no fragment. */
    function withTimestamp(url) {
        return `${url}${url.includes('?') ? '&' : '?'}_=${Date.now()}`;
    }

    /** Marks redirects and network errors, which XMLHttpRequest does not report directly. */
    function withOutcomeFlags({ url, type }, reply, sync) {
        // Support: Chromium, whose responseURL repeats the request's username and password.
        if (reply.url && normalUrl(reply.url) !== normalUrl(url))
            reply.redirected = true;
        // A synchronous request reports a network error by throwing.
        const threw = reply.fault === 'exception' && reply.error?.name === 'NetworkError';
        // Support: WebKitGTK, which reports a dropped synchronous request as an empty success.
        const isEmpty = sync && !reply.body && reply.status === 200 && type !== 'HEAD';
        const failed = threw || (isEmpty && Number(headerOf(reply, 'content-length')));
        return failed ? { ...reply, fault: 'network' } : reply;
    }
    /** Sends a request with the headers that the cache needs. Returns the function that aborts it. */
    function send(jq, settings, headers, type, sending) {
        const { condition, bypassHttpCache, sync, finish } = sending;
        // Resolved now, since the page can use `pushState` before the reply comes.
        const address = absoluteUrl(settings.url);
        // Across origins, an added header would cost a CORS preflight.
        const mayAddHeaders = !settings.crossDomain && isSameOrigin(address);
        const cacheHeaders = bypassHttpCache && mayAddHeaders ? cacheBustingHeaders() : condition;
        const attempt = (attemptSettings, extraHeaders, onReply, url = address) => sendXhr(jq, attemptSettings, { ...headers, ...extraHeaders }, type, {
            ...sending,
            finish: (reply) => onReply(withOutcomeFlags({ ...attemptSettings, url }, reply, sync)),
        });
        if (!cacheHeaders)
            return attempt(settings, undefined, finish);
        /**
         * Set once a response has begun or the request is aborted. A failure then cannot be a refused
         * preflight.
         */
        let isUnderWay = false;
        function xhr() {
            const request = settings.xhr();
            for (const name of ['readystatechange', 'timeout', 'abort']) {
                request.addEventListener?.(name, () => (isUnderWay || (isUnderWay = name !== 'readystatechange' || !!request.status)));
            }
            return request;
        }
        let abortSecond;
        const abortFirst = attempt({ ...settings, xhr }, cacheHeaders, (reply) => {
            if (isUnderWay || reply.fault !== 'network' || !navigator.onLine)
                return finish(reply);
            // A redirect to another origin may have failed because of the added headers, so retry without
            // them. A new URL is then the only way past the browser's cache.
            const url = withTimestamp(address);
            abortSecond = attempt({ ...settings, url }, undefined, finish, url);
        });
        return () => (abortSecond ?? abortFirst)();
    }

    /**
     * The data that each script element passed to its callback. Scripts that share a callback name stay
     * apart.
     */
    const received = new WeakMap();
    /**
     * Puts the callback's data into the reply. If the script never called back, the reply gets no
     * format, and jQuery reports the error.
     */
    function withArguments(reply, values) {
        if (!values)
            return reply;
        const [data] = values;
        // Even a string is stored as JSON, so that every stored JSONP reply is read in the same way.
        if (typeof data === 'string')
            return { ...reply, body: JSON.stringify(data), format: 'json' };
        return withData(reply, data, () => undefined);
    }
    function sendByScriptTag(jq, settings, name, finish) {
        const script = document.createElement('script');
        let isWanted = true;
        for (const [attribute, value] of Object.entries({
            charset: settings.scriptCharset,
            ...settings.scriptAttrs,
        })) {
            if (value != null)
                script.setAttribute(attribute, value);
        }
        // First, because this throws under Trusted Types.
        script.src = settings.url;
        const removeCallback = defineCallback(name, (data) => received.set(document.currentScript ?? script, [data]));
        // A script cannot be stopped, so its callback stays until it has run.
        const end = (reply) => {
            script.remove();
            removeCallback();
            if (isWanted)
                finish(withArguments(reply, received.get(script)));
        };
        // Support: jQuery 1, which has another status text.
        script.onload = () => end(emptyReply(200, isJquery1(jq) ? 'success' : 'load'));
        script.onerror = () => end(emptyReply(404, 'error', { fault: 'network' }));
        document.head.append(script);
        return () => void (isWanted = false);
    }
    /** Runs a JSONP request, and finishes with its data as JSON. */
    function sendJsonp(jq, { settings: original, byScriptTag }, headers, sending) {
        // jQuery reuses a generated name once its call is done, and a shared request can outlive that
        // call.
        const name = String(original.jsonpCallback) +
            (hasGeneratedName(original) ? String(Math.random()).slice(2, 12) : '');
        const { url, data } = original;
        const settings = {
            ...original,
            url: replaceCallbackName(original, url, name),
            data: typeof data === 'string' ? replaceCallbackName(original, data, name) : data,
        };
        if (byScriptTag) {
            return sendByScriptTag(jq, settings, name, sending.finish);
        }
        return send(jq, settings, headers, undefined, {
            ...sending,
            finish(reply) {
                let values;
                let thrown;
                const removeCallback = defineCallback(name, (value) => (values = [value]));
                const run = settings.converters['text script'];
                try {
                    // jQuery also runs the body of an error. A body that never names the callback could only
                    // fail.
                    const isScript = isSuccess(reply) || reply.body.includes(name);
                    if (reply.body && isScript && typeof run === 'function')
                        run(reply.body);
                }
                catch (error) {
                    thrown = { ...reply, fault: 'exception', error };
                }
                removeCallback();
                sending.finish(thrown ?? withArguments(reply, values));
            },
        });
    }

    /** Sends a request to the network. Returns the function that aborts it. */
    function sendPlanned(jq, engine, plan, headers, sending) {
        const { url } = plan.settings;
        const settings = {
            ...plan.settings,
            // The request may leave some time after the call, and the page may have used `pushState` since.
            url: plan.baseUrl === baseUrl() ? url : absoluteUrl(url, plan.baseUrl),
            xhr: () => createXhr(engine, plan.settings, plan),
        };
        return plan.jsonp
            ? sendJsonp(jq, { ...plan, settings }, headers, sending)
            : send(jq, settings, headers, plan.type, sending);
    }

    /** Describes a jQuery request to the engine. */
    function toCall(jq, engine, plan, request, headers, done) {
        const { policy, settings, jqXHR, type, jsonp } = plan;
        const context = settings.context ?? settings;
        // Copies for a background refresh, by whose time jQuery has changed the dataTypes and the
        // callback name.
        const dataTypes = [...settings.dataTypes];
        const asSent = jsonp ? { ...plan, settings: { ...settings } } : plan;
        const onNotice = (progress) => runIsolated(() => reportProgress(jqXHR, context, progress));
        const call = {
            ...request,
            context,
            settings,
            handle: jqXHR,
            lookup: plan.lookup,
            kind: type ?? 'text',
            sentAs: jsonp ? `jsonp ${plan.byScriptTag}` : (type ?? 'text'),
            sync: !settings.async,
            revalidates: request.revalidates && !jsonp && !settings.crossDomain,
            timeout: settings.timeout,
            onNotice,
            convert: (reply) => convert(jq, engine, plan, dataTypes, reply),
            send: (sending) => sendPlanned(jq, engine, asSent, headers, sending),
            deliver({ status, reply, accept }) {
                jqXHR.cacheStatus = status;
                if (type && status !== 'miss' && status !== 'shared') {
                    const total = sizeOf(reply.body);
                    onNotice({ direction: 'download', loaded: total, total });
                }
                // The result of `thenResponse` is what gets delivered, so it has to run before the real
                // conversion.
                const convertedAhead = accept && policy.thenResponse && call.convert?.(reply);
                if (convertedAhead)
                    return present(jq, engine, plan, done, accept(...convertedAhead).reply);
                present(jq, engine, plan, done, reply, (converted) => {
                    if (converted && !excludesScript(plan, settings)) {
                        accept?.(converted, formatOf(settings, reply));
                    }
                });
            },
        };
        return call;
    }

    /**
     * jQuery asks the transports of the first dataType first, so a dry run never reaches another
     * plugin's transport.
     */
    const DRY_RUN = 'localcache-dry-run';
    /**
     * Calls `onCall` only if a route or the settings' own `localCache` would cache the request. No
     * callback runs, and no global event fires.
     */
    function dryRun(jq, settings, onCall) {
        void jq.ajax({
            ...settings,
            ...NO_CALLBACKS,
            global: false,
            beforeSend: (_, { dataTypes }) => dataTypes.unshift(DRY_RUN),
            cacheDryRun: onCall,
        });
    }
    /** Returns a transport that reports the request to `cacheDryRun`, and then aborts it. */
    function dryRunTransport(jq, engine, settings, original, jqXHR) {
        settings.dataTypes = settings.dataTypes.filter((type) => type !== DRY_RUN);
        const plan = createPlan(jq, engine, settings, original, jqXHR);
        return {
            send(headers, done) {
                if (plan && !plan.inherited && !reasonToBypass(plan)) {
                    const request = admit(engine, plan, headers);
                    if (typeof request !== 'string') {
                        settings.cacheDryRun?.(toCall(jq, engine, plan, request, headers, done));
                    }
                }
                jqXHR.abort();
            },
            abort: () => undefined,
        };
    }

    /**
     * Has the engine follow a request that may change the server's data. The prefilter calls this,
     * since another plugin's transport may send the request. The transport calls it again, since
     * `beforeSend` may have changed the settings.
     */
    function followWrite(jq, engine, settings, original, jqXHR, state) {
        if (!engine.writes.isWorthFollowing(settings.type) && settings.cacheInvalidates == null)
            return;
        state.invalidates = readInvalidates(settings.cacheInvalidates);
        state.baseUrl = baseUrl();
        state.endWrite ?? (state.endWrite = engine.writes.follow(() => {
            // jQuery says "canceled" for a request that `beforeSend` has stopped.
            const wasHeldBack = state.keptOffline || jqXHR.statusText === 'canceled';
            return wasHeldBack || !(jqXHR.readyState || jqXHR.statusText)
                ? undefined
                : {
                    ...pageRequestOf(settings, state.headers),
                    url: absoluteUrl(settings.url, state.baseUrl),
                    asksForCache: state.plan?.asksForCache,
                    expectsRedirect: !!(state.plan?.policy.cacheRedirects ?? settings.cacheRedirects),
                    isScript: isScript(settings),
                    handle: jqXHR,
                    cached: !!jqXHR.cacheKey,
                    invalidates: state.invalidates,
                    inherited: isInherited(jq, settings, original, 'cacheInvalidates'),
                    ignoreParams: settings.cacheIgnoreParams,
                };
        }));
    }
    /**
     * Records the XMLHttpRequest of a request that another transport sends. Only that object knows
     * where a redirect has led. It also has the answer before jQuery's conversion, which can run a
     * script.
     */
    function captureXhr(engine, settings, state) {
        const onDone = (xhr) => {
            if (xhr.status)
                state.endWrite?.(headOfXhr(xhr, xhr.responseURL));
        };
        interceptXhr(settings, () => (state.xhr = createXhr(engine, settings, state.plan, onDone)));
    }

    /**
     * Installs the prefilter, which checks each request's options and adds the request's first
     * callback.
     */
    function installPrefilter(jq, engine) {
        // Without a flag in `flatOptions`, jQuery would deep-copy a store, and merge a call's array into
        // the one from `$.ajaxSetup`.
        for (const name of OPTION_NAMES) {
            // Not enumerable, or jQuery would copy the flag for every request.
            Object.defineProperty(jq.ajaxSettings.flatOptions, name, {
                value: true,
                writable: true,
                configurable: true,
            });
        }
        jq.ajaxPrefilter('*', (settings, original, jqXHR) => {
            // The page may reuse these settings for a call of its own, which must not inherit the internal
            // options.
            if (INTERNAL_OPTIONS in settings)
                delete settings[INTERNAL_OPTIONS];
            if (settings.localCache) {
                // Makes `$.ajax` throw for a bad option, before the request has begun.
                readPolicy(settings);
                enableProgress(jqXHR);
            }
            const state = (jqXHR[STATE] = {});
            // Not only for 'POST': the method may be in lower case, and a later prefilter may change it.
            if (!isSafe(settings.type))
                state.headers = recordHeaders(jqXHR);
            followWrite(jq, engine, settings, original, jqXHR, state);
            void jqXHR.always((data, textStatus) => {
                if (!state.offered && settings.localCache && jqXHR.status) {
                    engine.events.log(settings.url, 'bypass: another transport has taken it');
                }
                // The status decides, not success: the server has made its change even if its reply does not
                // parse.
                state.endWrite?.(headOfXhr(jqXHR, state.xhr?.responseURL ?? state.plan?.responseUrl));
                state.plan?.onConverted?.(data === jqXHR ? undefined : [data, textStatus, jqXHR]);
            });
        });
    }

    /** Marks a request as not cached. Returns true if the request must also not be sent. */
    function markBypass({ jqXHR, fill }, state, refusal) {
        jqXHR.cacheStatus = 'bypass';
        return (state.keptOffline = !!fill || refusal === 'keep offline');
    }
    const NOT_CACHED_TRANSPORT = {
        send: (_, done) => done(NOT_CACHED.status, NOT_CACHED.statusText),
        abort: () => undefined,
    };
    function createTransport(jq, engine, plan, state) {
        const { settings, jqXHR, fill } = plan;
        let control;
        function bypass(headers, done) {
            const abort = sendPlanned(jq, engine, plan, headers, {
                sync: !settings.async,
                notify: (progress) => reportProgress(jqXHR, settings.context ?? settings, progress),
                finish(reply) {
                    // Before jQuery converts the reply, which can run a script.
                    if (!reply.fault)
                        state.endWrite?.(reply);
                    present(jq, engine, plan, done, reply);
                },
            });
            control = { abort, timeOut: () => false };
        }
        // On a timeout jQuery aborts the request. A stale entry may be used instead, so the engine is
        // asked first.
        if (settings.timeout) {
            const { abort } = jqXHR;
            jqXHR.abort = (reason) => reason === 'timeout' && control?.timeOut() ? jqXHR : abort.call(jqXHR, reason);
        }
        return {
            send(headers, done) {
                state.headers = headers;
                const request = admit(engine, plan, headers);
                if (typeof request === 'string') {
                    return markBypass(plan, state, request)
                        ? NOT_CACHED_TRANSPORT.send(headers, done)
                        : bypass(headers, done);
                }
                const call = toCall(jq, engine, plan, request, headers, done);
                jqXHR.cacheKey = call.key;
                jqXHR.cacheStatus = 'miss';
                if (fill?.seed) {
                    void engine.storing.overwrite(call, fill.seed);
                    call.deliver({ status: 'hit', reply: fill.seed });
                }
                else {
                    control = engine.requests.start(call);
                }
                // A callback such as `isCacheValid` can abort the request before the engine has returned.
                if (jqXHR.state() !== 'pending')
                    control?.abort();
            },
            abort: () => control?.abort(),
        };
    }
    /**
     * Installs the transport that serves hits and sends misses. jQuery asks the script transports
     * first, so it is registered for scripts too.
     */
    function installTransport(jq, engine) {
        /** Whether this transport was asked first for the last request with `dataType: 'binary'`. */
        let isFirstForBinary = false;
        function chooseTransport(settings, original, jqXHR) {
            const state = jqXHR[STATE];
            // jQuery asks again for each dataType.
            if (!state || state.offered)
                return undefined;
            state.offered = true;
            if (settings.cacheDryRun) {
                state.keptOffline = true;
                return dryRunTransport(jq, engine, settings, original, jqXHR);
            }
            isFirstForBinary || (isFirstForBinary = settings.dataTypes[0] === 'binary');
            try {
                followWrite(jq, engine, settings, original, jqXHR, state);
                state.plan = createPlan(jq, engine, settings, original, jqXHR);
            }
            catch (error) {
                // jQuery already counts the request as active, so the error has to end it as a failure.
                state.keptOffline = true;
                return { ...NOT_CACHED_TRANSPORT, send: (_, done) => done(-1, error) };
            }
            const { plan, endWrite } = state;
            if (plan) {
                const reason = reasonToBypass(plan);
                if (!reason)
                    return createTransport(jq, engine, plan, state);
                engine.events.log(settings.url, `bypass: ${reason}`);
                const refusal = mustSend(engine, plan, state.headers) ? 'bypass' : refusalFor(plan.policy);
                if (markBypass(plan, state, refusal))
                    return NOT_CACHED_TRANSPORT;
            }
            if (endWrite ?? plan?.preparedXhr)
                captureXhr(engine, settings, state);
            return undefined;
        }
        jq.ajaxTransport(`+* +script ${DRY_RUN}`, chooseTransport);
        // Support: jquery-binarytransport, which puts itself first for this dataType whenever it is
        // loaded.
        jq.ajaxPrefilter('binary', () => {
            if (!isFirstForBinary)
                jq.ajaxTransport('+binary', chooseTransport);
            isFirstForBinary = false;
        });
    }

    function createPlugin(engine) {
        const cache = { ...engine.cache };
        const copies = new Map();
        const extensions = new Set();
        function install(jq) {
            if (jq.ajaxCache)
                return;
            // First, so that the cache's transport ends up in front of the binary one.
            installBinary(jq);
            installConversion(jq);
            installPrefilter(jq, engine);
            installTransport(jq, engine);
            const cacheOfCopy = copies.size ? { ...cache } : cache;
            jq.ajaxCache = cacheOfCopy;
            copies.set(jq, cacheOfCopy);
            for (const extension of extensions)
                extension(cacheOfCopy, engine, jq);
        }
        function extend(extension) {
            extensions.add(extension);
            if (!copies.size)
                extension(cache, engine);
            for (const [jq, cacheOfCopy] of copies)
                extension(cacheOfCopy, engine, jq);
        }
        extend(addPrefetchAndSeed);
        return {
            cache,
            install,
            extend,
            dryRun(chosen, settings, onCall) {
                for (const [jq, cacheOfCopy] of copies) {
                    if (cacheOfCopy === chosen)
                        dryRun(jq, settings, onCall);
                }
            },
        };
    }
    /** Returns the page's one plugin object, whichever script or module created it. */
    function sharedPlugin() {
        const engine = sharedEngine();
        return (engine.plugin ?? (engine.plugin = createPlugin(engine)));
    }

    /**
     * Installs on the jQuery that was `found` at load, or else on the first one that is assigned to
     * `window.jQuery`. That happens during the assignment. Does nothing on a server.
     */
    function whenJqueryLoads(found, install) {
        if (typeof window === 'undefined')
            return;
        if (hasAjax(found))
            return install(found);
        // A slim build causes an error message, but the wait goes on: the full build may follow.
        if (typeof found === 'function')
            queueMicrotask(() => toJQueryApi(found));
        const page = window;
        const before = Object.getOwnPropertyDescriptor(page, 'jQuery');
        const visible = { configurable: true, enumerable: true };
        let value = page.jQuery;
        let isInstalled = false;
        function installIfThere(jQuery) {
            if (isInstalled || !hasAjax(jQuery))
                return;
            isInstalled = true;
            install(jQuery);
        }
        Reflect.defineProperty(page, 'jQuery', {
            ...visible,
            get: () => value,
            set(next) {
                value = next;
                if (!hasAjax(next))
                    return;
                // Restore the earlier setter, since another script may be waiting in the same way.
                Object.defineProperty(page, 'jQuery', before?.set ? before : { ...visible, writable: true });
                page.jQuery = next;
                installIfThere(next);
            },
        });
        // The setter cannot be defined after a `var jQuery`, and a later script can replace or delete it.
        // So the page is also checked whenever a script has loaded, and when the document has.
        const check = () => installIfThere(page.jQuery);
        for (const type of ['load', 'readystatechange'])
            document.addEventListener(type, check, true);
    }

    /** Adds the cache, the binary transport, `ajaxCache` and the add-ons to another copy of jQuery. */
    function install(jq) {
        sharedPlugin().install(toJQueryApi(jq));
    }
    whenJqueryLoads(jQuery, install);

    /** `ajaxLocalCache.cache`, which exists with or without jQuery. */
    const { cache } = sharedPlugin();

    exports.cache = cache;
    exports.install = install;

}));
//# sourceMappingURL=jquery.ajax-localcache.js.map
