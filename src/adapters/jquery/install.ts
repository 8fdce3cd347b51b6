import { sharedEngine, type Engine } from '../../core/engine';
import type { AjaxCache } from './ajax-cache';
import { installBinary } from './binary/binary-transport';
import { installConversion } from './delivery/conversion';
import type { JQueryApi } from './jquery-api';
import type { EngineWithPlugin, Extension, Plugin } from './plugin';
import { addPrefetchAndSeed } from './prefetch-and-seed';
import { dryRun } from './request/dry-run';
import { installPrefilter } from './request/prefilter';
import { installTransport } from './request/transport';

function createPlugin(engine: Engine): Plugin {
  const cache = { ...engine.cache } as AjaxCache;
  const copies = new Map<JQueryApi, AjaxCache>();
  const extensions = new Set<Extension>();

  function install(jq: JQueryApi): void {
    if (jq.ajaxCache) return;
    // First, so that the cache's transport ends up in front of the binary one.
    installBinary(jq);
    installConversion(jq);
    installPrefilter(jq, engine);
    installTransport(jq, engine);
    const cacheOfCopy = copies.size ? { ...cache } : cache;
    jq.ajaxCache = cacheOfCopy;
    copies.set(jq, cacheOfCopy);
    for (const extension of extensions) extension(cacheOfCopy, engine, jq);
  }

  function extend(extension: Extension): void {
    extensions.add(extension);
    if (!copies.size) extension(cache, engine);
    for (const [jq, cacheOfCopy] of copies) extension(cacheOfCopy, engine, jq);
  }

  extend(addPrefetchAndSeed);
  return {
    cache,
    install,
    extend,
    dryRun(chosen, settings, onCall) {
      for (const [jq, cacheOfCopy] of copies) {
        if (cacheOfCopy === chosen) dryRun(jq, settings, onCall);
      }
    },
  };
}

/** Returns the page's one plugin object, whichever script or module created it. */
export function sharedPlugin(): Plugin {
  const engine: EngineWithPlugin = sharedEngine();
  return (engine.plugin ??= createPlugin(engine));
}
