// Conversions between text and bytes.
import { Number, String, TextDecoder, Uint8Array, URLSearchParams } from '../platform';

type Bytes = Uint8Array<ArrayBuffer>;

/** Escapes all but letters, digits and `*-._`, as UTF-8. */
export function percentEncode(text: string): string {
  return String(new URLSearchParams({ '': text }))
    .slice(1)
    .replace(/\+/g, '%20');
}

/** Returns one byte for each escape, and one for each other character. */
export function percentDecode(text: string): Bytes {
  return new Uint8Array(
    (text.match(/%[\da-f]{2}|[^]/gi) ?? []).map((part) =>
      part[1] ? Number(`0x${part.slice(1)}`) : part.charCodeAt(0),
    ),
  );
}

/** Returns undefined if the charset is unknown, or if the bytes are not valid in it. */
export function decodeText(bytes: Bytes, charset: string): string | undefined {
  try {
    return new TextDecoder(charset, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
