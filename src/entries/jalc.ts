import jQuery from 'jquery';
import { installJalc } from '../jalc/install';
import type { Jidb } from '../jalc/jidb';
import { mainScriptOf } from '../jquery/add-on';
import { install as installMain } from './index';

export type { AjaxCache } from './index';

declare global {
  interface JQueryStatic {
    jidb: Jidb;
  }
}

/** Adds the cache and this add-on to another copy of jQuery. */
export function install(jq: JQueryStatic): void {
  installMain(jq);
  installJalc(mainScriptOf(jq));
}

if (typeof window !== 'undefined') install(jQuery);
