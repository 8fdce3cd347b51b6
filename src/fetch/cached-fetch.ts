import type { Engine } from '../core/engine';
import { isRead, isSafe } from '../core/http/methods';
import { NOT_CACHED } from '../core/http/reply';
import { readInvalidates, type Outcome } from '../core/invalidation/writes';
import { identify, type KeyInput } from '../core/keys/key';
import { readPolicy } from '../core/options/policy';
import { askServer, asksForServer } from '../core/request/admission';
import type { CachedFetch, CachedRequestInit, CachedResponse } from './options';
import { toResponse } from './response';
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

function outcomeOf({ type, status, url, headers }: Response): Outcome {
  return {
    status: type === 'opaqueredirect' ? 302 : status,
    url,
    header: (name) => headers.get(name),
  };
}

export function createCachedFetch(engine: Engine): CachedFetch {
  return async (input, options) => {
    const init = options ?? {};
    const request = new Request(input, init);
    const { method, url, signal } = request;
    const policy = (init.localCache ?? isRead(method)) ? readPolicy(init) : undefined;
    const invalidates = readInvalidates(init.cacheInvalidates);
    if (signal.aborted) return bypass(request);

    const identity =
      policy && engine.mayCache(policy.store)
        ? identify(policy, keyInputOf(request, input, init), request, engine.events.report)
        : undefined;
    if (!identity && policy?.strategy === 'cache-only') {
      return toResponse(NOT_CACHED, request, '', { cacheStatus: 'bypass' });
    }
    if (policy && identity && !init.localCache) {
      if (/^(no-|reload)/.test(request.cache) || asksForServer(identity.headers)) askServer(policy);
    }
    const end =
      (invalidates || !isSafe(method)) &&
      engine.follow(() => ({
        method,
        url,
        cached: !!identity,
        invalidates,
        ignoreParams: init.cacheIgnoreParams,
      }));
    let response: CachedResponse | undefined;
    try {
      return (response = await (policy && identity
        ? callEngine(engine, { policy, ...identity }, request, {
            signal: input instanceof Request ? signal : null,
            ...init,
          })
        : bypass(request)));
    } finally {
      if (end) end(response && outcomeOf(response));
    }
  };
}
