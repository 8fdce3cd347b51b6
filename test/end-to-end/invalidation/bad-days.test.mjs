// A user's random acts on a bad day, in two tabs of a browser with a profile on disk. The model says:
//
// - No hit is older than a write that has settled, once the server has committed it.
// - What was readable in an outage before a failed write still is after it.
// - Every call settles once.
import assert from 'node:assert/strict';
import test from 'node:test';
import fc from 'fast-check';
import { createBadDaySite, FATES } from '../../support/bad-day-site.mjs';
import { until } from '../../support/route.mjs';
import { ALL } from '../../support/selection.mjs';
import { kill, openBrowser, openSite, settled, temporaryFolder } from '../../support/site.mjs';

/** The last item is read as a Blob. */
const ITEMS = [0, 1, 2];

const STRATEGIES = [
  { cacheStrategy: 'cache-first' },
  // Without the timeout, a refresh that hangs would hold up the test for a minute.
  { cacheStrategy: 'stale-while-revalidate', timeout: 500 },
  { cacheStrategy: 'network-first', cacheNetworkTimeout: '50ms' },
];

const act = (weight, name, ...details) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(name), ...details),
});
const items = fc.constantFrom(...ITEMS);

const acts = fc.oneof(
  act(3, 'read', items, fc.constantFrom(...STRATEGIES)),
  act(
    2,
    'readOnBadNetwork',
    fc.constantFrom('hanging', 'dropping'),
    fc.constantFrom(...STRATEGIES),
  ),
  act(5, 'write', items, fc.constantFrom(...Object.keys(FATES))),
  act(2, 'commitLate'),
  act(2, 'waitSixSeconds'),
  act(1, 'reload'),
  act(2, 'switchTab'),
);

class BadDay {
  tabs = [];
  history = [];
  hits = 0;
  profile = temporaryFolder();

  constructor(t, server, site) {
    Object.assign(this, { t, server, site });
  }

  get tab() {
    return this.tabs[0];
  }

  check(isRight, rule) {
    assert.ok(
      isRight,
      `${rule}, after\n${this.history.map((step) => JSON.stringify(step)).join('\n')}`,
    );
  }

  async start() {
    this.browser = await openBrowser(this.t, { profile: this.profile });
    this.tabs = [await this.site.tab(this.browser)];
  }

  async checkEndings(tabs = this.tabs) {
    const counts = (await Promise.all(tabs.map((tab) => tab.evaluate('endings')))).flat();
    this.check(
      counts.every((count) => count === 1),
      'Every call settles once',
    );
  }

  call(settings) {
    return this.tab.evaluate(`call(${JSON.stringify(settings)})`);
  }

  async read(item, options) {
    const dataType = item === ITEMS.at(-1) ? 'blob' : 'text';
    const timeout = this.server.network === 'hanging' ? 200 : 0;
    const settings = { url: `/items/${item}`, localCache: true, cacheTTL: '1d', dataType, timeout };
    const { status, version } = await this.call({ ...settings, ...options });
    if (status === 'hit') {
      this.hits++;
      const latest = this.server.versions[item];
      this.check(version === latest, `Item ${item} has hit with version ${version} of ${latest}`);
    }
    return !!version;
  }

  readAll(options) {
    return Promise.all(ITEMS.map((item) => this.read(item, options)));
  }

  /** Returns for each item whether it was readable. */
  async readOnBadNetwork(network, options) {
    this.server.network = network;
    const readable = await this.readAll(options);
    this.server.network = 'up';
    return readable;
  }

  async write(item, fate) {
    const mayFail = fate !== 'answered' && fate !== 'accepted';
    const before = mayFail ? await this.readOnBadNetwork('dropping') : [];
    const seen = this.server.writesSeen;
    const settings = { url: `/items/${item}?fate=${fate}`, type: 'PUT' };
    if (fate === 'left') await this.tab.evaluate(`void $.ajax(${JSON.stringify(settings)})`);
    else await this.call({ ...settings, timeout: fate === 'timed out' ? 100 : 0 });
    await until(() => this.server.writesSeen > seen);
    if (fate === 'left') {
      // A body that an earlier read is still storing would be lost with the page, whatever the write does.
      await settled(this.tab);
      await this.reload();
    }
    await settled(this.tab);
    const after = mayFail ? await this.readOnBadNetwork('dropping') : [];
    const lost = ITEMS.filter((each) => before[each] && !after[each]);
    this.check(!lost.length, `A failed write has cost the entry of item ${lost}`);
    // The page shows the item again, perhaps before the server has committed.
    await this.read(item);
  }

  commitLate() {
    for (const item of this.server.uncommitted.splice(0)) this.server.versions[item]++;
    return this.readAll();
  }

  async waitSixSeconds() {
    await this.commitLate();
    this.server.clock.offset += 6000;
    await Promise.all(this.tabs.map((tab) => tab.evaluate('offset += 6000')));
    await this.readAll();
  }

  async reload() {
    await this.checkEndings([this.tab]);
    await this.tab.reload();
  }

  async switchTab() {
    this.tabs[1] ??= await this.site.tab(this.browser);
    this.tabs.reverse();
    // A tab can see a change once the browser has delivered it.
    const stateOf = (tab) => tab.evaluate('JSON.stringify(Object.entries(localStorage).sort())');
    await until(async () => (await stateOf(this.tabs[0])) === (await stateOf(this.tabs[1])));
    await this.readAll();
  }

  /** Only a browser that is closed is sure to have localStorage on disk, for a kill to go back to. */
  async closeAndOpen() {
    await this.waitSixSeconds();
    await Promise.all(this.tabs.map(settled));
    await this.checkEndings();
    await this.browser.close();
    await this.start();
  }

  async killAndOpen() {
    await this.checkEndings();
    await kill(this.browser);
    await this.start();
    await this.readAll();
    await this.commitLate();
  }
}

async function play(t, seed, days) {
  const server = createBadDaySite({ items: ITEMS.length, hasGuard: seed % 2 === 0 });
  const day = new BadDay(t, server, await openSite(t, server.handler));
  const shifts = fc.sample(fc.array(acts, { minLength: 8, maxLength: 12 }), {
    seed,
    numRuns: days * 2,
  });
  await day.start();
  // Each day has two kills, so that the second may undo what the first one's page has restored.
  for (const [i, shift] of shifts.entries()) {
    for (const step of [...(i % 2 ? [] : [['closeAndOpen']]), ...shift, ['killAndOpen']]) {
      const [name, ...details] = step;
      day.history.push(step);
      await day[name](...details);
    }
  }
  await day.checkEndings();
  assert.ok(day.hits > 5 * days, `only ${day.hits} hits`);
}

for (const seed of ALL ? [1, 2, 3, 4] : [1]) {
  test(`a bad day brings no old hit, and costs no offline use [seed ${seed}]`, (t) =>
    play(t, seed, ALL ? 5 : 1));
}
