import type { JQueryApi, RequestSettings } from '../../adapters/jquery/plugin';
import type { HookListeners, Host, KeyedRequest, StorageLike } from '../../core/host';
import type { Reply } from '../../core/http/message';
import { mayCover } from '../../core/invalidation/change-description';
import { waitFor } from '../../core/steps';
import { currentTime, Promise } from '../../platform';
import { legacyExpiry, readLegacy, removeLegacy } from './legacy-entries';
import { catchStorageErrors } from './storage-errors';

/** Returns the key that JALC and Jalic generate, from the settings as their prefilter sees them. */
export function generatedKeyOf(
  jq: JQueryApi,
  { url, type, data, processData, traditional }: RequestSettings,
): string {
  // Support: jQuery 4, which has not serialised the data yet.
  const text = data && processData && typeof data === 'object' ? jq.param(data, traditional) : data;
  // They cut the URL at the word "jQuery". If that cut off more than a callback name, different
  // requests shared a key, so such entries are not looked for.
  return url.replace(/jQuery\d+_\d+$/, '') + type + (typeof text === 'string' ? text : '');
}

/** Returns a function that says whether a user's credentials have been added to the request. */
function watchCredentials(settings: RequestSettings, jqXHR: JQuery.jqXHR): () => boolean {
  const setRequestHeader = jqXHR.setRequestHeader.bind(jqXHR);
  let authorized = false;
  jqXHR.setRequestHeader = (name, value) => {
    authorized ||= /auth|api-?key|token/i.test(name) && !/[cx]srf|verification/i.test(name);
    return setRequestHeader(name, value);
  };
  return () => authorized || !!settings.username;
}

/** Whether any logged write, however old, may have outdated an earlier answer to this request. */
function mayHaveWritten({ changes }: Host, request: KeyedRequest): boolean {
  return changes
    .recent()
    .some(
      (change) => (change.summary ?? change.terms?.urls) && mayCover(change, request.asEntry()),
    );
}

/** The `lookup` hook of a request that has a legacy entry. */
export type Takeover = HookListeners['lookup'];

interface TakeoverOptions {
  host: Host;
  storage: StorageLike;
  legacyKey: string;
  settings: RequestSettings;
  jqXHR: JQuery.jqXHR;
  onTaken: () => void;
}

/**
 * Returns a hook that moves a request's legacy entry into the cache, just before the lookup.
 * Returns undefined if there is no legacy entry. `onTaken` is called once that entry is removed.
 */
export function takeOver({
  host,
  storage,
  legacyKey,
  settings,
  jqXHR,
  onTaken,
}: TakeoverOptions): Takeover | undefined {
  const expiresAt = legacyExpiry(storage, legacyKey);
  if (expiresAt === undefined) return undefined;
  const hasCredentials = watchCredentials(settings, jqXHR);

  return (request, strategy) =>
    function* (actions) {
      const { policy, client } = request;
      // A legacy entry does not say which user it belongs to, unless the page's own key does.
      const isOwner = !host.scope() && (policy.cacheKey !== undefined || !hasCredentials());
      const usable = isOwner && expiresAt > currentTime();
      const reading = usable
        ? catchStorageErrors(host, () => readLegacy(storage, legacyKey))
        : undefined;
      let reply: Reply | undefined;
      if (!(reading instanceof Promise)) reply = reading;
      else if (!client.sync) reply = yield* waitFor(reading);

      const isSound = request.isEntryValid && !mayHaveWritten(host, request);
      if (reply && isSound && !host.cache.info(request.key)) {
        request.commit(reply, undefined, { until: expiresAt });
      }
      catchStorageErrors(host, () => {
        removeLegacy(host, storage, legacyKey);
        onTaken();
      });
      return yield* strategy(actions);
    };
}
