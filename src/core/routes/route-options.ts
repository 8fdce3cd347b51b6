import type { CacheOptions } from '../options/request-options';

/** A request as a route's function sees it. */
export interface RouteRequest {
  /** Absolute. */
  url: string;
  /** In upper case. */
  method: string;
  /** The body as it will be sent. The parameters of a GET are in `url`. */
  data: unknown;
}

/**
 * A whole path without the query, or an origin and such a path, where `*` stands for any
 * characters; a RegExp for the absolute URL; or a test.
 */
export type RouteMatch = string | RegExp | ((request: RouteRequest) => unknown);

/** Hooks get the settings and the response of `$.ajax` or of `fetch`, whichever made the request. */
export interface RouteOptions<Settings = unknown, Response = unknown> extends CacheOptions<
  Settings,
  Response
> {
  /** The methods that are cached. Default: GET and HEAD. */
  methods?: string | readonly string[];
}
