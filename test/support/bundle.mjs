import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import ts from 'typescript';
import { root } from '../../scripts/serve.mjs';

/** The files that run once more with all add-ons loaded and the guard on. */
const TESTS_OF_REQUESTS = [
  'binary',
  'bypass',
  'differential',
  'echo',
  'fetch',
  'keys',
  'libraries',
  'lifetimes',
  'network-timeout',
  'old-servers',
  'optimistic',
  'options',
  'packs-answers',
  'packs-changes',
  'packs-downloads',
  'packs-storage',
  'page-wide',
  'parameters',
  'prefetch-on',
  'preload',
  'queue',
  'responses',
  'routes',
  'scope',
  'scripts',
  'server-rules',
  'strategies',
  'unusual-requests',
  'watch',
  'writes',
];

/** The files that run with `--all`, or by `--file`. */
const SLOW_TESTS = [
  // They open a page for each global, each fault or each library.
  'guard-differential',
  'hostile-pages',
  'injected-faults',
  'old-libraries',
  // They play whole visits for the inspector's advice.
  'advice',
  'link-advice',
];

function transpile(source, fileName) {
  const compilerOptions = { target: 'ES2022', module: 'ESNext', sourceMap: true };
  const { outputText, sourceMapText } = ts.transpileModule(source, { compilerOptions, fileName });
  return { code: outputText, map: sourceMapText };
}

/** Bundles the in-page tests whose path contains `file`. Returns the script's path, if there are any. */
export async function bundleTests({ file: filter = '', withAddOns, all }) {
  const folder = join(root, 'test/in-page');
  const imports = readdirSync(folder)
    .filter((name) => name.endsWith('.test.mjs') && `test/in-page/${name}`.includes(filter))
    .filter((name) => all || filter || !SLOW_TESTS.includes(basename(name, '.test.mjs')))
    .filter((name) => !withAddOns || TESTS_OF_REQUESTS.includes(basename(name, '.test.mjs')))
    .map((name) => `import ${JSON.stringify(join(folder, name))};`);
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
  const file = join(root, `build/in-page-tests${withAddOns ? '-with-add-ons' : ''}.js`);
  await bundle.write({ file, format: 'iife', sourcemap: true });
  return file;
}
