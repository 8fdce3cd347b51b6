// Checksums detect damage. They are no defence against forgery. Both are part of the stored format.
import { Int32Array, Math, TextEncoder, Uint8Array } from '../platform';
import { percentDecode, percentEncode } from './encoding';

const PRIME = 0x01000193;
const CHUNK_BYTES = 4096;

/** The piece of a text that is being read, as words and as bytes. */
let words: Int32Array<ArrayBuffer> | undefined;
let bytes: Uint8Array<ArrayBuffer> | undefined;

let encoder: TextEncoder | undefined;

/** Support: jsdom, which has no TextEncoder. */
export function toUtf8(text: string): Uint8Array<ArrayBuffer> {
  return TextEncoder ? new TextEncoder().encode(text) : percentDecode(percentEncode(text));
}

/** Writes as many whole characters as fit, as `encodeInto` does. */
function writeUtf8(text: string, target: Uint8Array<ArrayBuffer>): TextEncoderEncodeIntoResult {
  if (TextEncoder) return (encoder ??= new TextEncoder()).encodeInto(text, target);
  let read = 0;
  let written = 0;
  for (const character of text) {
    const bytes = character < '\x80' ? [character.charCodeAt(0)] : toUtf8(character);
    if (written + bytes.length > target.length) break;
    target.set(bytes, written);
    read += character.length;
    written += bytes.length;
  }
  return { read, written };
}

function toDigits(hash: number): string {
  return (hash >>> 0).toString(36).padStart(7, '0');
}

/** FNV-1a over UTF-16 code units, as seven base-36 digits. */
export function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), PRIME);
  return toDigits(hash);
}

/**
 * This loop is a function of its own, because JavaScript engines optimise a small function sooner.
 */
function mix(hash: number, source: Int32Array, count: number): number {
  const { imul } = Math;
  for (let i = 0; i < count; i++) {
    hash = imul(hash ^ (source[i] as number), PRIME);
    hash ^= hash >>> 15;
  }
  return hash;
}

/**
 * A faster checksum for long texts. The texts are not joined, since that would copy them. The
 * browser encodes them as UTF-8, so the loop can take four bytes at a step.
 */
export function longChecksum(...texts: string[]): string {
  words ??= new Int32Array(CHUNK_BYTES / 4);
  bytes ??= new Uint8Array(words.buffer);
  let hash = 0;
  for (const text of texts) {
    hash ^= text.length;
    for (let start = 0; start < text.length;) {
      // Pass a little more than fits, so that the encoder decides where the piece ends, which is
      // never inside a character.
      const { read, written } = writeUtf8(text.slice(start, start + CHUNK_BYTES + 1), bytes);
      // UTF-8 encodes all lone surrogates as the same bytes, so they are mixed in separately.
      const loneSurrogates =
        written > read && text.slice(start, start + read).match(/[\ud800-\udfff]/gu);
      if (loneSurrogates) for (const unit of loneSurrogates) hash ^= unit.charCodeAt(0);
      start += read;
      bytes.fill(0, written, written + 3);
      hash = mix(hash, words, (written + 3) >> 2);
    }
  }
  return toDigits(hash);
}

/**
 * Returns a short digest that reveals no names. It begins with the text's length, for matching
 * prefixes.
 */
export function digestOf(text: string): string {
  return `${text.length}.${checksum(text)}`;
}
