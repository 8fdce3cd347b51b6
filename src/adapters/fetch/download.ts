import type { Engine } from '../../core/engine';
import type { SendOptions } from '../../core/queue/call';
import { headOf } from '../../core/http/fetch-head';
import { isRead } from '../../core/http/methods';
import { emptyReply, type Reply } from '../../core/http/reply';
import { hasBody, withBody } from './response';
import { sendOwn } from './send-own';
import { shareBody, type SharedBody } from './shared-body';

/** Tells the callers of a flight that its headers have arrived. */
export type HeadNotice =
  /** Each caller opens its own stream. */
  | { kind: 'shared'; head: Reply; body: SharedBody | undefined }
  /** It cannot be cached or shared. The first caller takes it, and with it the means to abort. */
  | { kind: 'exclusive'; take: () => [Response, AbortController] | undefined };

/** Ends a flight whose callers have all been served when its headers arrived. */
const NOTHING_TO_STORE = emptyReply(0, '', { fault: 'unstorable' });

function isExclusive({ status, headers }: Response): boolean {
  // An opaque response has status 0. The constructor of Response refuses any status above 599.
  return !status || status > 599 || /^text\/event-stream/i.test(headers.get('content-type') ?? '');
}

/** Fetches for all the callers of a flight, and returns the function that cuts it. */
export function download(
  engine: Engine,
  request: Request,
  dispatcher: unknown,
  { condition, direct, onHead, notify, finish }: SendOptions<HeadNotice>,
): () => void {
  const controller = new AbortController();
  let body: SharedBody | undefined;

  function send(options: RequestInit): Promise<Response> {
    // Passing any option resets the referrer, so that is passed too.
    const { referrer, referrerPolicy } = request;
    // Support: Node.js, where a clone has no dispatcher.
    const init = { referrer, referrerPolicy, signal: controller.signal, dispatcher, ...options };
    const sent = isRead(request.method) ? request : request.clone();
    return sendOwn(engine, sent, init);
  }

  async function ask(): Promise<Response> {
    const mayUseBrowser = ['default', 'force-cache', 'no-cache'].includes(request.cache);
    if (condition) {
      const headers = new Headers(request.headers);
      for (const [name, value] of Object.entries(condition)) headers.set(name, value);
      // A redirect would take the condition along, and to another origin that costs a preflight.
      const follows = request.redirect === 'follow';
      const response = await send({
        headers,
        ...(follows && { redirect: 'manual' }),
        ...(mayUseBrowser && { cache: 'default' }),
      });
      const redirects =
        response.type === 'opaqueredirect' || /^30[12378]/.test(String(response.status));
      if (!follows || !redirects) return response;
      void response.body?.cancel();
    }
    return send((direct || condition) && mayUseBrowser ? { cache: 'reload' } : {});
  }

  async function receive(): Promise<Reply> {
    const response = await ask();
    const head = headOf(response);
    onHead?.(head);
    if (isExclusive(response)) {
      const untaken: [Response, AbortController][] = [[response, controller]];
      notify({ kind: 'exclusive', take: () => untaken.pop() });
      // A background refresh takes nothing, and must not leave a stream open.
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
    body?.seal();
  }

  receive().then(end, (error: unknown) => end(emptyReply(0, '', { fault: 'network', error })));
  return () => controller.abort();
}
