// Checks that package.json's exports and types lead to the right files in dist/.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { EXTRAS, installExtras } from './extras.mjs';
import { root } from './serve.mjs';

const run = (tool, ...parameters) =>
  execFileSync(join(root, EXTRAS, '.bin', tool), parameters, { cwd: root, stdio: 'inherit' });

installExtras();
run('publint', '--strict');
run('attw', '--pack', '.');
