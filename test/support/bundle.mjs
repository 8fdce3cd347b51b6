import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import ts from 'typescript';
import { root } from '../../scripts/serve.mjs';

/** Bundles the browser tests whose file name contains `filter` into one script. */
export async function bundleTests(file, filter = '') {
  const folder = join(root, 'test/browser');
  const imports = readdirSync(folder)
    .filter((name) => name.endsWith('.test.mjs') && name.includes(filter))
    .map((name) => `import ${JSON.stringify(join(folder, name))};`);
  if (!imports.length) return false;
  const compilerOptions = { target: 'ES2022', module: 'ESNext' };
  const bundle = await rollup({
    input: 'all-tests',
    treeshake: false,
    onwarn(warning) {
      if (!warning.id?.includes('node_modules')) throw new Error(warning.message);
    },
    plugins: [
      {
        name: 'tests',
        resolveId: (id) => (id === 'all-tests' ? id : null),
        load: (id) => (id === 'all-tests' ? imports.join('\n') : null),
        // The property tests of pure functions import them from the source.
        transform: (code, id) =>
          id.endsWith('.ts') ? ts.transpileModule(code, { compilerOptions }).outputText : null,
      },
      nodeResolve({ extensions: ['.mjs', '.js', '.ts'] }),
    ],
  });
  await bundle.write({ file, format: 'iife' });
  return true;
}
