import type { Engine } from '../../core/engine';

/** Runs work on a store that may throw. An error is reported, and never breaks a request. */
export function catchStorageErrors<T>(engine: Engine, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    engine.events.fault(error);
    return undefined;
  }
}
