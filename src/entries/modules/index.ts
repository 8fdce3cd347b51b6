import jQuery from 'jquery';
import '../../adapters/jquery/augmentation';
import { whenJqueryLoads } from '../../adapters/jquery/wait-for-jquery';
import { toJQueryApi } from '../../adapters/jquery/jquery-api';
import { sharedPlugin } from '../../adapters/jquery/install';

export type { AjaxCache } from '../../adapters/jquery/ajax-cache';
export type { AjaxProgress } from '../../adapters/jquery/network/progress';
export type * from '../public-types';

/** Adds the cache, the binary transport, `ajaxCache` and the add-ons to another copy of jQuery. */
export function install(jq: JQueryStatic): void {
  sharedPlugin().install(toJQueryApi(jq));
}

whenJqueryLoads(jQuery, install);
