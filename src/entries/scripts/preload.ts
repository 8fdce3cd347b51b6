import { extendMainScriptOrStandIn } from '../../adapters/jquery/plugin';
import { createDryRun } from '../../add-ons/preload/dry-run';
import { createPrefetchOn } from '../../add-ons/preload/prefetch-on';
import { createPreload } from '../../add-ons/preload/preload';

extendMainScriptOrStandIn((cache, host, jq) => {
  cache.preload = createPreload(host);
  cache.prefetchOn = createPrefetchOn(host, createDryRun(host, jq));
});
