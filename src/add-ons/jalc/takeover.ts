import type { Engine } from '../../core/engine';
import type { OpenRequest } from '../../core/filter';
import type { Reply } from '../../core/http/reply';
import { subjectOf } from '../../core/invalidation/apply';
import type { LoggedChange } from '../../core/invalidation/change';
import { mayCover } from '../../core/invalidation/doubt';
import type { Listeners } from '../../core/moments';
import { waitFor } from '../../core/strategies/steps';
import type { Host, RequestSettings } from '../../adapters/jquery/host';
import type { StorageLike } from '../../storage/storage-options';
import { guarded } from './guarded';
import { legacyExpiry, readLegacy, removeLegacy } from './legacy-entries';

/** The key that JALC and Jalic generate, from the request as their prefilter sees it. */
export function generatedKeyOf(
  jq: Host,
  { url, type, data, processData, traditional }: RequestSettings,
): string {
  // Support: jQuery 4, which has not serialised the data yet.
  const text = data && processData && typeof data === 'object' ? jq.param(data, traditional) : data;
  // They cut the URL at "jQuery". Where more than a callback name goes, requests have shared a key.
  return url.replace(/jQuery\d+_\d+$/, '') + type + (typeof text === 'string' ? text : '');
}

/** Gives a function that says whether the request has come to carry a user's credentials. */
function watchCredentials(settings: RequestSettings, jqXHR: JQuery.jqXHR): () => boolean {
  const setRequestHeader = jqXHR.setRequestHeader.bind(jqXHR);
  let authorized = false;
  jqXHR.setRequestHeader = (name, value) => {
    authorized ||= /auth|api-?key|token/i.test(name) && !/[cx]srf|verification/i.test(name);
    return setRequestHeader(name, value);
  };
  return () => authorized || !!settings.username;
}

/** Whether a write on record, however long ago, may have outdated an earlier answer to a request. */
function mayHaveWritten(recent: LoggedChange[], request: OpenRequest): boolean {
  return recent.some(
    (change) => (change.summary ?? change.terms?.urls) && mayCover(change, request),
  );
}

/** What a request does at the moment `lookup`, when it has a legacy entry. */
export type Takeover = Listeners['lookup'];

/**
 * Has a request move its legacy entry, if it has one, into the cache just before it looks there.
 * `onTaken` is called when the legacy entry is gone.
 */
export function takeOver(
  engine: Engine,
  storage: StorageLike,
  legacyKey: string,
  settings: RequestSettings,
  jqXHR: JQuery.jqXHR,
  onTaken: () => void,
): Takeover | undefined {
  const expiresAt = legacyExpiry(storage, legacyKey);
  if (expiresAt === undefined) return undefined;
  const hasCredentials = watchCredentials(settings, jqXHR);

  return (lookup, strategy) =>
    function* (request) {
      const { call } = lookup.caller;
      const { policy, sync } = call;
      // A legacy entry does not say whose it is, unless the page's own key does.
      const isOwner = !engine.scope() && (policy.key !== undefined || !hasCredentials());
      const usable = isOwner && expiresAt > Date.now();
      const reading = usable ? guarded(engine, () => readLegacy(storage, legacyKey)) : undefined;
      let reply: Reply | undefined;
      if (!(reading instanceof Promise)) reply = reading;
      else if (!sync) reply = yield* waitFor(reading);

      const mayBeOutdated =
        !lookup.valid ||
        lookup.caller.outdated ||
        mayHaveWritten(engine.changes.recent(), subjectOf(lookup.caller));
      if (reply && !mayBeOutdated && !engine.cache.info(call.key)) {
        void engine.storing.write(
          { ...call, policy: { ...policy, ttl: expiresAt - Date.now() } },
          reply,
        );
      }
      guarded(engine, () => {
        removeLegacy(engine, storage, legacyKey);
        onTaken();
      });
      return yield* strategy(request);
    };
}
