// Fails when a minified script, gzipped, outgrows its ceiling in bytes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root } from './serve.mjs';

const CEILINGS = {
  'jquery.ajax-localcache.min.js': 39_000,
  'jquery.ajax-binary.min.js': 4300,
  'jquery.ajax-localcache.guard.min.js': 6800,
  'jquery.ajax-localcache.live.min.js': 4000,
  'jquery.ajax-localcache.preload.min.js': 5800,
  'jquery.ajax-localcache.offline.min.js': 6000,
  'jquery.ajax-localcache.inspector.min.js': 28_753,
};

for (const [name, ceiling] of Object.entries(CEILINGS)) {
  const size = gzipSync(readFileSync(join(root, 'dist', name)), { level: 9 }).length;
  const excess = size - ceiling;
  console.log(`${name}: ${size} of ${ceiling} bytes${excess > 0 ? `, ${excess} OVER` : ''}`);
  if (excess > 0) process.exitCode = 1;
}
