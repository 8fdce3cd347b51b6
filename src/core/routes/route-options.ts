import type { CacheOptions } from '../options/request-options';

/** A request as a route's function sees it. */
export interface RouteRequest {
  /** The absolute URL. */
  url: string;
  /** The method, in upper case. */
  method: string;
  /** The body as it will be sent. The parameters of a GET are in `url`. */
  data: unknown;
}

type ValuePattern = string | RegExp;

interface ParameterMatch {
  /** A path in which `*` matches any characters. */
  path?: string;
  /**
   * The values that these parameters must have, in the query, a form or the top level of a JSON
   * body. Each is a string in which `*` matches any characters, a RegExp, a list of these, or
   * `false` for absent.
   */
  params?: Record<string, ValuePattern | readonly ValuePattern[] | false>;
  /**
   * With `false`, a request that has a parameter which is not in `params` does not match. Default:
   * true.
   */
  otherParams?: boolean;
}

/**
 * Picks requests. A string is a whole path without the query, with an optional origin, where `*`
 * matches any characters. A RegExp is tested against the absolute URL. An object names a path,
 * parameters or both.
 */
export type RouteMatch =
  | string
  | RegExp
  | ((request: RouteRequest) => unknown)
  | (ParameterMatch & ({ path: string } | { params: object }));

/**
 * The options of a route. Its callbacks get the settings and the response of `$.ajax` or of
 * `fetch`, whichever made the request.
 */
export interface RouteOptions<Settings = unknown, Response = unknown> extends CacheOptions<
  Settings,
  Response
> {
  /** The methods that are cached. Default: GET and HEAD. */
  methods?: string | readonly string[];
}
