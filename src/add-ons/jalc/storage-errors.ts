import type { Host } from '../../core/host';

/** Runs work on a store that may throw. An error is reported, and never breaks a request. */
export function catchStorageErrors<T>(host: Host, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    host.events.fault(error);
    return undefined;
  }
}
