// Installs the jalc add-on. A legacy entry is one that JALC or Jalic has stored. A request takes
// over its legacy entry, by storing it in this cache's format.
import type { AjaxCache, JQueryApi, RequestSettings } from '../../adapters/jquery/plugin';
import { hasMethods, type Callback } from '../../core/checks';
import type { Filter, Host, StorageLike } from '../../core/host';
import { silenceHoursWarning } from '../../core/options/duration';
import { onlyKeys } from '../../core/selectors';
import { currentTime, Set, String, WeakMap } from '../../platform';
import { whenIdle } from '../../storage/scheduling';
import { webStorage } from '../../storage/web-storage';
import { createJidb, type Jidb } from './jidb';
import { legacyKeys, removeLegacy } from './legacy-entries';
import { createMarkers } from './markers';
import { catchStorageErrors } from './storage-errors';
import { generatedKeyOf, takeOver, type Takeover } from './takeover';

/** Matches a key that this cache has generated: a method, and then a URL. */
const GENERATED_KEY = /^[A-Z]+ \w+:/;

/**
 * Returns the request's `cacheKey`, calling a function as JALC does. If that throws, the main
 * script reports the error.
 */
function explicitKeyOf(settings: RequestSettings): string | undefined {
  try {
    const { cacheKey } = settings;
    const key: unknown =
      typeof cacheKey === 'function' ? (cacheKey as Callback)(settings) : cacheKey;
    return typeof key === 'string' || typeof key === 'number' ? String(key) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Returns the legacy keys that a change removes. A legacy entry has no tags and no generated key,
 * so only a change by explicit keys can spare any.
 */
function coveredKeys(storage: StorageLike, filter: Filter | undefined): string[] {
  // A write names URLs. A legacy entry is checked against those later, when a request asks for it.
  if (filter?.terms.urls) return [];
  const keys = filter && onlyKeys(filter);
  return keys?.every((key) => !GENERATED_KEY.test(key)) ? keys : legacyKeys(storage);
}

/** Adds `$.jidb`, the markers and the takeover of legacy entries to a copy of jQuery. */
export function addJalc(_: AjaxCache, host: Host, jq?: JQueryApi & { jidb?: Jidb }): void {
  // JALC's users do mean hours.
  silenceHoursWarning();
  if (!jq || jq.jidb) return;
  jq.jidb = createJidb(jq, host);
  const storages = new Set<StorageLike>();
  const markers = createMarkers(host, storages);

  function eachStorage(action: (storage: StorageLike) => void): void {
    for (const storage of [webStorage('localStorage'), webStorage('sessionStorage')]) {
      if (storage) storages.add(storage);
    }
    for (const storage of storages) catchStorageErrors(host, () => action(storage));
  }

  const takeovers = new WeakMap<object, Takeover>();
  host.on({
    lookup(lookup, strategy) {
      const { handle } = lookup.client;
      return (handle && takeovers.get(handle)?.(lookup, strategy)) ?? strategy;
    },
    change({ own }) {
      if (!own) return;
      eachStorage((storage) =>
        coveredKeys(storage, own.filter).forEach((key) => removeLegacy(host, storage, key)),
      );
    },
  });
  void whenIdle().then(() =>
    eachStorage((storage) =>
      legacyKeys(storage).forEach((key) => removeLegacy(host, storage, key, currentTime())),
    ),
  );

  // This prefilter runs first, so that it sees the credentials which the page's prefilters add.
  jq.ajaxPrefilter('+*', (settings, _, jqXHR) => {
    catchStorageErrors(host, () => {
      const choice = settings.localCache === true ? host.settings.storage : settings.localCache;
      const storage = (choice === true ? webStorage('localStorage') : choice) as StorageLike;
      if (!hasMethods(storage, 'getItem', 'setItem', 'removeItem')) return;
      storages.add(storage);
      const key = explicitKeyOf(settings);
      if (key && host.settings.enabled) markers.check(storage, key, jqXHR);
      const takeover = takeOver({
        host,
        storage,
        legacyKey: key ?? generatedKeyOf(jq, settings),
        settings,
        jqXHR,
        onTaken: () => key && markers.mark(storage, key),
      });
      if (takeover) takeovers.set(jqXHR, takeover);
    });
  });
}
