// An entry's content, and the forms in which it is stored. docs/contributing/format.md specifies those.
import { Blob, globalObject, JSON, Promise, tagOf, Uint8Array } from '../platform';
import { toJson } from './json';

/** The part of an entry that can be large. */
export type Body = string | Blob | ArrayBuffer;

export type BodyKind = 'text' | 'blob' | 'arraybuffer';

/** What an entry holds: a body, and beside it any fields that JSON can carry. */
export interface Content {
  body: Body;
}

export function kindOf(value: unknown): BodyKind | undefined {
  if (typeof value === 'string') return 'text';
  const tag = tagOf(value);
  if (tag === 'Blob' || tag === 'File') return 'blob';
  return tag === 'ArrayBuffer' ? 'arraybuffer' : undefined;
}

export function isBlob(value: unknown): value is Blob {
  return kindOf(value) === 'blob';
}

/** Returns the bytes of a binary body, or the characters of a text. */
export function sizeOf(body: Body): number {
  if (typeof body === 'string') return body.length;
  return isBlob(body) ? body.size : body.byteLength;
}

/** Returns a copy that the receiver may change, transfer or add properties to. */
export function copyBody(body: Body): Body {
  if (!isBlob(body)) return kindOf(body) === 'arraybuffer' ? body.slice(0) : body;
  // Cloning is faster than slicing, because a slice has to be registered with the browser's main
  // process. Support: Safari before 15.4, which has no structuredClone, and pages whose own
  // structuredClone knows no Blob.
  const { structuredClone: clone } = globalObject;
  const copy = typeof clone === 'function' && clone(body);
  return isBlob(copy) ? copy : body.slice(0, body.size, body.type);
}

/** Joins the parts. A text becomes UTF-8. */
export async function bytesOf(...parts: Body[]): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

export async function isSameBody(first: Body, second: Body): Promise<boolean> {
  if (typeof first === 'string' || sizeOf(first) !== sizeOf(second)) return first === second;
  const [firstBytes, secondBytes] = await Promise.all([bytesOf(first), bytesOf(second)]);
  return firstBytes.every((byte, i) => byte === secondBytes[i]);
}

export function totalSize(entries: { size: number }[]): number {
  let total = 0;
  for (const { size } of entries) total += size;
  return total;
}

/** Content as a line of JSON and a body. */
export interface Packed {
  head: string;
  body: Body;
}

/** Splits a content into its body and a line of JSON with the other fields. */
export function pack({ body, ...fields }: Content): Packed {
  return {
    head: toJson({ ...fields, blobType: isBlob(body) ? body.type : undefined }),
    body,
  };
}

/** A Blob that was stored as bytes becomes a Blob again. */
export function unpack({ head, body }: Packed): Content {
  const { blobType, ...fields } = JSON.parse(head) as { blobType?: string };
  const wasBlob = blobType !== undefined && !isBlob(body);
  return { body: wasBlob ? new Blob([body], { type: blobType }) : body, ...fields };
}

/**
 * Returns a text as it is stored in its record. The body follows a line of JSON, so reading the
 * body takes no parsing.
 */
export function toInline(content: Content): string {
  const { head, body } = pack(content);
  // Not every store keeps a lone surrogate, unless JSON has escaped it.
  return /[\ud800-\udfff]/u.test(body as string) ? toJson(content) : `${head}\n${body as string}`;
}

/** Reverses `toInline`. */
export function fromInline(inline: string): Content {
  const end = inline.indexOf('\n');
  const content = JSON.parse(end < 0 ? inline : inline.slice(0, end)) as Content;
  if (end >= 0) content.body = inline.slice(end + 1);
  return content;
}
