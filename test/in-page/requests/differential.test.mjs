import { bytesOf } from '../support/bodies.mjs';
import { GUARDED } from '../support/guarded.mjs';
import { jqueryTest, nextTask, otherOrigin, pageTest, route } from '../support/page.mjs';
import { ALL } from '../support/selection.mjs';

QUnit.module('a hit looks like the network');

/** On every jQuery, and under `--all` once more with the guard under another wrapper. */
function differentialTest(name, body) {
  jqueryTest(name, body);
  if (!ALL) return;
  pageTest(`${name} [guarded]`, body, {
    scripts: [...GUARDED, 'pace'],
    after: ({ cache }) => cache.guard(),
  });
}

const typed = (type, text) => ({ text, headers: { 'Content-Type': type } });
const encoded = (type, bytes) => ({ bytes, headers: { 'Content-Type': type } });
const utf8 = (text) => [...new TextEncoder().encode(text)];
const utf16 = (text) =>
  [...`\ufeff${text}`].flatMap((c) => [c.charCodeAt(0) & 255, c.charCodeAt(0) >> 8]);
const latin1 = (text) => [...text].map((c) => c.charCodeAt(0));
const json = (text) => typed('application/json', text);
const XML = '<?xml version="1.0"?><list a="1"><item>é &amp; ü</item><![CDATA[<x>]]></list>';

const KINDS = {
  json: [json('{"a":[1,{"b":null}],"é":"😀","__proto__":{"x":1}}'), { dataType: 'json' }],
  'guessed json': [json('[1,2,{"c":3}]')],
  'json zero': [json('0')],
  'json false': [json('false')],
  'json null': [json('null')],
  'json string': [json('"{\\"a\\":1}"')],
  'json read as text': [json('{"a": 1}'), { dataType: 'text' }],
  'large json': [
    json(JSON.stringify(Array.from({ length: 3000 }, (_, id) => ({ id, tags: ['a'] })))),
  ],
  xml: [typed('application/xml', XML), { dataType: 'xml' }],
  'guessed xml': [typed('text/xml', XML)],
  'text read as xml': [typed('text/plain', XML), { dataType: 'text xml' }],
  html: [typed('text/html', '<p>a</p>\r\n'), { dataType: 'html' }],
  'guessed html': [typed('text/html; charset=utf-8', '<p>é</p>')],
  text: [{ text: 'line\r\nnul\0 tab\t\u2028' }],
  'no content type': [{ text: '{"a":1}', headers: { 'Content-Type': null } }],
  'custom converter': [
    { text: 'a,b' },
    { dataType: 'csv', converters: { 'text csv': (text) => text.split(',') } },
  ],
  'custom contents': [
    typed('text/csv', 'a,b'),
    { contents: { csv: /csv/ }, converters: { 'text csv': (text) => text.split(',') } },
  ],
  'replaced json converter': [
    json('{"a":1}'),
    { converters: { 'text json': (text) => ({ text }) } },
  ],
  dataFilter: [
    json(')]}\',\n{"a":1}'),
    { dataType: 'json', dataFilter: (text, type) => `{"${type}":${text.slice(6)}}` },
  ],
  mimeType: [{ text: '{"a":1}' }, { mimeType: 'application/json' }],
  'empty body': [{ text: '' }],
  204: [{ status: 204, text: '' }, { dataType: 'json' }],
  '201 with its own status text': [
    { status: 201, statusText: 'Made It', text: 'x', headers: { 'X-Many': ['a', 'b'] } },
  ],
  HEAD: [json('{}'), { type: 'HEAD' }],
  POST: [json('{"found":[]}'), { type: 'POST', data: { q: 'a b' } }],
  'PUT with JSON': [json('{}'), { type: 'PUT', data: '{"q":1}', contentType: 'application/json' }],
  'cache: false': [json('{}'), { cache: false, data: { q: 1 } }],
  'async: false': [json('{"a":1}'), { async: false }],
  'UTF-8 byte-order mark': [encoded('application/json', utf8('\ufeff{"a":"é"}'))],
  'two byte-order marks': [encoded('text/plain', utf8('\ufeff\ufeffx'))],
  'UTF-16': [encoded('text/plain', utf16('é€'))],
  'windows-1252': [encoded('text/plain; charset=windows-1252', [0x80, 0xe9, 0x9c])],
  Shift_JIS: [encoded('text/html; charset=Shift_JIS', [0x93, 0xfa, 0x96, 0x7b])],
  'xml in ISO-8859-1': [
    encoded('text/xml', latin1('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>')),
  ],
  'invalid UTF-8': [encoded('text/plain', [0x61, 0xff, 0xc3, 0x28, 0xed, 0xa0, 0x80])],
  'bytes as x-user-defined': [
    { bytes: [0, 127, 128, 255] },
    { mimeType: 'text/plain; charset=x-user-defined' },
  ],
};

async function describe(value) {
  const type = Object.prototype.toString.call(value);
  if (value?.nodeType) return [type, new XMLSerializer().serializeToString(value)];
  if (/Blob|ArrayBuffer/.test(type)) return [type, value.type, [...(await bytesOf(value))]];
  return [type, JSON.stringify(value)];
}

/** Sends one request, and notes everything that a page could see of it. */
async function observe({ $, win }, settings) {
  const context = win.document.getElementById('target');
  const calls = [];
  const note = (name) =>
    function () {
      calls.push(
        `${name} on ${this === context ? 'context' : this.nodeName}, ${arguments.length} arguments`,
      );
    };
  for (const name of ['Start', 'Send', 'Success', 'Error', 'Complete', 'Stop']) {
    $(win.document).on(`ajax${name}.observe`, note(`ajax${name}`));
  }
  const statusCode = Object.fromEntries([200, 201, 204, 404].map((code) => [code, note(code)]));
  let sent;
  const jqXHR = $.ajax({
    xhr: () => (sent = new win.XMLHttpRequest()),
    ...settings,
    context,
    statusCode,
    success: note('success'),
    error: note('error'),
    complete: note('complete'),
  });
  const [first, textStatus] = await new Promise((resolve) =>
    jqXHR.always((...all) => resolve(all)),
  );
  await nextTask();
  $(win.document).off('.observe');
  const { status, statusText, readyState, responseText } = jqXHR;
  // Before jQuery 4.1 only a cached request has this field, so the others are held to their XHR's.
  const isOld = !settings.localCache && !('responseURL' in jqXHR) && status > 0;
  const { responseURL } = (isOld && sent) || jqXHR;
  return {
    cacheStatus: jqXHR.cacheStatus,
    seen: {
      data: first === jqXHR ? 'failed' : await describe(first),
      responseJSON: await describe(jqXHR.responseJSON),
      responseXML: await describe(jqXHR.responseXML),
      responseURL: responseURL?.replace(/_=\d+/, ''),
      headers: jqXHR.getAllResponseHeaders(),
      contentType: jqXHR.getResponseHeader('content-type'),
      active: $.active,
      ...{ textStatus, status, statusText, readyState, responseText, calls },
    },
  };
}

async function compare(assert, page, api, settings) {
  const alone = await observe(page, settings);
  const cached = { ...settings, localCache: true };
  // Later hits take the path that copies parsed JSON, and a reload reads storage.
  const runs = [];
  for (let i = 0; i < 4; i++) runs.push(await observe(page, cached));
  runs.push(await observe(await page.reload(), cached));
  assert.notStrictEqual(alone.seen.data, 'failed');
  assert.deepEqual(
    runs.map((run) => run.cacheStatus),
    ['miss', 'hit', 'hit', 'hit', 'hit'],
  );
  for (const run of runs) assert.deepEqual(run.seen, alone.seen, run.cacheStatus);
  const sent = (await api.log()).map((request) => ({
    ...request,
    search: request.search.replace(/_=\d+/, ''),
  }));
  assert.strictEqual(sent.length, 2, 'no hit made a request');
  assert.deepEqual(sent[1], sent[0], 'the miss sent what jQuery sends');
}

for (const [name, [reply, settings]] of Object.entries(KINDS)) {
  differentialTest(name, async (assert, page) => {
    const api = await route(reply);
    await compare(assert, page, api, { url: api.url, ...settings });
  });
}

differentialTest('another origin, with credentials', async (assert, page) => {
  const api = await route(json('{"a":1}'));
  await compare(assert, page, api, {
    url: otherOrigin + api.url,
    xhrFields: { withCredentials: true },
  });
});

differentialTest('a redirect', async (assert, page) => {
  const api = await route(json('{"a":1}'));
  const moved = await route({ status: 302, headers: { Location: api.url } });
  // The guard takes a redirected GET for a write, unless the call expects the redirect.
  await compare(assert, page, moved, { url: moved.url, cacheRedirects: !!page.cache.guard });
});

differentialTest('JSONP from another origin', async (assert, page) => {
  const api = await route({
    jsonp: '{"a":[1,"é"]}',
    headers: { 'Content-Type': 'text/javascript; charset=utf-8' },
  });
  await compare(assert, page, api, {
    url: otherOrigin + api.url,
    dataType: 'jsonp',
    jsonpCallback: 'receive',
  });
});

const FAILURES = {
  '404 with JSON': [{ status: 404, ...json('{"message":"gone"}') }],
  500: [{ status: 500, text: 'broken' }],
  'JSON that does not parse': [json('{"a":')],
  'XML that does not parse': [typed('text/xml', '<a>')],
  'a header that cannot be sent': [{}, { headers: { 'bad name': 'x' } }],
};

for (const [name, [reply, settings]] of Object.entries(FAILURES)) {
  differentialTest(
    `${name} fails as without the cache, and is not stored`,
    async (assert, page) => {
      const { url } = await route(reply);
      const alone = await observe(page, { url, ...settings });
      assert.strictEqual(alone.seen.data, 'failed');
      for (let i = 0; i < 2; i++) {
        assert.deepEqual(await observe(page, { url, ...settings, localCache: true }), {
          ...alone,
          cacheStatus: 'miss',
        });
      }
    },
  );
}

const script = (text, status) => ({ ...typed('text/javascript', text), status });
const JSONP = { dataType: 'jsonp', jsonpCallback: 'receive' };

/** A real XMLHttpRequest behind an object that has only what jQuery itself uses. */
function bareXhr() {
  const real = new XMLHttpRequest();
  const bare = {};
  for (const name of ['open', 'send', 'abort', 'setRequestHeader', 'getAllResponseHeaders']) {
    bare[name] = real[name].bind(real);
  }
  for (const name of ['readyState', 'status', 'statusText', 'responseText', 'responseURL']) {
    Object.defineProperty(bare, name, { get: () => real[name] });
  }
  for (const name of ['onload', 'onerror', 'onreadystatechange']) {
    bare[name] = null;
    real[name] = () => bare[name]?.();
  }
  return bare;
}

/** Whether these succeed, and how they are sent, depends on the version of jQuery. */
const ODDITIES = {
  'a dropped connection': [{ drop: true }],
  'a timeout': [{ hold: true }, { timeout: 100 }],
  'a 304 that no one asked for': [{ status: 304, text: '' }],
  'a status of 999': [{ status: 999, text: 'odd' }],
  'a method that is forbidden': [{}, { type: 'TRACE' }],
  'a read-only xhrFields': [json('{}'), { xhrFields: { status: 1 } }],
  'a header that is undefined': [json('{}'), { headers: { 'X-None': undefined, 'X-Null': null } }],
  'its own X-Requested-With': [json('{}'), { headers: { 'X-Requested-With': 'me' } }],
  'crossDomain on the same origin': [json('{}'), { crossDomain: true }],
  'an xhr without addEventListener': [json('{}'), { xhr: bareXhr, type: 'POST', data: 'a' }],
  'an xhr that throws': [{}, { xhr: () => null }],
  'a converter that throws': [
    { text: 'a' },
    { dataType: 'x', converters: { 'text x': JSON.parse } },
  ],
  'a dataType that no converter gives': [{ text: 'a' }, { dataType: 'nothing' }],
  'a script answered 404': [script('void 0', 404), { dataType: 'script', headers: {} }],
  'JSONP answered with HTML': [typed('text/html', '<p>Log in</p>'), JSONP],
  'JSONP that throws': [script('throw new Error("mine")'), JSONP],
  'JSONP that never calls back': [script(';'), JSONP],
  'JSONP answered 404': [script('receive({"msg":"gone"})', 404), JSONP],
  'JSONP with async: false': [script('receive(1)'), { ...JSONP, async: false }],
  'JSONP with scriptAttrs': [script('receive(1)'), { ...JSONP, scriptAttrs: { id: 'a' } }],
  'foreign JSONP with a header': [
    script('receive(1)'),
    { ...JSONP, headers: { Authorization: 'ann' } },
    otherOrigin,
  ],
  'foreign JSONP as a POST': [
    script('receive(1)'),
    { ...JSONP, type: 'POST', data: 'a=1', headers: {} },
    otherOrigin,
  ],
  'a foreign POST with headers that browsers drop': [
    json('{}'),
    { type: 'POST', data: 'a=1', headers: { 'Accept-Encoding': 'br', 'Sec-Mine': '1' } },
    otherOrigin,
  ],
};

for (const [name, [reply, settings, origin = '']] of Object.entries(ODDITIES)) {
  differentialTest(`${name} goes as without the cache`, async (assert, page) => {
    const api = await route(reply, origin);
    const runs = [];
    for (const localCache of [false, true]) {
      const [count, preflights] = [await api.count(), await api.preflights()];
      const { seen } = await observe(page, { url: origin + api.url, ...settings, localCache });
      await api.release();
      runs.push({
        ...seen,
        responseURL: undefined,
        statusText: String(seen.statusText).replace(/^(\w*Error).*/s, '$1'),
        uncaught: page.uncaught.splice(0),
        preflights: Math.max((await api.preflights()) - preflights, preflights),
        sent: (await api.log())
          .slice(count)
          .map(({ method, headers, body }) => ({ method, headers, body })),
      });
    }
    assert.deepEqual(runs[1], runs[0]);
  });
}
