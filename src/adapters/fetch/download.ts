import type { Engine } from '../../core/engine';
import { headOf } from '../../core/http/fetch-head';
import { isRead } from '../../core/http/methods';
import { emptyReply, type Reply } from '../../core/http/reply';
import type { SendOptions } from '../../core/queue/call';
import { hasBody, withBody } from './response';
import { sendOwn } from './send-own';
import { shareBody, type SharedBody } from './shared-body';

/** Tells the callers that share a network request that its headers have arrived. */
export type HeadNotice =
  /** Each caller opens its own stream. */
  | { kind: 'shared'; head: Reply; body: SharedBody | undefined }
  /**
   * The response cannot be cached or shared. The first caller takes the response and its
   * AbortController.
   */
  | { kind: 'exclusive'; take: () => [Response, AbortController] | undefined };

/** Ends a network request whose callers were all served when its headers arrived. */
const NOTHING_TO_STORE = emptyReply(0, '', { fault: 'unstorable' });

function isExclusive({ status, headers }: Response): boolean {
  // An opaque response has status 0. The constructor of Response refuses any status above 599.
  return !status || status > 599 || /^text\/event-stream/i.test(headers.get('content-type') ?? '');
}

/**
 * Fetches for all the callers that share a network request. Returns the function that aborts it.
 */
export function download(
  engine: Engine,
  request: Request,
  dispatcher: unknown,
  { condition, bypassHttpCache, onHead, notify, finish }: SendOptions<HeadNotice>,
): () => void {
  const controller = new AbortController();
  let body: SharedBody | undefined;

  function send(options: RequestInit): Promise<Response> {
    // Passing any option to `fetch` resets the referrer, so the referrer is passed too.
    const { referrer, referrerPolicy } = request;
    // Support: Node.js, where a cloned Request loses its dispatcher.
    const init = { referrer, referrerPolicy, signal: controller.signal, dispatcher, ...options };
    const sent = isRead(request.method) ? request : request.clone();
    return sendOwn(engine, sent, init);
  }

  async function fetchResponse(): Promise<Response> {
    const usesHttpCache = ['default', 'force-cache', 'no-cache'].includes(request.cache);
    if (condition) {
      const headers = new Headers(request.headers);
      for (const [name, value] of Object.entries(condition)) headers.set(name, value);
      // A redirect would carry the conditional header along. To another origin, that costs a
      // preflight.
      const followsRedirects = request.redirect === 'follow';
      const response = await send({
        headers,
        ...(followsRedirects && { redirect: 'manual' }),
        ...(usesHttpCache && { cache: 'default' }),
      });
      const isRedirect =
        response.type === 'opaqueredirect' || /^30[12378]/.test(String(response.status));
      if (!followsRedirects || !isRedirect) return response;
      void response.body?.cancel();
    }
    return send((bypassHttpCache || condition) && usesHttpCache ? { cache: 'reload' } : {});
  }

  async function receive(): Promise<Reply> {
    const response = await fetchResponse();
    const head = headOf(response);
    onHead?.(head);
    if (isExclusive(response)) {
      const untaken: [Response, AbortController][] = [[response, controller]];
      notify({ kind: 'exclusive', take: () => untaken.pop() });
      // A background refresh does not take the response, and must not leave its stream open.
      if (untaken.length) controller.abort();
      return NOTHING_TO_STORE;
    }
    body = shareBody(response.body, () => controller.abort());
    // After a 304 the callers may get an entry instead.
    if (head.status !== 304) {
      // Support: Firefox, where a 204 has a stream too.
      notify({
        kind: 'shared',
        head,
        body: response.body && hasBody(head, request) ? body : undefined,
      });
    }
    const chunks = await body.collect(engine.settings.maxBytes);
    return chunks ? withBody(head, chunks) : NOTHING_TO_STORE;
  }

  function end(reply: Reply): void {
    finish(reply);
    body?.releaseStart();
  }

  receive().then(end, (error: unknown) => end(emptyReply(0, '', { fault: 'network', error })));
  return () => controller.abort();
}
