import { extendMainScript } from '../../adapters/jquery/plugin';
import { createPrefetchOn } from '../../add-ons/preload/prefetch-on';
import { createPreload } from '../../add-ons/preload/preload';

extendMainScript((cache, engine) => {
  cache.preload = createPreload(engine);
  cache.prefetchOn = createPrefetchOn(engine, cache);
});
