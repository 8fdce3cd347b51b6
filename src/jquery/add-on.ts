import type { Engine } from '../core/engine';
import { ENGINE, type EngineHost } from '../core/engine-symbol';
import type { AjaxCache } from './ajax-cache';
import { toHost, type Host } from './host';

/** What an add-on script builds on. The main script must have made it. */
export function mainScriptOf(jQuery: unknown): { jq: Host; ajaxCache: AjaxCache; engine: Engine } {
  const jq = toHost(jQuery);
  const engine = (globalThis as EngineHost<Engine>)[ENGINE];
  if (!jq.ajaxCache || !engine) {
    throw new Error('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
  }
  return { jq, ajaxCache: jq.ajaxCache as AjaxCache, engine };
}
