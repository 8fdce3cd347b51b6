import type { WithPlugin } from '../../adapters/jquery/plugin';
import { createOffline } from '../../add-ons/offline/offline';
import { ENGINE, VERSION, type Versioned } from '../../core/versions';
import { createError, globalObject } from '../../platform';

const engine = (globalObject as { [ENGINE]?: Versioned & WithPlugin })[ENGINE];

if (engine?.plugin) {
  const isOwnVersion = engine.version === VERSION;
  if (!isOwnVersion) engine.meet(VERSION);
  engine.plugin.extend((cache, host, jq) => {
    cache.offline = isOwnVersion ? createOffline(host, jq) : () => ({}) as never;
  });
} else if (typeof window !== 'undefined') {
  throw createError('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
}
