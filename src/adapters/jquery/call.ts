import type { Engine } from '../../core/engine';
import type { EndRequest, SentRequest } from '../../core/hooks';
import type { Reply } from '../../core/http/message';
import type { Policy, RawOptions } from '../../core/options/policy';
import type { Refusal } from '../../core/request/admission';
import type { Client, Converted } from '../../core/request-interfaces';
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

/** One use of `$.ajax`, cached or not. The prefilter creates it. */
export interface AjaxCall {
  readonly jq: JQueryApi;
  readonly engine: Engine;
  readonly settings: CallSettings;
  /** The settings as the page has passed them. */
  readonly original: Partial<CallSettings>;
  readonly jqXHR: JQuery.jqXHR;
  readonly internal: InternalOptions | undefined;
  /**
   * What has to run once jQuery has converted the reply, and before the page's callbacks. The steps run
   * in this order. They get the arguments of `success`, or undefined after a failure.
   */
  readonly beforeCallbacks: ((converted?: Converted) => void)[];

  /** The prefilter records those of a write, which can override its method. The transport gets all. */
  headers?: RequestHeaders;
  /** Set by `followWrite`, for a call that may change the server's data. */
  write?: FollowedWrite;
  /** Set by the prefilter or the transport, after an error that the plugin did not expect. */
  hasFailed?: boolean;
  /** Set by the transport, once jQuery has offered it the call. The settings are then final. */
  isOffered?: boolean;
  /** Set by the transport, if the call has asked for the cache and is not cached. */
  refusal?: Refusal;
  /** The XMLHttpRequest that was last sent or given an answer. */
  xhr?: XMLHttpRequest;
  /** The address of the reply, once the cache's transport has delivered that. */
  responseUrl?: string;
}

/** What is kept of a write until its end. */
export interface FollowedWrite {
  /** The call's `cacheInvalidates`, checked. */
  readonly invalidates: SentRequest['invalidates'];
  /** What the URL was relative to when the call was made. */
  readonly baseUrl: string | undefined;
  /** Tells the engine that the call has ended, so that the engine can invalidate entries. */
  readonly end: EndRequest;
}

/** What a call asks of the cache, by its own options and its route's. */
export interface CallOptions {
  readonly policy: Policy;
  /** Whether the call has a `localCache` of its own. */
  readonly asksForCache: boolean;
  /** Defined if `localCache` came from `$.ajaxSetup`, and not from this call or a route. */
  readonly inherited: { asksForServer: boolean } | undefined;
}

/** A call that asks for the cache. `readFinalSettings` adds all these fields at once. */
export interface CachedCall extends AjaxCall, CallOptions {
  /** What the URL was relative to when the call was made. */
  readonly baseUrl: string | undefined;
  /** The binary type that the call asks for. */
  readonly type: BinaryType | undefined;
  /** The function through which jQuery expects a JSONP request's data. */
  readonly jsonp: ((data: unknown) => void) | undefined;
  /** Whether jQuery alone would load the request by a script tag. */
  readonly byScriptTag: boolean;
  /** The first result of the call's `xhr` function, if that is the page's own. */
  readonly ownXhr: XMLHttpRequest | undefined;
}

/** A call that may have become a cached one. */
export type AnyCall = AjaxCall & Partial<CachedCall>;

/** The call is a property of its jqXHR. A WeakMap would keep finished calls in memory far longer. */
export const CALL: unique symbol = createSymbol();

export type XhrWithCall = JQuery.jqXHR & { [CALL]?: AjaxCall };
