import type { PageRequest } from '../../core/http/page-request';
import type { Head } from '../../core/http/reply';
import type { SentRequest } from '../../core/moments';
import type { Policy } from '../../core/options/policy';
import type { Inherited } from '../../core/request/admission';
import type { Converted } from '../../core/strategies/strategy';
import type { BinaryType } from './binary-types';
import type { RequestHeaders, RequestSettings } from './host';
import type { Steering } from './steering';

/** What has been settled about a request that asks for the cache. */
export interface Plan {
  policy: Policy;
  settings: RequestSettings;
  jqXHR: JQuery.jqXHR;
  /** Set when `localCache` came from `$.ajaxSetup` and not from this call. */
  inherited?: Inherited;
  /** Whether the call itself has asked for the cache. */
  asked: boolean;
  /** The function through which jQuery expects a JSONP request's data. */
  jsonp?: (data: unknown) => void;
  /** Whether jQuery alone would load it by a script tag. */
  byScriptTag: boolean;
  /** What the request's URL was relative to when the call was made. */
  baseUrl: string | undefined;
  /** What the page's own `xhr` function has returned, until the request is sent with it. */
  preparedXhr?: XMLHttpRequest;
  /** The binary type that it asks for. */
  type?: BinaryType;
  /** The address that has answered. */
  responseUrl?: string;
  /** Called when jQuery has converted the reply, before any callback. */
  onConverted?: (converted: Converted | undefined) => void;
  fill?: Steering['fill'];
  lookup?: Steering['lookup'];
}

/** What the prefilter keeps about every request, since `beforeSend` can still change its options. */
export interface RequestState {
  /** Set when jQuery has offered it to the cache's transport. */
  offered?: boolean;
  plan?: Plan;
  /** Set when it was answered with a 504 in place of being sent. */
  keptOffline?: boolean;
  invalidates?: SentRequest['invalidates'];
  endWrite?: (outcome?: Head) => void;
  /** The request's XMLHttpRequest, if another transport than the cache's sends it. */
  xhr?: XMLHttpRequest;
  /** What the request's URL was relative to when the call was made. */
  baseUrl?: string;
  /** Those of a POST, which can name another method. */
  headers?: RequestHeaders;
}

/** Not a WeakMap: the collector would keep each finished request, and its data, for far longer. */
export const STATE: unique symbol = Symbol();

export type XhrWithState = JQuery.jqXHR & { [STATE]?: RequestState };

export function pageRequestOf(
  { url, type, hasContent, data }: RequestSettings,
  headers?: RequestHeaders,
): PageRequest {
  return { url, method: type, data: hasContent ? data : undefined, headers };
}

/** The `responseType` that the page has asked for, by `xhrFields` or on an XMLHttpRequest of its own. */
export function responseTypeOf(
  { xhrFields }: RequestSettings,
  preparedXhr: XMLHttpRequest | undefined,
): string | undefined {
  return xhrFields?.responseType ?? preparedXhr?.responseType;
}

export function isScript({ dataTypes }: RequestSettings): boolean {
  return dataTypes.includes('script') && !dataTypes.includes('json');
}

/** A script is cached only if its call asks, and jQuery 1 to 3 can find one by its Content-Type. */
export function excludesScript({ asked }: Plan, settings: RequestSettings): boolean {
  return !asked && isScript(settings);
}
