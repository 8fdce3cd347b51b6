// What loading the scripts costs, beside jQuery. The times come from Chromium's own trace, which
// attaches no debugger.
import { files, root, serve } from '../scripts/serve.mjs';
import { median, printHead, printRow, show } from './tables.mjs';
import { visitUndriven } from './undriven.mjs';

const ROUNDS = 21;
/** The browser keeps a script's compiled code from its second load on. */
const VISITS_BEFORE_CACHED = 3;

const script = (path) => `<script src="/${path}"></script>`;

/** Each is alone on its page, so each pays for the page's first use of the DOM. */
const HEADS = {
  ours: `${script('dist/jquery.ajax-localcache.min.js')}${script('dist/jquery.ajax-localcache.guard.min.js')}
    <script>ajaxLocalCache.cache.guard()</script>`,
  jquery3: script('node_modules/jquery3/dist/jquery.min.js'),
  jquery4: script('node_modules/jquery/dist/jquery.min.js'),
};

/** Every site has a process and an HTTP cache of its own. So a new site makes a first visit. */
function planVisits() {
  const visits = [];
  for (let round = -VISITS_BEFORE_CACHED; round < ROUNDS; round++) {
    for (const head in HEADS) {
      if (round >= 0) visits.push({ head, site: `${head}-${round}`, row: 'a first visit' });
      visits.push({ head, site: head, row: round >= 0 && "from the browser's cache" });
    }
  }
  return visits;
}

/** Plays the visits. Resolves to the trace's events for the scripts that have run. */
async function traceScripts(visits) {
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  const urlOf = (index) =>
    `${server.origin.replace('127.0.0.1', `${visits[index]?.site ?? 'end'}.localhost`)}/${index}`;
  function page(request, response, next) {
    const index = Number(request.url.slice(1));
    if (index === visits.length) return finish(response.end());
    if (!visits[index]) return (response.setHeader('Cache-Control', 'max-age=3600'), next());
    // The first script only creates the page's context.
    return response.writeHead(200, { 'Content-Type': 'text/html' }).end(
      `<!doctype html><link rel="icon" href="data:,"><script>0</script>${HEADS[visits[index].head]}
        <body onload="setTimeout(() => location.replace('${urlOf(index + 1)}'), 250)">`,
    );
  }
  const server = await serve([page, files('/', root)]);
  const { events } = await visitUndriven(urlOf(0), finished, 'devtools.timeline').finally(
    server.close,
  );
  return events.filter(({ name }) => name === 'EvaluateScript').sort((a, b) => a.ts - b.ts);
}

export async function printStartUp() {
  const visits = planVisits();
  const events = await traceScripts(visits);
  for (const visit of visits) {
    const [, ...scripts] = events.splice(0, HEADS[visit.head].split('<script').length);
    if (!scripts.every(({ args }) => args.data.url.startsWith(`http://${visit.site}.`))) {
      throw new Error('The trace does not match the visits');
    }
    // `tdur` is the processor time of the main thread, in microseconds.
    visit.time = scripts.reduce((sum, { tdur }) => sum + tdur, 0) / 1000;
  }
  printHead('start-up', 'the main script and the guard', 'jQuery 3', 'ratio', 'jQuery 4', 'ratio');
  for (const name of ['a first visit', "from the browser's cache"]) {
    const [ours, ...jqueries] = Object.keys(HEADS).map((each) =>
      median(
        visits.filter(({ row, head }) => row === name && head === each).map(({ time }) => time),
      ),
    );
    printRow(
      name,
      show(ours),
      ...jqueries.flatMap((time) => [show(time), (ours / time).toFixed(2)]),
    );
  }
}
