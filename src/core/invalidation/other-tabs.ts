import { inBrowser } from '../../storage/browser/web-storage';
import { decodeRecord, fromId, isId } from '../../storage/index/record';
import type { Registry } from '../../storage/registry';
import type { Events } from '../events';
import type { Queue } from '../queue/queue';

/** Listens to `storage` events, to keep the index's totals right and to tell subscribers. */
export function watchOtherTabs(stores: Registry, queue: Queue, events: Events): void {
  if (!inBrowser) return;
  addEventListener('storage', ({ storageArea, key: id, oldValue, newValue }) => {
    const store = stores.opened(storageArea);
    if (id === null) {
      for (const caller of queue.callers()) if (caller.store === store) caller.outdated = true;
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
  });
}
