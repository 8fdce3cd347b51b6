import type { Host } from '../../core/host';
import { headOfXhr, type Reply } from '../../core/http/message';
import { isSameOrigin, withTimestamp } from '../../core/keys/url';
import { globalObject, Object } from '../../platform';
import type { Body } from '../../storage/content';
import { parseKey, type RememberedRequest } from './remembered-request';

/**
 * Sends a request of the last visit as `$.ajax` or `cachedFetch` would, though neither need have
 * loaded. `finish` gets a reply only for a plain 200. Returns the function that aborts the request.
 */
export function repeat(
  { http: { cacheBustingHeaders }, builtIns: { currentTime } }: Host,
  { key, busts }: RememberedRequest,
  url: string,
  bypassHttpCache: boolean,
  finish: (reply?: Reply) => void,
): () => void {
  const { type, accept = '' } = parseKey(key, url) ?? {};
  const isFetch = type === 'fetch';
  const xhr = new globalObject.XMLHttpRequest();
  const address = busts ? withTimestamp(url, currentTime()) : url;
  xhr.open('GET', address);
  if (type) xhr.responseType = isFetch ? 'blob' : (type as XMLHttpRequestResponseType);
  const headers = {
    Accept: accept,
    ...(isSameOrigin(url) && !isFetch && { 'X-Requested-With': 'XMLHttpRequest' }),
    ...(bypassHttpCache && isSameOrigin(url) && cacheBustingHeaders()),
  };
  for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);
  xhr.onloadend = () => {
    if (xhr.status !== 200 || xhr.responseURL !== address) return finish();
    finish({ ...headOfXhr(xhr, address), statusText: xhr.statusText, body: xhr.response as Body });
  };
  xhr.send();
  return () => xhr.abort();
}
