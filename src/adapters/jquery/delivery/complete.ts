import type { Reply } from '../../../core/http/reply';
import type { Body } from '../../../storage/content';
import { isBinaryType } from '../binary-types';
import type { Done, RequestSettings } from '../host';

/** Completes a request with a reply's status and headers, and with `responses` for jQuery to convert. */
export function complete(done: Done, reply: Reply, responses?: Record<string, unknown>): void {
  // jQuery has its own transport's exceptions reported like this.
  if (reply.status < 0 && 'error' in reply) done(-1, reply.error);
  else done(reply.status, reply.statusText, responses, reply.headers);
}

/** To be called by the first callback, since jQuery 4.1 has just blanked the property. */
export function setResponseUrl(jqXHR: JQuery.jqXHR, { url }: Reply): void {
  (jqXHR as { responseURL?: string }).responseURL = url;
}

/** Names a body so that jQuery converts it rightly. `binary` says that the request asked for that. */
export function responsesOf(
  settings: RequestSettings,
  { status, format }: Reply,
  body: Body,
  binary: boolean,
): Record<string, unknown> | undefined {
  if (status <= 0) return undefined;
  if (typeof body === 'string') {
    if (binary) settings.dataTypes = ['text', format ?? 'text'];
    return { text: body };
  }
  const [dataType] = settings.dataTypes;
  return { [isBinaryType(dataType) ? dataType : 'binary']: body };
}
