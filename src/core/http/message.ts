// HTTP requests and responses, in the forms in which the engine passes them around.
import { Math, String } from '../../platform';
import type { Body } from '../../storage/content';

/** A request as the page has made it, cached or not. */
export interface PageRequest {
  /** May be relative. */
  url: string;
  /** In upper case. */
  method: string;
  /** The body as it will be sent. */
  data?: unknown;
  /** The headers that are known. Their names may be in any case. */
  headers?: Record<string, unknown>;
  /** Whether the call has a `localCache` of its own, and not only a route or `$.ajaxSetup`. */
  asksForCache?: boolean;
}

export function isRead(method: string): boolean {
  return /^(GET|HEAD)$/i.test(method);
}

/** Whether a method leaves the server's data as it is, by RFC 9110, section 9.2.1. */
export function isSafe(method: string): boolean {
  return /^(GET|HEAD|OPTIONS|TRACE)$/i.test(method);
}

/** Whether a method changes the resource that its URL names. MERGE is OData's PATCH. */
export function isEdit(method: string): boolean {
  return /^(PUT|PATCH|MERGE|DELETE)$/i.test(method);
}

/** A response without its body. */
export interface ResponseHead {
  /** As jQuery reports it: 0 for a network error, -1 for a request that could not be sent. */
  status: number;
  /** In the format of `getAllResponseHeaders()`. */
  headers: string;
  /** The address that answered. */
  url?: string;
  /** Undefined if the sender cannot tell. */
  redirected?: boolean;
}

/**
 * The `source` of a reply whose body is the result of `thenResponse`. The word is part of the
 * stored format.
 */
export const FROM_THEN_RESPONSE = 'hook';

/** A response or a value. docs/contributing/format.md specifies how it is stored. */
interface Message extends ResponseHead {
  statusText: string;
  body: Body;
  /** The `Range` and `If-Range` headers of the request. */
  range?: string;
  /** A digest of the request headers that `Vary` names and the key leaves out. */
  variant?: string;
  /** How the first caller parsed the text. */
  format?: 'json' | 'xml';
  /** Set if the body is not the server's. `'value'` is a value that the page has stored. */
  source?: 'value' | typeof FROM_THEN_RESPONSE;
  /** Set for a failure that the sender's own XMLHttpRequest has caused, and not the network. */
  isSendersOwn?: boolean;
  /** Returns `JSON.parse(text)` if an add-on has parsed it ahead, and only once. Never stored. */
  takeParsed?: (text: string) => unknown;
}

/**
 * How a request can fail to produce a storable response. Such a reply is delivered, and never
 * stored.
 */
type Fault =
  /** The network failed, or may have, whatever the status says. */
  | { fault: 'network'; error?: unknown }
  /** Sending has thrown, or a loader or a JSONP script has. */
  | { fault: 'exception'; error: unknown }
  /** The request has succeeded, but the cache cannot store its result. */
  | { fault: 'unstorable'; data?: unknown };

/** The outcome of a request, in the one form that the engine shares and stores. */
export type Reply = Message & (Fault | { fault?: undefined });

/** Returns a reply without headers or a body. */
export function emptyReply(status: number, statusText: string, fault?: Fault): Reply {
  return { status, statusText, headers: '', body: '', ...fault };
}

/** Returns the reply for a request that could not be sent. */
export function exceptionReply(error: unknown): Reply {
  return emptyReply(-1, '', { fault: 'exception', error });
}

/** What RFC 9111 tells a cache to answer when it has no entry and may not ask the network. */
export const NOT_CACHED: Reply = /* @__PURE__ */ emptyReply(504, 'Gateway Timeout');

export function isSuccess({ status }: ResponseHead): boolean {
  return status >= 200 && status < 300;
}

/** Returns the headers as pairs, with the names in lower case. */
export function headersOf({ headers }: ResponseHead): [name: string, value: string][] {
  return [...headers.matchAll(/^([^:\r\n]+):(.*)/gm)].map(([, name = '', value = '']) => [
    name.toLowerCase(),
    value.trim(),
  ]);
}

/** Writes headers in the format of `getAllResponseHeaders()`. */
export function joinHeaders(headers: [name: string, value: string][]): string {
  return headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
}

/** Returns a header's value, with repeats joined by commas. `name` must be in lower case. */
export function headerOf(head: ResponseHead, name: string): string {
  return headersOf(head)
    .flatMap(([each, value]) => (each === name ? value : []))
    .join(', ');
}

/** Returns the status and headers of an `XMLHttpRequest` or a jqXHR. */
export function headOfXhr(
  xhr: Pick<XMLHttpRequest, 'status' | 'getAllResponseHeaders'>,
  url?: string,
): ResponseHead {
  return { status: xhr.status, headers: xhr.getAllResponseHeaders() ?? '', url };
}

/** Converts a Response whose body is still to come into a reply with an empty body. */
export function headOf({ status, statusText, headers, url, redirected }: Response): Reply {
  // Support: Node.js, where Set-Cookie is visible. One user's cookie must not reach another.
  const lines = joinHeaders([...headers].filter(([name]) => name !== 'set-cookie'));
  return { status, statusText, headers: lines, url, redirected, body: '' };
}

/** Whether `fetch` has rejected because of the network, and not by an abort or a timeout. */
export function isNetworkError(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'TypeError';
}

/**
 * Like `headOf`, but a redirect that was not followed gets status 302, since the browser hides the
 * real one.
 */
export function outcomeOfFetch(response: Response): ResponseHead {
  return {
    ...headOf(response),
    status: response.type === 'opaqueredirect' ? 302 : response.status,
  };
}

/**
 * jQuery's own `Accept` headers, each with its suffix in a key. So an ordinary request needs no
 * digest.
 */
export const ACCEPT_LABELS: [accept: string, label: string][] = [
  ['*/*', ''],
  ['application/json, text/javascript, */*; q=0.01', ' json'],
  ['text/plain, */*; q=0.01', ' text'],
  ['text/html, */*; q=0.01', ' html'],
  ['application/xml, text/xml, */*; q=0.01', ' xml'],
];

/**
 * Returns the headers that take an XMLHttpRequest past the browser's own cache.
 * `max-age=0` would keep the browser's own 304, but is not certain to reach the server: Chromium
 * ignores it after Back, and queues the request behind an open one for the same URL.
 */
export function cacheBustingHeaders(): Record<string, string> {
  // Support: WebKit, whose memory cache ignores Cache-Control, but misses if another header
  // differs.
  return { 'Cache-Control': 'no-cache', 'X-No-Cache': String(Math.random()) };
}

/**
 * How a request was made. `'xhr'` and `'fetch'` are the browser's own. `'navigation'` is a frame's
 * load, or a script that sends the page elsewhere.
 */
export type Via =
  'ajax' | 'cachedFetch' | 'xhr' | 'fetch' | 'form' | 'link' | 'navigation' | 'redirect';
