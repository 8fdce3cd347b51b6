import type { Reply } from '../../../core/http/reply';
import type { Body } from '../../../storage/content';
import { isBinaryType } from '../binary-types';
import type { Done, RequestSettings } from '../jquery-api';
import { fileNameOf } from './file-name';

/** Completes a request with a reply's status and headers. jQuery then converts `responses`. */
export function complete(done: Done, reply: Reply, responses?: Record<string, unknown>): void {
  // jQuery's own transport reports an exception in this way.
  if (reply.status < 0 && 'error' in reply) done(-1, reply.error);
  else done(reply.status, reply.statusText, responses, reply.headers);
}

/** Must run in the request's first callback, because jQuery 4.1 blanks the property just before. */
export function setResponseUrl(jqXHR: JQuery.jqXHR, { url }: Reply): void {
  (jqXHR as { responseURL?: string }).responseURL = url;
}

/**
 * Returns the body under the name that makes jQuery convert it correctly. `binary` says that the
 * request asked for binary data.
 */
export function responsesOf(
  settings: RequestSettings,
  { status, format, headers, url }: Reply,
  body: Body,
  binary: boolean,
): Record<string, unknown> | undefined {
  if (status <= 0) return undefined;
  if (typeof body === 'string') {
    if (binary) settings.dataTypes = ['text', format ?? 'text'];
    return { text: body };
  }
  const [dataType] = settings.dataTypes;
  if (dataType === 'file') {
    const name = fileNameOf(headers, url ?? settings.url);
    return { file: new File([body], name, { type: (body as Blob).type }) };
  }
  return { [isBinaryType(dataType) ? dataType : 'binary']: body };
}
