// Tells whether dist/ was built from the files as they are now.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The build writes the fingerprint of its inputs to this file in dist/. */
export const FINGERPRINT = '.fingerprint';

const BUILD_FILES = [
  'rollup.config.mjs',
  'scripts/minify.mjs',
  'scripts/wrapper.mjs',
  'tsconfig.json',
];

export function fingerprintOf(root) {
  const sources = readdirSync(join(root, 'src'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `src/${name.replaceAll('\\', '/')}`);
  const hash = createHash('sha256');
  for (const name of [...sources.sort(), ...BUILD_FILES]) {
    // Git may have changed the line endings.
    hash.update(`${name}\n${readFileSync(join(root, name), 'utf8').replaceAll('\r', '')}`);
  }
  return `${hash.digest('hex')}\n`;
}

export function isBuildCurrent(root) {
  const file = join(root, 'dist', FINGERPRINT);
  return existsSync(file) && readFileSync(file, 'utf8').trim() === fingerprintOf(root).trim();
}
