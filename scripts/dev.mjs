// Rebuilds the scripts and modules in dist/ when a file in src/ is saved, and then reruns the tests
// that the arguments choose. Saving a test reruns them too. The arguments are those of `npm test`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch as watchFolder } from 'node:fs';
import { rollup, watch } from 'rollup';
import { compilation, modules, scripts } from '../rollup.config.mjs';

const testArguments = process.argv.slice(2);
/** Rollup's results from the last build, so that it parses only the files that have changed. */
const caches = new Map();
const pending = { build: false, test: false };
let isCompiled = false;
let isBusy = false;

async function bundle(config) {
  const build = await rollup({ ...config, cache: caches.get(config) });
  caches.set(config, build.cache);
  await Promise.all(config.output.map(build.write));
}

async function build() {
  const start = Date.now();
  await Promise.all(scripts.map(bundle));
  // Last, because this one writes the fingerprint.
  await bundle(modules);
  console.log(`Bundled in ${Date.now() - start} ms.`);
}

async function test() {
  if (!testArguments.length) return console.log('To rerun tests too: npm run dev -- --file keys');
  const child = spawn(process.execPath, ['test/run.mjs', ...testArguments], { stdio: 'inherit' });
  return once(child, 'exit');
}

async function schedule(work) {
  Object.assign(pending, work);
  if (isBusy) return;
  isBusy = true;
  while (isCompiled && (pending.build || pending.test)) {
    const needsBuild = pending.build;
    pending.build = pending.test = false;
    await (needsBuild ? build().then(test) : test()).catch((error) => console.error(error.message));
  }
  isBusy = false;
  console.log('Waiting for changes.');
}

watch(compilation).on('event', ({ code, error, result }) => {
  isCompiled = code === 'BUNDLE_END' || (code === 'END' && isCompiled);
  if (error) console.error(error.message);
  if (code === 'BUNDLE_END') schedule({ build: true });
  result?.close();
});

let timer;
watchFolder('test', { recursive: true }, () => {
  // An editor's save can come as several events.
  clearTimeout(timer);
  timer = setTimeout(() => schedule({ test: true }), 100);
});
