// For the tests that compare a page that has the plugin with the same page without it.
import { sendXhr } from './guarded.mjs';
import { BLANK } from './page.mjs';

export const SET_UPS = {
  'the main script': { scripts: ['localcache'], setUp: ({ cache }) => cache.route('/api/*') },
  'the guard and preloading': {
    scripts: ['localcache', 'localcache.guard', 'localcache.preload', 'localcache.fetch'],
    setUp({ cache }) {
      cache.route('/api/*');
      cache.guard({ version: () => 1 });
      cache.preload();
      cache.prefetchOn('a', ({ href }) => href);
    },
  },
};

/** Returns the globals that these scripts name anywhere, even as a property or in a string. */
export async function globalsNamedIn(scripts) {
  const texts = await Promise.all(
    scripts.map(async (name) => (await fetch(`/base/dist/jquery.ajax-${name}.min.js`)).text()),
  );
  const words = new Set(texts.join().match(/[\w$]+/g));
  const frame = Object.assign(document.createElement('iframe'), { src: BLANK });
  await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
  const own = Object.getOwnPropertyDescriptors(frame.contentWindow);
  frame.remove();
  const replaceable = Object.keys(own).filter((name) => own[name].configurable);
  return [...replaceable, 'addEventListener', 'removeEventListener']
    .filter((name) => words.has(name))
    .sort();
}

async function describe(data) {
  const isBlob = Object.prototype.toString.call(data) === '[object Blob]';
  return isBlob ? [data.type, ...new Uint8Array(await data.arrayBuffer())] : structuredClone(data);
}

/** Makes a call. Resolves to its `cacheStatus`, and to all that the page can otherwise see of it. */
export async function observe({ $, win }, settings) {
  const order = [];
  const note = (name) => () => void order.push(name);
  const events = 'ajaxSend ajaxSuccess ajaxError ajaxComplete';
  const onEvent = ({ type }) => void order.push(type);
  $(win.document).on(events, onEvent);
  const [beforeSend, success, error] = ['beforeSend', 'success', 'error'].map(note);
  let data, jqXHR;
  const textStatus = await new Promise((resolve) => {
    const complete = (_, result) => (order.push('complete'), resolve(result));
    jqXHR = $.ajax({ ...settings, beforeSend, success, error, complete });
    jqXHR.done((result) => (data = result)).always(note('always'));
    order.push('returned');
    // This only ends a hang.
    setTimeout(resolve, 20_000, 'left open');
  });
  $(win.document).off(events, onEvent);
  const seen = { data: await describe(data), status: jqXHR.status, textStatus, order };
  return { seen, cacheStatus: jqXHR.cacheStatus };
}

/** Like `observe`, for `cachedFetch`, or for the browser's own `fetch`. */
export async function observeFetch(fetch, { url, type: method, data: body }) {
  const response = await fetch(url, { method, body });
  const seen = { data: await describe(await response.blob()), status: response.status };
  return { seen, cacheStatus: response.cacheStatus };
}

/** Like `observe`, for a plain XMLHttpRequest. */
export async function observeXhr({ win }, { url, type, data }) {
  const { response, status } = await sendXhr(win, type, url, data);
  return { seen: { data: response, status } };
}

/** What the server has received, without the headers that take a request past the HTTP cache. */
export function asReceived({ method, path, search, headers, body }) {
  const { accept, authorization, 'x-requested-with': via, 'content-type': type } = headers;
  const request = { method, path, search, body, accept, authorization, via, type };
  return JSON.parse(JSON.stringify(request).replace(/-{4,}\w+/g, 'BOUNDARY'));
}
