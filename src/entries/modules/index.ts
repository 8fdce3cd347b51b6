import jQuery from 'jquery';
import '../../adapters/jquery/augmentation';
import { onFirstJquery } from '../../adapters/jquery/arrival';
import { toHost } from '../../adapters/jquery/host';
import { sharedSuite } from '../../adapters/jquery/install';

export type { AjaxCache } from '../../adapters/jquery/ajax-cache';
export type { AjaxProgress } from '../../adapters/jquery/network/progress';
export type * from '../public-types';

/** Adds the cache, the binary transport, `ajaxCache` and the add-ons to another copy of jQuery. */
export function install(jq: JQueryStatic): void {
  sharedSuite().install(toHost(jq));
}

onFirstJquery(jQuery, install);
