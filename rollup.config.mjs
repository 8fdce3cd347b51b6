// TypeScript runs once, and writes each source file as a module to build/. All of dist/ is bundled from there.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';
import { FINGERPRINT, fingerprintOf } from './scripts/fingerprint.mjs';
import { minify } from './scripts/minify.mjs';
import { requireOnlyInWindow, wrapperForAnyPage } from './scripts/wrapper.mjs';

const COMPILED = 'build/compiled';
const external = ['jquery', 'react'];

const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const LICENCE = `/*! ${name} ${version} | MIT */`;

/**
 * Support: Chromium, which otherwise parses each function twice, the second time on the page's own
 * thread. With this line before any code, it compiles the whole script while that downloads.
 */
const COMPILE_HINT = '//# allFunctionsCalledOnLoad';

/** Their pages run most of these scripts at once. */
const STARTED_AT_ONCE = ['scripts/index', 'scripts/guard'];

const ADD_ONS = ['fetch', 'crypto', 'live', 'guard', 'inspector', 'preload', 'jalc', 'offline'];

/** `global` is the variable that holds a script's exports. */
const SCRIPTS = [
  { entry: 'scripts/index', file: 'jquery.ajax-localcache', global: 'ajaxLocalCache' },
  { entry: 'modules/binary', file: 'jquery.ajax-binary', global: 'ajaxBinary' },
  ...ADD_ONS.map((each) => ({ entry: `scripts/${each}`, file: `jquery.ajax-localcache.${each}` })),
];

const MODULES = readdirSync('src/entries/modules').map((file) => basename(file, '.ts'));

const moduleEntries = (extension) =>
  Object.fromEntries(
    MODULES.map((each) => [each, `${COMPILED}/entries/modules/${each}.${extension}`]),
  );

/** Loads a compiled file with its source map, so that the maps in dist/ lead to the TypeScript. */
const withSourceMaps = {
  name: 'with-source-maps',
  load: (id) => ({ code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') }),
};

const emptying = (folder) => ({
  name: 'emptying',
  renderStart: () => rmSync(folder, { recursive: true, force: true }),
});

/** Runs after the last bundle that the tests load, so that a failed build leaves no fingerprint. */
const fingerprint = {
  name: 'fingerprint',
  writeBundle: () => writeFileSync(`dist/${FINGERPRINT}`, fingerprintOf('.')),
};

/** The bundler of declarations drops this line. The entries that need no jQuery must not have it. */
const referToJquery = (chunk) =>
  ['index', 'binary', 'jalc', 'live', 'offline', 'global'].includes(chunk.name)
    ? '/// <reference types="jquery" />'
    : '';

/** Only the entries do anything when they load, so what a script does not call is left out of it. */
const treeshake = { moduleSideEffects: (id) => /[/\\]compiled[/\\]entries[/\\]/.test(id) };

function moduleFiles(format, folder, extension) {
  return {
    format,
    dir: `dist/${folder}`,
    entryFileNames: `[name].${extension}`,
    chunkFileNames: (chunk) => `shared/${basename(chunk.name, '.d')}.${extension}`,
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  };
}

export const compilation = {
  input: [...MODULES.map((each) => `modules/${each}`), ...SCRIPTS.map(({ entry }) => entry)].map(
    (entry) => `src/entries/${entry}.ts`,
  ),
  external,
  treeshake: false,
  plugins: [typescript({ declaration: true, declarationDir: COMPILED }), emptying(COMPILED)],
  output: { dir: COMPILED, preserveModules: true, preserveModulesRoot: 'src', sourcemap: 'hidden' },
};

export const scripts = SCRIPTS.map(({ entry, file, global }) => {
  const banner = STARTED_AT_ONCE.includes(entry) ? `${LICENCE}\n${COMPILE_HINT}\n` : LICENCE;
  const umd = {
    format: 'umd',
    name: global,
    globals: { jquery: 'jQuery' },
    banner,
    sourcemap: true,
  };
  return {
    input: `${COMPILED}/entries/${entry}.js`,
    external,
    treeshake,
    plugins: [withSourceMaps, ...wrapperForAnyPage],
    output: [
      { ...umd, file: `dist/${file}.js` },
      { ...umd, file: `dist/${file}.min.js`, plugins: minify(banner) },
    ],
  };
});

export const modules = {
  input: moduleEntries('js'),
  external,
  treeshake,
  plugins: [requireOnlyInWindow, fingerprint],
  output: [moduleFiles('es', 'esm', 'mjs'), moduleFiles('cjs', 'cjs', 'cjs')],
};

const declarations = {
  input: { ...moduleEntries('d.ts'), global: `${COMPILED}/entries/global-types.d.ts` },
  external,
  plugins: [dts()],
  output: [moduleFiles('es', 'esm', 'd.mts'), moduleFiles('es', 'cjs', 'd.cts')].map((output) => ({
    ...output,
    banner: referToJquery,
  })),
};

export default [
  { ...compilation, plugins: [...compilation.plugins, emptying('dist')] },
  ...scripts,
  modules,
  declarations,
];
