import { Selector, RouteMatch, CacheStatus, Duration } from './route-options.cjs';

/**
 * How a request was made. `'xhr'` and `'fetch'` are the browser's own. `'navigation'` is a frame's
 * load, or a script that sends the page elsewhere.
 */
type Via = 'ajax' | 'cachedFetch' | 'xhr' | 'fetch' | 'form' | 'link' | 'navigation' | 'redirect';

type Matches = RouteMatch | readonly RouteMatch[];
interface GuardOptions {
    /** The entries that a write leaves alone, such as translations. */
    keep?: Selector;
    /** Requests that are no writes, such as a heartbeat or a read by POST. */
    ignore?: Matches;
    /** GETs and links that change something. They are never cached. */
    writes?: Matches;
    /** A link, form or request to this address calls `clear()`. */
    logOut?: Matches;
    /** Expires the responses when the user reloads the page, apart from `keep`. Default: false. */
    expireOnReload?: boolean;
    /**
     * The server's version of its data, or a function that returns it, for instance from a cookie.
     * When the version changes, the responses are removed as after a write.
     */
    version?: string | number | null | (() => string | number | null | undefined);
}
/**
 * Empties the cache whenever the user submits a form or sends a write. Returns the function that
 * stops the guard.
 */
type Guard = (options?: GuardOptions) => () => void;
/** Requests early what this page asked for on its last visit. */
type Preload = () => void;
interface PrefetchOnOptions {
    /**
     * `'hover'` begins when the pointer or the keyboard's focus has rested on the element, and on a
     * press. `'press'` begins only on a press or a tap. Default: `'hover'`.
     */
    on?: 'hover' | 'press';
    /** How long that rest has to last, such as `'200ms'`. Default: `'80ms'`. */
    delay?: Duration;
}
/**
 * Begins the request of a click before the click. `selector` is a CSS selector. `settingsFor`
 * returns the settings that the click handler will pass to `$.ajax`, or undefined to skip the
 * element. Returns the function that stops it.
 */
type PrefetchOn<Settings = object> = <Target extends Element = HTMLElement>(selector: string, settingsFor: (element: Target) => Settings | string | false | null | undefined, options?: PrefetchOnOptions) => () => void;
/** A request that the inspector has seen. */
interface InspectedRequest {
    /** How the request was made. */
    via: Via;
    /** The HTTP method, after any method override. */
    method: string;
    /** The absolute URL, without the parts that may be private. */
    url: string;
    /** The parameters that name the request's action, such as `action=save`. */
    action: string;
    /** When the request ended, in epoch milliseconds. */
    at: number;
    /** How long the request took, in milliseconds. */
    time: number;
    /** The HTTP status. 0 after a network error, and undefined if no script can see the response. */
    status?: number;
    /** Where the answer came from. Undefined if the request did not ask for the cache. */
    cacheStatus?: CacheStatus;
    /** The route that applied to the request. */
    route?: string;
    /** Why the request was not answered from the cache. */
    missed?: string;
    /** How many entries the request has removed or expired. */
    removed?: number;
}
interface InspectorReport {
    /** The requests, oldest first. */
    requests: InspectedRequest[];
    /** What looks wrong about the present set-up. */
    warnings: {
        /** The request that the warning is about. */
        url: string;
        /** What is wrong, in a sentence. */
        message: string;
    }[];
    /** From a trial: the hits that would have differed from the server's answer. */
    wrong: {
        /** The request whose hit was wrong. */
        url: string;
        /** The writes since its entry was stored. */
        writes: InspectedRequest[];
    }[];
    /** The suggested set-up, as code to copy. */
    code: string;
}
interface Inspector {
    /** Returns what the panel shows, as data. */
    report(): InspectorReport;
    /** Forgets all the requests that the inspector has seen. */
    reset(): void;
    /** Removes the panel, and stops recording. */
    close(): void;
}
interface InspectOptions {
    /**
     * Gives the page the server's answer each time, and notes the hits that would differ. Default:
     * false.
     */
    trial?: boolean;
}
type Inspect = (options?: InspectOptions) => Inspector;

export type { Guard, GuardOptions, Inspect, InspectOptions, InspectedRequest, Inspector, InspectorReport, PrefetchOn, PrefetchOnOptions, Preload };
