import { Duration, RouteMatch, RouteOptions, CacheOptions, CacheStatus } from './route-options.cjs';
import { Guard, Inspect, Preload } from './add-on-types.cjs';
import { Cache, CachedFetch } from './options.cjs';
import { Codec } from './storage-options.cjs';
import './binary-augmentation.cjs';

/** The settings of `$.ajax`, and an interval. */
interface WatchSettings<Data = unknown> extends JQuery.AjaxSettings {
    /**
     * Asks again this long after the last answer, or as long as a function of the data says.
     * Default: 0, which is never.
     */
    refreshEvery?: Duration | ((data: Data) => Duration);
}
interface Watch<Data = unknown> {
    /** Asks the server now. It also ends the pause that `clear()` begins. */
    refresh(): void;
    /** Shows `change(data)` at once, until `write` has failed or the server's new answer is there. */
    optimistic(change: (data: Data) => Data, write: PromiseLike<unknown>): void;
    stop(): void;
}
/** Keeps calling `success` with the current data. */
type StartWatch = <Data = unknown>(settings: WatchSettings<Data>) => Watch<Data>;

/** `$.ajaxCache`. */
interface AjaxCache extends Cache {
    /** Gives options to the requests that match. Returns the function that removes the route. */
    route(match: RouteMatch, options?: RouteOptions<JQuery.AjaxSettings, JQuery.jqXHR>): () => void;
    route(match: RouteMatch, options?: RouteOptions): () => void;
    /** Fills the entry that this request would use. Resolves with whether that entry is now there. */
    prefetch(settings: JQuery.AjaxSettings | string): Promise<boolean>;
    /** As `prefetch`, but from data at hand. No request is sent. */
    seed(settings: JQuery.AjaxSettings | string, data: unknown): Promise<boolean>;
    /** Added by the fetch add-on script. */
    fetch?: CachedFetch;
    /** Added by the live add-on. */
    watch: StartWatch;
    /** Added by the guard's script. */
    guard?: Guard;
    /** Added by the inspector's script. */
    inspect?: Inspect;
    /** Added by the preload script. */
    preload?: Preload;
    /** Added by the crypto add-on script. */
    aesGcm?: (secret: string | CryptoKey) => Codec;
}

declare global {
    namespace JQuery {
        interface AjaxSettings extends CacheOptions<AjaxSettings, jqXHR> {
        }
        interface jqXHR {
            /** Where the answer came from. Missing on a request that did not ask for the cache. */
            cacheStatus?: CacheStatus;
            /** The key of the request's entry. Missing if it has none. */
            cacheKey?: string;
        }
    }
    interface JQueryStatic {
        ajaxCache: AjaxCache;
    }
}

export type { AjaxCache, Watch, WatchSettings };
