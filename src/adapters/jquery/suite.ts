// What the main script leaves on the engine for its add-ons, and for itself if it is loaded again.
import type { Engine } from '../../core/engine';
import { ENGINE, type EngineHost } from '../../core/engine-symbol';
import type { AjaxCache } from './ajax-cache';
import type { Host } from './host';

/** Adds members to a cache object. `jq` is missing while the page has no jQuery. */
export type Extension = (cache: AjaxCache, engine: Engine, jq?: Host) => void;

export interface Suite {
  /** `ajaxLocalCache.cache`, which is also the `ajaxCache` of the first copy of jQuery. */
  cache: AjaxCache;
  /** Gives a copy of jQuery the plugin and all its add-ons, unless it has them already. */
  install(jq: Host): void;
  /** Applies an extension now, and to each copy of jQuery that comes later. */
  extend(extension: Extension): void;
}

export type EngineWithSuite = Engine & { suite?: Suite };

/** For an add-on's script, which has no engine of its own. On a server it does nothing. */
export function extendMainScript(extension: Extension): void {
  if (typeof window === 'undefined') return;
  const suite = (globalThis as EngineHost<EngineWithSuite>)[ENGINE]?.suite;
  if (!suite) throw new Error('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
  suite.extend(extension);
}
