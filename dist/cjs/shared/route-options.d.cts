import { StorageLike } from './storage-options.cjs';

/** What the cache tells about an entry. Times are epoch milliseconds. */
interface EntryInfo {
    key: string;
    /** The request's absolute URL. Empty for a value. */
    url: string;
    storedAt: number;
    expiresAt: number;
    fresh: boolean;
    /** Bytes of a binary body, characters of a text. */
    size: number;
    tags: string[];
}

/** A number of hours, or a string with a unit: `'500ms'`, `'90s'`, `'10 minutes'`, `'2h'`, `'7d'`. */
type Duration = number | string;

/** A key, the start of a key or URL, a tag, a test of each entry, or any of several. */
type Selector = string | {
    prefix: string;
} | {
    tag: string;
} | ((info: EntryInfo) => unknown) | readonly Selector[];

type CacheStrategy = 'cache-first' | 'network-first' | 'stale-while-revalidate' | 'reload' | 'cache-only';
/** Where an answer came from. `'shared'` joined another request; `'bypass'` could not be cached. */
type CacheStatus = 'hit' | 'miss' | 'shared' | 'stale' | 'revalidated' | 'bypass';
/** The options of one request. `Settings` and `Response` are those of `$.ajax` or of `fetch`. */
interface CacheOptions<Settings, Response> {
    /** Turns the cache on: `true`, `'memory'`, or a store such as `sessionStorage`. Default: off. */
    localCache?: boolean | 'memory' | StorageLike;
    /** How long an entry is fresh: hours, a duration, or `'http'` to obey the server. Default: 5. */
    cacheTTL?: Duration;
    /** Replaces the generated key. */
    cacheKey?: string | number | ((settings: Settings) => string);
    /** Called once for each request. A falsy result drops the entry. */
    isCacheValid?(info: EntryInfo | undefined): unknown;
    /** Called on a response from the network. With a falsy result it is delivered but not stored. */
    isResponseValid?(data: unknown, textStatus: string, response: Response): unknown;
    /** Called on a response from the network. Its result is stored and delivered. */
    thenResponse?(data: unknown, textStatus: string, response: Response): unknown;
    /** When to use the entry, and when the network. Default: `'cache-first'`. */
    cacheStrategy?: CacheStrategy;
    /**
     * How long past expiry an entry is kept and may stand in.
     * Default: 0, and `'7d'` for `'network-first'` and `'stale-while-revalidate'`.
     */
    cacheMaxStale?: Duration;
    /** How long to wait before an entry within `cacheMaxStale` stands in. The request goes on. Default: no limit. */
    cacheNetworkTimeout?: Duration;
    /** Called when a background refresh brings a different body. */
    cacheUpdate?(data: unknown, textStatus: string, response: Response): unknown;
    /** Tags to file the entry under. */
    cacheTags?: string | readonly string[];
    /** More entries to remove when this request succeeds, or `false` for a write that removes none. */
    cacheInvalidates?: Selector | false;
    /** The statuses to store. A stored error fails again. Default: every 2xx but 202. */
    cacheStatuses?: number | readonly number[];
    /** Also store HTML that came by a redirect to another path, as a log-in page does. Default: false. */
    cacheRedirects?: boolean;
    /** Parameters of the query or form, or top-level fields of a JSON body, to leave out of the key. */
    cacheIgnoreParams?: string | readonly string[];
    /** As `cacheIgnoreParams`, and each caller gets its own value in the reply's field of that name. */
    cacheEcho?: string | readonly string[];
    /** Request headers to leave out of the key. */
    cacheIgnoreHeaders?: string | readonly string[];
}

/** A request as a route's function sees it. */
interface RouteRequest {
    /** Absolute. */
    url: string;
    /** In upper case. */
    method: string;
    /** The body as it will be sent. The parameters of a GET are in `url`. */
    data: unknown;
}
type ValuePattern = string | RegExp;
interface ParameterMatch {
    /** A pattern, as in a match that is a string. */
    path?: string;
    /**
     * What the parameters of these names must be, in the query, a form or the top level of a JSON
     * body: a text in which `*` stands for any characters, a RegExp, any of several, or `false` for absent.
     */
    params?: Record<string, ValuePattern | readonly ValuePattern[] | false>;
    /** `false` refuses a request that has a name which is not in `params`. Default: true. */
    otherParams?: boolean;
}
/**
 * A whole path without the query, or an origin and such a path, where `*` stands for any
 * characters; a RegExp for the absolute URL; a test; or a path, parameters or both.
 */
type RouteMatch = string | RegExp | ((request: RouteRequest) => unknown) | (ParameterMatch & ({
    path: string;
} | {
    params: object;
}));
/** Hooks get the settings and the response of `$.ajax` or of `fetch`, whichever made the request. */
interface RouteOptions<Settings = unknown, Response = unknown> extends CacheOptions<Settings, Response> {
    /** The methods that are cached. Default: GET and HEAD. */
    methods?: string | readonly string[];
}

export type { CacheOptions, CacheStatus, CacheStrategy, Duration, EntryInfo, RouteMatch, RouteOptions, RouteRequest, Selector };
