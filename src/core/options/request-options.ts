import type { StorageLike } from '../../storage/storage-options';
import type { EntryInfo, Selector } from '../entry-info';
import type { CacheStrategy } from '../strategies';
import type { Duration } from './duration';

/** The data of a response, typed as jQuery types it for `$.ajax`. */
type DataOf<Response> = 'responseJSON' extends keyof Response ? Response['responseJSON'] : unknown;

/** A method, so that a function may declare a narrower type for `data`, as the other callbacks may. */
interface TtlSource<Response> {
  /** Returns the lifetime of a response that is about to be stored or renewed. */
  ttlOf(data: DataOf<Response>, textStatus: string, response: Response): Duration | Date;
}

/** The options of one request. `Settings` and `Response` are those of `$.ajax` or of `fetch`. */
export interface CacheOptions<Settings, Response> {
  /** Turns the cache on: `true`, `'memory'`, or a store such as `sessionStorage`. Default: off. */
  localCache?: boolean | 'memory' | StorageLike;
  /**
   * How long an entry is fresh: a duration, a Date, a function of the response that returns one of
   * those, or `'http'` to obey the server. A bare number means hours. Default: 5.
   */
  cacheTTL?: Duration | Date | TtlSource<Response>['ttlOf'];
  /** Replaces the generated key. */
  cacheKey?: string | number | ((settings: Settings) => string);
  /** Called once for each request, with its entry's info. A falsy result removes the entry. */
  isCacheValid?(info: EntryInfo | undefined): unknown;
  /**
   * Called on a response from the network. After a falsy result the response is delivered, but not
   * stored.
   */
  isResponseValid?(data: unknown, textStatus: string, response: Response): unknown;
  /** Called on a response from the network. Its result is stored and delivered. */
  thenResponse?(data: unknown, textStatus: string, response: Response): unknown;
  /** When to use the entry, and when the network. Default: `'cache-first'`. */
  cacheStrategy?: CacheStrategy;
  /**
   * How long after its expiry an entry is kept, for use in an outage or during a refresh. Default:
   * 0, and `'7d'` for `'network-first'` and `'stale-while-revalidate'`.
   */
  cacheMaxStale?: Duration;
  /**
   * How long to wait for the network before a stale entry is used. The request goes on. Default: no
   * limit.
   */
  cacheNetworkTimeout?: Duration;
  /** Called when a background refresh brings a different body. */
  cacheUpdate?(data: unknown, textStatus: string, response: Response): unknown;
  /** Tags for the entry, by which it can be removed. */
  cacheTags?: string | readonly string[];
  /**
   * More entries to remove when this request succeeds, or `false` for a write that removes none.
   */
  cacheInvalidates?: Selector | false;
  /** The statuses to store. A stored error fails again. Default: every 2xx but 202. */
  cacheStatuses?: number | readonly number[];
  /**
   * Also store HTML that came by a redirect to another path, as a log-in page does. Default: false.
   */
  cacheRedirects?: boolean;
  /**
   * Parameters of the query or form, or top-level fields of a JSON body, to leave out of the key.
   */
  cacheIgnoreParams?: string | readonly string[];
  /**
   * Like `cacheIgnoreParams`. Each caller also gets its own value back, in the response's field of
   * that name.
   */
  cacheEcho?: string | readonly string[];
  /** Request headers to leave out of the key. */
  cacheIgnoreHeaders?: string | readonly string[];
}
