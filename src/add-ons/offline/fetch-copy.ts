// One request of a download. It is a real `$.ajax` call, since prefilters and `ajaxSend` handlers add
// what the server needs, and what the key is made of.
import {
  ajaxWithInternalOptions,
  NO_CALLBACKS,
  type JQueryApi,
} from '../../adapters/jquery/plugin';
import type { KeyedRequest } from '../../core/host';
import type { Steps } from '../../core/steps';
import { clearTimeout, Promise, setTimeout } from '../../platform';
import { sizeOf, type NewCopy } from './content';
import { copyIdOf, flawOf } from './matching';
import type { Owner } from './packs';
import { standIn } from './stand-in';

/** A request that brings no byte for this many milliseconds has met an outage. */
const STALL_MS = 30_000;

const nothing = (): null => null;

/** A store that stays empty. So a download uses no entry, and shares no request with the page. */
const NO_STORE = { getItem: nothing, setItem: nothing, removeItem: nothing };

/** The setting by which the `prepare` hook knows a download's request. */
export interface DownloadSettings {
  cacheDownload?: (request: KeyedRequest) => Steps<void>;
}

export interface Fetched {
  /** The copy's id. Undefined for a request that the cache does not take. */
  id?: string;
  status: number;
  /** Why the request has failed. */
  error?: string;
  data?: unknown;
  size: number;
  /** The new response. Undefined if the stored copy was a hit. */
  copy?: NewCopy;
}

/**
 * @param open Has the call for as long as that runs.
 * @param claim Returns false if another request brings the copy with this id. The call is then aborted.
 * @param stored The ids of the copies that exist. Looking for any other would only wait behind the writes.
 */
export function fetchCopy(
  owner: Owner,
  jq: JQueryApi,
  open: Set<JQuery.jqXHR>,
  settings: JQuery.UrlAjaxSettings,
  claim: (id: string) => boolean,
  stored: Set<string>,
): Promise<Fetched> {
  let id: string | undefined;
  let copy: NewCopy | undefined;
  let keyed: KeyedRequest | undefined;
  let timer: number | undefined;

  function* cacheDownload(request: KeyedRequest): Steps<void> {
    keyed = request;
    id = copyIdOf(owner.host, request);
    if (!claim(id)) (request.client.handle as JQuery.jqXHR).abort();
    request.policy.unshared = true;
    // A write during the download must not cost a copy. The response is then kept as stale.
    const { demote } = request;
    request.demote = () => demote.call(request, 'doubted');
    yield* standIn(owner, request, id, async (response) => !!(copy = response), stored.has(id));
  }

  const options = {
    // A `timeout` from `$.ajaxSetup` is meant for calls that a user waits for.
    timeout: 0,
    ...settings,
    ...NO_CALLBACKS,
    async: true,
    cacheInvalidates: null,
    localCache: NO_STORE,
    cacheDownload,
  };
  const jqXHR = ajaxWithInternalOptions(jq, options, { onlyFills: true });

  function restartTimer(): void {
    clearTimeout(timer);
    timer = setTimeout(() => jqXHR.abort('timeout'), STALL_MS);
  }

  function errorAfter(textStatus: string): string | undefined {
    if (id && jqXHR.state() !== 'resolved') return textStatus;
    if (copy) return flawOf(copy);
    return jqXHR.cacheStatus === 'hit' ? undefined : 'it may not be cached';
  }

  restartTimer();
  open.add(jqXHR);
  return new Promise((resolve) => {
    void jqXHR.progress(restartTimer).always((data: unknown, textStatus: string) => {
      clearTimeout(timer);
      open.delete(jqXHR);
      resolve({
        id,
        copy,
        data,
        size: sizeOf(keyed?.delivered?.body ?? ''),
        status: id ? jqXHR.status : 0,
        error: errorAfter(textStatus),
      });
    });
  });
}
