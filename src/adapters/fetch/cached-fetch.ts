import { isBadOption, type Callback } from '../../core/checks';
import type { Engine } from '../../core/engine';
import { isNetworkError, isRead, outcomeOfFetch, type PageRequest } from '../../core/http/message';
import type { KeyInput } from '../../core/keys/key';
import { readPolicy, type Policy } from '../../core/options/policy';
import type { Refusal } from '../../core/request/admission';
import { giveWayToCall } from '../../core/request/defaults';
import { withRoute } from '../../core/routes/routes';
import { readInvalidates } from '../../core/selectors';
import { strategyNamed } from '../../core/strategies';
import { fetch, Object, Request, String } from '../../platform';
import { asBypass, bypass, notCached, shape } from './bypass';
import { admitFetch, type Respond } from './client';
import type { CachedFetch, CachedRequestInit, CachedResponse } from './options';

function keyInputOf(
  request: Request,
  input: RequestInfo | URL,
  init: CachedRequestInit,
  asMade: PageRequest,
): KeyInput {
  const { method, url, credentials, redirect, mode, integrity } = request;
  // The body of a Request is a stream, which cannot be read in time for a key.
  const streamsBody = input instanceof Request && !isRead(method) && input.body !== null;
  return {
    asMade,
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

/** What the cache has worked out about a call, before anything is sent. */
interface Preparation {
  request: Request;
  /** Starts the call's request, or else says what happens to the call. */
  admitted: Respond | Refusal;
  policy?: Policy;
  /** Reports the call's end, if it may be a write. */
  end?: (response: CachedResponse | undefined, error?: unknown) => void;
}

/** `options` are the call's and its route's. */
function wantsCache(options: CachedRequestInit, method: string): boolean {
  return !!(options.localCache ?? isRead(method));
}

function prepare(
  engine: Engine,
  request: Request,
  input: RequestInfo | URL,
  options: CachedRequestInit,
): Preparation {
  engine.checkSpelling(options);
  const pageRequest = {
    url: request.url,
    method: request.method.toUpperCase(),
    data: options.body ?? undefined,
    headers: Object.fromEntries(request.headers),
    asksForCache: !!options.localCache,
  };
  const { method, headers } = pageRequest;
  const init = withRoute(options, engine.routes.routeFor(pageRequest)?.options);
  const policy = wantsCache(init, method) ? readPolicy(init) : undefined;
  const invalidates = readInvalidates(options.cacheInvalidates);
  if (request.signal.aborted) return { request, admitted: 'bypass' };

  let admitted: Preparation['admitted'] = 'bypass';
  if (policy) {
    if (!init.localCache) {
      giveWayToCall(policy, headers, /^(no-|reload)/.test(request.cache));
    }
    const canAbort = input instanceof Request || !!options.signal;
    const { dispatcher } = options as { dispatcher?: unknown };
    const keyInput = keyInputOf(request, input, options, pageRequest);
    admitted = admitFetch(engine, policy, keyInput, request, { canAbort, dispatcher });
  }
  if (admitted === 'keep offline' || !(invalidates || engine.routes.isWorthFollowing(method))) {
    return { request, admitted, policy };
  }

  let received: CachedResponse | undefined;
  const end = engine.writes.follow(() => ({
    ...pageRequest,
    handle: request,
    via: 'cachedFetch',
    response: received,
    cached: admitted !== 'bypass',
    invalidates,
    ignoreParams: init.cacheIgnoreParams,
    expectsRedirect: !!init.cacheRedirects,
  }));
  return {
    request,
    admitted,
    policy,
    end: (response, error) =>
      end((received = response) && outcomeOfFetch(response), isNetworkError(error)),
  };
}

export function createCachedFetch(engine: Engine): CachedFetch {
  const { faults, changes, routes } = engine;

  async function send({ request, admitted, policy, end }: Preparation): Promise<CachedResponse> {
    if (admitted === 'keep offline') return notCached(request);
    let response: CachedResponse;
    try {
      response = await (typeof admitted === 'string' ? bypass(engine, request) : admitted());
    } catch (error) {
      faults.attempt(() => end?.(undefined, error), changes.removeResponses);
      throw error;
    }
    faults.attempt(() => end?.(response), changes.removeResponses);
    const thenResponse = response.cacheStatus === 'bypass' && policy?.thenResponse;
    return thenResponse ? shape(engine, response, request, thenResponse) : response;
  }

  /** Sends a call that the cache could not prepare. */
  async function sendAfterFault(
    fault: unknown,
    input: RequestInfo | URL,
    options: CachedRequestInit,
    request?: Request,
  ): Promise<CachedResponse> {
    faults.report(fault);
    // On a page that has replaced `Request`, there is only what the caller has passed.
    const given = request ?? (input as Partial<Request>);
    const method = options.method?.toUpperCase() ?? given.method ?? 'GET';
    const target = { method, url: given.url ?? String(input), data: options.body ?? undefined };
    if (request && strategyNamed(options.cacheStrategy)?.neverSends) return notCached(request);
    const init =
      faults.attempt(() => withRoute(options, routes.routeFor(target)?.options)) ?? options;
    try {
      const response = asBypass(await (request ? fetch(request) : fetch(input, options)));
      return init.thenResponse && wantsCache(init, method)
        ? await shape(engine, response, target, init.thenResponse as Callback)
        : response;
    } finally {
      if (options.cacheInvalidates || routes.isWorthFollowing(method)) changes.removeResponses();
    }
  }

  return async (input, given) => {
    const options = given ?? {};
    let request: Request | undefined;
    let preparation: Preparation;
    try {
      request = new Request(input, options);
      preparation = prepare(engine, request, input, options);
    } catch (error) {
      // `fetch` itself refuses what the constructor of Request refuses with a TypeError.
      if (request ? isBadOption(error) : (error as Error | undefined)?.name === 'TypeError') {
        throw error;
      }
      return sendAfterFault(error, input, options, request);
    }
    return send(preparation);
  };
}
