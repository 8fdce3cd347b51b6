import type { Engine } from '../../core/engine';
import { emptyReply, headOf, isRead, type Reply } from '../../core/http/message';
import type { SendOptions } from '../../core/request-interfaces';
import { AbortController, Headers, Object, String } from '../../platform';
import { hasBody, isEventStream, withBody } from './response';
import { sendOwn } from './send-own';
import { shareBody, type SharedBody } from './shared-body';

/** Tells the callers that share a network request that its headers have arrived. */
export type HeadArrival =
  /** Each caller opens its own stream. */
  | { kind: 'shared'; head: Reply; body: SharedBody | undefined }
  /**
   * The response cannot be cached or shared. The first caller takes the response and its
   * AbortController.
   */
  | { kind: 'exclusive'; take: () => [Response, AbortController] | undefined };

/** Ends a network request whose callers were all served when its headers arrived. */
const NOTHING_TO_STORE = emptyReply(0, '', { fault: 'unstorable' });

function isExclusive(response: Response): boolean {
  // An opaque response has status 0. The constructor of Response refuses any status above 599.
  return !response.status || response.status > 599 || isEventStream(response);
}

/**
 * Fetches for all the callers that share a network request. Returns the function that aborts it.
 */
export function download(
  engine: Engine,
  request: Request,
  dispatcher: unknown,
  { condition, bypassHttpCache, onHead, notify, finish }: SendOptions<HeadArrival>,
): () => void {
  const controller = new AbortController();
  const { attempt, report } = engine.faults;
  let body: SharedBody | undefined;
  // Made before anything is sent, so that an error here is not taken for the network's.
  const sent = isRead(request.method) ? request : request.clone();
  const usesHttpCache = ['default', 'force-cache', 'no-cache'].includes(request.cache);
  const headers = condition && new Headers(request.headers);
  for (const [name, value] of Object.entries(condition ?? {})) headers?.set(name, value);

  function send(options: RequestInit): Promise<Response> {
    // Passing any option to `fetch` resets the referrer, so the referrer is passed too.
    const { referrer, referrerPolicy } = request;
    // Support: Node.js, where a cloned Request loses its dispatcher.
    const init = { referrer, referrerPolicy, signal: controller.signal, dispatcher, ...options };
    return sendOwn(engine, sent, init);
  }

  async function fetchResponse(): Promise<Response> {
    if (headers) {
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
    // After a fault, the response is handed over as it is.
    const head = attempt(() => {
      const received = headOf(response);
      onHead?.(received);
      if (isExclusive(response)) return undefined;
      body = shareBody(response.body, () => controller.abort());
      return received;
    });
    if (!head || !body) {
      const untaken: [Response, AbortController][] = [[response, controller]];
      notify({ kind: 'exclusive', take: () => untaken.pop() });
      // A background refresh does not take the response, and must not leave its stream open.
      if (untaken.length) controller.abort();
      return NOTHING_TO_STORE;
    }
    // After a 304 the callers may get an entry instead. Support: Firefox, where a 204 has a stream too.
    const stream = response.body ? body : undefined;
    if (head.status !== 304) {
      attempt(() =>
        notify({ kind: 'shared', head, body: hasBody(head, request) ? stream : undefined }),
      );
    }
    const chunks = await body.collect(engine.settings.maxBytes);
    return (chunks && (await withBody(head, chunks).catch(report))) ?? NOTHING_TO_STORE;
  }

  function end(reply: Reply): void {
    finish(reply);
    body?.releaseStart();
  }

  receive().then(end, (error: unknown) => end(emptyReply(0, '', { fault: 'network', error })));
  return () => controller.abort();
}
