// Fails when a minified script, gzipped, outgrows its budget in bytes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root } from './serve.mjs';

const BUDGETS = {
  'jquery.ajax-localcache.min.js': 30_900,
  'jquery.ajax-binary.min.js': 3000,
  'jquery.ajax-localcache.live.min.js': 3600,
  'jquery.ajax-localcache.guard.min.js': 4900,
  'jquery.ajax-localcache.preload.min.js': 5000,
};

for (const [name, budget] of Object.entries(BUDGETS)) {
  const size = gzipSync(readFileSync(join(root, 'dist', name)), { level: 9 }).length;
  console.log(`${name}: ${size} of ${budget} bytes`);
  if (size > budget) process.exitCode = 1;
}
