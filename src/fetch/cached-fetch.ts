import type { Engine } from '../core/engine';
import { identify, type RequestFacts } from '../core/key';
import { readPolicy } from '../core/policy';
import { NOT_CACHED } from '../core/reply';
import { parseSelector } from '../core/selector';
import { bypass, callEngine } from './caller';
import type { CachedFetch, CachedRequestInit } from './options';
import { toResponse } from './response';

function factsOf(
  request: Request,
  input: RequestInfo | URL,
  init: CachedRequestInit,
): RequestFacts {
  const { method, url, credentials, redirect, mode, integrity } = request;
  // The body of a Request is a stream, which cannot be read in time for a key.
  const streamsBody =
    input instanceof Request && method !== 'GET' && method !== 'HEAD' && input.body !== null;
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
    const init = options ?? {};
    const request = new Request(input, init);
    const isWanted = init.localCache ?? ['GET', 'HEAD'].includes(request.method);
    const policy = isWanted ? readPolicy(init) : undefined;
    const filter =
      init.cacheInvalidates == null
        ? undefined
        : parseSelector('cacheInvalidates', init.cacheInvalidates);
    const onResponse = (status: number): void => {
      if (filter && status >= 200 && status < 400) engine.invalidate(filter);
    };

    const identity =
      policy &&
      engine.mayCache(policy.store) &&
      !request.signal.aborted &&
      identify(policy, factsOf(request, input, init), request, engine.events.report);
    if (policy && identity) return callEngine(engine, { policy, ...identity }, request, onResponse);
    if (policy?.strategy === 'cache-only') {
      return toResponse(NOT_CACHED, request, '', { cacheStatus: 'bypass' });
    }
    const response = await bypass(request);
    onResponse(response.status);
    return response;
  };
}
