import type { Body } from '../../storage/bodies/content';

/** A response or a value, in the one form that the engine shares and stores. */
export interface Reply {
  /** 0 for a network error, -1 for a request that could not be sent. */
  status: number;
  statusText: string;
  /** As `getAllResponseHeaders()` gives them. */
  headers: string;
  body: Body;
  /** The address that answered. */
  url?: string;
  redirected?: boolean;
  /** The `Range` and `If-Range` that it was asked with. */
  range?: string;
  /** A digest of the request headers that its `Vary` names and its key leaves out. */
  variant?: string;
  /** Set when the network may have failed although the status does not say so. */
  suspect?: boolean;
  /** How its first reader parsed the text. */
  format?: 'json' | 'xml';
  /** Set when the body is not the server's: it is a stored value, or what `thenResponse` returned. */
  source?: 'value' | 'hook';
  /** What a JSONP script threw. Such a reply is only delivered. */
  thrown?: { error: unknown };
  /** Data that cannot be stored, or the cause of a failure. A reply that has it is only delivered. */
  live?: { data: unknown };
}

export function emptyReply(status: number, statusText: string, live?: Reply['live']): Reply {
  return { status, statusText, headers: '', body: '', live };
}

/** What RFC 9111 has a cache answer when it may not ask the network. */
export const NOT_CACHED: Reply = {
  status: 504,
  statusText: 'Gateway Timeout',
  headers: '',
  body: '',
};

export function isSuccess({ status }: Reply): boolean {
  return status >= 200 && status < 300;
}

/** The value of a header, with repeats joined by commas. `name` is in lower case. */
export function headerOf({ headers }: Reply, name: string): string {
  return headers
    .split('\r\n')
    .filter((line) => line.toLowerCase().startsWith(`${name}:`))
    .map((line) => line.slice(name.length + 1).trim())
    .join(', ');
}
