import { RouteMatch, RouteOptions, Duration, CacheOptions, CacheStatus } from './route-options.cjs';
import { Cache, CachedFetch } from './options.cjs';
import { Codec } from './storage-options.cjs';
import { Guard, Inspect, Preload, PrefetchOn } from './add-on-types.cjs';
import './binary-augmentation.cjs';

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

export type { AjaxCache, Watch, WatchSettings };
