import type { SentRequest } from '../../core/hooks';
import type { PageRequest } from '../../core/http/page-request';
import type { ResponseHead } from '../../core/http/reply';
import type { Policy } from '../../core/options/policy';
import type { Inherited } from '../../core/request/admission';
import type { Converted } from '../../core/strategies/strategy';
import type { BinaryType } from './binary-types';
import type { InternalOptions } from './internal-options';
import type { RequestHeaders, RequestSettings } from './jquery-api';

/** How a request that asks for the cache is to be handled. Made once its settings are final. */
export interface Plan {
  policy: Policy;
  settings: RequestSettings;
  jqXHR: JQuery.jqXHR;
  /** Set when `localCache` came from `$.ajaxSetup` and not from this call. */
  inherited?: Inherited;
  /** Whether the call has a `localCache` of its own. */
  asksForCache: boolean;
  /** The function through which jQuery expects a JSONP request's data. */
  jsonp?: (data: unknown) => void;
  /** Whether jQuery alone would load the request by a script tag. */
  byScriptTag: boolean;
  /** What the request's URL was relative to when the call was made. */
  baseUrl: string | undefined;
  /** The result of the page's `xhr` function, kept until the request is sent with it. */
  preparedXhr?: XMLHttpRequest;
  /** The binary type that the request asks for. */
  type?: BinaryType;
  /** The address that has answered. */
  responseUrl?: string;
  /** Called when jQuery has converted the reply, before any callback. */
  onConverted?: (converted: Converted | undefined) => void;
  /** Set by `prefetch` and `seed`, whose requests only fill their entry. */
  fill?: InternalOptions['fill'];
  /** The `lookup` hook of the add-on that has made this call. */
  lookup?: InternalOptions['lookup'];
}

/** What the prefilter keeps for every request, since `beforeSend` can still turn the cache on. */
export interface RequestState {
  /** Set once jQuery has offered the request to the cache's transport. */
  offered?: boolean;
  /** Undefined if the request does not ask for the cache. */
  plan?: Plan;
  /** Set if the request was failed without being sent, as under `'cache-only'`. */
  keptOffline?: boolean;
  /** The request's `cacheInvalidates`, checked. */
  invalidates?: SentRequest['invalidates'];
  /** Tells the engine that the request has ended, so that the engine can invalidate entries. */
  endWrite?: (outcome?: ResponseHead) => void;
  /** The request's XMLHttpRequest, if another transport than the cache's sends it. */
  xhr?: XMLHttpRequest;
  /** What the request's URL was relative to when the call was made. */
  baseUrl?: string;
  /** The headers of a write, which can override its method. */
  headers?: RequestHeaders;
}

/**
 * The state is a property of the jqXHR. A WeakMap would keep finished requests in memory far
 * longer.
 */
export const STATE: unique symbol = Symbol();

export type XhrWithState = JQuery.jqXHR & { [STATE]?: RequestState };

/** Describes a jQuery request for routes and the guard. */
export function pageRequestOf(
  { url, type, hasContent, data }: RequestSettings,
  headers?: RequestHeaders,
): PageRequest {
  return { url, method: type, data: hasContent ? data : undefined, headers };
}

/**
 * The `responseType` that the page has asked for, by `xhrFields` or on an XMLHttpRequest of its
 * own.
 */
export function responseTypeOf(
  { xhrFields }: RequestSettings,
  preparedXhr: XMLHttpRequest | undefined,
): string | undefined {
  return xhrFields?.responseType ?? preparedXhr?.responseType;
}

export function isScript({ dataTypes }: RequestSettings): boolean {
  return dataTypes.includes('script') && !dataTypes.includes('json');
}

/**
 * Whether the request is a script that must not be cached, because its call has no `localCache`.
 * jQuery 1 to 3 can find out only from the Content-Type that a request is a script.
 */
export function excludesScript({ asksForCache }: Plan, settings: RequestSettings): boolean {
  return !asksForCache && isScript(settings);
}
