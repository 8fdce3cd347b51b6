// A field worker's application: 50 jobs with four photos each, and maps that are not for the pack.
import { pattern } from './pattern.mjs';

export const JOBS = 50;
export const COPIES = 250;

/** Runs in the page. */
function pageScript(release, photoSize) {
  const { cache } = window.ajaxLocalCache;
  cache.configure({ scope: `ann ${release}` });
  cache.guard({ logOut: '/logout' });
  cache.route('/field/*', { cacheTTL: '1d' });
  window.packs = cache.offline({ user: () => 'ann' });

  const photosOf = (job) => [0, 1, 2, 3].map((i) => `/field/photos/${job * 4 + i}`);
  window.download = (jobs) =>
    window.packs.download(
      'today',
      Array.from({ length: jobs }, (_, job) => `/field/jobs/${job}`),
      {
        follow: ({ job }) =>
          job === undefined ? [] : photosOf(job).map((url) => ({ url, dataType: 'blob' })),
      },
    );

  /** Resolves to the version in a response, or to undefined if the call fails. Throws if a body is damaged. */
  async function versionAt(url, settings) {
    const id = Number(/\d+$/.exec(url));
    const isPhoto = url.includes('photos');
    const call = $.ajax({ url, dataType: isPhoto ? 'blob' : 'json', ...settings });
    const data = await Promise.resolve(call).catch(() => undefined);
    if (!data) return undefined;
    if (!isPhoto && data.job === id) return { version: data.version, status: call.cacheStatus };
    const bytes = new Uint8Array(await data.arrayBuffer());
    const expected = window.pattern(photoSize, id + bytes[0] * 1000);
    if (bytes.length !== photoSize || bytes.some((byte, i) => i && byte !== expected[i])) {
      throw new Error(`${url} is damaged`);
    }
    return { version: bytes[0], status: call.cacheStatus };
  }

  window.readAll = async (jobs, settings) => {
    const urls = Array.from({ length: jobs }, (_, job) => [`/field/jobs/${job}`, ...photosOf(job)]);
    return (await Promise.all(urls.flat().map((url) => versionAt(url, settings)))).filter(Boolean);
  };
}

export function createFieldSite({ photoSize, mapSize }) {
  const site = { handler, release: 1, version: 1, requests: 0, onRequest: undefined };
  const scripts = ['', '.guard', '.offline'].map(
    (name) => `<script src="/dist/jquery.ajax-localcache${name}.min.js"></script>`,
  );
  const page = () => `<!doctype html><link rel="icon" href="data:,">${scripts.join('')}
    <script>window.pattern = ${pattern}; (${pageScript})(${site.release}, ${photoSize})</script>
    <script src="/node_modules/jquery/dist/jquery.min.js"></script>`;
  let map;

  function handler(request, response, next) {
    const send = (type, body) =>
      response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(body);
    if (request.url === '/') return response.writeHead(302, { Location: '/home' }).end();
    if (request.url === '/home') return send('text/html', page());
    if (request.url === '/logout') {
      return send('text/html', '<!doctype html><link rel="icon" href="data:,">Bye');
    }
    const [, kind, id] = /^\/field\/(\w+)\/(\d+)/.exec(request.url) ?? [];
    if (!kind) return next();
    site.requests++;
    site.onRequest?.();
    const { version } = site;
    if (kind === 'maps') return send('image/png', (map ??= Buffer.from(pattern(mapSize, 1))));
    if (kind !== 'photos') {
      return send('application/json', JSON.stringify({ job: Number(id), version }));
    }
    // The first byte says which version the others are of.
    return send(
      'image/jpeg',
      Buffer.from(pattern(photoSize, Number(id) + version * 1000).fill(version, 0, 1)),
    );
  }

  return site;
}
