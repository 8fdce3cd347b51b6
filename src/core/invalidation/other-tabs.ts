import { addEventListener } from '../../platform';
import { inBrowser } from '../../storage/browser';
import { decodeRecord, fromId, isId } from '../../storage/index/record';
import type { Registry } from '../../storage/registry';
import type { Events } from '../events';
import type { Faults } from '../faults';
import type { OpenRequests } from './change-description';

/** Listens to `storage` events, to keep the index's totals right and to tell subscribers. */
export function watchOtherTabs(
  stores: Registry,
  queue: OpenRequests,
  events: Events,
  faults: Faults,
): void {
  if (inBrowser) addEventListener('storage', (event) => faults.attempt(() => onStorage(event)));

  function onStorage({ storageArea, key: id, oldValue, newValue }: StorageEvent): void {
    const store = stores.opened(storageArea);
    if (id === null) {
      for (const request of queue.open()) if (request.store === store) request.demote('superseded');
      for (const entry of store?.reread(null) ?? []) events.emit('remove', entry, true);
    }
    if (!isId(id)) return;
    store?.reread(id);
    const before = decodeRecord(id, oldValue);
    const after = decodeRecord(id, newValue);
    if (!after) {
      if (before) events.emit('remove', fromId(id), true);
    } else if (after.place !== 'memory') {
      const isNew = before?.stamp !== after.stamp || before.place === 'memory';
      if (isNew || before.expiresAt !== after.expiresAt) {
        events.emit(isNew ? 'store' : 'expire', fromId(id), true);
      }
    }
  }
}
