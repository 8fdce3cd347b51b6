import { join } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import ts from 'typescript';
import { root } from '../../scripts/serve.mjs';
import { testFiles } from './test-files.mjs';

function transpile(source, fileName) {
  const compilerOptions = { target: 'ES2022', module: 'ESNext', sourceMap: true };
  const { outputText, sourceMapText } = ts.transpileModule(source, { compilerOptions, fileName });
  return { code: outputText, map: sourceMapText };
}

/** Bundles the chosen in-page tests. Returns the script's path, if there are any. */
export async function bundleTests(options) {
  const imports = testFiles('in-page', options).map((path) => `import ${JSON.stringify(path)};`);
  if (!imports.length) return undefined;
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
        transform: (code, id) => (id.endsWith('.ts') ? transpile(code, id) : null),
      },
      nodeResolve({ extensions: ['.mjs', '.js', '.ts'] }),
    ],
  });
  const file = join(root, `build/in-page-tests${options.withAddOns ? '-with-add-ons' : ''}.js`);
  await bundle.write({ file, format: 'iife', sourcemap: true });
  return file;
}
