import { Array, DOMParser, JSON, Number, Object, tagOf, XMLSerializer } from '../../platform';
import { copyBody, isBlob, kindOf, type Body } from '../../storage/content';
import { fromJson } from '../../storage/json';
import { throwInvalid } from '../checks';
import { emptyReply, type Reply } from './message';

function isPlain(value: object): boolean {
  // Counts the prototypes, because each frame has an Object.prototype of its own.
  const prototype = Object.getPrototypeOf(value) as object | null;
  return !prototype || !Object.getPrototypeOf(prototype);
}

/**
 * A JSON replacer that throws for any value which JSON would change. An undefined property is left
 * out.
 */
function rejectLossyValue(
  this: Record<string, unknown>,
  name: string,
  converted: unknown,
): unknown {
  const value = this[name];
  const survives =
    typeof value === 'object'
      ? !value || Array.isArray(value) || (value === converted && isPlain(value))
      : typeof value === 'string' ||
        typeof value === 'boolean' ||
        Number.isFinite(value) ||
        (value === undefined && name && !Array.isArray(this));
  if (survives) return value;
  const found = typeof value === 'object' ? value?.constructor.name : value;
  return throwInvalid(
    name ? `the property ${JSON.stringify(name)}` : 'a value',
    found,
    'JSON data',
  );
}

function serialise(value: unknown): [Body, contentType: string, Reply['format']?] {
  if (typeof value === 'string') return [value, 'text/plain'];
  if (kindOf(value)) {
    return [copyBody(value as Body), (isBlob(value) && value.type) || 'application/octet-stream'];
  }
  if (tagOf(value) === 'XMLDocument') {
    return [new XMLSerializer().serializeToString(value as XMLDocument), 'application/xml', 'xml'];
  }
  return [JSON.stringify(value, rejectLossyValue), 'application/json', 'json'];
}

/** Throws a TypeError for a value that would not come back as it went in. */
export function toReply(value: unknown): Reply {
  const [body, contentType, format] = serialise(value);
  const headers = `content-type: ${contentType}\r\n`;
  return { ...emptyReply(200, 'OK'), headers, body, format, source: 'value' };
}

/**
 * Returns `reply` with `data` as its body. Data that cannot be stored is passed along unchanged.
 */
export function withData(reply: Reply, data: unknown, onRefused: (error: unknown) => void): Reply {
  try {
    const [body, , format] = serialise(data);
    return { ...reply, body, format };
  } catch (error) {
    onRefused(error);
    return { ...reply, body: '', format: 'json', fault: 'unstorable', data };
  }
}

function fromXml(text: string): Document | undefined {
  try {
    return new DOMParser().parseFromString(text, 'text/xml');
  } catch {
    // A worker has no parser, and Trusted Types refuse the text.
    return undefined;
  }
}

/**
 * Returns a copy of a reply's data, or the cause of its failure. Text that does not parse stays
 * text, as when it needs a `dataFilter`.
 */
export function toValue(reply: Reply): unknown {
  const { body, format } = reply;
  if (reply.fault) return reply.fault === 'unstorable' ? reply.data : reply.error;
  if (typeof body !== 'string') return copyBody(body);
  const data = format === 'xml' ? fromXml(body) : format && fromJson(body);
  return data === undefined ? body : data;
}
