// The packages in test/extras/, which only the slow tests, the benchmark and the check of the package
// need. They are installed at their first use, so that `npm ci` stays light.
import { execSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from './serve.mjs';

const FOLDER = join(root, 'test/extras');

/** Where they are, from the project's root. */
export const EXTRAS = 'test/extras/node_modules';

export const requireExtra = createRequire(join(FOLDER, 'package.json'));

/** Installs them, unless that has been done from the present lock file. */
export function installExtras() {
  const lock = join(FOLDER, 'package-lock.json');
  const installed = join(root, EXTRAS, '.installed-lock.json');
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(lock))) return;
  console.log('This needs the packages in test/extras/, so they are installed first.');
  execSync('npm ci --no-audit --no-fund', { cwd: FOLDER, stdio: 'inherit' });
  copyFileSync(lock, installed);
}
