// Draws the demo's pictures, so that the repository holds no image files for it.
import { deflateSync } from 'node:zlib';

const [WIDTH, HEIGHT] = [480, 320];

/** The colours of the high sky, the horizon and the nearest hills. */
const PALETTES = [
  [
    [58, 96, 160],
    [252, 208, 160],
    [28, 52, 60],
  ],
  [
    [70, 150, 200],
    [214, 240, 240],
    [22, 78, 70],
  ],
  [
    [120, 70, 130],
    [255, 170, 120],
    [56, 30, 58],
  ],
  [
    [30, 44, 90],
    [150, 180, 220],
    [14, 24, 48],
  ],
];

const mix = (from, to, share) => from.map((value, i) => value + (to[i] - value) * share);

function colourAt(x, y, seed) {
  const [sky, horizon, hills] = PALETTES[seed % PALETTES.length];
  for (let layer = 3; layer >= 0; layer--) {
    const wave = (length, phase) => Math.sin(x / length + phase * (seed * 3 + layer));
    const ridge = 150 + layer * 40 + 24 * wave(70 - layer * 8, 1.7) + 8 * wave(23, 2.9);
    if (y > ridge) return mix(horizon, hills, 0.35 + layer * 0.21);
  }
  const inSun = Math.hypot(x - 20 - seed * 90, y - 90) < 28;
  return inSun ? [255, 250, 232] : mix(sky, horizon, y / 190);
}

function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

function uint32(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type, ...data) {
  const named = Buffer.concat([Buffer.from(type), ...data]);
  return Buffer.concat([uint32(named.length - 4), named, uint32(crc32(named))]);
}

/** A PNG of hills under a sun. */
export function landscape(seed) {
  const rows = [];
  for (let y = 0; y < HEIGHT; y++) {
    // Each row starts with its filter type, which is none.
    const row = [0];
    for (let x = 0; x < WIDTH; x++) row.push(...colourAt(x, y, seed));
    rows.push(Buffer.from(row));
  }
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', uint32(WIDTH), uint32(HEIGHT), Buffer.from([8, 2, 0, 0, 0])),
    chunk('IDAT', deflateSync(Buffer.concat(rows))),
    chunk('IEND'),
  ]);
}
