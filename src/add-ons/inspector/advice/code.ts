// Generates the set-up code. Text from a request enters the code only as a string literal.
import { isSafe } from '../../../core/http/methods';
import { compilePattern } from '../../../core/routes/pattern';
import { verbParametersOf } from '../../observers/request-names';
import { isCall, namesOf, type Row } from '../log/row';
import type { Endpoint, Findings } from './endpoints';
import { isLogOut, logOutActionOf, tokenParameterOf } from './heuristics';
import { reasonFor, summaryOf } from './reasons';
import { cacheBustersIn } from './repeats';

type Literal = string | boolean | Literal[] | { [name: string]: Literal | undefined };
type Match = Exclude<Literal, boolean | Literal[]>;

const CACHE = 'ajaxLocalCache.cache';
const TTL = '10m';

/** Returns a string literal that is also safe inside a script tag. */
function quote(text: string): string {
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `'${text.replace(/[^ -~]|['\\<>]/g, escape)}'`;
}

function toSource(value: Literal): string {
  if (typeof value !== 'object') return typeof value === 'string' ? quote(value) : String(value);
  if (Array.isArray(value)) return `[${value.map(toSource).join(', ')}]`;
  const fields = Object.entries(value).flatMap(([name, field]) =>
    field === undefined
      ? []
      : `${/^[a-z_]\w*$/i.test(name) ? name : quote(name)}: ${toSource(field)}`,
  );
  return fields.length ? `{ ${fields.join(', ')} }` : '{}';
}

function unique<Item extends Literal>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [toSource(item), item])).values()];
}

function addressOf({ origin, path }: Row): string {
  // Without its origin, a path that begins with // would read as a host.
  return (origin === location.origin && !path.startsWith('//') ? '' : origin) + path;
}

/** Returns a match by path and action. `name` adds one more parameter that must be present. */
function looseMatch(row: Row, name?: string): Match {
  const params = { ...(name && { [name]: '*' }), ...row.actions };
  return Object.keys(params).length ? { path: addressOf(row), params } : addressOf(row);
}

/**
 * Returns a match by all the parameter names, so that a request with one more field does not match.
 */
function exactMatch(row: Row): Match {
  const params = {
    ...row.actions,
    ...Object.fromEntries(namesOf(row).map((name) => [name, row.actions[name] ?? '*'])),
  };
  return { path: addressOf(row), params, otherParams: false };
}

function guardFor({ endpoints, writingGets }: Findings, rows: Row[]): string {
  const heartbeats = endpoints
    .filter(({ verdict }) => verdict === 'heartbeat')
    .map(({ sample }) => sample);
  // Without an action, the writes to the same path would be ignored too.
  const ignore = heartbeats.map((row) => (row.action ? looseMatch(row) : exactMatch(row)));
  const writes = writingGets
    .filter((row) => !isLogOut(row))
    .map((row) => looseMatch(row, tokenParameterOf(row) ?? verbParametersOf(row)[0]));
  // A log-out that has an action is matched without its path, which differs from page to page.
  const logOut = rows.filter(isLogOut).map((row): Match => {
    const action = logOutActionOf(row);
    return action ? { params: Object.fromEntries([action]) } : addressOf(row);
  });
  const lines = Object.entries({ ignore, writes, logOut })
    .filter(([, matches]) => matches.length)
    .map(([name, matches]) => `  ${name}: ${toSource(unique(matches))},\n`);
  return `${CACHE}.guard({\n${lines.join('')}  expireOnReload: true,\n});`;
}

function routesFor(endpoint: Endpoint, others: Row[]): string[] {
  const { sample, reads, hits, saved } = endpoint;
  const isPost = sample.method === 'POST';
  const cacheBusters = cacheBustersIn(reads);
  const options = {
    methods: isPost ? 'POST' : undefined,
    cacheTTL: TTL,
    cacheIgnoreParams: cacheBusters.length ? unique(cacheBusters) : undefined,
  };
  const address = addressOf(sample);
  const matchesRoute = compilePattern(address);
  const overlapping = others.filter(
    (row) => isSafe(row.method) !== isPost && matchesRoute(addressOf(row)),
  );
  const isExact = isPost || overlapping.some((row) => addressOf(row) === address);
  // An id is one segment of a path, but a `*` in a route also matches deeper paths.
  const deeper = address.endsWith('*') ? [`${address}/*`] : [];
  const excluded = unique([
    ...deeper,
    ...overlapping.map(addressOf).filter((other) => other !== address),
  ]);
  return [
    `// Would have answered ${hits} of ${reads.length} requests, and saved ${Math.round(saved)} ms.`,
    ...(isPost ? ['// Check that it only reads: a cached write never reaches the server.'] : []),
    ...(reads.some(({ answerKind }) => answerKind === 'empty form')
      ? [
          '// Its answer holds an empty form. Check that a token in that form lasts as long as cacheTTL.',
        ]
      : []),
    ...excluded.map(
      (other) =>
        `${CACHE}.route(${toSource(other)}, ${toSource({ methods: options.methods, localCache: false })});`,
    ),
    ...unique(isExact ? reads.map(exactMatch) : [looseMatch(sample)]).map(
      (match) => `${CACHE}.route(${toSource(match)}, ${toSource(options)});`,
    ),
  ];
}

/**
 * A warning, and the routes as comments, so that only an owner who has read it switches them on.
 */
function switchedOffRoutesFor(endpoint: Endpoint, others: Row[]): string {
  const otherRows = others.filter((row) => !endpoint.reads.includes(row));
  const lines = routesFor(endpoint, otherRows).map((line) => line.replace(/^(?!\/\/)/, '// '));
  return [`// ${reasonFor(endpoint)}`, ...lines].join('\n');
}

/** Returns the suggested set-up: the guard, and then the routes. */
export function codeFor(findings: Findings, rows: Row[]): string {
  const depthOf = ({ sample }: Endpoint): number => sample.path.split('/').length;
  // The first matching route applies, so longer paths must come before the exclusions of shorter
  // ones.
  const cached = findings.endpoints
    .filter(({ verdict }) => verdict === 'cache')
    .sort((a, b) => depthOf(b) - depthOf(a));
  const reads = new Set(cached.flatMap((endpoint) => endpoint.reads));
  const others = rows.filter((row) => isCall(row) && !reads.has(row));
  const addressable = rows.filter(({ path }) => path);
  const writingGets = findings.writingGets.filter(({ path }) => path);
  const blocks = cached
    .filter(({ sample }) => sample.path)
    .map((endpoint) => routesFor(endpoint, others).join('\n'));
  const withForms = findings.endpoints
    .filter(({ verdict, sample }) => verdict === 'holds a form' && sample.path)
    .map((endpoint) => switchedOffRoutesFor(endpoint, others));
  const { text, isTooLittle } = summaryOf(findings.endpoints, rows);
  const guard = guardFor({ ...findings, writingGets }, addressable);
  return `${[...(isTooLittle ? [`// ${text}`] : []), guard, ...blocks, ...withForms].join('\n\n')}\n`;
}
