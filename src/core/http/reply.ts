import type { Body } from '../../storage/content';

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

/** A response or a value. docs/format.md specifies how it is stored. */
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
export const NOT_CACHED: Reply = {
  status: 504,
  statusText: 'Gateway Timeout',
  headers: '',
  body: '',
};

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
  url: string | undefined,
): ResponseHead {
  return { status: xhr.status, headers: xhr.getAllResponseHeaders() ?? '', url };
}
