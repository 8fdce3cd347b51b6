import { sharedEngine } from '../core/engine';
import { createAjaxCache } from './ajax-cache';
import { installBinary } from './binary/binary-transport';
import { installConversion } from './delivery/conversion';
import type { Host } from './host';
import { installPrefilter } from './request/prefilter';
import { installTransport } from './request/transport';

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
