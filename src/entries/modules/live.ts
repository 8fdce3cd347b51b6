import { sharedPlugin } from '../../adapters/jquery/install';
import { addWatch } from '../../add-ons/live/install';
import { install as installMain } from './index';

export type { Watch, WatchSettings } from '../../adapters/jquery/types/ajax-cache';
export type { AjaxCache } from './index';

/** Adds the cache and this add-on to another copy of jQuery. */
export function install(jq: JQueryStatic): void {
  sharedPlugin().extend(addWatch);
  installMain(jq);
}

if (typeof window !== 'undefined') sharedPlugin().extend(addWatch);
