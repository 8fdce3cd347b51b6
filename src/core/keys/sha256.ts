// SHA-256 as FIPS 180-4 defines it. WebCrypto would not do: it is asynchronous, and absent on plain
// http.
import { DataView, Int32Array, Math, Uint8Array } from '../../platform';
import { toUtf8 } from '../../storage/checksum';

let constants: { initial: Int32Array; rounds: Int32Array } | undefined;

/** The first 32 fractional bits of the square and the cube roots of the first primes. */
function deriveConstants(): NonNullable<typeof constants> {
  const primes: number[] = [];
  for (let n = 2; primes.length < 64; n++) if (primes.every((prime) => n % prime)) primes.push(n);
  const fractions = (root: (n: number) => number): Int32Array =>
    Int32Array.from(primes, (prime) => (root(prime) % 1) * 2 ** 32);
  return { initial: fractions(Math.sqrt).slice(0, 8), rounds: fractions(Math.cbrt) };
}

function rotate(word: number, bits: number): number {
  return (word >>> bits) | (word << (32 - bits));
}

function pad(text: string): DataView {
  const bytes = toUtf8(text);
  const padded = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  const view = new DataView(padded.buffer);
  view.setUint32(padded.length - 8, bytes.length / 2 ** 29);
  view.setUint32(padded.length - 4, bytes.length * 8);
  return view;
}

/** The digest of the text's UTF-8 bytes, in hexadecimal. */
export function sha256(text: string): string {
  const { initial, rounds } = (constants ??= deriveConstants());
  const message = pad(text);
  const schedule = new Int32Array(64);
  const word = (i: number): number => schedule[i] ?? 0;
  let state = initial;

  for (let offset = 0; offset < message.byteLength; offset += 64) {
    let [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0] = state;
    rounds.forEach((constant, i) => {
      if (i < 16) {
        schedule[i] = message.getInt32(offset + i * 4);
      } else {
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
    const mixed = [a, b, c, d, e, f, g, h];
    state = state.map((value, i) => value + (mixed[i] ?? 0));
  }
  return [...state].map((value) => (value >>> 0).toString(16).padStart(8, '0')).join('');
}
