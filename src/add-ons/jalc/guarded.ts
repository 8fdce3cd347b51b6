import type { Engine } from '../../core/engine';

/** Runs work on a store that may throw, which must never break a request. */
export function guarded<T>(engine: Engine, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    engine.events.fault(error);
    return undefined;
  }
}
