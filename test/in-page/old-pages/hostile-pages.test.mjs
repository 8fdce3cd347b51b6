// Pages that have taken the name of a global for themselves, against the same pages without the plugin.
import fc from 'fast-check';
import { asReceived, globalsNamedIn, observe, SET_UPS } from '../support/comparison.mjs';
import { openPage, otherOrigin, pageIn, route, runScript } from '../support/page.mjs';
import { IN_DEPTH } from '../support/selection.mjs';

QUnit.module('a page with globals of its own');

const SEED = 1252;
const GROUP_COUNT = 3;

const WAYS = {
  replaced: (name, i) =>
    [`var ${name} = '/api/';`, `var ${name} = { score: 3 };`, `function ${name}() {}`][i % 3],
  shadowed: (name) => `const ${name} = { score: 3 };`,
  missing: (name) => `delete window.${name};`,
};

const ENCODINGS = ['utf-8', 'windows-1252'];

/**
 * jQuery itself may fail without one of these, or the plugin may have to stop caching. So each gets a
 * page of its own, where it hides no other global's effect.
 */
const VITAL =
  `Object Array String RegExp FormData console Date Math JSON Symbol Error TypeError XMLHttpRequest setTimeout
  clearTimeout AbortController addEventListener removeEventListener`.split(/\s+/);

const named = globalsNamedIn(Object.values(SET_UPS).at(-1).scripts);

/** Reads, downloads and writes. Returns what the page saw, and what the server received. */
async function visit({ code, isFirst, encoding }, { scripts = [], setUp } = {}) {
  const replyWith = (version) => ({
    paths: {
      list: { text: `{"version":${version}}`, headers: { 'Content-Type': 'application/json' } },
      upload: { text: 'received' },
      file: { bytes: [0, 255, version] },
    },
  });
  const api = await route(replyWith(1));
  const page = await openPage({ src: await pageIn(encoding), scripts: [] });
  const form = new page.win.FormData();
  form.append('name', 'Müller');
  if (isFirst) runScript(page, code);
  for (const name of scripts) await page.load(name);
  if (!isFirst) runScript(page, code);
  page.cache = page.$.ajaxCache;
  setUp?.(page);

  const list = { url: `${api.url}/list?q=Müller`, headers: { Authorization: 'Bearer a' } };
  const file = { url: `${api.url}/file`, xhrFields: { responseType: 'blob' } };
  const upload = { url: `${otherOrigin}${api.url}/upload`, type: 'POST', data: form };
  const calls = [];
  for (const settings of [list, list, file, file]) calls.push(await observe(page, settings));
  calls.push(await observe(page, { url: `${api.url}/list`, type: 'PUT', data: { a: 1 } }));
  await api.reply(replyWith(2));
  calls.push(await observe(page, list));
  calls.push(await observe(page, { ...upload, processData: false, contentType: false }));
  const received = (await api.log()).map(asReceived);
  await page.close();
  const [uncaught, reported] = [page.uncaught.splice(0), page.reported.splice(0)];
  return { calls, received, uncaught, reported };
}

/** `mustHit` says that the cache has no excuse for a bypass. */
async function compare(assert, names, way, options, mustHit) {
  const code = names.map((name, i) => WAYS[way](name, i + options.variant)).join('\n');
  const label = `${way}: ${names}`;
  const alone = await visit({ ...options, code }).catch(() => undefined);
  const works = alone?.calls.every(({ seen }) => seen.textStatus === 'success');
  assert.true(works || !mustHit, `jQuery alone works [${label}]`);
  for (const setUp of works ? Object.values(SET_UPS) : []) {
    const { calls, received, uncaught, reported } = await visit({ ...options, code }, setUp);
    const statuses = calls.map(({ cacheStatus }) => cacheStatus);
    assert.deepEqual(
      { seen: calls.map(({ seen }) => seen), received, uncaught },
      {
        seen: alone.calls.map(({ seen }) => seen),
        received: alone.received.filter((_, i) => statuses[i] !== 'hit'),
        uncaught: alone.uncaught,
      },
      label,
    );
    const hits = statuses.filter((status) => status === 'hit').length;
    if (mustHit) assert.deepEqual([hits, reported], [2, []], label);
    else assert.true(hits === 2 || reported.length === 1, `${label}: ${reported}`);
  }
}

const shuffled = (list, seed) =>
  fc.sample(fc.shuffledSubarray(list, { minLength: list.length }), { seed, numRuns: 1 })[0];

const KINDS = Object.keys(WAYS).flatMap((way) =>
  [true, false].map((isFirst) => ({ way, isFirst })),
);

KINDS.forEach(({ way, isFirst }, kind) => {
  const when = isFirst ? 'before' : 'after';
  for (const encoding of ENCODINGS) {
    const variant = kind + ENCODINGS.indexOf(encoding);
    const options = { isFirst, encoding, variant };

    QUnit.test(`each global is ${way} ${when} the plugin [${encoding}]`, async (assert) => {
      const names = (await named).filter((name) => !VITAL.includes(name));
      assert.true(['URL', 'Map', 'performance', 'indexedDB'].every((name) => names.includes(name)));
      const count = IN_DEPTH ? GROUP_COUNT : 1;
      for (let group = 0; group < count; group++) {
        const chosen = shuffled(names, SEED + variant).filter((_, i) => i % count === group);
        await compare(assert, chosen, way, options, true);
      }
    });
  }

  QUnit.test(
    `a global that cannot be done without is ${way} ${when} the plugin`,
    async (assert) => {
      // Between them, the six kinds take each name once. In depth, each kind takes every name.
      const names = shuffled(VITAL, SEED).filter((_, i) => IN_DEPTH || i % KINDS.length === kind);
      for (const [i, name] of names.entries()) {
        await compare(assert, [name], way, { isFirst, encoding: ENCODINGS[i % 2], variant: i });
      }
    },
  );
});
