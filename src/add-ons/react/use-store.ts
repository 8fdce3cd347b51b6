import type { Engine } from '../../core/engine';
import { readHook, readKey, type Hook } from '../../core/options/checks';
import { isSameText } from './same-value';
import { createSnapshots } from './snapshots';
import {
  useCallback,
  useInsertionEffect,
  useMemo,
  useSyncExternalStore,
  type Dispatch,
  type SetStateAction,
} from 'react';

/**
 * As `useState`, for a value of the cache that never expires but can be evicted. A missing value,
 * or one for which `validate` is falsy, gives `fallback`.
 */
export type UseStore = <Value>(
  key: string,
  fallback: Value,
  validate?: (value: unknown) => unknown,
) => [Value, Dispatch<SetStateAction<Value>>];

export function createUseStore(engine: Engine): UseStore {
  const snapshots = createSnapshots(engine);

  return function useStore<Value>(
    givenKey: string,
    given: Value,
    validate?: (value: unknown) => unknown,
  ) {
    if (validate != null) readHook('validate', validate);
    const key = readKey('key', givenKey);

    function accepted(value: unknown): Value | undefined {
      try {
        return value !== undefined && (!validate || validate(value)) ? (value as Value) : undefined;
      } catch {
        // A schema refuses a value by throwing.
        return undefined;
      }
    }

    // One for each key, so that a setter which is kept goes on with its own key's.
    const latest = useMemo(() => ({ fallback: given, accepted }), [key]);
    // A literal is a new object on each render, which would set off every effect that depends on it.
    const fallback = isSameText(latest.fallback, given) ? latest.fallback : given;
    // Before any other effect, which may call an updater.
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
          (held) => {
            const before = latest.accepted(held);
            return isUpdater
              ? (next as Hook)(before === undefined ? latest.fallback : before)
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
