import type { Exchange } from '../core/call';
import { emptyReply, type Reply } from '../core/reply';
import { headOf, withBody } from './response';

/** Tells the callers of a flight that its headers have arrived. */
export type Arrival =
  /** Each caller reads its own clone. */
  | { kind: 'shared'; head: Reply; response: Response }
  /** It cannot be cached or shared. The first caller takes it, and with it the means to abort. */
  | { kind: 'exclusive'; take: () => [Response, AbortController] | undefined };

/** Ends a flight whose callers have all been served by its arrival. */
const NOTHING_TO_STORE = emptyReply(-1, '');

function isExclusive({ status, headers }: Response): boolean {
  // An opaque response has status 0. The constructor of Response refuses any status above 599.
  return !status || status > 599 || /^text\/event-stream/i.test(headers.get('content-type') ?? '');
}

/** Gives nothing once the body has outgrown `limit`, since it may never end. */
async function readChunks({ body }: Response, limit: number): Promise<BlobPart[] | undefined> {
  const reader = body?.getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    chunks.push(part.value);
    size += part.value.length;
    if (size > limit) {
      reader?.cancel().catch(() => undefined);
      return undefined;
    }
  }
  return chunks;
}

/** Fetches for all the callers of a flight, and returns the function that cuts it. */
export function download(
  request: Request,
  limit: number,
  { condition, notify, finish }: Exchange<Arrival>,
): () => void {
  const controller = new AbortController();
  let original: Response | undefined;

  async function receive(): Promise<Reply> {
    const headers = new Headers(request.headers);
    for (const [name, value] of Object.entries(condition ?? {})) headers.set(name, value);
    // Passing any option resets the referrer, so that is passed too.
    const { referrer, referrerPolicy } = request;
    const response = await fetch(request.clone(), {
      headers,
      referrer,
      referrerPolicy,
      signal: controller.signal,
    });
    if (isExclusive(response)) {
      const prize: [Response, AbortController][] = [[response, controller]];
      notify({ kind: 'exclusive', take: () => prize.pop() });
      // A background refresh takes nothing, and must not leave a stream open.
      if (prize.length) controller.abort();
      return NOTHING_TO_STORE;
    }
    const head = headOf(response);
    // After a 304 or a 5xx the callers may get an entry instead, so they wait.
    const isFinal = head.status !== 304 && head.status < 500;
    if (isFinal) {
      original = response;
      notify({ kind: 'shared', head, response });
    }
    const chunks = await (isFinal
      ? readChunks(response.clone(), limit)
      : readChunks(response, Infinity));
    return chunks ? withBody(head, chunks) : NOTHING_TO_STORE;
  }

  function land(reply: Reply): void {
    finish(reply);
    // Until it is cancelled, the unread original holds the whole body and the connection.
    original?.body?.cancel().catch(() => undefined);
  }

  receive().then(land, (error: unknown) => land(emptyReply(0, '', { data: error })));
  return () => controller.abort();
}
