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
    const URLSearchParams = findOrBorrow('URLSearchParams');
    const Uint8Array = findOrBorrow('Uint8Array', 'BYTES_PER_ELEMENT');
    const JSON = findJson();
    /**
     * Returns the page's class if its objects have `member`. These classes cannot be borrowed, because
     * they stop working when their frame is removed.
     */
    /* @__NO_SIDE_EFFECTS__ */
    function find(name, member) {
        const found = Object$1(globalObject[name]);
        return member in Object$1(found.prototype) ? found : undefined;
    }
    const TextEncoder = find('TextEncoder', 'encodeInto');
    function findIn(items, test) {
        for (const item of items)
            if (test(item))
                return item;
        return undefined;
    }
    /** Returns a value's type tag, such as `Blob`. `instanceof` fails on objects made in another frame. */
    function tagOf(value) {
        return Object$1.prototype.toString.call(value).slice(8, -1);
    }

    // Scripts of two versions do not work together. A cache would run without the add-ons that keep
    // it right, so nothing is cached on a page that has both.
    /** The version in package.json. */
    const VERSION$1 = '1.8.0';
    /** The global under which scripts and modules find the page's engine. It never changes. */
    const ENGINE = createSymbol('ajaxCache.engine');
    const EARLY_VERSIONS = '1.1.0 or earlier';
    const earlyEngines = globalObject;
    const EARLY_GLOBALS = [1, 2, 3, 4].map((number) => createSymbol(`ajaxCache.engine.${number}`));
    function mismatchWith(version) {
        return createError(`scripts of versions ${VERSION$1} and ${version} are mixed, so nothing is cached`);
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

    /**
     * Lets an add-on's script, which has no engine of its own, extend the main script. Does nothing on a
     * server. Returns the engine of a main script from before 1.2, after it has stopped that one.
     */
    function extendMainScript(extension) {
        if (typeof window === 'undefined')
            return;
        const engine = globalObject[ENGINE];
        if (engine && engine.version !== VERSION$1)
            return engine.meet(VERSION$1);
        if (engine?.plugin)
            return engine.plugin.extend(extension);
        const early = !engine && stopEarlyEngine();
        if (early)
            return early;
        throw createError('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
    }

    // Conversions between text and bytes.
    /** Escapes all but letters, digits and `*-._`, as UTF-8. */
    function percentEncode(text) {
        return String(new URLSearchParams({ '': text }))
            .slice(1)
            .replace(/\+/g, '%20');
    }
    /** Returns one byte for each escape, and one for each other character. */
    function percentDecode(text) {
        return new Uint8Array((text.match(/%[\da-f]{2}|[^]/gi) ?? []).map((part) => part[1] ? Number(`0x${part.slice(1)}`) : part.charCodeAt(0)));
    }

    /** Support: jsdom, which has no TextEncoder. */
    function toUtf8(text) {
        return TextEncoder ? new TextEncoder().encode(text) : percentDecode(percentEncode(text));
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

    // The layout of the encoded bytes is part of the stored format: see docs/contributing/format.md.
    const VERSION = 1;
    const SALT_LENGTH = 16;
    const IV_LENGTH = 12;
    const IV_START = 1 + SALT_LENGTH;
    const DATA_START = IV_START + IV_LENGTH;
    /** The iterations of PBKDF2, which turns a passphrase into a key. */
    const ITERATIONS = 600000;
    const { crypto } = globalObject;
    const random = (length) => crypto.getRandomValues(new Uint8Array(length));
    async function deriveKey(passphrase, salt) {
        const material = await crypto.subtle.importKey('raw', toUtf8(passphrase), 'PBKDF2', false, [
            'deriveKey',
        ]);
        const derivation = { name: 'PBKDF2', hash: 'SHA-256', salt, iterations: ITERATIONS };
        return crypto.subtle.deriveKey(derivation, material, { name: 'AES-GCM', length: 256 }, false, [
            'encrypt',
            'decrypt',
        ]);
    }
    function isAesKey(secret) {
        const { algorithm, usages } = Object$1(secret);
        return (algorithm?.name === 'AES-GCM' && !!usages?.includes('encrypt') && usages.includes('decrypt'));
    }
    /** Returns a codec that encrypts with AES-GCM, under a passphrase or a `CryptoKey`. */
    function aesGcm(secret) {
        if (!crypto?.subtle) {
            throw createError('ajaxCache: aesGcm needs WebCrypto, which browsers offer only in a secure context (https or localhost)');
        }
        if (!(typeof secret === 'string' ? secret : isAesKey(secret))) {
            // The message shows only the type, because a secret of the wrong form is still a secret.
            throwInvalid('the secret', secret === '' ? secret : typeof secret, 'a passphrase, or an AES-GCM CryptoKey that can encrypt and decrypt');
        }
        const keys = new Map();
        let ownSalt;
        function keyFor(salt) {
            if (typeof secret !== 'string')
                return secret;
            const key = keys.get(salt.join()) ?? deriveKey(secret, salt);
            keys.set(salt.join(), key);
            return key;
        }
        return {
            async encode(bytes, key) {
                const salt = (ownSalt ?? (ownSalt = typeof secret === 'string' ? originSalt() : new Uint8Array(SALT_LENGTH)));
                const iv = random(IV_LENGTH);
                const header = Uint8Array.of(VERSION, ...salt, ...iv);
                const parameters = { name: 'AES-GCM', iv, additionalData: concat(header, toUtf8(key)) };
                return concat(header, new Uint8Array(await crypto.subtle.encrypt(parameters, await keyFor(salt), bytes)));
            },
            async decode(bytes, key) {
                if (bytes[0] !== VERSION) {
                    throw createError('ajaxCache: these bytes were not encrypted by aesGcm');
                }
                const salt = bytes.slice(1, IV_START);
                const additionalData = concat(bytes.subarray(0, DATA_START), toUtf8(key));
                const parameters = {
                    name: 'AES-GCM',
                    iv: bytes.subarray(IV_START, DATA_START),
                    additionalData,
                };
                return crypto.subtle.decrypt(parameters, await keyFor(salt), bytes.subarray(DATA_START));
            },
        };
    }
    function concat(first, second) {
        const both = new Uint8Array(first.length + second.length);
        both.set(first);
        both.set(second, first.length);
        return both;
    }
    /**
     * Returns one random salt for all the pages of an origin, so that each page derives the key only
     * once. Every entry carries its salt too, so losing this copy loses nothing.
     */
    function originSalt() {
        const name = `${NAMESPACE}salt`;
        const storage = webStorage('localStorage');
        const fresh = random(SALT_LENGTH);
        try {
            const stored = storage?.getItem(name)?.split(',') ?? [];
            if (stored.length === SALT_LENGTH)
                return Uint8Array.from(stored, Number);
            storage?.setItem(name, fresh.join());
        }
        catch {
            // Without storage, only this page uses the salt.
        }
        return fresh;
    }

    extendMainScript((cache) => (cache.aesGcm = aesGcm));

}));
//# sourceMappingURL=jquery.ajax-localcache.crypto.js.map
