import { extendMainScriptOrStandIn, type WithPlugin } from '../../adapters/jquery/plugin';
import { createPrefetchOn } from '../../add-ons/preload/prefetch-on';
import { createPreload } from '../../add-ons/preload/preload';

extendMainScriptOrStandIn((cache, host) => {
  cache.preload = createPreload(host);
  cache.prefetchOn = createPrefetchOn(host, (settings, onRequest) =>
    (host as WithPlugin).plugin?.dryRun(cache, settings, onRequest),
  );
});
