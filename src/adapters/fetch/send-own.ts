import type { Engine } from '../../core/engine';

/**
 * Calls `fetch`, and registers the request so that the guard and the inspector do not report it
 * twice.
 */
export async function sendOwn(
  { ownRequests }: Engine,
  request: Request,
  init?: RequestInit,
): Promise<Response> {
  const method = request.method.toUpperCase();
  const onEnd = ownRequests.add(request, { method, url: request.url, data: request });
  try {
    return await (init ? fetch(request, init) : fetch(request));
  } finally {
    onEnd();
  }
}
