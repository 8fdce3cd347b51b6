import type { Engine } from '../../core/engine';
import { isSuccess, type Reply } from '../../core/http/message';
import { toValue } from '../../core/http/serialisation';
import type { KeyInput } from '../../core/keys/key';
import type { Policy } from '../../core/options/policy';
import type { Refusal } from '../../core/request/admission';
import type { Client, Conversion } from '../../core/request-interfaces';
import type { CacheStatus } from '../../core/strategies';
import { Blob, Promise, ReadableStream, Response } from '../../platform';
import { bytesOf, sizeOf, type Body } from '../../storage/content';
import { asBypass, bypass, notCached } from './bypass';
import { download, type HeadArrival } from './download';
import type { CachedResponse } from './options';
import { toConverted, toResponse, withBody } from './response';
import { streamOf } from './shared-body';

function abortable(body: Body, signal: AbortSignal): ReadableStream {
  const parts = sizeOf(body) ? [body] : [];
  return streamOf(signal, async () => (parts.length ? bytesOf(...parts.splice(0)) : undefined));
}

/** Starts a call's request, and resolves to the page's response. */
export type Respond = () => Promise<CachedResponse>;

/** Creates the request of a `cachedFetch` call, with its client. Returns the refusal if there is none. */
export function admitFetch(
  engine: Engine,
  policy: Policy,
  input: KeyInput,
  request: Request,
  { canAbort, dispatcher }: { canAbort: boolean; dispatcher: unknown },
): Respond | Refusal {
  const { signal } = request;
  const { isResponseValid, thenResponse, cacheUpdate, cacheTTL } = policy;
  // Once the response has come, it is too late to find that these are missing.
  void [new Response(new Blob()), new ReadableStream()];

  // The body is parsed only if a callback will look at the result.
  const convert = (reply: Reply): Conversion => [
    (isResponseValid ?? thenResponse ?? cacheUpdate ?? typeof cacheTTL === 'function')
      ? toConverted(reply, request)
      : [undefined, 'success', undefined],
    reply.format,
  ];

  let resolve: (response: CachedResponse | Promise<CachedResponse>) => void;
  let reject: (error: unknown) => void;
  const response = new Promise<CachedResponse>((...settlers) => ([resolve, reject] = settlers));
  /** Makes a Response that streams from the network. Set when the headers have arrived. */
  let streamingResponse: (() => CachedResponse) | undefined;
  let stream: ReadableStream | undefined;
  let answered = false;
  let onStored: (() => void) | undefined;
  const stored = new Promise<void>((done) => (onStored = done));

  function answer(result: CachedResponse | Promise<CachedResponse>): void {
    answered = true;
    resolve(result);
  }

  function dropStream(): void {
    stream?.cancel().catch(() => undefined);
    stream = undefined;
  }

  function onProgress(arrival: HeadArrival, cacheStatus: CacheStatus): void {
    if (arrival.kind === 'exclusive') {
      const [taken, controller] = arrival.take() ?? [];
      answer(taken ? asBypass(taken) : bypass(engine, request));
      return signal.addEventListener('abort', () => controller?.abort(signal.reason));
    }
    // The body ends only when the entry is stored, so the caller's next request is a hit.
    const body = (stream = arrival.body?.open(signal, stored, () => answered && target.abort()));
    streamingResponse = () =>
      toResponse(arrival.head, request, body ?? null, { cacheStatus, cacheKey: target.key });
    // `thenResponse` and `cacheEcho` need the whole body. After a 5xx, a stale entry may be used
    // instead.
    const mustWaitForBody =
      arrival.head.status < 500
        ? thenResponse && isSuccess(arrival.head)
        : !policy.cacheStrategy.needsNewRequest && target.entry();
    if (body && !mustWaitForBody && !(cacheStatus === 'shared' && target.echo?.size)) {
      answer(streamingResponse());
    }
  }

  /** The response that the network has sent, as far as it has come. */
  async function responseAfterFault(reply?: Reply): Promise<CachedResponse> {
    if (streamingResponse && stream) return asBypass(streamingResponse());
    if (reply && !reply.fault) {
      return toResponse(reply, request, reply.body, { cacheStatus: 'bypass' });
    }
    if (reply?.fault === 'network') throw reply.error;
    return policy.cacheStrategy.neverSends ? notCached(request) : bypass(engine, request);
  }

  function goOnAlone(reply?: Reply): void {
    onStored?.();
    if (!answered) answer(responseAfterFault(reply));
  }

  function onAbort(): void {
    target.abort((signal.reason as Error | undefined)?.name === 'TimeoutError');
    reject(signal.reason);
  }

  function respond(): Promise<CachedResponse> {
    try {
      signal.addEventListener('abort', onAbort);
      target.start();
    } catch (error) {
      engine.faults.report(error);
      goOnAlone();
    }
    if (signal.aborted) onAbort();
    return response;
  }

  const client: Client<HeadArrival> = {
    handle: request,
    sentAs: 'fetch',
    // In no-cors mode the browser drops the conditional header. With `integrity` it fails the
    // 304.
    revalidates: request.method === 'GET' && request.mode !== 'no-cors' && !request.integrity,
    convert,
    onProgress,
    hasAnswer: () => answered,
    send: (sending) => download(engine, request, dispatcher, sending),
    fromBlob: (reply) => withBody({ ...reply, body: '' }, [reply.body]),
    bypass: goOnAlone,
    deliver({ status, reply: received, isNew }) {
      signal.removeEventListener('abort', onAbort);
      const reply = isNew ? target.commit(received, convert(received)).reply : received;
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
  const admitted = engine.admit(policy, input, client);
  if (typeof admitted === 'string') return admitted;
  const target = admitted;
  return respond;
}
