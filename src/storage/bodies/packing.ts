// The stored forms of content. docs/format.md specifies them.
import { bytesOf, isBlob, type Body, type Content } from '../content';
import type { Entry } from '../index/record';
import { toJson } from '../json';
import type { Codec } from '../storage-options';

const NEWLINE = 10;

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

/**
 * Encodes a content with the codec. A text body goes inside the JSON, where a lone surrogate
 * survives UTF-8.
 */
export async function encodeContent(
  entry: Entry,
  content: Content,
  codec: Codec,
): Promise<ArrayBuffer> {
  const { head, body } =
    typeof content.body === 'string' ? { head: toJson(content), body: '' } : pack(content);
  const bytes = await bytesOf(`[${toJson(entry.id)},${toJson(head)}]\n`, body);
  const encodedBytes = new Uint8Array(await codec.encode(bytes, entry.key));
  if (!encodedBytes.length) throw new TypeError('The codec returned no bytes');
  return encodedBytes.buffer;
}

/** Reverses `encodeContent`. Rejects if the bytes belong to another entry. */
export async function decodeContent(entry: Entry, stored: Body, codec: Codec): Promise<Content> {
  const encodedBytes = typeof stored === 'string' ? fromBase64(stored) : await bytesOf(stored);
  const bytes = new Uint8Array(await codec.decode(encodedBytes, entry.key));
  const end = bytes.indexOf(NEWLINE);
  const line = new TextDecoder().decode(bytes.subarray(0, end));
  const [id, head] = JSON.parse(line) as [string, string];
  if (id !== entry.id) throw new Error('The content belongs to another entry');
  return unpack({ head, body: bytes.slice(end + 1).buffer });
}

export function toBase64(buffer: ArrayBuffer): string {
  return btoa([...new Uint8Array(buffer)].map((byte) => String.fromCharCode(byte)).join(''));
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
