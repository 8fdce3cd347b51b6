import { pattern } from '../../support/pattern.mjs';

export async function bytesOf(data) {
  return new Uint8Array(await new Blob([data]).arrayBuffer());
}

/** Whether `data` is exactly what a route with this `size` answers to its request number `n`. */
export async function isPattern(data, size, n) {
  const [actual, expected] = [await bytesOf(data), pattern(size, n)];
  return actual.length === size && actual.every((byte, i) => byte === expected[i]);
}

async function numberOfPattern(data) {
  for (let n = 1; n < 100; n++) if (await isPattern(data, 3000, n)) return n;
  return undefined;
}

/** One body of each way to be stored. `numberOf(data)` tells which request it answered. */
export const BODIES = {
  'small JSON': { reply: {}, settings: {}, numberOf: (data) => data?.n },
  'large JSON': { reply: { pad: 50_000 }, settings: {}, numberOf: (data) => data?.n },
  blob: { reply: { size: 3000 }, settings: { dataType: 'blob' }, numberOf: numberOfPattern },
  arraybuffer: {
    reply: { size: 3000 },
    settings: { dataType: 'arraybuffer' },
    numberOf: numberOfPattern,
  },
};
