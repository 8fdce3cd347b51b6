import type { Host } from '../core/host';

/** What add-ons keep for the whole page, however many scripts and modules have loaded them. */
interface PageState {
  /** Stops the last guard that was started. */
  guard?: AbortController;
  /** Whether the inspector runs a trial. */
  trial?: boolean;
  hasPreloaded?: boolean;
  /** Removes the listeners of the last call of `offline`. */
  stopOffline?: () => void;
}

/** `Own` has the fields that only one add-on knows. */
export function pageStateOf<Own = unknown>(host: Host): PageState & Partial<Own> {
  return (host.addOnState ??= {});
}
