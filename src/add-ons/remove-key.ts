import type { Engine } from '../core/engine';

/**
 * Removes just the entry with this key. `cache.remove` would take a key such as "/api/list" for a
 * URL too.
 */
export function removeKey({ changes, scope, cache }: Engine, key: string): Promise<void> {
  changes.make({ scope: scope(), filter: { terms: { keys: [key] } } });
  return cache.settled();
}
