// `dataType: 'file'`, against the name under which the browser itself saves the same response.
import assert from 'node:assert/strict';
import test from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { openBrowser, openSite } from '../../support/site.mjs';

/** As a server writes UTF-8 into a header: one character for each byte. */
const raw = (text) => Buffer.from(text).toString('latin1');

const HEADERS = [
  'attachment; filename=report.pdf',
  'attachment;filename=report.pdf;',
  'attachment; filename="annual report.pdf"; size=3',
  'attachment; filename=annual report.pdf',
  'Attachment; FileName = "report.pdf"',
  'inline; filename="report.pdf"',
  'filename="report.pdf"',
  'attachment; filename="a;b=c.pdf"',
  'attachment; name="filename=wrong.pdf"; filename="right.pdf"',
  String.raw`attachment; filename="say \"hi\".pdf"`,
  'attachment; filename="12" pipe.txt"',
  'attachment; filename="the "best" one.txt"; size=3',
  'attachment; filename=12" pipe.txt',
  'attachment; filename="report".pdf',
  'attachment; filename="it\'s.pdf"',
  'attachment; filename="euro.pdf"; filename*=UTF-8\'\'%E2%82%AC%20rates.pdf',
  "attachment; filename*=utf-8'de'Gr%C3%BC%C3%9Fe.pdf; filename=Gruesse.pdf",
  "attachment; filename*=ISO-8859-1''%A3%20rates.pdf",
  "attachment; filename*=UTF-8''100%2525.pdf",
  "attachment; filename*=UTF-8''%E2%82.pdf; filename=fallback.pdf",
  'attachment; filename*=no-charset.pdf; filename=fallback.pdf',
  `attachment; filename="${raw('résumé 報告 😀.pdf')}"`,
  'attachment; filename="r%C3%A9sum%C3%A9%20final.pdf"',
  'attachment; filename="r%E9sum%E9.pdf"',
  'attachment; filename="100%.pdf"',
  'attachment; filename="a+b.pdf"',
  'attachment; filename="folder/report.pdf"',
  'attachment; filename="../../report.pdf"',
  String.raw`attachment; filename="C:\\folder\\report.pdf"`,
  "attachment; filename*=UTF-8''..%2F..%2Freport.pdf",
  "attachment; filename*=UTF-8''a%0D%0Ab%E2%80%AEc.pdf",
  'attachment; filename="report.pdf',
  'attachment; filename=first.pdf; filename=second.pdf',
  'attachment; filename=""',
  'attachment; filename',
  'attachment; filename*=',
  'attachment; =;;"',
  'attachment',
];

/** Names on which the builds of Chromium differ, or that depend on the system's language. */
const OLD_SERVERS = {
  'attachment; filename="=?UTF-8?B?QsO8Y2hlci5jc3Y=?="': 'Bücher.csv',
  'attachment; filename="=?iso-8859-1?Q?B=FCcher_2.csv?="': 'Bücher 2.csv',
  'attachment; filename="=?UTF-8?Q?B=C3=BC?= =?UTF-8?Q?cher.csv?="': 'Bücher.csv',
  "attachment; filename*=utf8''B%C3%BCcher.csv": 'Bücher.csv',
  "attachment; filename*=windows-1251''%CE%F2%F7%E5%F2.csv": 'Отчет.csv',
  "attachment; filename*=no-such-charset''%CE.csv; filename=plain.csv": 'plain.csv',
  'attachment; filename="B\xfccher.csv"': 'Bücher.csv',
  'attachment; filename="r\xe9sum\xe9.pdf"': 'résumé.pdf',
  [`attachment; filename="a${'. '.repeat(30_000)}b. ."`]: `a${'. '.repeat(30_000)}b`,
  attachment: 'report.csv',
};

const PATHS = ['plain.bin', 'with%20space%C3%A9.bin?name=other.pdf', 'a%2Fb.bin', 'moved.bin'];

function handler(request, response, next) {
  const [, index, name] = /^\/files\/(\d+)\/([^?]*)/.exec(request.url) ?? [];
  if (!index) return next();
  if (name === 'moved.bin') return response.writeHead(302, { Location: 'arrived.bin' }).end();
  const disposition = HEADERS[index] && { 'Content-Disposition': HEADERS[index] };
  response.writeHead(200, { 'Content-Type': 'application/octet-stream', ...disposition });
  return response.end(Buffer.from('abc'));
}

test('a file has the name under which the browser saves it, on a miss and on a hit', async (t) => {
  const site = await openSite(t, handler);
  // The browser limits names to what the system's character set can hold.
  const page = await site.tab(await openBrowser(t, { env: { ...process.env, LC_ALL: 'C.UTF-8' } }));
  const cases = [
    ...HEADERS.map((header, i) => [header, `/files/${i}/from-url.bin`]),
    ...PATHS.map((path) => [path, `/files/${HEADERS.length}/${path}`]),
  ];
  const [ours, browsers] = [{}, {}];
  for (const [title, url] of cases) {
    // Chromium drops a page's downloads beyond ten in a second.
    await sleep(125);
    await page.evaluate(
      (href) => $('body').html($('<a download>Save</a>').attr({ href })).length,
      url,
    );
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('a')]);
    browsers[title] = Array(2).fill(download.suggestedFilename());
    ours[title] = await page.evaluate(async (address) => {
      const ask = () => $.ajax({ url: address, dataType: 'file', localCache: true });
      return [(await ask()).name, (await ask()).name];
    }, url);
  }
  assert.deepEqual(ours, browsers);
});

test('a name from an old server is decoded, and has no session id', async (t) => {
  const site = await openSite(t);
  const page = await site.tab(await openBrowser(t));
  for (const [header, expected] of Object.entries(OLD_SERVERS)) {
    const { url } = await site.route({ size: 3, headers: { 'Content-Disposition': header } });
    const names = await page.evaluate(async (address) => {
      const ask = () => $.ajax({ url: address, dataType: 'file', localCache: true });
      return [(await ask()).name, (await ask()).name];
    }, `${url}/report.csv;jsessionid=1A2B3C`);
    assert.deepEqual(names, [expected, expected], header.slice(0, 80));
  }
});
