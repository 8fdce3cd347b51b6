// Which copy belongs to a request, and which responses are fit to be that copy.
import type { Host, KeyedRequest } from '../../core/host';
import type { Reply } from '../../core/http/message';
import type { KeyInput } from '../../core/keys/key';
import type { Copy } from './packs';

/** The Accept headers that jQuery sends by itself, for any type and for each that it knows. */
const JQUERY_ACCEPT =
  /^(\*\/\*|(text\/(plain|html|javascript, application\/javascript,.*)|application\/(json, text\/javascript|xml, text\/xml)), \*\/\*; q=0\.01)$/;

const TEXT_TYPE = /^text\/|json|\bxml\b|javascript/;

/** The start of a whole HTML document, and not of a fragment. A declaration or comments may come first. */
const DOCUMENT = /^\s*(<[?!][^>]*>\s*)*<(!doctype html|html|body)\b/i;

/** Returns the id of a request's copy: the key of its entry, without the token and the `dataType`. */
export function copyIdOf({ builtIns, http, faults }: Host, request: KeyedRequest): string {
  const { key, policy, client, headers } = request;
  if (policy.cacheKey) return key;
  const input = request.input as KeyInput;
  const ignored = new builtIns.Set(policy.cacheIgnoreHeaders).add('authorization');
  if (JQUERY_ACCEPT.test(headers?.get('accept') ?? '')) ignored.add('accept');
  const identity = http.identify(
    { ...policy, cacheIgnoreHeaders: ignored },
    { ...input, type: client.kind === 'text' ? input.type : 'binary' },
    undefined,
    faults.report,
  );
  return identity?.key ?? key;
}

/** Returns a reply's media type, without its parameters. */
export function contentTypeOf({ headers }: Reply): string {
  return /^content-type: *([^;\s]*)/m.exec(headers.toLowerCase())?.[1] ?? '';
}

/** Whether a reply that was downloaded with the type `downloadedAs` can answer a request for `dataType`. */
export function fits(
  request: KeyedRequest,
  dataType: string,
  reply: Reply,
  downloadedAs: string,
): boolean {
  // A call must get the result of `thenResponse` if it has that option, and only then.
  if (!request.policy.thenResponse !== !reply.source) return false;
  return (
    request.client.kind !== 'text' ||
    ['*', 'text', downloadedAs].includes(dataType) ||
    contentTypeOf(reply).includes(dataType)
  );
}

/** Returns why a reply seems not to be what a request with this `dataType` was meant to bring. */
export function flawOf({
  content: reply,
  url,
  dataType,
}: Pick<Copy, 'url' | 'dataType'> & { content: Reply }): string | undefined {
  const { body, source } = reply;
  if (source || !body || typeof body !== 'string') return undefined;
  if (dataType === '*' && !TEXT_TYPE.test(contentTypeOf(reply))) {
    return `it is not text; add dataType: 'blob'`;
  }
  const isPage = dataType !== 'html' && DOCUMENT.test(body) && !/\.html?(\?|$)/i.test(url);
  return isPage ? `it may be a log-in page; if not, add dataType: 'html'` : undefined;
}
