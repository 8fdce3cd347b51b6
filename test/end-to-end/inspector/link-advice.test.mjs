// Real libraries and a real pointer: a visit with the inspector, and another with its advice pasted unread.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import test from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { LIBRARIES } from '../../support/libraries.mjs';
import { until } from '../../support/route.mjs';
import { openBrowser, openSite } from '../../support/site.mjs';

const script = (src) => `<script src="${src}"></script>`;

/** A list of records. A GET deletes one, and another moves one up and redirects. */
function createServer({ library, body }, head) {
  const names = ['Alder', 'Birch', 'Cedar', 'Damson'];
  const seen = [];
  async function handler(request, response, next) {
    const [, area, id, action] = new URL(request.url, 'http://host').pathname.split('/');
    if (area !== 'trees') return next();
    const send = (html) =>
      response
        .writeHead(200, { 'Content-Type': 'text/html', 'Cache-Control': 'no-store' })
        .end(html);
    if (!request.headers['x-requested-with']) {
      return send(`<!doctype html><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">${head}
        ${script('/node_modules/jquery3/dist/jquery.js')}${script(`/${LIBRARIES[library]}`)}${body}`);
    }
    seen.push(`${request.method} /${id}${action ? `/${action}` : ''}`);
    await sleep(60);
    if (request.method === 'POST') names[id] += ' (renamed)';
    if (action === 'fell') names[id] = 'felled';
    if (action === 'first') {
      names.unshift(...names.splice(id, 1));
      return response.writeHead(302, { Location: '/trees/0' }).end();
    }
    return send(`<p class="shown">${names[id]} ${request.headers['x-pjax-container'] ?? ''}</p>`);
  }
  return { handler, seen };
}

const links = (make) => [0, 1, 2, 3].map(make).join('');

const WIDGETS = {
  "jQuery UI's tabs": {
    library: 'jquery-ui',
    body: `<div id="tabs"><ul><li><a href="#intro">Intro</a>
      ${links((id) => `<li><a href="/trees/${id}">Tree ${id}</a>`)}
      <li><a href="/trees/1/fell">Fell 1</a><li><a href="/trees/2/first">First 2</a></ul><p id="intro">Trees</div>
      <script>$('#tabs').tabs({ beforeLoad: (_, { tab }) => !/Fell/.test(tab.text()) || confirm('Sure?') });</script>`,
  },
  'jquery-pjax': {
    library: 'pjax',
    body: `<nav>${links((id) => `<p><a class="go" href="/trees/${id}">Tree ${id}</a> <a class="go" href="/trees/${id}/fell">Fell ${id}</a> <a class="go" href="/trees/${id}/first">First ${id}</a>`)}</nav>
      <div id="main"></div>
      <script>
        $(document).on('pjax:click', ({ target }) => !/Fell/.test(target.text) || confirm('Sure?'));
        $(document).on('click', 'a.go', (event) => {
          $.pjax.click(event, '#main', { timeout: 0 });
          event.preventDefault();
        });
      </script>`,
  },
};

async function visit(t, widget, setUp, story) {
  const addOns = ['', '.guard', '.preload', '.inspector'];
  const scripts = addOns.map((name) => script(`/dist/jquery.ajax-localcache${name}.min.js`));
  const { handler, seen } = createServer(
    widget,
    setUp ? `${scripts.join('')}<script>${setUp}</script>` : '',
  );
  const page = await (await openSite(t, handler)).tab(await openBrowser(t), '/trees');
  const result = { page, seen, screens: [], early: [] };
  let agrees;
  page.on('dialog', (dialog) => (agrees ? dialog.accept() : dialog.dismiss()));
  const rest = () => until(() => page.evaluate(() => !$.active));
  await story({
    async follow(name, answer = true) {
      agrees = answer;
      await page.getByText(name).hover();
      await sleep(100);
      const before = seen.length;
      await page.mouse.down();
      await sleep(150);
      if (seen.length > before) result.early.push(name);
      await page.mouse.up();
      await rest();
      result.screens.push(`${name}: ${await page.locator('.shown:visible').allTextContents()}`);
    },
    rename: (id) => page.evaluate((url) => void $.post(url), `/trees/${id}`).then(rest),
  });
  return result;
}

async function firstVisit({ follow }) {
  for (const name of ['Tree 0', 'Tree 1', 'Fell 1']) await follow(name);
}

async function secondVisit({ follow, rename }) {
  await follow('Tree 3');
  await follow('Fell 1', false);
  await follow('Tree 1');
  await rename(3);
  await follow('Tree 3');
  await follow('First 2');
  await follow('Fell 1');
  await follow('Tree 1');
}

const INSPECT = 'window.inspector = ajaxLocalCache.cache.inspect();';

for (const [name, widget] of Object.entries(WIDGETS)) {
  test(`with ${name}, the advice sends reads at the press, and nothing else changes`, async (t) => {
    const { page } = await visit(t, widget, INSPECT, firstVisit);
    const code = await page.evaluate(() => window.inspector.report().code);
    t.diagnostic(code);
    const plain = await visit(t, widget, '', secondVisit);
    const { screens, seen, early } = await visit(t, widget, code, secondVisit);
    assert.deepEqual({ screens, seen }, { screens: plain.screens, seen: plain.seen });
    assert.deepEqual(early, ['Tree 3', 'Tree 1', 'Tree 3', 'Tree 1']);
  });
}

test('the Advice view shows the clicks, their wait, and what a press and a hover would save', async (t) => {
  const { page } = await visit(t, WIDGETS['jquery-pjax'], INSPECT, async ({ follow }) => {
    for (const name of ['Tree 0', 'Tree 1', 'Tree 2', 'Fell 1', 'First 2']) await follow(name);
  });
  await page.getByRole('button', { name: 'Cache' }).click();
  await page.getByRole('tab', { name: 'Advice' }).click();
  const lines = await page.locator('.measure').allTextContents();
  assert.deepEqual(
    lines.map((line) => line.replace(/[\d.]+ m?s$/, '')),
    ['5 clicks waited', 'A press saves', 'A hover saves'],
  );
  assert.ok(
    lines.every((line) => !line.endsWith('s0.0 ms')),
    String(lines),
  );
  await page
    .locator('small')
    .getByText('Left out are links that ask the user first, or redirect.')
    .waitFor();
  for (const [name, width] of [
    ['links', 1280],
    ['phone-links', 360],
  ]) {
    await page.setViewportSize({ width, height: 720 });
    await page.locator('.measure').last().scrollIntoViewIfNeeded();
    assert.ok(
      await page.getByRole('tabpanel').evaluate((panel) => panel.scrollWidth <= panel.clientWidth),
    );
    if (process.env.SCREENSHOTS) {
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
    }
  }
});
