import { EntryInfo, Duration, Selector, RouteMatch, RouteOptions, CacheOptions, CacheStatus } from './route-options.cjs';
import { StorageSettings, StorageLike } from './storage-options.cjs';

/** The options of `configure`. One given as `undefined` or `null` returns to its default. */
interface Configuration extends Partial<StorageSettings> {
    /**
     * A user id or an app version, or a function that is asked for it at each use. Scopes never see
     * each other's entries. Default: none.
     */
    scope?: string | number | null | (() => string | number | null | undefined);
    /** What `localCache: true` and values use. Default: localStorage, with IndexedDB behind it. */
    storage?: 'memory' | StorageLike | null;
    /** Logs each decision, and why a request missed. Default: false. */
    debug?: boolean;
}

interface CacheEvent {
    type: 'store' | 'remove' | 'expire' | 'evict' | 'error';
    /** Missing on an error that concerns no one entry. */
    key: string | undefined;
    /** Whether another tab made the change. */
    remote: boolean;
    error?: unknown;
}
type CacheListener = (event: CacheEvent) => void;

interface ReadOptions<Value, Fallback> {
    /** Also take an entry that has expired, while it is still held. Default: false. */
    allowStale?: boolean;
    /** With a falsy result the entry is passed over. */
    validate?: (value: Value, info: EntryInfo) => unknown;
    /** What to give when there is no entry. Default: `undefined`. */
    fallback?: Fallback;
}
interface WriteOptions {
    /** How long the value is fresh. Default: 5 hours. */
    ttl?: Duration;
    tags?: string | readonly string[];
}
interface CacheStats {
    /** Requests answered with a stored body since the page loaded. */
    hits: number;
    /** Cacheable requests that were not. */
    misses: number;
    /** The entries of the current scope, and their total size. */
    entries: number;
    bytes: number;
    /** False for a store that is missing, or that failed when last used. */
    stores: {
        localStorage: boolean;
        indexedDB: boolean;
    };
}
/** A change holds at once for later calls. Its promise resolves when storage has caught up. */
interface Cache {
    /** The value or the cached response under a key. */
    get<Value = unknown, Fallback = undefined>(key: string, options?: ReadOptions<Value, Fallback>): Promise<Value | Fallback>;
    /** As `get`, but at once, for what is in the index or in memory. */
    peek<Value = unknown, Fallback = undefined>(key: string, options?: ReadOptions<Value, Fallback>): Value | Fallback;
    /** Stores JSON data, a string, a Blob or an ArrayBuffer. Resolves with whether it was stored. */
    set(key: string, value: unknown, options?: WriteOptions): Promise<boolean>;
    /** The fresh value, or else what `loader` gives. It runs once, however many callers wait. */
    getOrSet<Value>(key: string, loader: () => Value | PromiseLike<Value>, options?: WriteOptions): Promise<Value>;
    info(key: string): EntryInfo | undefined;
    keys(selector?: Selector): string[];
    stats(): CacheStats;
    remove(selector: Selector): Promise<void>;
    /** Sets the remaining lifetime of entries. Default: 0. */
    expire(selector: Selector, ttl?: Duration): Promise<void>;
    /** Drops all entries, in every scope and store. */
    clear(): Promise<void>;
    /** Drops the entries that are past their `cacheMaxStale`, and orphans. */
    prune(): Promise<void>;
    /** Reports changes, those of other tabs too. Returns the function that unsubscribes. */
    subscribe(listener: CacheListener): () => void;
    /** Resolves when pending writes are done. */
    settled(): Promise<void>;
    /** Gives options to the requests that match. Returns the function that removes the route. */
    route(match: RouteMatch, options?: RouteOptions): () => void;
    configure(options: Configuration): void;
}

interface CachedResponse extends Response {
    /** Where the answer came from. */
    readonly cacheStatus: CacheStatus;
    /** The key of the request's entry. Missing if it has none. */
    readonly cacheKey?: string;
}
/** The options of `fetch` and of the cache. `localCache` is on by default for GET and HEAD. */
interface CachedRequestInit extends RequestInit, CacheOptions<Request, Response> {
}
type CachedFetch = (input: RequestInfo | URL, init?: CachedRequestInit) => Promise<CachedResponse>;

export type { Cache, CacheEvent, CacheStats, CachedFetch, CachedRequestInit, CachedResponse, Configuration, ReadOptions, WriteOptions };
