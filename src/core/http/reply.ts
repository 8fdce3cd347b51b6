import type { Body } from '../../storage/content';

/** All of a response but its body. */
export interface Head {
  /** As jQuery reports it: 0 for a network error, -1 for a request that could not be sent. */
  status: number;
  /** As `getAllResponseHeaders()` gives them. */
  headers: string;
  /** The address that answered. */
  url?: string;
  /** Undefined if the sender cannot tell. */
  redirected?: boolean;
}

/** A response or a value. docs/format.md specifies how it is stored. */
interface Message extends Head {
  statusText: string;
  body: Body;
  /** The `Range` and `If-Range` that it was asked with. */
  range?: string;
  /** A digest of the request headers that its `Vary` names and its key leaves out. */
  variant?: string;
  /** How its first reader parsed the text. */
  format?: 'json' | 'xml';
  /** Set when the body is not the server's: it is a stored value, or what `thenResponse` returned. */
  source?: 'value' | 'hook';
  /** Gives `JSON.parse(text)`, once, if an add-on has it ready. It is never stored. */
  takeParsed?: (text: string) => unknown;
}

/** How a request can end other than in a whole response. Such a reply is delivered, and never stored. */
type Fault =
  /** The network failed, or may have, whatever the status says. */
  | { fault: 'network'; error?: unknown }
  /** Sending threw, or a loader or a JSONP script did. */
  | { fault: 'exception'; error: unknown }
  /** All went well, but the cache cannot hold the result. */
  | { fault: 'unstorable'; data?: unknown };

/** The outcome of a request, in the one form that the engine shares and stores. */
export type Reply = Message & (Fault | { fault?: undefined });

export function emptyReply(status: number, statusText: string, fault?: Fault): Reply {
  return { status, statusText, headers: '', body: '', ...fault };
}

export function exceptionReply(error: unknown): Reply {
  return emptyReply(-1, '', { fault: 'exception', error });
}

/** What RFC 9111 has a cache answer when it may not ask the network. */
export const NOT_CACHED: Reply = {
  status: 504,
  statusText: 'Gateway Timeout',
  headers: '',
  body: '',
};

export function isSuccess({ status }: Head): boolean {
  return status >= 200 && status < 300;
}

/** Names in lower case, and their values. */
export function headersOf({ headers }: Head): [name: string, value: string][] {
  return [...headers.matchAll(/^([^:\r\n]+):(.*)/gm)].map(([, name = '', value = '']) => [
    name.toLowerCase(),
    value.trim(),
  ]);
}

export function joinHeaders(headers: [name: string, value: string][]): string {
  return headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
}

/** The value of a header, with repeats joined by commas. `name` is in lower case. */
export function headerOf(head: Head, name: string): string {
  return headersOf(head)
    .flatMap(([each, value]) => (each === name ? value : []))
    .join(', ');
}

/** The head of a response to an `XMLHttpRequest` or a jqXHR. */
export function outcomeOf(
  xhr: Pick<XMLHttpRequest, 'status' | 'getAllResponseHeaders'>,
  url: string | undefined,
): Head {
  return { status: xhr.status, headers: xhr.getAllResponseHeaders() ?? '', url };
}
