import { PrefetchOn, Preload } from './shared/add-on-types.mjs';
export { PrefetchOnOptions } from './shared/add-on-types.mjs';

/** Requests early what this page asked for on its last visit. */
declare const preload: Preload;
/** Begins a click's request on hover or on a press. The page must import the jQuery plugin too. */
declare const prefetchOn: PrefetchOn;

export { PrefetchOn, Preload, prefetchOn, preload };
