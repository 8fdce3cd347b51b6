import { createPrefetchOn } from '../../add-ons/preload/prefetch-on';
import { createPreload } from '../../add-ons/preload/preload';
import type { PrefetchOn, Preload } from '../../core/add-on-types';
import { sharedEngine } from '../../core/engine';

export type { PrefetchOn, PrefetchOnOptions, Preload } from '../../core/add-on-types';

/** Requests early what this page asked for on its last visit. */
export const preload: Preload = createPreload(sharedEngine());

/** Begins a click's request on hover or on a press. The page must import the jQuery plugin too. */
export const prefetchOn: PrefetchOn = createPrefetchOn(sharedEngine());
