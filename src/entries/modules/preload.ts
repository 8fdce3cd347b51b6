import type { PrefetchOn, Preload } from '../../adapters/add-on-types';
import { createDryRun } from '../../add-ons/preload/dry-run';
import { createPrefetchOn } from '../../add-ons/preload/prefetch-on';
import { createPreload } from '../../add-ons/preload/preload';
import { sharedEngine } from '../../core/engine';
import { needingMain, warnIfMainIsMissing } from '../missing-main';

export type { PrefetchOn, PrefetchOnOptions, Preload } from '../../adapters/add-on-types';

/** Requests early what this page asked for on its last visit. */
export const preload: Preload = needingMain(createPreload(sharedEngine()));

const dryRun = createDryRun(sharedEngine());

/** Begins a click's request on hover or on a press. The page must import the jQuery plugin too. */
export const prefetchOn: PrefetchOn = createPrefetchOn(sharedEngine(), (settings, onRequest) => {
  warnIfMainIsMissing();
  dryRun(settings, onRequest);
});
