import { EntryInfo, Duration, Selector, RouteMatch, RouteOptions, CacheOptions, CacheStatus } from './route-options.cjs';
import { StorageSettings, StorageLike } from './storage-options.cjs';

/** The options of `configure`. One given as `undefined` or `null` returns to its default. */
interface Configuration extends Partial<StorageSettings> {
    /**
     * A user id or an app version, or a function that returns one. Scopes never see each other's
     * entries. Default: none.
     */
    scope?: string | number | null | (() => string | number | null | undefined);
    /**
     * The store for `localCache: true` and for values. Default: localStorage, with IndexedDB for
     * large bodies.
     */
    storage?: 'memory' | StorageLike | null;
    /**
     * With `false`, this page's requests bypass the cache. Writes still remove entries, and values
     * work as before. Default: true.
     */
    enabled?: boolean;
    /** Logs each decision, and why a request missed. Default: false. */
    debug?: boolean;
}

interface CacheEvent {
    /** What has happened to the entry. */
    type: 'store' | 'remove' | 'expire' | 'evict' | 'error';
    /** The entry's key. Undefined for an error that concerns no single entry. */
    key: string | undefined;
    /** Whether another tab made the change. */
    remote: boolean;
    /** The cause, for the type `'error'`. */
    error?: unknown;
}
type CacheListener = (event: CacheEvent) => void;

interface ReadOptions<Value, Fallback> {
    /** Also return an entry that has expired, if it is still stored. Default: false. */
    allowStale?: boolean;
    /** Checks the value. After a falsy result, `fallback` is returned instead. */
    validate?: (value: Value, info: EntryInfo) => unknown;
    /** What to return if there is no entry. Default: `undefined`. */
    fallback?: Fallback;
}
interface WriteOptions {
    /** How long the value is fresh: a duration, or the moment of expiry. Default: 5 hours. */
    ttl?: Duration | Date;
    /** Tags for the value, by which it can be removed. */
    tags?: string | readonly string[];
}
interface CacheStats {
    /** The requests that were answered from the cache since the page loaded. */
    hits: number;
    /** The requests that asked for the cache and went to the network. */
    misses: number;
    /** The number of entries in the current scope. */
    entries: number;
    /** The total size of those entries' bodies. */
    bytes: number;
    /** Which stores work. False for one that is missing, or that failed when it was last used. */
    stores: {
        /** Whether localStorage works. */
        localStorage: boolean;
        /** Whether IndexedDB works. */
        indexedDB: boolean;
    };
}
/**
 * The cache. A change applies at once to later calls, and its promise resolves when storage has
 * been updated.
 */
interface Cache {
    /** Resolves to the value or the cached response under a key. */
    get<Value = unknown, Fallback = undefined>(key: string, options?: ReadOptions<Value, Fallback>): Promise<Value | Fallback>;
    /** Like `get`, but synchronous. It finds only bodies that are in localStorage or in memory. */
    peek<Value = unknown, Fallback = undefined>(key: string, options?: ReadOptions<Value, Fallback>): Value | Fallback;
    /** Stores JSON data, a string, a Blob or an ArrayBuffer. Resolves to true if it was stored. */
    set(key: string, value: unknown, options?: WriteOptions): Promise<boolean>;
    /**
     * Resolves to the fresh value, or else stores the result of `loader`. The loader runs once,
     * however many callers wait.
     */
    getOrSet<Value>(key: string, loader: () => Value | PromiseLike<Value>, options?: WriteOptions): Promise<Value>;
    /** Describes the entry under a key, fresh or not. */
    info(key: string): EntryInfo | undefined;
    /** Returns the keys of all entries, or of those that a selector picks. */
    keys(selector?: Selector): string[];
    /** Counts the hits, misses and entries. */
    stats(): CacheStats;
    /** Removes entries, for instance `remove('/api/list')` or `remove({ tag: 'lists' })`. */
    remove(selector: Selector): Promise<void>;
    /** Sets the remaining lifetime of entries, or their moment of expiry. The default of 0 makes them stale. */
    expire(selector: Selector, ttl?: Duration | Date): Promise<void>;
    /** Removes all entries, in every scope and store. */
    clear(): Promise<void>;
    /**
     * Removes the entries that are past their `cacheMaxStale`, and bodies that no entry refers to.
     */
    prune(): Promise<void>;
    /**
     * Reports changes to entries, those of other tabs too. Returns the function that unsubscribes.
     */
    subscribe(listener: CacheListener): () => void;
    /** Resolves when everything has been written. Removals and expiries then outlast a kill of the browser. */
    settled(): Promise<void>;
    /**
     * Gives cache options to the requests that match. Returns the function that removes the route.
     */
    route(match: RouteMatch, options?: RouteOptions): () => void;
    /**
     * Sets the scope, the store, the limits, a codec, `enabled` or `debug`. Options that are left
     * out stay as they are.
     */
    configure(options: Configuration): void;
}

interface CachedResponse extends Response {
    /** Where the answer came from. */
    readonly cacheStatus: CacheStatus;
    /** The key of the request's entry. Undefined if the request has no entry. */
    readonly cacheKey?: string;
}
/** The options of `fetch` and of the cache. `localCache` is on by default for GET and HEAD. */
interface CachedRequestInit extends RequestInit, CacheOptions<Request, Response> {
}
type CachedFetch = (input: RequestInfo | URL, init?: CachedRequestInit) => Promise<CachedResponse>;

export type { Cache, CacheEvent, CacheStats, CachedFetch, CachedRequestInit, CachedResponse, Configuration, ReadOptions, WriteOptions };
