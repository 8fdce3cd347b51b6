import type { Cache } from '../../core/api/cache-interface';
import type { Reply } from '../../core/http/reply';
import { toReply } from '../../core/http/serialisation';
import { needJquery, type Host } from './host';
import { NO_CALLBACKS, steer } from './steering';
import type { Extension } from './suite';

/** A real call, because prefilters, `beforeSend` and `ajaxSend` handlers all have a say in the key. */
async function fillEntry(
  jq: Host,
  cache: Cache,
  request: JQuery.AjaxSettings | string,
  seed?: Reply,
): Promise<boolean> {
  const settings = typeof request === 'string' ? { url: request } : request;
  const options = { ...settings, ...NO_CALLBACKS, cacheInvalidates: null };
  const jqXHR = steer(jq, options, { fill: { seed } });
  await new Promise<void>((resolve) => void jqXHR.always(() => resolve()));
  await cache.settled();
  return jqXHR.state() === 'resolved' && !!jqXHR.cacheKey && !!cache.info(jqXHR.cacheKey);
}

export const addFilling: Extension = (cache, _, jq) => {
  cache.prefetch = async (settings) => fillEntry(needJquery('prefetch', jq), cache, settings);
  cache.seed = async (settings, data) =>
    fillEntry(needJquery('seed', jq), cache, settings, toReply(data));
};
