import type { Reply } from '../../core/http/reply';
import type { RawOptions } from '../../core/options/policy';
import type { Call } from '../../core/queue/call';
import type { JQueryApi } from './jquery-api';

/**
 * The setting in which the plugin's own calls of `$.ajax` carry their `InternalOptions`. Its name
 * is a string and its value a function, so it survives a wrapper that deep-copies the settings.
 */
export const INTERNAL_OPTIONS = 'cacheSteering';

/** What `prefetch`, `seed` and add-ons need from a request beyond its public options. */
export interface InternalOptions extends Pick<Call, 'lookup'> {
  /**
   * Whether the page gave a `localCache`. If not, a route's `localCache` outranks the default that
   * `ajaxWithInternalOptions` fills in.
   */
  hasOwnLocalCache: boolean;
  /** Options that apply if nothing else sets them. */
  defaults?: RawOptions;
  /** Set for a request that only fills its entry: from the network, or with the reply in `seed`. */
  fill?: { seed?: Reply };
}

export interface WithInternalOptions {
  [INTERNAL_OPTIONS]?: () => InternalOptions;
}

/** Options that keep the callbacks of `$.ajaxSetup` out of a request. */
export const NO_CALLBACKS = { success: null, error: null, complete: null, statusCode: null };

/** Calls `$.ajax` with the cache on. jQuery passes unknown settings on to transports unchanged. */
export function ajaxWithInternalOptions(
  jq: JQueryApi,
  options: { localCache?: unknown },
  internal: Omit<InternalOptions, 'hasOwnLocalCache'>,
): JQuery.jqXHR {
  return jq.ajax({
    ...options,
    localCache: options.localCache || jq.ajaxSettings.localCache || true,
    [INTERNAL_OPTIONS]: () => ({ ...internal, hasOwnLocalCache: !!options.localCache }),
  });
}
