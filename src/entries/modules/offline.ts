import { sharedPlugin } from '../../adapters/jquery/install';
import type { Extension, Offline } from '../../adapters/jquery/plugin';
import { createOffline } from '../../add-ons/offline/offline';
import { sharedEngine } from '../../core/engine';
import './index';

export type * from '../../adapters/jquery/types/offline';

const addOffline: Extension = (cache, host, jq) => {
  cache.offline = createOffline(host, jq);
};

/** Lets cached calls use the user's packs. Call it on every page, before the first cached call. */
export const offline: Offline = createOffline(sharedEngine());

if (typeof window !== 'undefined') sharedPlugin().extend(addOffline);
