// Content as a codec has encoded it. docs/contributing/format.md specifies the bytes.
import {
  atob,
  btoa,
  createError,
  createTypeError,
  JSON,
  String,
  TextDecoder,
  Uint8Array,
} from '../platform';
import { bytesOf, pack, unpack, type Body, type Content } from './content';
import type { Entry } from './index/record';
import { toJson } from './json';
import type { Codec } from './storage-options';

const NEWLINE = 10;

/** The entry or the copy that a content belongs to. */
type Owner = Pick<Entry, 'id' | 'key'>;

/**
 * Encodes a content with the codec. A text body goes inside the JSON, where a lone surrogate
 * survives UTF-8.
 */
export async function encodeContent(
  entry: Owner,
  content: Content,
  codec: Codec,
): Promise<ArrayBuffer> {
  const { head, body } =
    typeof content.body === 'string' ? { head: toJson(content), body: '' } : pack(content);
  const bytes = await bytesOf(`[${toJson(entry.id)},${toJson(head)}]\n`, body);
  const encodedBytes = new Uint8Array(await codec.encode(bytes, entry.key));
  if (!encodedBytes.length) throw createTypeError('The codec returned no bytes');
  return encodedBytes.buffer;
}

/** Reverses `encodeContent`. Rejects if the bytes belong to another entry. */
export async function decodeContent(entry: Owner, stored: Body, codec: Codec): Promise<Content> {
  const encodedBytes = typeof stored === 'string' ? fromBase64(stored) : await bytesOf(stored);
  const bytes = new Uint8Array(await codec.decode(encodedBytes, entry.key));
  const end = bytes.indexOf(NEWLINE);
  const line = new TextDecoder().decode(bytes.subarray(0, end));
  const [id, head] = JSON.parse(line) as [string, string];
  if (id !== entry.id) throw createError('The content belongs to another entry');
  return unpack({ head, body: bytes.slice(end + 1).buffer });
}

export function toBase64(buffer: ArrayBuffer): string {
  return btoa([...new Uint8Array(buffer)].map((byte) => String.fromCharCode(byte)).join(''));
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
