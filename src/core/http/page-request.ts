/** A request as the page has made it, cached or not. */
export interface PageRequest {
  /** May be relative. */
  url: string;
  /** In upper case. */
  method: string;
  /** The body as it will be sent. */
  data?: unknown;
  /** The headers that are known. Their names may be in any case. */
  headers?: Record<string, unknown>;
  /** Whether the call has a `localCache` of its own, and not only a route or `$.ajaxSetup`. */
  asksForCache?: boolean;
}
