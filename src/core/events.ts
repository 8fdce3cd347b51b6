import { JSON, queueMicrotask, String, writeToConsole } from '../platform';
import type { Settings } from './options/configuration';

export interface CacheEvent {
  /** What has happened to the entry. */
  type: 'store' | 'remove' | 'expire' | 'evict' | 'error';
  /** The entry's key. Undefined for an error that concerns no single entry. */
  key: string | undefined;
  /** Whether another tab made the change. */
  remote: boolean;
  /** The cause, for the type `'error'`. */
  error?: unknown;
}

export type CacheListener = (event: CacheEvent) => void;

/** The entry that an event is about. Events about another scope are not delivered. */
interface EntryName {
  key: string;
  scope?: string;
}

export interface Events {
  subscribe(listener: CacheListener): () => void;
  emit(type: CacheEvent['type'], subject: EntryName, remote?: boolean): void;
  /** Tells listeners about a storage error, which the cache works around. */
  fault(error: unknown, subject?: EntryName): void;
  /** Tells listeners and the console about an error in the page's own code. */
  report(error: unknown, key?: string): void;
  /** Writes a line to the console, if `debug` is on. */
  log(key: string | undefined, message: string): void;
}

export function createEvents(settings: Settings, scope: () => string): Events {
  // A plain array, so that a page whose `Set` is missing still hears of that.
  let subscriptions: { listener?: CacheListener }[] = [];

  function log(key: string | undefined, message: string): void {
    // The key is passed as an argument, so that a % in a URL is not taken for a format specifier.
    if (settings.debug) {
      writeToConsole('debug', 'ajaxCache: %s %s', message, JSON.stringify(key ?? ''));
    }
  }

  function dispatch(event: CacheEvent, subject?: EntryName): void {
    if (subject?.scope !== undefined && subject.scope !== scope()) return;
    log(event.key, event.type === 'error' ? String(event.error) : event.type);
    for (const subscription of subscriptions) {
      // Later, so that a listener never runs in the middle of a change.
      queueMicrotask(() => {
        try {
          const { listener } = subscription;
          listener?.({ ...event });
        } catch (error) {
          writeToConsole('error', 'ajaxCache:', error);
        }
      });
    }
  }

  function fault(error: unknown, subject?: EntryName): void {
    dispatch({ type: 'error', key: subject?.key, remote: false, error }, subject);
  }

  return {
    log,
    fault,
    emit: (type, subject, remote = false) => dispatch({ type, key: subject.key, remote }, subject),
    report(error, key) {
      writeToConsole('error', 'ajaxCache:', error);
      fault(error, key === undefined ? undefined : { key });
    },
    subscribe(listener) {
      const subscription: (typeof subscriptions)[number] = { listener };
      subscriptions.push(subscription);
      return () => {
        subscription.listener = undefined;
        subscriptions = subscriptions.filter((each) => each !== subscription);
      };
    },
  };
}
