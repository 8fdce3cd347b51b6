import { RouteMatch, RouteOptions, Duration, CacheOptions, CacheStatus } from './route-options.mjs';
import { Cache, CachedFetch } from './options.mjs';
import { Codec } from './storage-options.mjs';
import { Guard, Inspect, Preload, PrefetchOn } from './add-on-types.mjs';
import './binary-augmentation.mjs';

interface OfflineOptions {
    /**
     * Whose packs these are: an id, or a function that returns one. It stands in for the scope and for
     * the `Authorization` header. While the function returns `null` or `undefined`, no copy is used.
     */
    user: string | number | (() => string | number | null | undefined);
}
/** A named set of responses that stays until the page removes it. */
interface Pack {
    /** The name that was given to `download`. */
    name: string;
    /** How many copies the pack has. */
    count: number;
    /** Their size: the bytes of binary bodies, and the characters of texts. */
    bytes: number;
    /** When the last download ended, or when it began if it never did. In epoch milliseconds. */
    savedAt: number;
    /** Whether the last download has brought every response, and the server has refused none since. */
    complete: boolean;
}
/** A URL, or the settings of `$.ajax`. */
type PackRequest = string | JQuery.UrlAjaxSettings;
type MoreRequests = readonly PackRequest[] | null | undefined | void;
interface DownloadOptions<Data = unknown> {
    /** Gets each response's data and its request, and may return more requests for the pack. */
    follow?: (data: Data, settings: JQuery.UrlAjaxSettings) => MoreRequests | PromiseLike<MoreRequests>;
    /** How many requests may be open at once. Default: 3. */
    concurrency?: number;
}
interface DownloadProgress {
    /** How many copies are on disk. */
    done: number;
    /** How many requests are known. It grows with those that `follow` returns. */
    total: number;
    /** The size of the copies that are on disk. */
    bytes: number;
}
/** A request that has brought no copy. */
interface DownloadFailure {
    /** The URL as it was given. */
    url: string;
    /** The last response's status. It is 0 if there was none. */
    status: number;
}
/**
 * Resolves once every copy is on disk. Rejects with an `AbortError`, a `QuotaExceededError` or a
 * `DownloadError`.
 */
interface Download extends Promise<Pack> {
    /** Calls `listener` after each copy that has reached the disk. */
    progress(listener: (progress: DownloadProgress) => void): this;
    /** Ends the download. The copies that have arrived stay. */
    abort(): this;
}
/** The error of a download in which some requests have failed. */
interface DownloadError extends Error {
    /** Those requests. */
    failures: DownloadFailure[];
}
/** The packs of one user. */
interface Packs {
    /** Downloads a pack, or brings the pack of this name up to date. */
    download<Data = unknown>(name: string, requests: readonly PackRequest[], options?: DownloadOptions<Data>): Download;
    /** Lists the user's packs, by name. */
    list(): Promise<Pack[]>;
    /** Removes a pack, and the copies that no other pack lists. */
    remove(name: string): Promise<void>;
}
/** Lets cached calls use the user's packs. Call it on every page, before the first cached call. */
type Offline = (options: OfflineOptions) => Packs;

/** `$.ajaxCache`. */
interface AjaxCache extends Cache {
    /**
     * Gives cache options to the requests that match. Returns the function that removes the route.
     */
    route(match: RouteMatch, options?: RouteOptions<JQuery.AjaxSettings, JQuery.jqXHR>): () => void;
    /** The same, with callbacks that suit both `$.ajax` and `cachedFetch`. */
    route(match: RouteMatch, options?: RouteOptions): () => void;
    /** Sends this request to fill its entry. Resolves to true if the entry is then stored. */
    prefetch(settings: JQuery.AjaxSettings | string): Promise<boolean>;
    /** Fills the entry that this request would use with `data`. No request is sent. */
    seed(settings: JQuery.AjaxSettings | string, data: unknown): Promise<boolean>;
    /** `fetch` through the cache. Needs the fetch add-on's script. */
    fetch?: CachedFetch;
    /** Keeps calling `success` with the current data. Needs the live add-on. */
    watch: StartWatch;
    /**
     * Empties the cache whenever the user submits a form or sends a write. Needs the guard's script.
     */
    guard?: Guard;
    /** Shows what the cache does, and suggests a set-up. Needs the inspector's script. */
    inspect?: Inspect;
    /** Requests early what this page asked for on its last visit. Needs the preload script. */
    preload?: Preload;
    /** Begins a click's request on hover or on a press. Needs the preload script. */
    prefetchOn?: PrefetchOn<JQuery.AjaxSettings>;
    /** Lets cached calls use the user's packs, and downloads them. Needs the offline script. */
    offline?: Offline;
    /** Returns a codec that encrypts entries. Needs the crypto add-on's script. */
    aesGcm?: (secret: string | CryptoKey) => Codec;
}
/** The settings of `$.ajax`, and an interval. */
interface WatchSettings<Data = unknown> extends JQuery.AjaxSettings {
    /**
     * The time from one answer to the next request, or a function of the data that returns it.
     * Default: 0, which means never.
     */
    refreshEvery?: Duration | ((data: Data) => Duration);
}
interface Watch<Data = unknown> {
    /** Asks the server now. Also resumes a watch that `clear()` has paused. */
    refresh(): void;
    /**
     * Shows `change(data)` at once, until `write` has failed or the server's new answer has arrived.
     */
    optimistic(change: (data: Data) => Data, write: PromiseLike<unknown>): void;
    /** Ends the watch. */
    stop(): void;
}
/** Keeps calling `success` with the current data. */
type StartWatch = <Data = unknown>(settings: WatchSettings<Data>) => Watch<Data>;

declare global {
    namespace JQuery {
        interface AjaxSettings extends CacheOptions<AjaxSettings, jqXHR> {
        }
        interface jqXHR {
            /** Where the answer came from. Undefined for a request that did not ask for the cache. */
            cacheStatus?: CacheStatus;
            /** The key of the request's entry. Undefined if the request has no entry. */
            cacheKey?: string;
        }
    }
    interface JQueryStatic {
        /** The cache: its entries, routes and configuration. */
        ajaxCache: AjaxCache;
    }
}

export type { AjaxCache, Download, DownloadError, DownloadFailure, DownloadOptions, DownloadProgress, Offline, OfflineOptions, Pack, PackRequest, Packs, Watch, WatchSettings };
