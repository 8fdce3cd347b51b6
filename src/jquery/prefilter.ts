import type { Engine } from '../core/engine';
import { readPolicy } from '../core/policy';
import { parseSelector } from '../core/selector';
import { jsonpReceiver } from './jsonp';
import { errands, PLAN, type Plan, type Planned } from './plan';
import { enableProgress } from './progress';
import type { Host } from './settings';

/** jQuery would deep-copy a store, and merge a call's array into the one from `$.ajaxSetup`. */
const FLAT_OPTIONS = [
  'localCache',
  'cacheTags',
  'cacheInvalidates',
  'cacheIgnoreParams',
  'cacheIgnoreHeaders',
];

/** Checks a request's options, and takes the first place among its callbacks. */
export function installPrefilter(jq: Host, engine: Engine): void {
  for (const name of FLAT_OPTIONS) {
    // Not enumerable, or jQuery would copy the flag for every request.
    Object.defineProperty(jq.ajaxSettings.flatOptions, name, {
      value: true,
      writable: true,
      configurable: true,
    });
  }

  jq.ajaxPrefilter('*', (settings, original, jqXHR: Planned) => {
    const { localCache, cacheInvalidates } = settings;
    if (cacheInvalidates != null) {
      const filter = parseSelector('cacheInvalidates', cacheInvalidates);
      // By the status: the server has made its change even if its reply does not parse.
      void jqXHR.always(
        () => jqXHR.status >= 200 && jqXHR.status < 400 && engine.invalidate(filter),
      );
    }
    if (!localCache) return;

    const plan: Plan = {
      policy: readPolicy(settings),
      settings,
      jqXHR,
      inherited: original.localCache === undefined && localCache === jq.ajaxSettings.localCache,
      jsonp: jsonpReceiver(settings),
      errand: errands.get(original),
    };
    // An errand is done when the entry is fresh, so it cannot leave that to a later refresh.
    if (plan.errand && /^(stale|cache)/.test(plan.policy.strategy)) {
      plan.policy.strategy = 'cache-first';
    }
    jqXHR[PLAN] = plan;
    enableProgress(jqXHR);
    void jqXHR.always((data: unknown, textStatus: string) => {
      plan.onConverted?.(data === jqXHR ? undefined : [data, textStatus, jqXHR]);
    });
  });
}
