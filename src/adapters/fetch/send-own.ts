import type { Engine } from '../../core/engine';
import { headOf, isSafe } from '../../core/http/message';
import { fetch } from '../../platform';

/**
 * Calls `fetch`, and registers the request so that the guard and the inspector do not report it
 * twice. Only a cached request has an `init`.
 */
export async function sendOwn(
  { ownRequests, faults, tokens }: Engine,
  request: Request,
  init?: RequestInit,
): Promise<Response> {
  const { method, url } = request;
  const own = { method, url, data: request, transport: request };
  faults.attempt(() => {
    own.method = method.toUpperCase();
    ownRequests.open.add(own);
  });
  try {
    const response = await (init ? fetch(request, init) : fetch(request));
    faults.attempt(() => tokens.note(url, headOf(response), !!init || isSafe(method)));
    return response;
  } finally {
    faults.attempt(() => ownRequests.open.delete(own));
  }
}
