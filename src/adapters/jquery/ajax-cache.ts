import type { Guard, Inspect, Preload } from '../../core/add-on-types';
import type { Cache } from '../../core/api/cache-interface';
import type { RouteMatch, RouteOptions } from '../../core/routes/route-options';
import type { CachedFetch } from '../fetch/options';
import type { Codec } from '../../storage/storage-options';
import type { StartWatch } from './watch-settings';

/** `$.ajaxCache`. */
export interface AjaxCache extends Cache {
  /** Gives options to the requests that match. Returns the function that removes the route. */
  route(match: RouteMatch, options?: RouteOptions<JQuery.AjaxSettings, JQuery.jqXHR>): () => void;
  route(match: RouteMatch, options?: RouteOptions): () => void;
  /** Fills the entry that this request would use. Resolves with whether that entry is now there. */
  prefetch(settings: JQuery.AjaxSettings | string): Promise<boolean>;
  /** As `prefetch`, but from data at hand. No request is sent. */
  seed(settings: JQuery.AjaxSettings | string, data: unknown): Promise<boolean>;
  /** Added by the fetch add-on script. */
  fetch?: CachedFetch;
  /** Added by the live add-on. */
  watch: StartWatch;
  /** Added by the guard's script. */
  guard?: Guard;
  /** Added by the inspector's script. */
  inspect?: Inspect;
  /** Added by the preload script. */
  preload?: Preload;
  /** Added by the crypto add-on script. */
  aesGcm?: (secret: string | CryptoKey) => Codec;
}
