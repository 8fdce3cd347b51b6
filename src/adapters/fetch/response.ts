import { headerOf, headersOf, type Reply } from '../../core/http/message';
import { toValue } from '../../core/http/serialisation';
import { isSameOrigin } from '../../core/keys/url';
import type { Converted } from '../../core/request-interfaces';
import { Blob, Object, Response, startsWith, TextDecoder } from '../../platform';
import type { CachedResponse } from './options';

/** All that a response needs of its request. */
export type Target = Pick<Request, 'method' | 'url'>;

/**
 * Adds the body to a reply. The body is kept as text if that gives the same bytes back, because
 * text needs no IndexedDB.
 */
export async function withBody(head: Reply, chunks: BlobPart[]): Promise<Reply> {
  const type = headerOf(head, 'content-type');
  const blob = new Blob(chunks, { type });
  if (!blob.size) return head;
  if (!/^text\/|json|xml|javascript/i.test(type) || /charset="?(?!"?utf-8)/i.test(type)) {
    return { ...head, body: blob };
  }
  try {
    const body = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(
      await blob.arrayBuffer(),
    );
    if (!startsWith(body, '\ufeff')) {
      return { ...head, body, format: /json/i.test(type) ? 'json' : undefined };
    }
  } catch {
    // The body is not UTF-8, so it stays a Blob.
  }
  return { ...head, body: blob };
}

/** Sets the fields that the constructor of Response cannot set. Clones get these fields too. */
export function withFields(response: Response, fields: Partial<CachedResponse>): CachedResponse {
  const prototype = Object.getPrototypeOf(response) as Response;
  const clone = (): Response => withFields(prototype.clone.call(response), fields);
  for (const [name, value] of Object.entries({ ...fields, clone })) {
    Object.defineProperty(response, name, { value, configurable: true });
  }
  return response as CachedResponse;
}

/** Whether the body is a stream of events, which may never end. */
export function isEventStream({ headers }: Response): boolean {
  return /^text\/event-stream/i.test(headers.get('content-type') ?? '');
}

export function hasBody({ status }: Reply, { method }: Target): boolean {
  return method !== 'HEAD' && ![204, 205, 304].includes(status);
}

/** Builds the Response that `fetch` would have given for this reply. */
export function toResponse(
  reply: Reply,
  request: Target,
  body: BodyInit | null,
  fields: Partial<CachedResponse>,
): CachedResponse {
  const { status, statusText, url = request.url, redirected = false } = reply;
  const headers = headersOf(reply);
  const response = new Response(hasBody(reply, request) ? body : null, {
    status,
    // Support: Node.js, which receives reason phrases that the constructor refuses.
    statusText: statusText.replace(/[^\t -~\x80-\xff]/g, ''),
    headers,
  });
  // The constructor makes up a type for a body that was served without one.
  if (!headers.some(([name]) => name === 'content-type')) {
    response.headers.delete('content-type');
  }

  const type = isSameOrigin(url) ? 'basic' : 'cors';
  return withFields(response, { ...fields, url, redirected, type, statusText });
}

/**
 * Returns the arguments for the page's callbacks: the parsed JSON, text or Blob; a text status; and
 * a Response.
 */
export function toConverted(reply: Reply, request: Target): Converted {
  const response = toResponse(reply, request, reply.body, {});
  return hasBody(reply, request)
    ? [toValue(reply), response.ok ? 'success' : 'error', response]
    : [undefined, 'nocontent', response];
}
