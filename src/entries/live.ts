import jQuery from 'jquery';
import { mainScriptOf } from '../jquery/add-on';
import { installLive } from '../live/install';
import { install as installMain } from './index';

export type { Watch, WatchSettings } from '../jquery/watch-settings';
export type { AjaxCache } from './index';

/** Adds the cache and this add-on to another copy of jQuery. */
export function install(jq: JQueryStatic): void {
  installMain(jq);
  installLive(mainScriptOf(jq));
}

if (typeof window !== 'undefined') install(jQuery);
