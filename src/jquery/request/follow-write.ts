import type { Engine } from '../../core/engine';
import { isSafe } from '../../core/http/cache-control';
import { readInvalidates } from '../../core/invalidation/writes';
import type { Host, Settings } from '../host';
import { isInherited } from './inheritance';
import type { Tracked } from './plan';

/**
 * Has the engine follow a request that may change the server's data. The prefilter calls this,
 * since another plugin's transport may send it, and so does the transport, after `beforeSend`.
 */
export function followWrite(
  jq: Host,
  engine: Engine,
  settings: Settings,
  original: Partial<Settings>,
  jqXHR: JQuery.jqXHR,
  tracked: Tracked,
): void {
  if (isSafe(settings.type) && settings.cacheInvalidates == null) return;
  tracked.invalidates = readInvalidates(settings.cacheInvalidates);
  tracked.endWrite ??= engine.follow(() => {
    // jQuery says "canceled" for a request that `beforeSend` has stopped.
    const stayed = tracked.keptOffline || jqXHR.statusText === 'canceled';
    return stayed || !(jqXHR.readyState || jqXHR.statusText)
      ? undefined
      : {
          method: settings.type,
          url: settings.url,
          cached: !!jqXHR.cacheKey,
          invalidates: tracked.invalidates,
          inherited: isInherited(jq, settings, original, 'cacheInvalidates'),
          ignoreParams: settings.cacheIgnoreParams,
        };
  });
}

/** Notes the XMLHttpRequest of a write, which alone knows where a redirect has led. */
export function noteXhr(settings: Settings, tracked: Tracked): void {
  const { xhr } = settings;
  settings.xhr = () => {
    settings.xhr = xhr;
    return (tracked.xhr = settings.xhr());
  };
}
