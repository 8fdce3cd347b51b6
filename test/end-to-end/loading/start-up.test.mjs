// What keeps the scripts quick to start. `npm run bench -- start-up` has the times.
import assert from 'node:assert/strict';
import test from 'node:test';
import { builtScripts } from '../../support/scripts.mjs';
import { openBrowser, openSite, text } from '../../support/site.mjs';

test('no script throws while it loads, not even an error that it catches', async (t) => {
  const names = builtScripts(/localcache\.\w+\.min\.js$/).map(([name]) => name);
  const html = ['jquery.ajax-localcache.min.js', ...names]
    .map((name) => `<script src="/dist/${name}"></script>`)
    .join('');
  const control = "<script>try { throw new Error('the page') } catch {}</script>";
  const site = await openSite(t, text('/', 'text/html', html + control));
  const page = await (await openBrowser(t)).newPage();
  const devTools = await page.context().newCDPSession(page);
  const thrown = [];
  devTools.on('Debugger.paused', ({ data }) => {
    thrown.push(data.description.split('\n')[0]);
    return devTools.send('Debugger.resume');
  });
  await devTools.send('Debugger.enable');
  await devTools.send('Debugger.setPauseOnExceptions', { state: 'all' });
  await page.goto(site.origin);
  assert.deepEqual(thrown, ['Error: the page']);
});

test('the main script and the guard ask Chromium to compile them at once', () => {
  const asking = builtScripts(/\.js$/).filter(([, code]) =>
    /^\/\*!.*\*\/\n\/\/# allFunctionsCalledOnLoad\n/.test(code),
  );
  assert.deepEqual(
    asking.map(([name]) => name.replace('jquery.ajax-localcache', '')),
    ['.guard.js', '.guard.min.js', '.js', '.min.js'],
  );
});
