// The main script leaves this object on the engine. Add-on scripts use it, and so does a second
// load of the main script.
import type { Engine } from '../../core/engine';
import { ENGINE, type EngineHost } from '../../core/engine-symbol';
import type { Call } from '../../core/queue/call';
import type { AjaxCache } from './ajax-cache';
import type { JQueryApi } from './jquery-api';

/** Adds members to a cache object. `jq` is undefined while the page has no jQuery. */
export type Extension = (cache: AjaxCache, engine: Engine, jq?: JQueryApi) => void;

export interface Plugin {
  /** `ajaxLocalCache.cache`, which is also the `ajaxCache` of the first copy of jQuery. */
  cache: AjaxCache;
  /**
   * Installs the plugin and all its add-ons on a copy of jQuery, unless that copy has them already.
   */
  install(jq: JQueryApi): void;
  /** Applies an extension now, and to each copy of jQuery that comes later. */
  extend(extension: Extension): void;
  /**
   * Makes a dry run of `$.ajax`, with the copy of jQuery that `cache` belongs to, if that has
   * loaded.
   */
  dryRun(cache: AjaxCache, settings: object, onCall: (call: Call<unknown>) => void): void;
}

export type EngineWithPlugin = Engine & { plugin?: Plugin };

/**
 * Lets an add-on's script, which has no engine of its own, extend the main script. Does nothing on
 * a server.
 */
export function extendMainScript(extension: Extension): void {
  if (typeof window === 'undefined') return;
  const plugin = (globalThis as EngineHost<EngineWithPlugin>)[ENGINE]?.plugin;
  if (!plugin) throw new Error('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
  plugin.extend(extension);
}
