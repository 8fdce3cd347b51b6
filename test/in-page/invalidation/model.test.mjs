import fc from 'fast-check';
import { checkRuns, command, listOf } from '../support/commands.mjs';
import { violations } from '../support/model.mjs';
import {
  HOUR,
  nextTask,
  openPage,
  otherOrigin,
  outcomeOf,
  route,
  until,
} from '../support/page.mjs';
import { lastUnlessInDepth } from '../support/selection.mjs';
import { DATABASE, deleteDatabase, indexSize, recordIds, withStore } from '../support/storage.mjs';

QUnit.module('model');

const LIMITS = { maxEntries: 4, maxBytes: 90_000, maxIndexSize: 1500, maxMemoryBytes: 100_000 };

/** A body in the record, one in a payload, and a binary one. */
const KEYS = [{ pad: 600 }, { pad: 40_000 }, { pad: 3000, dataType: 'blob' }];

/** How the server answers a PUT to an item of a key's list. */
const FATES = { confirmed: {}, lost: { drop: true }, refused: { status: 409 } };

const key = fc.nat(KEYS.length - 1);
const commands = listOf(
  20,
  60,
  command(24, 'request', {
    key,
    strategy: fc.constantFrom(
      'cache-first',
      'cache-first',
      'network-first',
      'stale-while-revalidate',
      'reload',
      'cache-only',
    ),
    ttl: fc.constantFrom(0, 1, 1, 10, 10),
    maxStale: fc.constantFrom(undefined, 2),
  }),
  command(8, 'drain'),
  command(4, 'write', {
    key,
    fate: fc.constantFrom('confirmed', 'confirmed', 'lost', 'refused'),
  }),
  command(3, 'pause'),
  command(3, 'abort', { pick: fc.nat(9) }),
  command(4, 'invalidate', {
    key,
    how: fc.constantFrom('tag', 'prefix', 'test', 'expire', 'clear'),
  }),
  command(1, 'scope', { scope: fc.constantFrom('', 'ann') }),
  command(3, 'travel', { hours: fc.constantFrom(0.5, 2, 5, 200, -3) }),
  command(2, 'reload'),
  command(3, 'server', { key, mode: fc.constantFrom('up', 'down', 'slow') }),
  command(3, 'fault', {
    kind: fc.constantFrom('record', 'payloads', 'database', 'wipe', 'setItem', 'put'),
  }),
);

/** Plays commands against a real page, and keeps the history that the model judges. */
class Run {
  history = { calls: [], writes: [], changes: [], clocks: [] };
  scope = '';
  modes = KEYS.map(() => 'up');

  get step() {
    return this.history.clocks.length - 1;
  }

  get pending() {
    return this.history.calls.filter((call) => !call.outcome && !call.orphaned);
  }

  async open(offset = 0) {
    // Another origin, so that held requests cannot use up the connections that control needs.
    this.routes ??= await Promise.all(
      KEYS.map(({ pad }, i) => route({ text: `${i}:$n`, pad, paths: FATES }, otherOrigin)),
    );
    this.page = await openPage();
    this.page.offset = offset;
    this.page.$.ajaxSetup({ localCache: true, cacheIgnoreHeaders: 'X-Write' });
    this.page.cache.configure({ ...LIMITS, scope: this.scope });
  }

  request({ key, strategy, ttl, maxStale }) {
    const call = { key, strategy, ttl, maxStale, scope: this.scope, step: this.step, settlings: 0 };
    const id = this.history.calls.push(call) - 1;
    call.jqXHR = this.page.$.ajax({
      url: this.routes[key].url,
      dataType: KEYS[key].dataType,
      cache: false,
      headers: { 'X-Call': id },
      localCache: true,
      cacheIgnoreHeaders: 'X-Call',
      cacheTags: `tag${key}`,
      cacheStrategy: strategy,
      cacheTTL: ttl,
      cacheMaxStale: maxStale,
      complete: () => {
        call.settlings++;
        call.settledAt = this.step;
      },
    });
    outcomeOf(call.jqXHR).then(async (outcome) => {
      call.reading = outcome.ok && new Blob([outcome.data]).text();
      call.body = await call.reading;
      call.outcome = outcome;
    });
  }

  /** Through a copy of page-wide settings, as libraries send them. Reads stay in flight meanwhile. */
  async write({ key, fate }) {
    const { $ } = this.page;
    // Held requests must leave a connection for the write.
    if (this.pending.length > 4) await this.drain();
    const id = this.history.writes.push({ key }) - 1;
    const url = `${this.routes[key].url}/${fate}`;
    const settings = { url, type: 'PUT', headers: { 'X-Write': id } };
    const { ok } = await outcomeOf($.ajax($.extend(true, {}, $.ajaxSettings, settings)));
    if (ok !== (fate === 'confirmed')) throw new Error(`A ${fate} write ended otherwise`);
    if (fate !== 'refused') {
      this.history.changes.push({ type: ok ? 'remove' : 'expire', step: this.step, key });
    }
  }

  async drain() {
    for (const [key, mode] of this.modes.entries()) {
      if (mode === 'slow') await this.server({ key, mode: 'up' });
    }
    await until(() => !this.pending.length);
    await this.page.cache.settled();
    const { entries, bytes } = this.page.cache.stats();
    const over =
      Math.max(entries, recordIds().length) > LIMITS.maxEntries ||
      bytes > LIMITS.maxBytes ||
      indexSize() > LIMITS.maxIndexSize;
    if (over) {
      throw new Error(
        `Over a limit: ${entries} entries, ${bytes} bytes, ${indexSize()} characters`,
      );
    }
  }

  pause = nextTask;

  abort({ pick }) {
    const call = this.pending[pick % this.pending.length];
    if (call?.jqXHR.state() !== 'pending') return;
    call.aborted = true;
    call.jqXHR.abort();
  }

  invalidate({ key, how }) {
    const { cache } = this.page;
    const { url } = this.routes[key];
    const selectors = { prefix: { prefix: url }, test: (info) => info.url.endsWith(url) };
    const type = how === 'expire' ? 'expire' : 'remove';
    const covered = how === 'clear' ? {} : { key, scope: this.scope };
    this.history.changes.push({ type, step: this.step, ...covered });
    if (how === 'clear') cache.clear();
    else cache[type](selectors[how] ?? { tag: `tag${key}` });
  }

  travel({ hours }) {
    this.page.travel(hours * HOUR);
    this.history.clocks[this.step] = this.page.offset;
  }

  /** Without waiting for any write, as a user would. */
  async reload() {
    await Promise.all(this.pending.map((call) => call.reading));
    for (const call of this.pending) call.orphaned = true;
    await this.page.close();
    await this.open(this.page.offset);
  }

  async server({ key, mode }) {
    this.modes[key] = mode;
    await this.routes[key].reply({
      text: `${key}:$n`,
      pad: KEYS[key].pad,
      status: mode === 'down' ? 503 : 200,
      hold: mode === 'slow',
      paths: FATES,
    });
    if (mode !== 'slow') await this.routes[key].release();
  }

  async fault({ kind }) {
    const { win } = this.page;
    const refuse = () => {
      throw new DOMException('injected', 'QuotaExceededError');
    };
    if (kind === 'record') {
      for (const id of recordIds()) win.localStorage[id] = localStorage.getItem(id).slice(0, -2);
    }
    if (kind === 'wipe') win.localStorage.clear();
    if (kind === 'setItem') win.Storage.prototype.setItem = refuse;
    if (kind === 'put') win.IDBObjectStore.prototype.put = refuse;
    // A Blob that a caller is still reading would vanish with its database.
    if (kind === 'payloads' || kind === 'database') await this.drain();
    if (kind === 'payloads') await withStore((store) => store.clear());
    if (kind === 'database') await deleteDatabase(DATABASE);
  }

  async play(steps) {
    await this.open();
    // Whatever came before, the cache must still work at the end.
    const last = { name: 'request', key: 0, strategy: 'cache-first', ttl: 10 };
    const ending = [
      { name: 'server', key: 0, mode: 'up' },
      { name: 'drain' },
      // Past the five seconds after a write that has failed.
      { name: 'travel', hours: 0.01 },
      { name: 'invalidate', how: 'clear', key: 0 },
      last,
      { name: 'drain' },
      last,
      { name: 'drain' },
    ];
    for (const step of [...steps, ...ending]) {
      this.history.clocks.push(this.page.offset);
      if (step.name === 'scope') this.page.cache.configure({ scope: (this.scope = step.scope) });
      else await this[step.name](step);
    }
    const faults = violations(this.history, await Promise.all(this.routes.map((api) => api.log())));
    if (this.history.calls.at(-1).outcome.cacheStatus !== 'hit') {
      faults.push('the last call missed');
    }
    return faults;
  }
}

for (const seed of lastUnlessInDepth([1, 2, 3])) {
  QUnit.test(
    `each caller settles once, with an answer that the model allows [seed ${seed}]`,
    async (assert) => {
      const seen = new Set();
      async function play(steps) {
        const run = new Run();
        const faults = await run.play(steps);
        for (const { outcome } of run.history.calls) {
          seen.add(outcome?.ok ? outcome.cacheStatus : outcome?.status);
        }
        return faults;
      }
      await checkRuns(assert, commands, play, { seed, numRuns: 15 });
      assert.deepEqual(
        ['hit', 'miss', 'shared', 'stale', 0, 503, 504].filter((kind) => !seen.has(kind)),
        [],
        'every kind of outcome occurred',
      );
    },
  );
}
