import type { Reply } from '../core/reply';
import type { Body } from '../storage/content';
import { isBinaryType } from './binary-types';
import type { Done, Host, Settings } from './settings';

/** Support: jQuery before 3.8, and 4.0, which take no object and so no `responseURL`. */
const POSITIONAL = /^([12]\.|3\.[0-7]\.|4\.0\.)/;

/** Completes a request with a reply's status and headers, and with `responses` for jQuery to convert. */
export function complete(
  jq: Host,
  done: Done,
  reply: Reply,
  responses?: Record<string, unknown>,
): void {
  const { statusText, headers, url, live } = reply;
  // jQuery has its own transport's exceptions reported like this.
  if (reply.status <= 0 && live) done(-1, live.data);
  else if (POSITIONAL.test(jq.fn.jquery)) done(reply.status, statusText, responses, headers);
  else done({ status: reply.status, statusText, responses, headers, responseURL: url });
}

/** Names a body so that jQuery converts it rightly. `binary` says that the request asked for that. */
export function responsesOf(
  settings: Settings,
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
