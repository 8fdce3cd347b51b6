import type { Cache } from '../../core/api/cache-interface';
import type { Reply } from '../../core/http/message';
import { toReply } from '../../core/http/serialisation';
import { Promise } from '../../platform';
import { NO_CALLBACKS } from './call';
import { needJquery, type JQueryApi } from './jquery-api';
import { ajaxWithInternalOptions, type Extension } from './plugin';

/**
 * Makes a real `$.ajax` call, because prefilters, `beforeSend` and `ajaxSend` handlers can all
 * change the key.
 */
async function fillEntry(
  jq: JQueryApi,
  cache: Cache,
  request: JQuery.AjaxSettings | string,
  seed?: Reply,
): Promise<boolean> {
  const settings = typeof request === 'string' ? { url: request } : request;
  const options = { ...settings, ...NO_CALLBACKS, cacheInvalidates: null };
  const jqXHR = ajaxWithInternalOptions(jq, options, { onlyFills: true, seed });
  await new Promise<void>((resolve) => void jqXHR.always(() => resolve()));
  await cache.settled();
  return jqXHR.state() === 'resolved' && !!jqXHR.cacheKey && !!cache.info(jqXHR.cacheKey);
}

export const addPrefetchAndSeed: Extension = (cache, _, jq) => {
  cache.prefetch = async (settings) => fillEntry(needJquery('prefetch', jq), cache, settings);
  cache.seed = async (settings, data) =>
    fillEntry(needJquery('seed', jq), cache, settings, toReply(data));
};
