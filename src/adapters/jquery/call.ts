import type { Client, Converted } from '../../core/client';
import type { Engine } from '../../core/engine';
import type { EndRequest, SentRequest } from '../../core/hooks';
import type { Reply } from '../../core/http/message';
import type { RawOptions } from '../../core/options/policy';
import type { Refusal } from '../../core/request/admission';
import { createSymbol } from '../../platform';
import type { BinaryType, JQueryApi, RequestHeaders, RequestSettings } from './jquery-api';

/** Options that keep the callbacks of `$.ajaxSetup` out of a request. */
export const NO_CALLBACKS = { success: null, error: null, complete: null, statusCode: null };

/**
 * The setting in which the plugin's own calls of `$.ajax` carry their `InternalOptions`. Its name
 * is a string and its value a function, so it survives a wrapper that deep-copies the settings.
 */
export const INTERNAL_OPTIONS = 'cacheInternalOptions';

/** What `prefetch`, `seed` and add-ons need from a request beyond its public options. */
export interface InternalOptions extends Pick<Client, 'lookup' | 'onlyFills'> {
  /** Whether the page gave a `localCache`. If not, a route's outranks the one that is filled in. */
  hasOwnLocalCache: boolean;
  /** Options that apply if nothing else sets them. */
  defaults?: RawOptions;
  /** The reply to fill the entry with, in place of the network's. */
  seed?: Reply;
}

/** Marks the settings of a call that had its own `localCache`, in case the page retries with them. */
export const HAS_OWN_LOCAL_CACHE: unique symbol = createSymbol();

export type CallSettings = RequestSettings & {
  [INTERNAL_OPTIONS]?: () => InternalOptions;
  [HAS_OWN_LOCAL_CACHE]?: boolean;
};

/** One use of `$.ajax`. */
export interface AjaxCall {
  readonly jq: JQueryApi;
  readonly engine: Engine;
  readonly settings: CallSettings;
  /** The settings as the page has passed them. */
  readonly original: Partial<CallSettings>;
  readonly jqXHR: JQuery.jqXHR;
  readonly internal?: InternalOptions;
  /**
   * What has to run once jQuery has converted the reply, and before the page's callbacks. The steps run
   * in this order. They get the arguments of `success`, or undefined after a failure.
   */
  readonly beforeCallbacks: ((converted?: Converted) => void)[];

  /** Set once jQuery has offered the call to the cache's transport. Its settings are then final. */
  isOffered?: boolean;
  /** Set after an error that the plugin did not expect. The call is then not cached. */
  hasFailed?: boolean;
  /** Set if the call has asked for the cache, and is not cached. */
  refusal?: Refusal;
  /** Whether the call has a `localCache` of its own. */
  asksForCache?: boolean;
  /** Set when `localCache` came from `$.ajaxSetup` and not from this call or a route. */
  inherited?: { asksForServer: boolean };
  /** The headers that are known so far. Those of a write can override its method. */
  headers?: RequestHeaders;
  /** What the URL was relative to when the call was made. */
  baseUrl?: string;
  /** The binary type that the call asks for. */
  type?: BinaryType;
  /** The function through which jQuery expects a JSONP request's data. */
  jsonp?: (data: unknown) => void;
  /** Whether jQuery alone would load the request by a script tag. */
  byScriptTag?: boolean;
  /** The first result of the call's `xhr` function, if that is the page's own. */
  ownXhr?: XMLHttpRequest;
  /** The XMLHttpRequest that was last sent or given an answer, if any. */
  xhr?: XMLHttpRequest;
  /** The address that has answered. */
  responseUrl?: string;
  /** The call's `cacheInvalidates`, checked. */
  invalidates?: SentRequest['invalidates'];
  /** Whether the call has `cacheRedirects`, of its own or from a route. */
  expectsRedirect?: boolean;

  /** Tells the engine that the call has ended, so that the engine can invalidate entries. */
  endWrite?: EndRequest;
}

/** The call is a property of its jqXHR. A WeakMap would keep finished calls in memory far longer. */
export const CALL: unique symbol = createSymbol();

export type XhrWithCall = JQuery.jqXHR & { [CALL]?: AjaxCall };
