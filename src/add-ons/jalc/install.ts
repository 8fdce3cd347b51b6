import type { Engine } from '../../core/engine';
import { onlyKeys, type Filter } from '../../core/filter';
import { hasMethods, type Hook } from '../../core/options/checks';
import type { AjaxCache } from '../../adapters/jquery/ajax-cache';
import type { Host, RequestSettings } from '../../adapters/jquery/host';
import { whenIdle } from '../../storage/browser/tasks';
import { webStorage } from '../../storage/browser/web-storage';
import type { StorageLike } from '../../storage/storage-options';
import { guarded } from './guarded';
import { createJidb, type Jidb } from './jidb';
import { legacyKeys, removeLegacy } from './legacy-entries';
import { createMarkers } from './markers';
import { generatedKeyOf, takeOver, type Takeover } from './takeover';

/** A `cacheKey` function is called here, as JALC calls it. If it fails, the main script reports that. */
function explicitKeyOf(settings: RequestSettings): string | undefined {
  try {
    const { cacheKey } = settings;
    const key: unknown = typeof cacheKey === 'function' ? (cacheKey as Hook)(settings) : cacheKey;
    return typeof key === 'string' || typeof key === 'number' ? String(key) : undefined;
  } catch {
    return undefined;
  }
}

/** A legacy entry has no tags and no key of ours, so any change but by an explicit key may cover it. */
function coveredKeys(storage: StorageLike, filter: Filter | undefined): string[] {
  // A write names URLs, which a legacy entry is held against when a request asks for it.
  if (filter?.terms.urls) return [];
  const keys = filter && onlyKeys(filter);
  return keys?.every((key) => !/^[A-Z]+ \w+:/.test(key)) ? keys : legacyKeys(storage);
}

export function addJalc(_: AjaxCache, engine: Engine, jq?: Host & { jidb?: Jidb }): void {
  if (!jq || jq.jidb) return;
  jq.jidb = createJidb(jq, engine.cache, () => !!engine.scope());
  const storages = new Set<StorageLike>();
  const markers = createMarkers(engine, storages);

  function eachStorage(action: (storage: StorageLike) => void): void {
    for (const storage of [webStorage('localStorage'), webStorage('sessionStorage')]) {
      if (storage) storages.add(storage);
    }
    for (const storage of storages) guarded(engine, () => action(storage));
  }

  const takeovers = new WeakMap<object, Takeover>();
  engine.on({
    lookup(lookup, strategy) {
      const { handle } = lookup.caller.call;
      return (handle && takeovers.get(handle)?.(lookup, strategy)) ?? strategy;
    },
    change({ own }) {
      if (!own) return;
      eachStorage((storage) =>
        coveredKeys(storage, own.filter).forEach((key) => removeLegacy(engine, storage, key)),
      );
    },
  });
  whenIdle(() =>
    eachStorage((storage) =>
      legacyKeys(storage).forEach((key) => removeLegacy(engine, storage, key, Date.now())),
    ),
  );

  // In front of the main prefilter, which reads the options that this one changes.
  jq.ajaxPrefilter('+*', (settings, _, jqXHR) => {
    const choice = settings.localCache === true ? engine.settings.storage : settings.localCache;
    const storage = (choice === true ? webStorage('localStorage') : choice) as StorageLike;
    if (!hasMethods(storage, 'getItem', 'setItem', 'removeItem')) return;
    storages.add(storage);
    const key = explicitKeyOf(settings);
    guarded(engine, () => {
      if (key) markers.check(storage, key, jqXHR);
      const takeover = takeOver(
        engine,
        storage,
        key ?? generatedKeyOf(jq, settings),
        settings,
        jqXHR,
        () => key && markers.mark(storage, key),
      );
      if (takeover) takeovers.set(jqXHR, takeover);
    });
  });
}
