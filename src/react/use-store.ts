import type { Engine } from '../core/engine';
import { readHook, readKey, type Hook } from '../core/options/checks';
import { createStoredValue, isSameText } from './stored-value';
import {
  useCallback,
  useInsertionEffect,
  useMemo,
  useRef,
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
  return function useStore<Value>(
    key: string,
    given: Value,
    validate?: (value: unknown) => unknown,
  ) {
    if (validate != null) readHook('validate', validate);
    const stored = useMemo(() => createStoredValue(engine, readKey('key', key)), [key]);

    function accepted(value: unknown): Value | undefined {
      try {
        return value !== undefined && (!validate || validate(value)) ? (value as Value) : undefined;
      } catch {
        // A schema refuses a value by throwing.
        return undefined;
      }
    }

    const latest = useRef({ fallback: given, accepted });
    // A literal is a new object on each render, which would set off every effect that depends on it.
    const fallback = isSameText(latest.current.fallback, given) ? latest.current.fallback : given;
    // Before any other effect, which may call an updater.
    useInsertionEffect(() => void (latest.current = { fallback, accepted }));

    const value = useSyncExternalStore(
      stored.subscribe,
      () => accepted(stored.current()),
      () => undefined,
    );
    const setValue = useCallback(
      (next: SetStateAction<Value>) => {
        const isUpdater = typeof next === 'function';
        stored.update((held) => {
          const before = latest.current.accepted(held);
          return isUpdater
            ? (next as Hook)(before === undefined ? latest.current.fallback : before)
            : next;
        }, isUpdater);
      },
      [stored],
    );
    return [value === undefined ? fallback : value, setValue];
  };
}
