import type { Call, Converted, Handle } from '../core/call';
import type { Engine } from '../core/engine';
import type { Identity } from '../core/key';
import type { CacheStatus } from '../core/options';
import type { Reply } from '../core/reply';

import type { Target } from '../core/writing';
import { download, type Arrival } from './download';
import type { CachedResponse } from './options';
import { label, toConverted, toResponse } from './response';

export async function bypass(request: Request): Promise<CachedResponse> {
  return label(await fetch(request), { cacheStatus: 'bypass' });
}

/** Sends one request through the engine. `onResponse` learns the status before the caller does. */
export function callEngine(
  engine: Engine,
  target: Target & Identity,
  request: Request,
  onResponse: (status: number) => void,
): Promise<CachedResponse> {
  const { signal } = request;
  const { isResponseValid, thenResponse, cacheUpdate } = target.policy;

  // Parsing is spared when no hook will look at the result.
  const convert = (reply: Reply): [Converted, Reply['format']] => [
    (isResponseValid ?? thenResponse ?? cacheUpdate)
      ? toConverted(reply, request)
      : [undefined, 'success', undefined],
    reply.format,
  ];

  return new Promise((resolve, reject) => {
    /** The response as it comes from the network, once the caller can have that. */
    let live: (() => CachedResponse) | undefined;
    let answered = false;
    let onLanded: (() => void) | undefined;
    const landed = new Promise<void>((done) => (onLanded = done));

    function answer(response: CachedResponse | Promise<CachedResponse>): void {
      answered = true;
      resolve(Promise.resolve(response).then((ready) => (onResponse(ready.status), ready)));
    }

    function onNotice(arrival: Arrival, cacheStatus: CacheStatus): void {
      if (arrival.kind === 'exclusive') {
        const [response, controller] = arrival.take() ?? [];
        signal.addEventListener('abort', () => controller?.abort(signal.reason));
        return answer(response ? label(response, { cacheStatus: 'bypass' }) : bypass(request));
      }
      // The body ends only when the entry is stored, so the caller's next request is a hit.
      const gate = new TransformStream({ flush: () => landed });
      const body = arrival.response.clone().body?.pipeThrough(gate, { signal }) ?? null;
      live = () => toResponse(arrival.head, request, body, { cacheStatus, cacheKey: target.key });
      // thenResponse needs the whole body, and a response without one is about to land.
      if (!thenResponse && body) answer(live());
    }

    const call: Call<Arrival> = {
      ...target,
      lane: 'fetch',
      // The browser would drop the condition from such a request.
      revalidates: target.revalidates && request.mode !== 'no-cors',
      convert,
      onNotice,
      send: (exchange) => download(request, engine.settings.maxBytes, exchange),
      deliver({ status, reply: received, accept }) {
        signal.removeEventListener('abort', onAbort);
        const reply = accept?.(...convert(received)) ?? received;
        onLanded?.();
        if (answered) return;
        if (reply.status > 0 && !reply.live) {
          answer(
            toResponse(reply, request, reply.body, { cacheStatus: status, cacheKey: target.key }),
          );
        } else if (live && reply.status) {
          // It was too large to wait for, or thenResponse returned what no Response can carry.
          answer(live());
        } else {
          reject(reply.live?.data);
        }
      },
    };

    function onAbort(): void {
      handle.abort();
      reject(signal.reason);
    }

    const handle: Handle = engine.request(call);
    if (signal.aborted) onAbort();
    else signal.addEventListener('abort', onAbort);
  });
}
