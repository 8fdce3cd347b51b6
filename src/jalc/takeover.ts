import type { Engine } from '../core/engine';
import { isRead } from '../core/http/methods';
import type { Reply } from '../core/http/reply';
import { absoluteUrl } from '../core/keys/url';
import { hasMethods } from '../core/options/checks';
import { readPolicy } from '../core/options/policy';
import type { Host, RequestSettings } from '../jquery/host';
import type { StorageLike } from '../storage/storage-options';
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

/**
 * Moves a legacy entry into the cache just before the request looks there. `isCacheValid` is the
 * place for that: it runs once the key is known, and the request waits for it. `onTaken` is called
 * when the legacy entry is gone.
 */
export function takeOver(
  engine: Engine,
  storage: StorageLike,
  legacyKey: string,
  settings: RequestSettings,
  jqXHR: JQuery.jqXHR,
  onTaken: () => void,
): void {
  const expiresAt = legacyExpiry(storage, legacyKey);
  if (expiresAt === undefined) return;
  const policy = readPolicy(settings);
  const hasCredentials = watchCredentials(settings, jqXHR);

  const finish = (reply: Reply | undefined): void => {
    const { cacheKey: key } = jqXHR;
    const url = absoluteUrl(settings.url);
    const method = isRead(settings.type) ? undefined : settings.type;
    if (reply && key && !engine.mayCover({ key, url, method, tags: [] }, true)) {
      engine.adopt({ key, url, method, policy: { ...policy, ttl: expiresAt - Date.now() } }, reply);
    }
    guarded(engine, () => {
      removeLegacy(engine, storage, legacyKey);
      onTaken();
    });
  };

  const proceed = (valid: unknown): unknown => {
    // A legacy entry does not say whose it is, unless the page's own key does.
    const isOwner = !engine.scope() && (policy.key !== undefined || !hasCredentials());
    const usable = valid && isOwner && expiresAt > Date.now();
    const reading = usable ? guarded(engine, () => readLegacy(storage, legacyKey)) : undefined;
    if (reading instanceof Promise) return reading.then(finish).then(() => valid);
    finish(reading);
    return valid;
  };

  settings.isCacheValid = function (this: unknown, info: unknown): unknown {
    // A retry with these settings must not come through here.
    settings.isCacheValid = policy.isCacheValid;
    const verdict = policy.isCacheValid ? policy.isCacheValid.call(this, info) : true;
    return hasMethods(verdict, 'then') ? Promise.resolve(verdict).then(proceed) : proceed(verdict);
  };
}
