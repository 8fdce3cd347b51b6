import type { Engine } from '../../core/engine';
import { isSuccess, type Reply } from '../../core/http/reply';
import { toValue } from '../../core/http/serialisation';
import type { KeyedRequest } from '../../core/keys/key';
import type { CacheStatus } from '../../core/options/request-options';
import type { Call, CallControl } from '../../core/queue/call';
import type { Converted } from '../../core/strategies/strategy';
import { bytesOf, sizeOf, type Body } from '../../storage/content';
import { download, type HeadNotice } from './download';
import type { CachedResponse } from './options';
import { withFields, toConverted, toResponse, withBody } from './response';
import { sendOwn } from './send-own';
import { streamOf } from './shared-body';

/** Sends a request without the cache. */
export async function bypass(engine: Engine, request: Request): Promise<CachedResponse> {
  return withFields(await sendOwn(engine, request), { cacheStatus: 'bypass' });
}

function abortable(body: Body, signal: AbortSignal): ReadableStream {
  const parts = sizeOf(body) ? [body] : [];
  return streamOf(signal, async () => (parts.length ? bytesOf(...parts.splice(0)) : undefined));
}

/** Sends one request through the engine. */
export function callEngine(
  engine: Engine,
  target: KeyedRequest,
  request: Request,
  { canAbort, dispatcher }: { canAbort: boolean; dispatcher: unknown },
): Promise<CachedResponse> {
  const { signal } = request;
  const { isResponseValid, thenResponse, cacheUpdate } = target.policy;

  // The body is parsed only if a callback will look at the result.
  const convert = (reply: Reply): [Converted, Reply['format']] => [
    (isResponseValid ?? thenResponse ?? cacheUpdate)
      ? toConverted(reply, request)
      : [undefined, 'success', undefined],
    reply.format,
  ];

  return new Promise((resolve, reject) => {
    /** Makes a Response that streams from the network. Set when the headers have arrived. */
    let streamingResponse: (() => CachedResponse) | undefined;
    let stream: ReadableStream | undefined;
    let answered = false;
    let onStored: (() => void) | undefined;
    const stored = new Promise<void>((done) => (onStored = done));

    function answer(response: CachedResponse | Promise<CachedResponse>): void {
      answered = true;
      resolve(response);
    }

    function dropStream(): void {
      stream?.cancel().catch(() => undefined);
    }

    function onNotice(notice: HeadNotice, cacheStatus: CacheStatus, hasEntry?: boolean): void {
      if (notice.kind === 'exclusive') {
        const [response, controller] = notice.take() ?? [];
        signal.addEventListener('abort', () => controller?.abort(signal.reason));
        return answer(
          response ? withFields(response, { cacheStatus: 'bypass' }) : bypass(engine, request),
        );
      }
      // The body ends only when the entry is stored, so the caller's next request is a hit.
      const body = (stream = notice.body?.open(signal, stored, () => answered && control.abort()));
      streamingResponse = () =>
        toResponse(notice.head, request, body ?? null, { cacheStatus, cacheKey: target.key });
      // `thenResponse` and `cacheEcho` need the whole body. After a 5xx, a stale entry may be used
      // instead.
      const mustWaitForBody =
        notice.head.status < 500 ? thenResponse && isSuccess(notice.head) : hasEntry;
      if (body && !mustWaitForBody && !(cacheStatus === 'shared' && target.echo?.size)) {
        answer(streamingResponse());
      }
    }

    const call: Call<HeadNotice> = {
      ...target,
      handle: request,
      sentAs: 'fetch',
      // In no-cors mode the browser drops the conditional header. With `integrity` it fails the
      // 304.
      revalidates: target.revalidates && request.mode !== 'no-cors' && !request.integrity,
      convert,
      onNotice,
      hasAnswer: () => answered,
      send: (sending) => download(engine, request, dispatcher, sending),
      fromBlob: (reply) => withBody({ ...reply, body: '' }, [reply.body]),
      deliver({ status, reply: received, accept }) {
        signal.removeEventListener('abort', onAbort);
        const reply = accept?.(...convert(received)).reply ?? received;
        onStored?.();
        if (answered) return;
        if (status === 'shared' && target.echo?.size && typeof reply.body !== 'string') {
          // `cacheEcho` can rewrite only a text body.
          dropStream();
          return answer(bypass(engine, request));
        }
        if (!reply.fault) {
          dropStream();
          // A stream is slower to read, and is needed only if the caller can abort.
          const body = canAbort ? abortable(reply.body, signal) : reply.body;
          answer(toResponse(reply, request, body, { cacheStatus: status, cacheKey: target.key }));
        } else if (streamingResponse && reply.fault === 'unstorable') {
          // The body was too large to collect, or `thenResponse` returned data that no Response can
          // carry.
          answer(streamingResponse());
        } else {
          dropStream();
          reject(toValue(reply));
        }
      },
    };

    function onAbort(): void {
      control.abort((signal.reason as Error | undefined)?.name === 'TimeoutError');
      reject(signal.reason);
    }

    const control: CallControl = engine.requests.start(call);
    if (signal.aborted) onAbort();
    else signal.addEventListener('abort', onAbort);
  });
}
