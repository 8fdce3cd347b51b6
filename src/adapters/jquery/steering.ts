import type { Call } from '../../core/queue/call';
import type { Reply } from '../../core/http/reply';
import type { RawOptions } from '../../core/options/policy';
import type { Host } from './host';

/**
 * The option in which the plugin's own calls of `$.ajax` carry their `Steering`. Its name is a text
 * and its value a function, so it survives a wrapper that copies the settings, however deeply.
 */
export const STEERING = 'cacheSteering';

/** What `prefetch`, `seed` and add-ons ask of a request beyond its options. */
export interface Steering extends Pick<Call, 'lookup'> {
  /** Whether their caller gave a `localCache`. If not, a route's outranks the one that they put in. */
  namesStore: boolean;
  /** Options that count if nothing else sets them. */
  defaults?: RawOptions;
  /** Set for a request that only fills its entry: from the network, or with `seed`. */
  fill?: { seed?: Reply };
}

export interface Steered {
  [STEERING]?: () => Steering;
}

/** Options that keep the callbacks of `$.ajaxSetup` out of a request. */
export const NO_CALLBACKS = { success: null, error: null, complete: null, statusCode: null };

/** Makes a request with the cache on. jQuery hands its options to transports as they are. */
export function steer(
  jq: Host,
  options: { localCache?: unknown },
  steering: Omit<Steering, 'namesStore'>,
): JQuery.jqXHR {
  return jq.ajax({
    ...options,
    localCache: options.localCache || jq.ajaxSettings.localCache || true,
    [STEERING]: () => ({ ...steering, namesStore: !!options.localCache }),
  });
}
