import { pastBrowserCache, withTimestamp } from '../../core/http/past-browser';
import { outcomeOf, type Reply } from '../../core/http/reply';
import { isSameOrigin } from '../../core/keys/url';
import { readCookies } from '../../core/keys/variants';
import type { ChangeNotice } from '../../core/moments';
import type { Body } from '../../storage/content';
import { recipeOf, type Habit } from './habit';

/** A request that is made before the page asks for it. */
export interface EarlyRequest {
  /** Resolves with nothing after anything but a plain success, which the page's own call has to see for itself. */
  reply: Promise<Reply | undefined>;
  isDone?: boolean;
  startedAt: number;
  /** The cookies that scripts could see when it was sent. */
  cookies: string;
  /** The changes since then. */
  notices: ChangeNotice[];
  cut(): void;
}

/** Sends what `$.ajax` or `cachedFetch` would. If `direct`, that includes going past the browser's cache. */
export function sendEarly({ key, busts }: Habit, url: string, direct: boolean): EarlyRequest {
  const { type, accept = '' } = recipeOf(key, url) ?? {};
  const isFetch = type === 'fetch';
  const xhr = new XMLHttpRequest();
  const address = busts ? withTimestamp(url) : url;
  xhr.open('GET', address);
  if (type) xhr.responseType = isFetch ? 'blob' : (type as XMLHttpRequestResponseType);
  const headers = {
    Accept: accept,
    ...(isSameOrigin(url) && !isFetch && { 'X-Requested-With': 'XMLHttpRequest' }),
    ...(direct && isSameOrigin(url) && pastBrowserCache()),
  };
  for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);

  async function receive(): Promise<Reply | undefined> {
    await new Promise((resolve) => (xhr.onloadend = resolve));
    request.isDone = true;
    if (xhr.status !== 200 || xhr.responseURL !== address) return undefined;
    return { ...outcomeOf(xhr, address), statusText: xhr.statusText, body: xhr.response as Body };
  }

  const request: EarlyRequest = {
    reply: receive(),
    startedAt: performance.now(),
    cookies: readCookies(),
    notices: [],
    cut: () => xhr.abort(),
  };
  xhr.send();
  return request;
}
