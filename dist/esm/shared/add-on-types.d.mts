import { Selector, RouteMatch, CacheStatus } from './route-options.mjs';

type Matches = RouteMatch | readonly RouteMatch[];
interface GuardOptions {
    /** The entries that the guard leaves alone, such as translations. */
    keep?: Selector;
    /** Requests that are no writes, such as a heartbeat or a read by POST. */
    ignore?: Matches;
    /** GETs and links that change something. They are never cached. */
    writes?: Matches;
    /** A link, form or request to this calls `clear()`. */
    logOut?: Matches;
    /** Expires the responses when the user reloads the page, apart from `keep`. Default: false. */
    expireOnReload?: boolean;
}
/** Has every write, by any means, end the cached responses. Returns the function that stops that. */
type Guard = (options?: GuardOptions) => () => void;
/** Begins what this page has asked for on its last visit. */
type Preload = () => void;
/**
 * How a request was made. `'xhr'` and `'fetch'` are the browser's own. `'navigation'` is a frame's
 * load, or a script that sends the page elsewhere.
 */
type Via = 'ajax' | 'cachedFetch' | 'xhr' | 'fetch' | 'form' | 'link' | 'navigation' | 'redirect';
/** A request that the inspector has seen. */
interface InspectedRequest {
    via: Via;
    method: string;
    /** Absolute. What may be private in it is left out. */
    url: string;
    /** The parameters that name its action, such as `action=save`. */
    action: string;
    /** When it ended, in epoch milliseconds. */
    at: number;
    /** How long it took, in milliseconds. */
    time: number;
    /** 0 if it has failed, and missing if no script can see its answer. */
    status?: number;
    /** Missing if it did not ask for the cache. */
    cacheStatus?: CacheStatus;
    route?: string;
    /** Why no entry has answered it. */
    missed?: string;
    /** How many entries it has removed or expired. */
    removed?: number;
}
interface InspectorReport {
    /** Oldest first. */
    requests: InspectedRequest[];
    warnings: {
        url: string;
        message: string;
    }[];
    /** From a trial: the hits that would have differed from the server's answer. */
    wrong: {
        url: string;
        writes: InspectedRequest[];
    }[];
    /** The set-up to copy. */
    code: string;
}
interface Inspector {
    report(): InspectorReport;
    /** Forgets all that it has seen. */
    reset(): void;
    /** Takes the panel away, and stops looking. */
    close(): void;
}
interface InspectOptions {
    /** Gives the page the server's answer each time, and notes the hits that would differ. Default: false. */
    trial?: boolean;
}
type Inspect = (options?: InspectOptions) => Inspector;

export type { Guard, GuardOptions, Inspect, InspectOptions, InspectedRequest, Inspector, InspectorReport, Preload };
