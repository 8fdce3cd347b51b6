// The responses of calls that do not go through the cache.
import type { Callback } from '../../core/checks';
import type { Engine } from '../../core/engine';
import { headOf, NOT_CACHED } from '../../core/http/message';
import { withData } from '../../core/http/serialisation';
import type { CachedResponse } from './options';
import {
  hasBody,
  isEventStream,
  toConverted,
  toResponse,
  withBody,
  withFields,
  type Target,
} from './response';
import { sendOwn } from './send-own';

const BYPASS = { cacheStatus: 'bypass' } as const;

/** Marks a response from the network. Never throws. */
export function asBypass(response: Response): CachedResponse {
  try {
    return withFields(response, BYPASS);
  } catch {
    return response as CachedResponse;
  }
}

/** Sends a request without the cache. */
export async function bypass(engine: Engine, request: Request): Promise<CachedResponse> {
  return asBypass(await sendOwn(engine, request));
}

/** The answer to a call that can neither be cached nor sent. */
export function notCached(request: Request): CachedResponse {
  return toResponse(NOT_CACHED, request, '', BYPASS);
}

/** Returns the response with the result of `thenResponse` as its body, as a miss would have it. */
export async function shape(
  { events }: Engine,
  response: CachedResponse,
  request: Target,
  thenResponse: Callback,
): Promise<CachedResponse> {
  try {
    const head = headOf(response);
    if (!response.ok || !hasBody(head, request) || isEventStream(response)) return response;
    const reply = await withBody(head, [await response.clone().blob()]);
    const shaped = withData(reply, thenResponse(...toConverted(reply, request)), events.report);
    if (shaped.fault) return response;
    void response.body?.cancel();
    return toResponse(shaped, request, shaped.body, BYPASS);
  } catch (error) {
    events.report(error);
    return response;
  }
}
