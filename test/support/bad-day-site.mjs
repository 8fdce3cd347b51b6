// A server of versioned items for the test of bad days. Its network can hang or drop requests, and it
// can commit a write long after its client has given up.

/** What becomes of a write: how it is answered, and whether it is committed at once, late or never. */
export const FATES = {
  answered: { status: 200, commit: 'now' },
  accepted: { status: 202, commit: 'late' },
  'timed out': { hangs: true, commit: 'late' },
  left: { hangs: true, commit: 'late' },
  'a gateway error': { status: 504, commit: 'late' },
  'dropped after its commit': { commit: 'now' },
  'dropped on its way': { commit: 'never' },
};

/**
 * The page's clocks run at a tenth of the speed, so that no machine is too slow for a late commit to
 * come within five seconds. `call` resolves to a call's outcome, and counts its callbacks.
 */
const pageScript = ({ start, offset }) => `
  let offset = ${offset};
  const [realTime, realAge] = [Date.now, performance.now.bind(performance)];
  Date.now = () => Math.floor(${start} + (realTime() - ${start}) / 10 + offset);
  performance.now = () => realAge() / 10;
  const endings = [];
  const call = (settings) => new Promise((resolve) => {
    const index = endings.push(0) - 1;
    const end = async (data) => {
      endings[index]++;
      const text = data instanceof Blob ? await data.text() : data;
      resolve({ status: jqXHR.cacheStatus, version: text && Number(text) });
    };
    const jqXHR = $.ajax({ ...settings, success: end, error: () => end() });
  });`;

export function createBadDaySite({ items, hasGuard }) {
  const site = {
    handler,
    versions: Array(items).fill(1),
    /** The items whose writes the server has yet to commit. */
    uncommitted: [],
    /** How reads fare: 'up', 'hanging' or 'dropping'. */
    network: 'up',
    writesSeen: 0,
    clock: { start: Date.now(), offset: 0 },
  };
  const scripts = ['', ...(hasGuard ? ['.guard'] : [])].map(
    (name) => `<script src="/dist/jquery.ajax-localcache${name}.min.js"></script>`,
  );
  const page = () => `<!doctype html><link rel="icon" href="data:,">
    <script>${pageScript(site.clock)}</script>${scripts.join('')}
    <script>ajaxLocalCache.cache.guard?.()</script>
    <script src="/node_modules/jquery/dist/jquery.min.js"></script>`;

  function handler(request, response, next) {
    const { pathname, searchParams } = new URL(request.url, 'http://host');
    const send = (status, type, body) =>
      response.writeHead(status, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(body);
    // Half a response, because browsers silently repeat a request that got nothing at all.
    const drop = () =>
      response.writeHead(200, { 'Content-Length': 9 }).write('1', () => request.socket.destroy());
    if (pathname === '/') return send(200, 'text/html', page());
    const [, item] = /^\/items\/(\d+)$/.exec(pathname) ?? [];
    if (!item) return next();

    if (request.method === 'GET') {
      if (site.network === 'up') return send(200, 'text/plain', String(site.versions[item]));
      return site.network === 'dropping' && drop();
    }
    const { status, hangs, commit } = FATES[searchParams.get('fate')];
    site.writesSeen++;
    if (commit === 'now') site.versions[item]++;
    if (commit === 'late') site.uncommitted.push(item);
    return status ? send(status, 'text/plain', '0') : hangs || drop();
  }

  return site;
}
