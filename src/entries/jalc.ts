import jQuery from 'jquery';
import { installJalc } from '../jalc/install';
import { mainScriptOf } from '../jquery/add-on';
import { install as installMain } from './index';

/** Adds the cache and this add-on to another copy of jQuery. */
export function install(jq: JQueryStatic): void {
  installMain(jq);
  installJalc(mainScriptOf(jq));
}

if (typeof window !== 'undefined') install(jQuery);
