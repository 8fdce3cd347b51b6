import type { CacheOptions } from '../../../core/options/request-options';
import type { CacheStatus } from '../../../core/strategies';
import type { AjaxCache } from './ajax-cache';
import './binary-augmentation';

declare global {
  namespace JQuery {
    interface AjaxSettings extends CacheOptions<AjaxSettings, jqXHR> {}

    interface jqXHR {
      /** Where the answer came from. Undefined for a request that did not ask for the cache. */
      cacheStatus?: CacheStatus;
      /** The key of the request's entry. Undefined if the request has no entry. */
      cacheKey?: string;
    }
  }

  interface JQueryStatic {
    /** The cache: its entries, routes and configuration. */
    ajaxCache: AjaxCache;
  }
}
