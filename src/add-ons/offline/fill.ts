// Fills one pack: which requests it has, when each is sent, and what becomes of its answer.
import type {
  DownloadFailure,
  DownloadOptions,
  DownloadProgress,
  Pack,
} from '../../adapters/jquery/plugin';
import { createError, Object, Promise } from '../../platform';
import { readRequests } from './arguments';
import { anchorLog } from './doubt';
import type { Fetched } from './fetch-copy';
import { beginPack, finishPack, type Owner } from './packs';
import { createTurns, pause } from './waiting';
import { createWriter } from './writer';

/** The pause after each try of a request that meets an outage, in milliseconds. The third try is the last. */
const PAUSES = [1000, 3000, 0];

/** This many bodies for each connection may wait for the disk. A slower disk holds back the next requests. */
const BODIES_PER_CONNECTION = 8;

type Settings = JQuery.UrlAjaxSettings;

/** Sends one request, as `fetchCopy` does. Rejects if the download has ended by then, or by its answer. */
export type Send = (
  settings: Settings,
  claim: (id: string) => boolean,
  stored: Set<string>,
) => Promise<Fetched>;

export async function fill(
  owner: Owner,
  name: string,
  requests: Settings[],
  { follow, concurrency }: DownloadOptions & { concurrency: number },
  send: Send,
  report: (progress: DownloadProgress) => void,
): Promise<Pack> {
  const { Map, Math, Set } = owner.host.builtIns;
  const { toJson } = owner.host.storage;
  const run = { name, run: Math.random().toString(36) };
  const write = createWriter(owner, run);
  const onNetwork = createTurns(concurrency);
  const inMemory = createTurns(concurrency * BODIES_PER_CONNECTION);
  const progress = { done: 0, total: 0, bytes: 0 };
  const failures: DownloadFailure[] = [];
  let firstError: string | undefined;
  /** The request of each copy, by the copy's id. */
  const claimed = new Map<string, Settings>();
  const known = new Set<string>();

  /** Leaves out the plainest duplicates, so that `total` never counts them. Others are known by their id. */
  function accept(all: Settings[]): Settings[] {
    const added = all.filter((settings) => {
      if (Object.values(settings).some((value) => typeof value !== 'string')) return true;
      return !known.has(toJson(settings)) && known.add(toJson(settings));
    });
    progress.total += added.length;
    return added;
  }

  /** Returns the requests that follow from this one, or undefined if it is to be tried again. */
  async function tryRequest(
    settings: Settings,
    mayRetry: boolean,
  ): Promise<Settings[] | undefined> {
    function claim(id: string): boolean {
      if (!claimed.has(id)) claimed.set(id, settings);
      return claimed.get(id) === settings;
    }
    const { id, copy, data, size, status, error } = await onNetwork(() =>
      send(settings, claim, stored),
    );
    let more: Settings[] = [];
    if (id && !claim(id)) {
      progress.total--;
    } else if (!id || error) {
      if (id && mayRetry && (!status || status >= 500)) return undefined;
      failures.push({ url: settings.url, status });
      firstError ??= `${settings.url} (${status}): ${error}`;
    } else {
      await write([id, copy]);
      more = accept(readRequests('the result of follow', (await follow?.(data, settings)) ?? []));
      progress.done++;
      progress.bytes += size;
    }
    report(progress);
    return more;
  }

  async function bring(settings: Settings): Promise<unknown> {
    for (const delay of PAUSES) {
      const more = await inMemory(() => tryRequest(settings, delay > 0));
      if (more) return Promise.all(more.map(bring));
      await pause(delay);
    }
    return undefined;
  }

  const first = accept(requests);
  anchorLog(owner.host);
  const stored = new Set(await beginPack(owner, run));
  await Promise.all(first.map(bring));
  if (firstError) {
    throw Object.assign(createError(`ajaxCache: cannot download ${firstError}`), { failures });
  }
  return finishPack(owner, run, claimed);
}
