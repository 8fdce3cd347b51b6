import { sharedEngine, type Engine } from '../../core/engine';
import type { AjaxCache } from './ajax-cache';
import { installBinary } from './binary/binary-transport';
import { installConversion } from './delivery/conversion';
import { addFilling } from './filling';
import type { Host } from './host';
import { installPrefilter } from './request/prefilter';
import { installTransport } from './request/transport';
import type { EngineWithSuite, Extension, Suite } from './suite';

function createSuite(engine: Engine): Suite {
  const cache = { ...engine.cache } as AjaxCache;
  const copies = new Map<Host, AjaxCache>();
  const extensions = new Set<Extension>();

  function install(jq: Host): void {
    if (jq.ajaxCache) return;
    // First, so that the cache's transport ends up in front of the binary one.
    installBinary(jq);
    installConversion(jq);
    installPrefilter(jq, engine);
    installTransport(jq, engine);
    const own = copies.size ? { ...cache } : cache;
    jq.ajaxCache = own;
    copies.set(jq, own);
    for (const extension of extensions) extension(own, engine, jq);
  }

  function extend(extension: Extension): void {
    extensions.add(extension);
    if (!copies.size) extension(cache, engine);
    for (const [jq, own] of copies) extension(own, engine, jq);
  }

  extend(addFilling);
  return { cache, install, extend };
}

/** The one suite of this page, whichever script or module made it. */
export function sharedSuite(): Suite {
  const engine: EngineWithSuite = sharedEngine();
  return (engine.suite ??= createSuite(engine));
}
