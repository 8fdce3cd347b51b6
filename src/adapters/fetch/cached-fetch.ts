import type { Engine } from '../../core/engine';
import { readInvalidates } from '../../core/filter';
import { outcomeOfFetch } from '../../core/http/fetch-head';
import { isRead } from '../../core/http/methods';
import { NOT_CACHED } from '../../core/http/reply';
import type { KeyInput } from '../../core/keys/key';
import { readPolicy } from '../../core/options/policy';
import { withRoute } from '../../core/routes/routes';
import type { CachedFetch, CachedRequestInit, CachedResponse } from './options';
import { toResponse } from './response';
import { bypass, callEngine } from './to-call';

/** Support: MooTools, which replaces the global `Request` with a class of its own. */
const NativeRequest = globalThis.Request;

function newRequest(input: RequestInfo | URL, init: RequestInit): Request {
  if (!('arrayBuffer' in NativeRequest.prototype)) {
    throw new Error('ajaxCache: a library has replaced Request; load the fetch add-on before it');
  }
  return new NativeRequest(input, init);
}

function keyInputOf(request: Request, input: RequestInfo | URL, init: CachedRequestInit): KeyInput {
  const { method, url, credentials, redirect, mode, integrity } = request;
  // The body of a Request is a stream, which cannot be read in time for a key.
  const streamsBody = input instanceof NativeRequest && !isRead(method) && input.body !== null;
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
    const callOptions = options ?? {};
    const request = newRequest(input, callOptions);
    const { url, signal } = request;
    const pageRequest = {
      url,
      method: request.method.toUpperCase(),
      data: callOptions.body ?? undefined,
      headers: Object.fromEntries(request.headers),
      asksForCache: !!callOptions.localCache,
    };
    const { method } = pageRequest;
    const init = withRoute(callOptions, engine.routes.find(pageRequest)?.options);
    const policy = (init.localCache ?? isRead(method)) ? readPolicy(init) : undefined;
    const invalidates = readInvalidates(callOptions.cacheInvalidates);
    if (signal.aborted) return bypass(engine, request);

    const inherited = init.localCache
      ? undefined
      : { asksForServer: /^(no-|reload)/.test(request.cache) };
    const admitted =
      policy && !engine.writes.mustSend(pageRequest)
        ? engine.admit(policy, keyInputOf(request, input, callOptions), request, inherited)
        : 'bypass';
    if (admitted === 'keep offline') {
      return toResponse(NOT_CACHED, request, '', { cacheStatus: 'bypass' });
    }
    let response: CachedResponse | undefined;
    const end =
      (invalidates || engine.writes.isWorthFollowing(method)) &&
      engine.writes.follow(() => ({
        ...pageRequest,
        handle: request,
        via: 'cachedFetch',
        response,
        cached: admitted !== 'bypass',
        invalidates,
        ignoreParams: init.cacheIgnoreParams,
        expectsRedirect: !!init.cacheRedirects,
      }));
    try {
      const canAbort = input instanceof NativeRequest || !!callOptions.signal;
      const { dispatcher } = callOptions as { dispatcher?: unknown };
      response = await (admitted === 'bypass'
        ? bypass(engine, request)
        : callEngine(engine, admitted, request, { canAbort, dispatcher }));
      return response;
    } finally {
      if (end) end(response && outcomeOfFetch(response));
    }
  };
}
