import { sharedEngine, type Engine } from '../../core/engine';
import { installBinary } from './binary-transport';
import { installConversion } from './delivery/conversion';
import type { JQueryApi } from './jquery-api';
import { addStandIns, type Extension, type Plugin, type WithPlugin } from './plugin';
import { addPrefetchAndSeed } from './prefetch-and-seed';
import { installPrefilter } from './prefilter';
import { identifyOnly, installTransport } from './transport';
import type { AjaxCache } from './types/ajax-cache';

function createPlugin(engine: Engine): Plugin {
  const cache = { ...engine.cache } as AjaxCache;
  const copies: [JQueryApi, AjaxCache][] = [];
  const extensions: Extension[] = [];

  /** The page may rely on an add-on to remove entries, so nothing is cached if one fails. */
  function apply(extension: Extension, target: AjaxCache, jq?: JQueryApi): void {
    engine.faults.doOrStop(() => extension(target, engine, jq));
  }

  function install(jq: JQueryApi): void {
    if (jq.ajaxCache) return;
    // First, so that the cache's transport ends up in front of the binary one.
    installBinary(jq);
    installConversion(jq);
    installPrefilter(jq, engine);
    installTransport(jq);
    const cacheOfCopy = copies.length ? { ...cache } : cache;
    jq.ajaxCache = cacheOfCopy;
    copies.push([jq, cacheOfCopy]);
    for (const extension of extensions) apply(extension, cacheOfCopy, jq);
  }

  function extend(extension: Extension): void {
    if (!extensions.includes(extension)) extensions.push(extension);
    if (!copies.length) apply(extension, cache);
    for (const [jq, cacheOfCopy] of copies) apply(extension, cacheOfCopy, jq);
  }

  extend(addPrefetchAndSeed);
  const { meet } = engine;
  engine.meet = (version) => {
    extend(addStandIns);
    meet(version);
  };
  if (engine.faults.hasStopped) extend(addStandIns);
  return {
    cache,
    copies,
    install,
    extend,
    identifyOnly,
  };
}

/** Returns the page's one plugin object, whichever script or module created it. */
export function sharedPlugin(): Plugin {
  const engine: Engine & WithPlugin = sharedEngine();
  return (engine.plugin ??= createPlugin(engine));
}
