import jQuery from 'jquery';
import '../../adapters/jquery/types/augmentation';
import { sharedPlugin } from '../../adapters/jquery/install';
import { toJQueryApi } from '../../adapters/jquery/jquery-api';
import type { AjaxCache } from '../../adapters/jquery/types/ajax-cache';
import { whenJqueryLoads } from '../../adapters/jquery/wait-for-jquery';

export type { AjaxCache };
export type { AjaxProgress } from '../../adapters/jquery/network/progress';
export type * from '../public-types';

/** Adds the cache, the binary transport, `ajaxCache` and the add-ons to another copy of jQuery. */
export function install(jq: JQueryStatic): void {
  sharedPlugin().install(toJQueryApi(jq));
}

whenJqueryLoads(jQuery, install);

/** The page's one cache, which exists with or without jQuery. `$.ajaxCache` is the same object. */
export const cache: AjaxCache = sharedPlugin().cache;
