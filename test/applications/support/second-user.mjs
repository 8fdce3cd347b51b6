// A second user changes things between the first user's pages, with and without the guard's `version`.
import assert from 'node:assert/strict';
import { documentedCode, documentedSetUp, steady, visit } from './visit.mjs';

const WRITES = ['add', 'rename', 'delete'];

/** Plays the story, and gives what `visit` gives, with the first user's version after each step. */
async function visitAsTwo(application, options) {
  const versions = [];
  async function story(page, user) {
    const ann = application.sharedWork(page, user);
    const bob = application.sharedWork(await user.tabInAnotherBrowser(), user);
    async function read(step) {
      await ann.read(step);
      const cookies = await page.context().cookies();
      const cookie = cookies.find(({ name }) => name === 'cache_version');
      assert.ok(!cookie || cookie.expires > 0, 'The cookie would not outlast the browser');
      versions.push(cookie?.value);
    }
    await ann.logIn('ann');
    await read('at first');
    await bob.logIn('bob');
    await read('after log-in');
    for (const write of WRITES) {
      await bob[write]();
      await read(`after ${write}`);
    }
  }
  return { ...(await visit({ ...application, story }, options)), versions };
}

export async function testSecondUser(suite, application) {
  const setUp = documentedSetUp(application.heading);
  const [readsCookie] = documentedCode('guard.md', "Other users' changes").split('\n');
  const plain = await visitAsTwo(application);

  await suite.test(
    "with `version`, a second user's changes show, and requests are saved",
    async (t) => {
      const { screens, errors, calls, versions } = await visitAsTwo(application, {
        setUp: readsCookie + setUp.replace('guard({', 'guard({ version,'),
        serverLines: documentedCode('guard.md', application.heading.split(' ')[0]),
      });
      assert.deepEqual({ screens, errors }, { screens: plain.screens, errors: plain.errors });
      const [first, afterLogIn] = versions;
      assert.equal(afterLogIn, first);
      assert.equal(new Set(versions).size, 1 + WRITES.length);
      const [sent, sentWithout] = [calls, plain.calls].map((each) => steady(each).length);
      t.diagnostic(`${screens.length} screens, ${sent} requests in place of ${sentWithout}`);
      assert.ok(sent < sentWithout);
    },
  );

  await suite.test('without `version`, each of those changes leaves stale screens', async (t) => {
    const { screens } = await visitAsTwo(application, { setUp });
    const stale = screens.filter((screen, i) => screen !== plain.screens[i]);
    t.diagnostic(`${stale.length} of ${screens.length} screens are stale`);
    const steps = new Set(stale.map((screen) => /^after (\w+)/.exec(screen)?.[1]));
    assert.deepEqual([...steps], WRITES);
  });
}
