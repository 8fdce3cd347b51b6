/** The part of an entry that can be large. */
export type Body = string | Blob | ArrayBuffer;

export type BodyKind = 'text' | 'blob' | 'arraybuffer';

/** What an entry holds: a body, and beside it any fields that JSON can carry. */
export interface Content {
  body: Body;
}

/** Reads the type tag, because `instanceof` fails on objects made in another frame. */
export function kindOf(value: unknown): BodyKind | undefined {
  if (typeof value === 'string') return 'text';
  const tag = Object.prototype.toString.call(value);
  if (tag === '[object Blob]' || tag === '[object File]') return 'blob';
  return tag === '[object ArrayBuffer]' ? 'arraybuffer' : undefined;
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
  // process. Support: Safari before 15.4, which has no structuredClone.
  return 'structuredClone' in globalThis
    ? structuredClone(body)
    : body.slice(0, body.size, body.type);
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
