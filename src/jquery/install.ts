import { sharedEngine } from '../core/engine';
import { createAjaxCache } from './ajax-cache';
import { installBinary } from './binary';
import { installConversion } from './conversion';
import { installPrefilter } from './prefilter';
import type { Host } from './settings';
import { installTransport } from './transport';

/** Adds the cache and the binary transport, unless this jQuery has them already. */
export function installCache(jq: Host): void {
  if (jq.ajaxCache) return;
  const engine = sharedEngine();
  // First, so that the cache's transport ends up in front of the binary one.
  installBinary(jq);
  installConversion(jq);
  installPrefilter(jq, engine);
  installTransport(jq, engine);
  jq.ajaxCache = createAjaxCache(jq, engine);
}
