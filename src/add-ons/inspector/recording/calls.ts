// Sees each call of `$.ajax` as the page has passed it, by a prefilter that goes before the page's own.
import type { RequestSettings, WithPlugin } from '../../../adapters/jquery/plugin';
import type { Host } from '../../../core/host';
import type { Click } from '../log/click';
import type { Row } from '../log/row';
import type { StartedCall } from './call-settings';
import { observeClicks, type Clicks } from './clicks';
import { observeUnusedRequests } from './unused-requests';

interface Dependencies {
  host: Host & WithPlugin;
  signal: AbortSignal;
  /** Adds a row for a GET that is not sent. */
  addNote(url: string, fields: Partial<Row>): Row;
  put(row: Row, changes: Partial<Row>): void;
}

/** Observes clicks and their calls, and the requests that a trial holds back. */
export function observeCalls({ host, signal, addNote, put }: Dependencies): Clicks {
  const [clicks, onCall] = observeClicks({
    host,
    signal,
    onUnsent: (url: string, click: Click) => addNote(url, { unsent: 'click', click }),
  });
  const onDryRun = observeUnusedRequests({
    host,
    signal,
    add: (url) => addNote(url, { unsent: 'early' }),
    markUsed: (row) => put(row, { unsent: 'early and used' }),
  });

  host.plugin?.extend((_, __, jq) => {
    jq?.ajaxPrefilter(
      '+*',
      (settings: RequestSettings, original: StartedCall['original'], jqXHR: JQuery.jqXHR) => {
        // jQuery has no way to remove a prefilter.
        if (signal.aborted) return;
        host.faults.attempt(() =>
          settings.cacheDryRun ? onDryRun(settings) : onCall({ jq, settings, original, jqXHR }),
        );
      },
    );
  });
  return clicks;
}
