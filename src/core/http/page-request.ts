/** A request as the page has made it, whether or not it has anything to do with the cache. */
export interface PageRequest {
  /** It may be relative. */
  url: string;
  /** In upper case. */
  method: string;
  /** The body as it will be sent. */
  data?: unknown;
  /** By their names in any case, as far as they are known. */
  headers?: Record<string, unknown>;
  /** Whether the call has a `localCache` of its own, and not only a route or `$.ajaxSetup`. */
  asksForCache?: boolean;
}
