// Decides whether a request that asks for the cache gets it.
import type { Engine } from '../../../core/engine';
import type { Admit } from '../../../core/request/admission';
import type { RequestHeaders } from '../jquery-api';
import { isScript, pageRequestOf, responseTypeOf, type Plan } from '../plan';
import { runsInlineScripts } from '../scripts/inline-scripts';
import { keyInputOf } from './key-input';

/**
 * Returns why the plugin cannot read this request's response as text or binary data, or undefined
 * if it can.
 */
export function reasonToBypass({
  settings,
  jsonp,
  byScriptTag,
  type,
  preparedXhr,
}: Plan): string | undefined {
  if (isScript(settings) && byScriptTag) {
    if (settings.crossDomain || settings.scriptAttrs) return 'a script tag cannot be read';
    if (!runsInlineScripts()) return 'the page forbids inline scripts';
  }
  if (jsonp && settings.dataFilter && !byScriptTag) return 'JSONP with a dataFilter';
  const responseType = responseTypeOf(settings, preparedXhr);
  return !type && responseType && responseType !== 'text'
    ? `responseType ${responseType}`
    : undefined;
}

/** Whether the request is a write, which has to reach the server. */
export function mustSend(
  { writes }: Engine,
  { settings, asksForCache }: Plan,
  headers?: RequestHeaders,
): boolean {
  return writes.mustSend({ ...pageRequestOf(settings, headers), asksForCache });
}

/** Returns the request with its key, or what to do instead of caching it. */
export function admit(engine: Engine, plan: Plan, headers: RequestHeaders): ReturnType<Admit> {
  return mustSend(engine, plan, headers)
    ? 'bypass'
    : engine.admit(plan.policy, keyInputOf(plan, headers), plan.settings, plan.inherited);
}
