// A scriptable back end. A test defines a route, sends requests to it, and reads what arrived.
// A reply can hold others for single methods, as in `{ cacheable: true, PUT: { status: 204 } }`,
// and under `paths` for what follows the route's name in the URL.
import { createHash } from 'node:crypto';
import { pattern } from './pattern.mjs';

const routes = new Map();

async function bodyOf(request) {
  const chunks = [];
  for await (const chunk of request) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Without a body of its own, a reply is JSON that counts the route's requests. */
function contentOf(reply, n, url) {
  const callback = url.searchParams.get('callback') ?? reply.callback;
  if (reply.jsonp) return ['text/javascript', `${callback}(${reply.jsonp.replace('$n', n)});`];
  if (reply.bytes) return ['application/octet-stream', Buffer.from(reply.bytes)];
  if (reply.size) return ['application/octet-stream', Buffer.from(pattern(reply.size, n))];
  if (reply.text !== undefined) {
    return ['text/plain; charset=utf-8', reply.text.replaceAll('$n', n).padEnd(reply.pad ?? 0)];
  }
  return ['application/json', JSON.stringify({ n, pad: reply.pad && 'x'.repeat(reply.pad) })];
}

function untilReleased(route) {
  return new Promise((resolve) => route.held.push(resolve));
}

async function answer(route, request, response, url) {
  const { method, headers } = request;
  response.setHeader('Access-Control-Allow-Origin', headers.origin ?? '*');
  response.setHeader('Access-Control-Allow-Credentials', 'true');
  response.setHeader(
    'Access-Control-Allow-Headers',
    route.reply.allowHeaders ?? headers['access-control-request-headers'] ?? '',
  );
  response.setHeader('Access-Control-Allow-Methods', 'GET, POST, PUT, PATCH, DELETE');
  if (method === 'OPTIONS') {
    route.preflights++;
    return response.writeHead(route.reply.noPreflight ? 403 : 200).end();
  }
  const body = await bodyOf(request);
  const sha256 = createHash('sha256').update(body).digest('hex');
  const seen = {
    method,
    path: url.pathname.split('/').slice(3).join('/'),
    search: url.search,
    headers,
    body: body.toString('utf8', 0, 1000),
    sha256,
    cut: false,
  };
  const n = route.log.push(seen);
  response.on('close', () => (seen.cut = !response.writableFinished));

  const reply = route.reply[method] ?? route.reply.paths?.[seen.path] ?? route.reply;
  if (reply.hold) await untilReleased(route);
  if (reply.hangsUpOn in headers) return request.socket.destroy();
  if (reply.drop) {
    // Headers and half a body, because browsers silently repeat a request that got nothing at all.
    response.writeHead(200, { 'Content-Length': 100, 'Cache-Control': 'no-store' });
    return response.write('half', () => request.socket.destroy());
  }
  const [type, content] = contentOf(reply, n, url);
  const sent = {
    'Content-Type': type,
    'Cache-Control': reply.cacheable ? 'max-age=600' : 'no-store',
    ...reply.headers,
  };
  if (reply.countsTokens) sent['X-CSRF-Token'] = `t${n}`;
  const unchanged =
    (sent.ETag && headers['if-none-match'] === sent.ETag) ||
    (sent['Last-Modified'] && headers['if-modified-since'] === sent['Last-Modified']);
  const status = unchanged ? 304 : (reply.status ?? 200);
  seen.status = status;
  response.sendDate = false;
  if (status !== 204 && status !== 304 && !reply.stall) {
    sent['Content-Length'] = Buffer.byteLength(content);
  }
  response.writeHead(
    status,
    reply.statusText,
    Object.fromEntries(Object.entries(sent).filter(([, value]) => value !== null)),
  );
  if (!reply.stall) return response.end(content);
  response.write(content);
  await untilReleased(route);
  return response.end('end');
}

/** Serves /api/NAME, and /control/ACTION/NAME to define, release and inspect it. */
export async function api(request, response, next) {
  const url = new URL(request.url, 'http://host');
  const [, area, first, second] = url.pathname.split('/');
  if (area === 'api' && routes.has(first)) return answer(routes.get(first), request, response, url);
  if (area !== 'control') return next();

  if (!routes.has(second)) routes.set(second, { log: [], held: [], preflights: 0 });
  const route = routes.get(second);
  if (first === 'reply') route.reply = JSON.parse(await bodyOf(request));
  if (first === 'release') route.held.splice(0).forEach((release) => release());
  if (first === 'release-first') route.held.shift()();
  if (first === 'release-last') route.held.pop()();
  response.writeHead(200, {
    'Content-Type': 'application/json',
    'Access-Control-Allow-Origin': '*',
  });
  return response.end(JSON.stringify({ log: route.log, preflights: route.preflights }));
}
