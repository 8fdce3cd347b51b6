import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { landscape } from './landscape.mjs';

/** Milliseconds for a whole response. */
const DELAYS = { normal: 400, slow: 2500 };
const CHUNKS = 8;

/** Each is drawn once, since drawing holds up all other requests. */
const pictures = {};

async function bodyOf(request) {
  const chunks = [];
  for await (const chunk of request) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** A small API that takes its time, and that the page can make slower or turn off. */
export function createApi() {
  const state = { mode: 'normal', requests: 0 };
  const trails = [
    { id: 1, name: 'Larch Ridge', km: 12, walks: 0 },
    { id: 2, name: 'Heron Lake', km: 7, walks: 0 },
    { id: 3, name: 'Old Quarry Loop', km: 4, walks: 0 },
    { id: 4, name: 'Three Passes', km: 21, walks: 0 },
  ];
  const json = (value) => ['application/json', JSON.stringify(value)];

  function contentFor(method, [resource, id], body) {
    const trail = trails.find((each) => String(each.id) === id);
    if (method === 'POST' && resource === 'upload') return json({ bytes: body.length });
    if (method === 'POST' && resource === 'trails' && trail) return json({ walks: ++trail.walks });
    if (resource === 'trails') return json(trail ?? trails);
    if (resource === 'forecast') return json({ tomorrow: 'sunny' });
    if (resource === 'token') return json({ token: 'a1b2c3', expires_in: 90 });
    if (resource === 'report') {
      const disposition = `attachment; filename*=UTF-8''${encodeURIComponent('Trails für 2026.csv')}`;
      const csv = trails.map(({ name, km }) => `${name},${km}\n`).join('');
      return ['text/csv', csv, { 'Content-Disposition': disposition }];
    }
    if (resource === 'weather') return ['application/xml', '<weather sky="Clear" celsius="14"/>'];
    if (resource === 'pictures' && trail) {
      return ['image/png', (pictures[trail.id] ??= landscape(trail.id))];
    }
    return undefined;
  }

  async function trickle(request, response, [type, content, more]) {
    const bytes = Buffer.from(content);
    const tag = `"${createHash('sha256').update(bytes).digest('hex').slice(0, 16)}"`;
    const pause = DELAYS[state.mode] / CHUNKS;
    // no-store keeps the browser's own cache out of the picture.
    const headers = { 'Content-Type': type, 'Cache-Control': 'no-store', ETag: tag, ...more };
    await sleep(pause);
    if (request.headers['if-none-match'] === tag) return response.writeHead(304, headers).end();
    response.writeHead(200, { ...headers, 'Content-Length': bytes.length });
    const step = Math.ceil(bytes.length / CHUNKS);
    for (let start = 0; start < bytes.length; start += step) {
      if (start) await sleep(pause);
      response.write(bytes.subarray(start, start + step));
    }
    return response.end();
  }

  return async (request, response, next) => {
    const [, area, ...path] = new URL(request.url, 'http://host').pathname.split('/');
    if (area === 'server') {
      if (request.method === 'POST' && ['normal', 'slow', 'down'].includes(path[0])) {
        state.mode = path[0];
      }
      response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
      return response.end(JSON.stringify(state));
    }
    if (area !== 'api') return next();
    state.requests++;
    const body = await bodyOf(request);
    if (state.mode === 'down') return response.writeHead(503).end('The server is down.');
    const content = contentFor(request.method, path, body);
    return content ? trickle(request, response, content) : next();
  };
}
