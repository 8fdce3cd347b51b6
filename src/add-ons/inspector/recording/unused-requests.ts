// In a trial, `prefetchOn` works out its request and sends nothing. This notes those requests, and
// whether a call then asks for each.
import type { RequestSettings } from '../../../adapters/jquery/plugin';
import type { Host, KeyedRequest } from '../../../core/host';
import { currentTime, Map } from '../../../platform';
import { pageStateOf } from '../../page-state';
import type { Row } from '../log/row';
import { EARLY_LIFETIME } from './pointer-times';

interface Dependencies {
  host: Host;
  signal: AbortSignal;
  /** Adds a row for a request that is not sent. */
  add(url: string): Row;
  markUsed(row: Row): void;
}

/** Returns the function that each dry run of `prefetchOn` has to be passed to. */
export function observeUnusedRequests({
  host,
  signal,
  add,
  markUsed,
}: Dependencies): (settings: RequestSettings) => void {
  const waiting = new Map<string, Row>();

  function find(key: string): Row | undefined {
    for (const [each, { at }] of waiting) {
      if (currentTime() - at >= EARLY_LIFETIME) waiting.delete(each);
    }
    return waiting.get(key);
  }

  function onDryRun({ key, url }: KeyedRequest): void {
    if (!find(key) && !host.cache.info(key)?.fresh) waiting.set(key, add(url));
  }

  const stop = host.on({
    lookup({ key }, strategy) {
      const row = find(key);
      waiting.delete(key);
      if (row) markUsed(row);
      return strategy;
    },
  });
  signal.addEventListener('abort', stop);

  return (settings) => {
    const { cacheDryRun } = settings;
    if (!pageStateOf(host).trial) return;
    settings.cacheDryRun = (request) => {
      onDryRun(request);
      cacheDryRun?.(request);
    };
  };
}
