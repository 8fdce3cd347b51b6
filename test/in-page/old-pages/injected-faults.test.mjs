// The n-th use of a built-in throws, for every n. The page must see what it sees without the plugin.
import {
  asReceived,
  globalsNamedIn,
  observe,
  observeFetch,
  observeXhr,
  SET_UPS,
} from '../support/comparison.mjs';
import { MINUTE, neverIdle, nextTask, openPage, route } from '../support/page.mjs';
import { IN_DEPTH, lastUnlessInDepth } from '../support/selection.mjs';

QUnit.module('a built-in that throws');

/** The network, which fails jQuery alone too, and what stands behind `await`. */
const SPARED = ['XMLHttpRequest', 'fetch', 'Promise', 'console'];
/** The methods of every array and text. They triple the number of runs, so only a run in depth takes them. */
const LANGUAGE = ['Array', 'String', 'RegExp'];
/** The classes behind the globals that are objects. */
const CLASSES = ['Storage', 'Performance', 'IDBFactory', 'IDBDatabase', 'IDBObjectStore'];
/** A checksum uses these once for each character. That whole loop counts as one use. */
const IN_LOOPS = ['Math.imul', 'String.charCodeAt'];

const named = globalsNamedIn(Object.values(SET_UPS).at(-1).scripts);

function isCalledByPlugin() {
  const caller = new Error().stack
    .split('\n')
    .find((line) => line.includes('/base/') && /\/(dist|node_modules)\//.test(line));
  return !!caller?.includes('/base/dist/');
}

/**
 * Makes the built-ins of a window count their uses. After `arm(n)`, the plugin's first use from the
 * n-th on throws. `disarm()` returns the number and the name of that use, if it has come.
 */
function makeFaulty(win, names) {
  let [count, from, fired] = [0, Infinity];
  let last;
  function use(name) {
    if (IN_LOOPS.includes(name) && IN_LOOPS.includes(last)) return;
    last = name;
    if (++count < from || !isCalledByPlugin()) return;
    [from, fired] = [Infinity, { n: count, name }];
    throw new win.Error(`injected into ${name} at ${count} ${Math.random()}`);
  }
  function wrap(owner, key, name) {
    const { value, writable } = Object.getOwnPropertyDescriptor(owner, key) ?? {};
    if (typeof value !== 'function' || !writable || key === 'constructor') return;
    owner[key] = new Proxy(value, {
      apply: (...parameters) => (use(name), Reflect.apply(...parameters)),
      construct: (target, parameters) => (use(name), new target(...parameters)),
    });
  }
  for (const name of new Set([...names, ...CLASSES, ...LANGUAGE])) {
    const value = win[name];
    if (SPARED.includes(name) || Object(value) !== value) continue;
    const hasMethods = name !== 'Object' && (IN_DEPTH || !LANGUAGE.includes(name));
    // A global in lower case is a function, or an object whose class is wrapped instead.
    const owners = /^[A-Z]/.test(name) ? [value, hasMethods && value.prototype] : [];
    for (const owner of owners.filter(Boolean)) {
      for (const key of Object.getOwnPropertyNames(owner)) wrap(owner, key, `${name}.${key}`);
    }
    if (!LANGUAGE.includes(name) && name !== 'Object') wrap(win, name, name);
  }
  return {
    arm: (n) => void ([count, from, fired] = [0, n]),
    disarm: () => ((from = Infinity), fired),
  };
}

const JSON_TYPE = { 'Content-Type': 'application/json' };
const REPLY = {
  paths: { list: { text: '{"items":[1,2]}', headers: JSON_TYPE }, file: { bytes: [0, 255, 7] } },
  PUT: { text: 'saved' },
};

const list = (url, id) => ({ url: `${url}/list?id=${id}`, dataType: 'json' });
const file = (url, id) => ({ url: `${url}/file?id=${id}`, xhrFields: { responseType: 'blob' } });

const put = (url, id) => ({ url: list(url, id).url, type: 'PUT', data: 'a=1' });

/** `stored` is read by another page first. `faulty` is the call under test, which `send` makes. */
const SCENARIOS = {
  'a miss': { faulty: list },
  'a hit': { stored: list, faulty: list },
  'a download': { faulty: file },
  'a download that hits': { stored: file, faulty: file },
  'a write': { stored: list, faulty: put },
};

const cachedFetch = ({ cache, win }, settings) => observeFetch(cache?.fetch ?? win.fetch, settings);
const plainFetch = ({ win }, settings) => observeFetch(win.fetch, settings);

const ADD_ON_SCENARIOS = {
  'a write by XMLHttpRequest': { stored: list, faulty: put, send: observeXhr },
  'a write by fetch': { stored: list, faulty: put, send: plainFetch },
  'a miss of cachedFetch': { faulty: list, send: cachedFetch },
  'a hit of cachedFetch': { stored: list, faulty: list, send: cachedFetch },
  'a write by cachedFetch': { stored: list, faulty: put, send: cachedFetch },
};

async function openFaultyPage({ scripts, setUp }) {
  const names = await named;
  let faults;
  // Maintenance would come at any time, and take a fault that is meant for the request.
  const before = (win) => (neverIdle(win), (faults = makeFaulty(win, names)));
  const page = await openPage({ scripts, before });
  setUp(page);
  const errors = [];
  page.cache.subscribe(({ error }) => error && errors.push(String(error)));
  const stored = [];
  page.cache.subscribe(({ type, key }) => type === 'store' && stored.push(key));
  async function hearsOf(text) {
    for (let tries = 0; !stored.splice(0).some((key) => key.includes(text)); tries++) {
      if (tries > 5000) throw new Error(`The page never heard of ${text}`);
      await nextTask();
    }
  }
  return Object.assign(page, faults, { errors, hearsOf });
}

for (const [setUpName, setUp] of lastUnlessInDepth(Object.entries(SET_UPS))) {
  const hasAddOns = setUp.scripts.length > 1;
  const scenarios = { ...SCENARIOS, ...(hasAddOns && IN_DEPTH && ADD_ON_SCENARIOS) };
  for (const [name, { stored, faulty, send = observe }] of Object.entries(scenarios)) {
    QUnit.test(`${name} ends as without the plugin [${setUpName}]`, async (assert) => {
      assert.timeout(280_000);
      const api = await route(REPLY);
      const alone = await send(await openPage({ scripts: [] }), faulty(api.url, 0));
      const [request] = (await api.log()).map(asReceived);
      const isWrite = request.method === 'PUT';
      const other = await openPage({
        scripts: ['localcache', 'localcache.fetch'],
        before: neverIdle,
      });
      other.cache.route('/api/*');
      const read = isWrite ? observe : send;
      let page = await openFaultyPage(setUp);
      const runs = [];

      for (let n = 1; ;) {
        const id = runs.length + 1;
        // A fault may have turned caching off, which would leave nothing to test.
        if (page.reported.splice(0).some((line) => line.includes('caching is off'))) {
          await page.close();
          page = await openFaultyPage(setUp);
        }
        // A write that went unseen keeps responses in doubt for a few seconds.
        page.offset = other.travel(MINUTE);
        await page.cache.clear();
        other.cache.keys();
        if (stored) {
          await read(other, stored(api.url, id)).then(other.cache.settled);
          // The other page's storage events would shift the count.
          await page.hearsOf(`id=${id}`);
        }

        page.arm(n);
        const { seen, cacheStatus } = await send(page, faulty(api.url, id));
        await page.cache.settled();
        const fired = page.disarm();
        await nextTask();

        const label = fired ? `${fired.name}, use ${fired.n}` : 'no fault';
        const errors = page.errors.splice(0);
        assert.deepEqual([seen, page.uncaught.splice(0)], [alone.seen, []], label);
        assert.true(
          page.reported.length <= Math.min(errors.length, 1),
          `${label}: ${page.reported}`,
        );
        // The next read is right too. After a write, it has to come from the server.
        const next = await read(isWrite ? other : page, (stored ?? faulty)(api.url, id));
        if (isWrite) assert.strictEqual(next.cacheStatus, 'miss', label);
        else assert.deepEqual(next.seen, alone.seen, label);

        const reads = [
          stored,
          ...(isWrite ? [] : [cacheStatus !== 'hit', next.cacheStatus !== 'hit']),
        ];
        runs.push({ id, label, errors, count: isWrite ? 1 : reads.filter(Boolean).length });
        if (!fired) break;
        n = fired.n + 1;
      }

      const received = (await api.log()).map(asReceived);
      for (const { id, label, count } of runs) {
        const search = `?id=${id}`;
        assert.deepEqual(
          received.filter((each) => each.search === search && each.method === request.method),
          Array(count).fill({ ...request, search }),
          label,
        );
      }
      const reported = runs.filter(({ errors }) => errors.length).length;
      assert.true(reported > 20, `${reported} of ${runs.length} faults were reported`);
    });
  }
}
