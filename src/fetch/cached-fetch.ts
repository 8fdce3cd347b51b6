import type { Engine } from '../core/engine';
import { isRead, isSafe } from '../core/http/methods';
import { NOT_CACHED } from '../core/http/reply';
import { readInvalidates } from '../core/invalidation/selector';
import type { KeyInput } from '../core/keys/key';
import { readPolicy } from '../core/options/policy';
import { withRoute } from '../core/routes/routes';
import type { CachedFetch, CachedRequestInit, CachedResponse } from './options';
import { headOf, toResponse } from './response';
import { bypass, callEngine } from './to-call';

function keyInputOf(request: Request, input: RequestInfo | URL, init: CachedRequestInit): KeyInput {
  const { method, url, credentials, redirect, mode, integrity } = request;
  // The body of a Request is a stream, which cannot be read in time for a key.
  const streamsBody = input instanceof Request && !isRead(method) && input.body !== null;
  return {
    method,
    url,
    type: 'fetch',
    headers: Object.fromEntries(request.headers),
    body: init.body ?? (streamsBody ? input : undefined),
    extras: [
      credentials !== 'same-origin' && credentials,
      redirect !== 'follow' && redirect,
      mode !== 'cors' && mode,
      integrity,
    ],
  };
}

export function createCachedFetch(engine: Engine): CachedFetch {
  return async (input, options) => {
    const own = options ?? {};
    const request = new Request(input, own);
    const { url, signal } = request;
    const sent = { url, method: request.method.toUpperCase(), data: own.body ?? undefined };
    const { method } = sent;
    const init = withRoute(own, engine.routes.find(sent));
    const policy = (init.localCache ?? isRead(method)) ? readPolicy(init) : undefined;
    const invalidates = readInvalidates(own.cacheInvalidates);
    if (signal.aborted) return bypass(request);

    const inherited = init.localCache
      ? undefined
      : { asksForServer: /^(no-|reload)/.test(request.cache) };
    const admitted = policy
      ? engine.admit(policy, keyInputOf(request, input, init), request, inherited)
      : 'bypass';
    if (admitted === 'keep offline') {
      return toResponse(NOT_CACHED, request, '', { cacheStatus: 'bypass' });
    }
    const end =
      (invalidates || !isSafe(method)) &&
      engine.follow(() => ({
        ...sent,
        cached: admitted !== 'bypass',
        invalidates,
        ignoreParams: init.cacheIgnoreParams,
      }));
    let response: CachedResponse | undefined;
    try {
      return (response = await (admitted !== 'bypass'
        ? callEngine(engine, admitted, request, {
            signal: input instanceof Request ? signal : null,
            ...init,
          })
        : bypass(request)));
    } finally {
      if (end) {
        end(
          response && {
            ...headOf(response),
            status: response.type === 'opaqueredirect' ? 302 : response.status,
          },
        );
      }
    }
  };
}
