// Where entries go: under which scope, and into which store.
import { inBrowser } from '../storage/browser';
import type { Registry } from '../storage/registry';
import type { StoreChoice } from '../storage/storage-options';
import type { Store } from '../storage/store';
import type { Faults } from './faults';
import { readLabel, type Settings } from './options/configuration';

/** The scope while the page's scope function throws. Nothing is ever stored under it. */
export const UNKNOWN_SCOPE = '\0unknown';

/**
 * Returns the function that reads the current scope. That function calls `onChange` if the scope
 * has changed.
 */
export function createScope(
  settings: Settings,
  onChange: (scope: string, error?: unknown) => void,
): () => string {
  let last = '';
  return () => {
    let { scope } = settings;
    let cause: unknown;
    try {
      if (typeof scope !== 'string') scope = readLabel('scope', scope() ?? '');
    } catch (error) {
      scope = UNKNOWN_SCOPE;
      cause = error;
    }
    if (scope !== last) onChange((last = scope), cause);
    return scope;
  };
}

/** Finds the store that a `localCache` option means at the moment. */
export interface StoreChooser {
  storeFor: (choice: StoreChoice) => Store;
  /**
   * False while the scope is unknown, and after a fault has turned caching off. Also false on a
   * server until a store is chosen, since all users would share it.
   */
  mayCache: (choice: StoreChoice) => boolean;
}

export function createStoreChooser(
  settings: Settings,
  stores: Registry,
  scope: () => string,
  faults: Faults,
): StoreChooser {
  return {
    storeFor: (choice) => stores.open(choice === true ? settings.storage : choice),
    mayCache: (choice) =>
      !faults.hasStopped &&
      (inBrowser || choice !== true || settings.storage !== true) &&
      scope() !== UNKNOWN_SCOPE,
  };
}
