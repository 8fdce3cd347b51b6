// SHA-256 as FIPS 180-4 defines it. WebCrypto would not do: it is asynchronous, and absent on plain
// http.
import { Int32Array, Math } from '../../platform';
import { toUtf8 } from '../../storage/checksum';

type State = [number, number, number, number, number, number, number, number];

/** The first 64 primes, from which the constants are derived. */
const primes: number[] = [];

/** Returns the first 32 bits after the point. */
function fractionOf(root: number): number {
  return (root * 2 ** 32) | 0;
}

function rotate(word: number, bits: number): number {
  return (word >>> bits) | (word << (32 - bits));
}

/** Returns the text's bytes as words, with a 1 bit behind them, and their length at the very end. */
function pad(text: string): Int32Array {
  const bytes = toUtf8(text);
  const words = new Int32Array(Math.ceil((bytes.length + 9) / 64) * 16);
  for (let i = 0; i <= bytes.length; i++) {
    (words[i >> 2] as number) |= (bytes[i] ?? 0x80) << (24 - 8 * (i % 4));
  }
  // One word holds the length of up to 512 MB.
  words[words.length - 1] = bytes.length * 8;
  return words;
}

/** The digest of the text's UTF-8 bytes, in hexadecimal. */
export function sha256(text: string): string {
  for (let n = 2; primes.length < 64; n++) if (primes.every((prime) => n % prime)) primes.push(n);
  const rounds = primes.map((prime) => fractionOf(Math.cbrt(prime)));
  const message = pad(text);
  const schedule = new Int32Array(64);
  const word = (i: number): number => schedule[i] as number;
  let state = primes.slice(0, 8).map((prime) => fractionOf(Math.sqrt(prime)));

  for (let offset = 0; offset < message.length; offset += 16) {
    let [a, b, c, d, e, f, g, h] = state as State;
    schedule.set(message.slice(offset, offset + 16));
    rounds.forEach((constant, i) => {
      if (i >= 16) {
        const early = word(i - 15);
        const late = word(i - 2);
        schedule[i] =
          word(i - 16) +
          word(i - 7) +
          (rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3)) +
          (rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10));
      }
      const first =
        h +
        (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) +
        ((e & f) ^ (~e & g)) +
        constant +
        word(i);
      const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      [a, b, c, d, e, f, g, h] = [(first + second) | 0, a, b, c, (d + first) | 0, e, f, g];
    });
    state = [a, b, c, d, e, f, g, h].map((value, i) => (value + (state[i] as number)) | 0);
  }
  return state.map((value) => (value >>> 0).toString(16).padStart(8, '0')).join('');
}
