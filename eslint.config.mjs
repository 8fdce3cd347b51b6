import { basename } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder of src/ may import from itself and from these alone. */
const MAY_IMPORT = {
  storage: [],
  core: ['storage'],
  'adapters/fetch': ['core', 'storage'],
  'adapters/jquery': ['adapters/fetch', 'core', 'storage'],
  'add-ons/observers': ['core', 'storage'],
  'add-ons/crypto': ['core', 'storage'],
  'add-ons/react': ['core', 'storage'],
  'add-ons/preload': ['adapters/jquery', 'core', 'storage'],
  'add-ons/guard': ['add-ons/observers', 'core', 'storage'],
  'add-ons/inspector': ['add-ons/observers', 'adapters/jquery', 'core', 'storage'],
  'add-ons/jalc': ['adapters/jquery', 'core', 'storage'],
  'add-ons/offline': ['adapters/jquery', 'core', 'storage'],
  'add-ons/live': ['adapters/jquery', 'core', 'storage'],
};

function layerRule([folder, allowed]) {
  const forbidden = [...Object.keys(MAY_IMPORT), 'entries']
    .filter((other) => other !== folder && !allowed.includes(other))
    .map((other) => basename(other));
  const pattern = {
    regex: `^(jquery$|(\\.\\./)+(adapters/|add-ons/)?(${forbidden.join('|')})/)`,
    message: `src/${folder} may import only from: ${[folder, ...allowed].join(', ')}.`,
  };
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] },
  };
}

/** No page can replace these. Every other global comes through src/platform.ts. */
const SAFE_GLOBALS = ['undefined', 'NaN', 'Infinity', 'window', 'document', 'location'];

const platformRule = {
  files: ['src/**/*.ts'],
  ignores: ['src/platform.ts'],
  rules: {
    'no-restricted-globals': [
      'error',
      ...Object.keys({ ...globals.builtin, ...globals.browser, ...globals.node })
        .filter((name) => !SAFE_GLOBALS.includes(name))
        .map((name) => ({ name, message: 'A page may have its own. Import it from platform.ts.' })),
    ],
  },
};

/** All that an add-on may import from the layers below it. */
const FOR_ADD_ONS = [
  // The interfaces.
  'core/host',
  'adapters/jquery/plugin',
  'adapters/add-on-types',
  // Helpers that keep no state of the cache.
  'platform',
  'core/checks',
  'core/faults',
  'core/selectors',
  'core/steps',
  'core/strategies',
  'core/http/message',
  'core/http/serialisation',
  'core/invalidation/change-description',
  'core/keys/key',
  'core/keys/url',
  'core/keys/variants',
  'core/options/duration',
  'core/routes/parameters',
  'storage/browser',
  'storage/checksum',
  'storage/content',
  'storage/index/record',
  'storage/json',
  'storage/packs-database',
  'storage/payloads/database',
  'storage/scheduling',
  'storage/web-storage',
];

const addOnRule = {
  files: ['src/add-ons/**'],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(?!(${FOR_ADD_ONS.join('|')})$)(adapters|core|storage)/`,
            message: 'An add-on imports only the modules in FOR_ADD_ONS, in eslint.config.mjs.',
          },
        ],
      },
    ],
  },
};

export default defineConfig(
  { ignores: ['build/', 'dist/', 'test/fixtures/'] },
  js.configs.recommended,
  {
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      curly: ['error', 'multi-line'],
      eqeqeq: ['error', 'smart'],
    },
  },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Array', property: 'from', message: 'Prototype and MooTools replace it.' },
        { property: 'reduce', message: 'Prototype 1.6 replaces it.' },
        { property: 'find', message: 'Old pages replace it. Use findIn from platform.ts.' },
        ...['startsWith', 'endsWith'].map((property) => ({
          property,
          message: 'Old pages replace it. Use the function in platform.ts.',
        })),
        { property: 'searchParams', message: 'A borrowed URL has none. Use URLSearchParams.' },
      ],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Objects here are made by factories, and their functions close over state instead of using `this`.
      '@typescript-eslint/unbound-method': 'off',
      // A method is async so that a bad argument rejects, whether or not it has anything to await.
      '@typescript-eslint/require-await': 'off',
      // What the browser or the page threw is passed on as it is.
      '@typescript-eslint/prefer-promise-reject-errors': 'off',
    },
  },
  {
    // Adding to jQuery's types takes its namespace, and an interface that only extends another.
    files: ['src/adapters/jquery/**/*augmentation.ts'],
    rules: {
      '@typescript-eslint/no-namespace': 'off',
      '@typescript-eslint/no-empty-object-type': 'off',
    },
  },
  platformRule,
  addOnRule,
  ...Object.entries(MAY_IMPORT).map(layerRule),
  {
    files: ['**/*.mjs', 'karma.conf.js'],
    ignores: ['test/in-page/**'],
    languageOptions: { globals: globals.node },
  },
  {
    files: [
      'test/in-page/**',
      'test/end-to-end/**',
      'test/applications/**',
      'test/support/site.mjs',
      'test/support/field-site.mjs',
      'bench/**',
      'demo/public/**',
    ],
    languageOptions: { globals: { ...globals.browser, QUnit: 'readonly', $: 'readonly' } },
  },
  {
    files: ['demo/public/**', 'bench/packs-page.js'],
    languageOptions: { globals: { ajaxLocalCache: 'readonly' } },
  },
);
