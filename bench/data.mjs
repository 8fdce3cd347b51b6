import { pattern } from '../test/support/pattern.mjs';

const CITIES = ['Oslo', 'Lima', 'Pune', 'Kyoto', 'Accra', 'Perth', 'Quito'];

function record(id) {
  return {
    id,
    name: `Customer ${(id * 7919) % 10007}`,
    email: `customer${id}@example.org`,
    active: id % 3 > 0,
    balance: ((id * 104729) % 100000) / 100,
    address: { city: CITIES[id % CITIES.length], zip: String(10000 + ((id * 31) % 89999)) },
    tags: ['retail', `tier-${id % 5}`],
  };
}

function records(size) {
  return JSON.stringify(Array.from({ length: Math.round(size / 172) }, (_, id) => record(id)));
}

function dictionary(count) {
  const pairs = Array.from({ length: count }, (_, i) => [`message.key${i}`, `Text no. ${i}`]);
  return JSON.stringify(Object.fromEntries(pairs));
}

const BODIES = {
  'json-1k': records(1000),
  'json-2k': records(2000),
  'json-500k': records(500_000),
  'json-5m': records(5_000_000),
  'blob-100k': pattern(100_000, 3),
  'blob-250k': pattern(250_000, 4),
  'json-100k': records(100_000),
  'json-1m': records(1_000_000),
  'dictionary-100k': dictionary(3050),
  'blob-1m': pattern(1_000_000, 1),
  'blob-10m': pattern(10_000_000, 2),
};

/** Serves /data/NAME, with the browser's own cache turned off. */
export function data(request, response, next) {
  const name = /^\/data\/([\w-]+)/.exec(request.url)?.[1];
  if (!name) return next();
  const type = name.startsWith('blob') ? 'application/octet-stream' : 'application/json';
  const headers = {
    'Content-Type': type,
    'Content-Length': BODIES[name].length,
    'Cache-Control': 'no-store',
  };
  return response.writeHead(200, headers).end(BODIES[name]);
}
