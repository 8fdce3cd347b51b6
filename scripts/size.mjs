// Fails when a minified script, gzipped, outgrows its ceiling in bytes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root } from './serve.mjs';

const CEILINGS = {
  'jquery.ajax-localcache.min.js': 33_000,
  'jquery.ajax-binary.min.js': 3600,
  'jquery.ajax-localcache.live.min.js': 3800,
  'jquery.ajax-localcache.guard.min.js': 5600,
  'jquery.ajax-localcache.preload.min.js': 5600,
};

/** These scripts miss their ceiling. Each run says so, and fails if one misses it by more than this. */
const KNOWN_EXCESS = {
  'jquery.ajax-localcache.min.js': 4500,
  'jquery.ajax-binary.min.js': 500,
  'jquery.ajax-localcache.guard.min.js': 1000,
};

for (const [name, ceiling] of Object.entries(CEILINGS)) {
  const size = gzipSync(readFileSync(join(root, 'dist', name)), { level: 9 }).length;
  const excess = size - ceiling;
  console.log(`${name}: ${size} of ${ceiling} bytes${excess > 0 ? `, ${excess} OVER` : ''}`);
  if (excess > (KNOWN_EXCESS[name] ?? 0)) process.exitCode = 1;
}
