import { StorageLike } from './storage-options.mjs';

/** A description of an entry. Times are epoch milliseconds. */
interface EntryInfo {
    /** The entry's key. */
    key: string;
    /** The request's absolute URL. Empty for a value. */
    url: string;
    /** When the entry was stored. */
    storedAt: number;
    /** When the entry turns stale. */
    expiresAt: number;
    /** Whether the entry has yet to expire. */
    fresh: boolean;
    /** Bytes of a binary body, characters of a text. */
    size: number;
    /** The entry's tags. */
    tags: string[];
}
/**
 * Picks entries: by key, by URL, by the start of a key or URL, by tag, by a function, or by a list
 * of these.
 */
type Selector = string | {
    /** The responses of this address. Without a query, those with any query. */
    url: string;
} | {
    /** The entries whose key or URL begins with this. */
    prefix: string;
} | {
    /** The entries that have this tag. */
    tag: string;
} | ((info: EntryInfo) => unknown) | readonly Selector[];

/**
 * A number of hours, or a string with a unit: `'500ms'`, `'90s'`, `'10 minutes'`, `'2h'`, `'7d'`.
 */
type Duration = number | string;

type CacheStrategy = 'cache-first' | 'network-first' | 'stale-while-revalidate' | 'reload' | 'cache-only';
/** Where an answer came from. `'shared'` joined another request; `'bypass'` could not be cached. */
type CacheStatus = 'hit' | 'miss' | 'shared' | 'stale' | 'revalidated' | 'bypass';

/** The data of a response, typed as jQuery types it for `$.ajax`. */
type DataOf<Response> = 'responseJSON' extends keyof Response ? Response['responseJSON'] : unknown;
/** A method, so that a function may declare a narrower type for `data`, as the other callbacks may. */
interface TtlSource<Response> {
    /** Returns the lifetime of a response that is about to be stored or renewed. */
    ttlOf(data: DataOf<Response>, textStatus: string, response: Response): Duration | Date;
}
/** The options of one request. `Settings` and `Response` are those of `$.ajax` or of `fetch`. */
interface CacheOptions<Settings, Response> {
    /** Turns the cache on: `true`, `'memory'`, or a store such as `sessionStorage`. Default: off. */
    localCache?: boolean | 'memory' | StorageLike;
    /**
     * How long an entry is fresh: a duration, a Date, a function of the response that returns one of
     * those, or `'http'` to obey the server. A bare number means hours. Default: 5.
     */
    cacheTTL?: Duration | Date | TtlSource<Response>['ttlOf'];
    /** Replaces the generated key. */
    cacheKey?: string | number | ((settings: Settings) => string);
    /** Called once for each request, with its entry's info. A falsy result removes the entry. */
    isCacheValid?(info: EntryInfo | undefined): unknown;
    /**
     * Called on a response from the network. After a falsy result the response is delivered, but not
     * stored.
     */
    isResponseValid?(data: unknown, textStatus: string, response: Response): unknown;
    /** Called on a response from the network. Its result is stored and delivered. */
    thenResponse?(data: unknown, textStatus: string, response: Response): unknown;
    /** When to use the entry, and when the network. Default: `'cache-first'`. */
    cacheStrategy?: CacheStrategy;
    /**
     * How long after its expiry an entry is kept, for use in an outage or during a refresh. Default:
     * 0, and `'7d'` for `'network-first'` and `'stale-while-revalidate'`.
     */
    cacheMaxStale?: Duration;
    /**
     * How long to wait for the network before a stale entry is used. The request goes on. Default: no
     * limit.
     */
    cacheNetworkTimeout?: Duration;
    /** Called when a background refresh brings a different body. */
    cacheUpdate?(data: unknown, textStatus: string, response: Response): unknown;
    /** Tags for the entry, by which it can be removed. */
    cacheTags?: string | readonly string[];
    /**
     * More entries to remove when this request succeeds, or `false` for a write that removes none.
     */
    cacheInvalidates?: Selector | false;
    /** The statuses to store. A stored error fails again. Default: every 2xx but 202. */
    cacheStatuses?: number | readonly number[];
    /**
     * Also store HTML that came by a redirect to another path, as a log-in page does. Default: false.
     */
    cacheRedirects?: boolean;
    /**
     * Parameters of the query or form, or top-level fields of a JSON body, to leave out of the key.
     */
    cacheIgnoreParams?: string | readonly string[];
    /**
     * Like `cacheIgnoreParams`. Each caller also gets its own value back, in the response's field of
     * that name.
     */
    cacheEcho?: string | readonly string[];
    /** Request headers to leave out of the key. */
    cacheIgnoreHeaders?: string | readonly string[];
}

/** A request as a route's function sees it. */
interface RouteRequest {
    /** The absolute URL. */
    url: string;
    /** The method, in upper case. */
    method: string;
    /** The body as it will be sent. The parameters of a GET are in `url`. */
    data: unknown;
}
type ValuePattern = string | RegExp;
interface ParameterMatch {
    /** A path in which `*` matches any characters. */
    path?: string;
    /**
     * The values that these parameters must have, in the query, a form or the top level of a JSON
     * body. Each is a string in which `*` matches any characters, a RegExp, a list of these, or
     * `false` for absent.
     */
    params?: Record<string, ValuePattern | readonly ValuePattern[] | false>;
    /**
     * With `false`, a request that has a parameter which is not in `params` does not match. Default:
     * true.
     */
    otherParams?: boolean;
}
/**
 * Picks requests. A string is a whole path without the query, with an optional origin, where `*`
 * matches any characters. A RegExp is tested against the absolute URL. An object names a path,
 * parameters or both.
 */
type RouteMatch = string | RegExp | ((request: RouteRequest) => unknown) | (ParameterMatch & ({
    path: string;
} | {
    params: object;
}));
/**
 * The options of a route. Its callbacks get the settings and the response of `$.ajax` or of
 * `fetch`, whichever made the request.
 */
interface RouteOptions<Settings = unknown, Response = unknown> extends CacheOptions<Settings, Response> {
    /** The methods that are cached. Default: GET and HEAD. */
    methods?: string | readonly string[];
}

export type { CacheOptions, CacheStatus, CacheStrategy, Duration, EntryInfo, RouteMatch, RouteOptions, RouteRequest, Selector };
