import {
  useCallback,
  useInsertionEffect,
  useMemo,
  useSyncExternalStore,
  type Dispatch,
  type SetStateAction,
} from 'react';
import { readCallback, readKey, type Callback } from '../../core/checks';
import type { Host } from '../../core/host';
import { Object } from '../../platform';
import { isSameText } from './same-value';
import { createSnapshots } from './snapshots';

/**
 * Like `useState`, for a value of the cache that never expires but can be evicted. Returns
 * `fallback` if the value is missing, or if `validate` refuses it.
 */
export type UseStore = <Value>(
  key: string,
  fallback: Value,
  validate?: (value: unknown) => unknown,
) => [Value, Dispatch<SetStateAction<Value>>];

export function createUseStore(host: Host): UseStore {
  const snapshots = createSnapshots(host);

  return function useStore<Value>(
    givenKey: string,
    given: Value,
    validate?: (value: unknown) => unknown,
  ) {
    if (validate != null) readCallback('validate', validate);
    const key = readKey('key', givenKey);

    function accepted(value: unknown): Value | undefined {
      try {
        return value !== undefined && (!validate || validate(value)) ? (value as Value) : undefined;
      } catch {
        // A schema refuses a value by throwing.
        return undefined;
      }
    }

    // One object per key, so that an old setter keeps using its own key's fallback.
    const latest = useMemo(() => ({ fallback: given, accepted }), [key]);
    // A literal is a new object on each render, which would rerun every effect that depends on it.
    const fallback = isSameText(latest.fallback, given) ? latest.fallback : given;
    // Runs before any other effect, since an effect may call the setter.
    useInsertionEffect(() => void Object.assign(latest, { fallback, accepted }));

    const value = useSyncExternalStore(
      useCallback((onChange: () => void) => snapshots.subscribe(key, onChange), [key]),
      () => accepted(snapshots.current(key)),
      () => undefined,
    );
    const setValue = useCallback(
      (next: SetStateAction<Value>) => {
        const isUpdater = typeof next === 'function';
        snapshots.update(
          key,
          (stored) => {
            const before = latest.accepted(stored);
            return isUpdater
              ? (next as Callback)(before === undefined ? latest.fallback : before)
              : next;
          },
          isUpdater,
        );
      },
      [key, latest],
    );
    return [value === undefined ? fallback : value, setValue];
  };
}
