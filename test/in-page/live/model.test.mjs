// Two tabs watch one list while all that can happen to a watch does, in random order.
import fc from 'fast-check';
import { checkRuns, command, listOf } from '../support/commands.mjs';
import { openPage, otherOrigin, quiet, route, until } from '../support/page.mjs';
import { lastUnlessInDepth } from '../support/selection.mjs';
import { LIVE } from '../support/watching.mjs';

QUnit.module('model of live views');

const POLL = 150;

const tab = fc.nat(1);
const commands = listOf(
  15,
  30,
  command(8, 'write', {
    tab,
    isSlow: fc.boolean(),
    fails: fc.constantFrom(false, false, true),
    guesses: fc.boolean(),
  }),
  command(3, 'release'),
  command(2, 'invalidate', { tab, how: fc.constantFrom('remove', 'expire') }),
  command(2, 'refresh', { tab }),
  command(2, 'hide', { tab, hidden: fc.boolean() }),
  command(3, 'server', { mode: fc.constantFrom('up', 'up', 'slow', 'down') }),
  command(2, 'scope', { tab, scope: fc.constantFrom('', 'ann') }),
  command(1, 'logOut', { tab }),
  command(8, 'pause', { time: fc.constantFrom(0, 20, 60) }),
);

const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));

class Run {
  /** Each has the `n` of its request, which is the order in which the server got them all. */
  writes = [];
  open = new Set();
  faults = [];
  mode = 'up';

  /** How many writes the server had applied when it answered request `n`. */
  versionAt = (n) => this.writes.filter((write) => !write.fails && write.n < n).length;

  async start() {
    // Another origin, so that held requests cannot use up the connections that control needs.
    this.api = await route({}, otherOrigin);
    this.url = otherOrigin + this.api.url;
    this.tabs = [];
    for (const refreshEvery of [`${POLL}ms`, 0]) {
      const page = await openPage(LIVE);
      // Shortens the back-off after an outage.
      const { setTimeout } = page.win;
      page.win.setTimeout = (action, delay) =>
        setTimeout(action, delay > 500 && delay !== 3000 && delay !== 10_000 ? POLL : delay);
      // A turn lasts from one scope or log-out to the next.
      const tab = { page, turn: { shown: [], guesses: [] }, turns: [] };
      tab.turns.push(tab.turn);
      tab.watch = page.cache.watch({
        url: this.url,
        cache: false,
        refreshEvery,
        success(data) {
          if (tab.isLoggedOut) tab.turn.spoke = true;
          tab.turn.shown.push({ ...data, made: [...tab.turn.guesses] });
        },
      });
      this.tabs.push(tab);
    }
  }

  beginTurn(tab) {
    tab.turns.push((tab.turn = { shown: [], guesses: [] }));
  }

  setReply(PUT) {
    return this.api.reply({
      status: this.mode === 'down' ? 503 : 200,
      hold: this.mode === 'slow',
      PUT,
    });
  }

  async write({ tab: index, isSlow, fails, guesses }) {
    if (this.open.size > 2) await this.release();
    const tab = this.tabs[index];
    const write = { id: this.writes.length, fails };
    this.writes.push(write);
    await this.setReply({ hold: isSlow, status: fails ? 409 : 200 });
    const jqXHR = tab.page.$.ajax({ url: `${this.url}/${write.id}`, type: 'PUT' });
    this.open.add(jqXHR.always(() => this.open.delete(jqXHR)));
    if (guesses && !tab.isLoggedOut) {
      tab.turn.guesses.push(write);
      tab.watch.optimistic(
        (data) => ({ ...data, guessed: [...(data.guessed ?? []), write.id] }),
        jqXHR,
      );
    }
    write.n = await until(
      async () => (await this.api.log()).findIndex(({ path }) => path === String(write.id)) + 1,
    );
  }

  release = () => until(async () => (await this.api.release(), !this.open.size));
  pause = ({ time }) => sleep(time);
  invalidate = ({ tab, how }) => this.tabs[tab].page.cache[how]({ prefix: this.url });

  refresh({ tab }) {
    this.tabs[tab].isLoggedOut = false;
    this.tabs[tab].watch.refresh();
  }

  hide({ tab, hidden }) {
    const { win } = this.tabs[tab].page;
    Object.defineProperty(win.document, 'hidden', { value: hidden, configurable: true });
    win.dispatchEvent(new win.Event('visibilitychange'));
  }

  async server({ mode }) {
    this.mode = mode;
    await this.setReply({});
    if (mode !== 'slow') await this.api.release();
  }

  scope({ tab: index, scope }) {
    const tab = this.tabs[index];
    if (scope !== (tab.scope ?? '')) this.beginTurn(tab);
    tab.page.cache.configure({ scope: (tab.scope = scope) });
  }

  async logOut({ tab }) {
    this.tabs[tab].page.cache.clear();
    for (const each of this.tabs) {
      // Has it hear of that now, and not a moment later.
      each.page.cache.keys();
      this.beginTurn(each);
      each.isLoggedOut = true;
    }
    await sleep(60);
  }

  judge({ shown, spoke }) {
    if (spoke) this.faults.push('a view was shown after the log-out');
    shown.forEach(({ n, guessed = [], made }, i) => {
      if (i && this.versionAt(n) < this.versionAt(shown[i - 1].n)) {
        this.faults.push('a view went back');
      }
      for (const write of made) {
        if (!write.fails && write.n > n && !guessed.includes(write.id)) {
          this.faults.push('an edit vanished');
        }
      }
    });
  }

  async play(steps) {
    const startedAt = Date.now();
    await this.start();
    for (const step of steps) await this[step.name](step);
    await this.server({ mode: 'up' });
    await this.release();
    for (const [index, tab] of this.tabs.entries()) {
      this.hide({ tab: index, hidden: false });
      if (tab.isLoggedOut) this.refresh({ tab: index });
    }
    const isCurrent = ({ turn }) => {
      const last = turn.shown.at(-1);
      return last && !last.guessed && this.versionAt(last.n) === this.versionAt(Infinity);
    };
    await until(
      async () => (await this.api.release(), this.tabs.every(isCurrent)),
      'both views equal the server',
    );
    await quiet();
    for (const { turns } of this.tabs) turns.forEach((turn) => this.judge(turn));

    // Each step gives each tab at most two reasons to ask. Polls and retries come on top.
    const reads = (await this.api.log()).filter(({ method }) => method === 'GET').length;
    const limit = 4 * (steps.length + 2) + (2 * (Date.now() - startedAt)) / POLL;
    if (reads > limit) this.faults.push(`${reads} requests`);
    return this.faults;
  }
}

for (const seed of lastUnlessInDepth([1, 2])) {
  QUnit.test(`a view never goes back, and ends equal to the server [seed ${seed}]`, (assert) =>
    checkRuns(assert, commands, (steps) => new Run().play(steps), { seed, numRuns: 6 }),
  );
}
