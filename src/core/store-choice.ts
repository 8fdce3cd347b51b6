import { inBrowser } from '../storage/browser/web-storage';
import type { Registry } from '../storage/registry';
import type { StoreChoice } from '../storage/storage-options';
import type { Store } from '../storage/store';
import { UNKNOWN_SCOPE } from './keys/scope';
import type { Settings } from './options/configuration';

/** Finds the store that a `localCache` option means at the moment. */
export interface StoreChooser {
  storeFor: (choice: StoreChoice) => Store;
  /**
   * False while the scope is unknown. Also false on a server until a store is chosen, since all
   * users would share it.
   */
  mayCache: (choice: StoreChoice) => boolean;
}

export function createStoreChooser(
  settings: Settings,
  stores: Registry,
  scope: () => string,
): StoreChooser {
  return {
    storeFor: (choice) => stores.open(choice === true ? settings.storage : choice),
    mayCache: (choice) =>
      (inBrowser || choice !== true || settings.storage !== true) && scope() !== UNKNOWN_SCOPE,
  };
}
