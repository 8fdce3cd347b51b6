import type { Host } from '../core/host';

/**
 * Removes just the entry with this key. `cache.remove` would take a key such as "/api/list" for a
 * URL too.
 */
export function removeKey({ changes, scope, cache }: Host, key: string): Promise<void> {
  changes.make({ scope: scope(), filter: { terms: { keys: [key] } } });
  return cache.settled();
}
