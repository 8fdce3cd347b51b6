import { runIsolated } from '../../core/faults';
import type { Host } from '../../core/host';
import { toReply } from '../../core/http/serialisation';
import { Map, queueMicrotask, Set } from '../../platform';
import { kindOf } from '../../storage/content';
import { whenIdle } from '../../storage/scheduling';
import { removeKey } from '../remove-key';
import { isSameBinary, isSameText } from './same-value';

/** The values of the cache as all components see them. `undefined` means that there is no value. */
export interface Snapshots {
  /** Returns the same object until the stored value changes. */
  current(key: string): unknown;
  subscribe(key: string, onChange: () => void): () => void;
  /**
   * Stores the result of `change`. With `needsValue`, first waits until the current value has
   * loaded.
   */
  update(key: string, change: (value: unknown) => unknown, needsValue: boolean): void;
}

/**
 * One key's value in the current scope. A new scope or `clear()` drops it, along with its waiting
 * updates.
 */
interface Snapshot {
  value: unknown;
  /** Counts the reads, so that a slow read cannot overwrite a later one. */
  reads: number;
  /** The last of the updates that wait for the value to be read. */
  waiting?: Promise<void>;
}

export function createSnapshots(host: Host): Snapshots {
  const { cache } = host;
  const snapshots = new Map<string, Snapshot>();
  const listeners = new Map<string, Set<() => void>>();
  let isSweepDue = false;

  function notify(key: string): void {
    for (const listener of [...(listeners.get(key) ?? [])]) listener();
  }

  /** Whether a value exists that `peek` could not return synchronously. */
  function needsLoading(key: string, peeked: unknown, allowStale?: boolean): boolean {
    const info = peeked === undefined ? cache.info(key) : undefined;
    return !!info && (info.fresh || !!allowStale);
  }

  /**
   * Finishes synchronously for a text that `peek` can return, because a controlled input needs its
   * value within the event.
   */
  async function reread(key: string): Promise<void> {
    const snapshot = snapshots.get(key);
    if (!snapshot) return;
    const readNumber = ++snapshot.reads;
    let value = cache.peek(key);
    if (needsLoading(key, value)) value = await cache.get(key);
    const isBinary = typeof value === 'object' && kindOf(value);
    const before = snapshot.value;
    const isSame = isBinary ? await isSameBinary(before, value) : isSameText(before, value);
    if (isSame || readNumber !== snapshot.reads) return;
    snapshot.value = value;
    notify(key);
  }

  /**
   * Drops unused snapshots in idle time. A render reads a snapshot before it subscribes, and may
   * never subscribe.
   */
  function sweepLater(): void {
    if (isSweepDue) return;
    isSweepDue = true;
    void whenIdle().then(() => {
      isSweepDue = false;
      for (const [key, { waiting }] of snapshots) {
        if (waiting) sweepLater();
        else if (!listeners.has(key)) snapshots.delete(key);
      }
    });
  }

  function snapshotOf(key: string): Snapshot {
    host.scope();
    let snapshot = snapshots.get(key);
    if (!snapshot) {
      snapshot = { value: cache.peek(key), reads: 0 };
      snapshots.set(key, snapshot);
      if (needsLoading(key, snapshot.value)) void reread(key);
      sweepLater();
    }
    return snapshot;
  }

  function store(key: string, value: unknown): void {
    // Throws to the caller for a value that cannot be stored.
    if (value !== undefined) toReply(value);
    void (value === undefined ? removeKey(host, key) : cache.set(key, value, { ttl: Infinity }));
    void reread(key);
  }

  function dropAll(): void {
    snapshots.clear();
    // Not at once, since a render can be what notices a new scope.
    queueMicrotask(() => [...listeners.keys()].forEach(notify));
  }

  cache.subscribe(({ type, key }) => type !== 'error' && key && void reread(key));
  host.on({ scope: dropAll, change: ({ type }) => type === 'clear' && dropAll() });

  return {
    current: (key) => snapshotOf(key).value,

    subscribe(key, onChange) {
      // Read the log now, so that a later `clear()` in another tab is seen as new.
      host.changes.recent();
      const keyListeners = listeners.get(key) ?? new Set();
      listeners.set(key, keyListeners.add(onChange));
      return () => {
        if (keyListeners.delete(onChange) && !keyListeners.size) listeners.delete(key);
        sweepLater();
      };
    },

    update(key, change, needsValue) {
      const snapshot = snapshotOf(key);
      const earlier = snapshot.waiting;
      // An expired value stays on screen, and an updater must start from what is shown.
      const allowStale = snapshot.value !== undefined;
      const peeked = needsValue ? cache.peek(key, { allowStale }) : null;
      if (!earlier && !needsLoading(key, peeked, allowStale)) return store(key, change(peeked));

      async function applyInTurn(): Promise<void> {
        await earlier;
        const loaded = await cache.get(key, { allowStale });
        if (snapshotOf(key) === snapshot) runIsolated(() => store(key, change(loaded)));
        if (snapshot.waiting === done) snapshot.waiting = undefined;
      }
      const done = (snapshot.waiting = applyInTurn());
    },
  };
}
