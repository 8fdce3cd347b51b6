import type { ChangeNotice } from '../../core/hooks';
import { cacheBustingHeaders, withTimestamp } from '../../core/http/cache-busting';
import { headOfXhr, type Reply } from '../../core/http/reply';
import { isSameOrigin } from '../../core/keys/url';
import { readCookies } from '../../core/keys/variants';
import type { Body } from '../../storage/content';
import { parseKey, type RememberedRequest } from './remembered-request';

/** A request that is made before the page asks for it. */
export interface EarlyRequest {
  /**
   * Resolves to undefined after anything but a plain 200. The page's call then sends its own
   * request.
   */
  reply: Promise<Reply | undefined>;
  isDone?: boolean;
  startedAt: number;
  /** The cookies that scripts could see when it was sent. */
  cookies: string;
  /** The changes to the cache since the request was sent. */
  notices: ChangeNotice[];
  abort(): void;
}

/** Sends the request that `$.ajax` or `cachedFetch` would send. */
export function sendEarly(
  { key, busts }: RememberedRequest,
  url: string,
  bypassHttpCache: boolean,
): EarlyRequest {
  const { type, accept = '' } = parseKey(key, url) ?? {};
  const isFetch = type === 'fetch';
  const xhr = new XMLHttpRequest();
  const address = busts ? withTimestamp(url) : url;
  xhr.open('GET', address);
  if (type) xhr.responseType = isFetch ? 'blob' : (type as XMLHttpRequestResponseType);
  const headers = {
    Accept: accept,
    ...(isSameOrigin(url) && !isFetch && { 'X-Requested-With': 'XMLHttpRequest' }),
    ...(bypassHttpCache && isSameOrigin(url) && cacheBustingHeaders()),
  };
  for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);

  async function receive(): Promise<Reply | undefined> {
    await new Promise((resolve) => (xhr.onloadend = resolve));
    request.isDone = true;
    if (xhr.status !== 200 || xhr.responseURL !== address) return undefined;
    return { ...headOfXhr(xhr, address), statusText: xhr.statusText, body: xhr.response as Body };
  }

  const request: EarlyRequest = {
    reply: receive(),
    startedAt: performance.now(),
    cookies: readCookies(),
    notices: [],
    abort: () => xhr.abort(),
  };
  xhr.send();
  return request;
}
