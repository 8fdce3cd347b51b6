// What an add-on gets of the jQuery adapter. The main script leaves a `Plugin` on the engine, for the
// add-ons' scripts and for a second load of the main script.
import type { Host } from '../../core/host';
import {
  ENGINE,
  stopEarlyEngine,
  VERSION,
  type EarlyEngine,
  type Versioned,
} from '../../core/versions';
import { createError, globalObject } from '../../platform';
import { INTERNAL_OPTIONS, type InternalOptions } from './call';
import type { JQueryApi, RequestSettings } from './jquery-api';
import type { identifyOnly } from './transport';
import type { AjaxCache, StartWatch, Watch, WatchSettings } from './types/ajax-cache';

export type { AjaxCache, JQueryApi, RequestSettings, StartWatch, Watch, WatchSettings };

export type * from './types/offline';

export { NO_CALLBACKS } from './call';
export { hasOwnXhr } from './jquery-api';

/** Adds members to a cache object. `jq` is undefined while the page has no jQuery. */
export type Extension = (cache: AjaxCache, host: Host, jq?: JQueryApi) => void;

export interface Plugin {
  /** `ajaxLocalCache.cache`, which is also the `ajaxCache` of the first copy of jQuery. */
  cache: AjaxCache;
  /** Each copy of jQuery that has the plugin, with its `ajaxCache`. */
  copies: readonly [JQueryApi, AjaxCache][];
  /** Installs the plugin and all its add-ons on a copy of jQuery, unless that copy has them already. */
  install(jq: JQueryApi): void;
  /** Applies an extension now, and to each copy of jQuery that comes later. */
  extend(extension: Extension): void;
  identifyOnly: typeof identifyOnly;
}

export interface WithPlugin {
  plugin?: Plugin;
}

/** Calls `$.ajax` with the cache on. jQuery passes unknown settings on to transports unchanged. */
export function ajaxWithInternalOptions(
  jq: JQueryApi,
  options: { localCache?: unknown },
  internal: Omit<InternalOptions, 'hasOwnLocalCache'>,
): JQuery.jqXHR {
  return jq.ajax({
    ...options,
    localCache: options.localCache || jq.ajaxSettings.localCache || true,
    [INTERNAL_OPTIONS]: () => ({ ...internal, hasOwnLocalCache: !!options.localCache }),
  });
}

/**
 * Lets an add-on's script, which has no engine of its own, extend the main script. Does nothing on a
 * server. Returns the engine of a main script from before 1.2, after it has stopped that one.
 */
export function extendMainScript(extension: Extension): EarlyEngine | void {
  if (typeof window === 'undefined') return;
  const engine = (globalObject as { [ENGINE]?: Versioned & WithPlugin })[ENGINE];
  if (engine && engine.version !== VERSION) return engine.meet(VERSION);
  if (engine?.plugin) return engine.plugin.extend(extension);
  const early = !engine && stopEarlyEngine();
  if (early) return early;
  throw createError('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
}

/** An add-on of another version adds nothing, and the page's set-up lines must not throw for that. */
export function addStandIns(cache: Partial<AjaxCache>): void {
  for (const name of ['guard', 'preload', 'prefetchOn'] as const) {
    cache[name] ??= () => () => undefined;
  }
}

/** Like `extendMainScript`, for an add-on that a page sets up in its head. */
export function extendMainScriptOrStandIn(extension: Extension): void {
  const early = extendMainScript(extension);
  if (early) (early.plugin ?? early.suite)?.extend(addStandIns);
}
