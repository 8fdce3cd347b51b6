// A download as the page sees it: its arguments, its turn among the tabs, its progress and its end.
import type { Download, DownloadProgress, JQueryApi, Pack } from '../../adapters/jquery/plugin';
import type { Host } from '../../core/host';
import { createError, Object, Promise } from '../../platform';
import { readDownloadOptions, readName, readRequests } from './arguments';
import { fetchCopy } from './fetch-copy';
import { fill, type Send } from './fill';
import { abortError, readCopy, type Owner } from './packs';

type Listener = (progress: DownloadProgress) => void;

/** `running` has the function that aborts the download, for as long as that runs. */
export function download(
  host: Host,
  jq: JQueryApi | undefined,
  owner: Owner | undefined,
  running: Set<() => void>,
  [name, given, givenOptions]: [string, unknown, unknown?],
): Download {
  const listeners: Listener[] = [];
  const open = new host.builtIns.Set<JQuery.jqXHR>();
  let abort = (): void => undefined;
  const aborted = new Promise<Pack>((_, reject) => (abort = () => reject(abortError())));

  function checkWanted(): void {
    if (!running.has(abort) || !owner?.isPresent()) throw abortError();
  }

  function report(progress: DownloadProgress): void {
    checkWanted();
    for (const listener of listeners) host.faults.attempt(() => listener({ ...progress }));
  }

  async function start(): Promise<Pack> {
    readName(name);
    const requests = readRequests('requests', given);
    const options = readDownloadOptions(host, givenOptions);
    if (!jq || !owner || !host.settings.enabled) {
      throw createError('ajaxCache: a download needs jQuery, a user, and caching on');
    }
    // A browser that denies IndexedDB denies locks too, with an error that names no cause.
    await readCopy(owner, '');
    const send: Send = async (settings, claim, stored) => {
      checkWanted();
      return fetchCopy(owner, jq, open, settings, claim, stored).finally(checkWanted);
    };
    const takeTurn = async (): Promise<Pack> => {
      // A change that a kill has lost must be back in the log before a request notes the log.
      await host.changes.journal.check();
      checkWanted();
      return Promise.race([fill(owner, name, requests, options, send, report), aborted]);
    };
    // Support: plain http, which has no Web Locks. A later download then ends the earlier one.
    return (
      host.builtIns.navigator.locks?.request(`$.ajaxCache pack ${owner.user} ${name}`, takeTurn) ??
      takeTurn()
    );
  }

  running.add(abort);
  const outcome = Promise.race([start(), aborted]).finally(() => {
    running.delete(abort);
    for (const jqXHR of open) jqXHR.abort();
  });
  const result: Download = Object.assign(outcome, {
    abort() {
      abort();
      return result;
    },
    progress(listener: Listener) {
      listeners.push(host.readers.callback('listener', listener));
      return result;
    },
  });
  return result;
}
