// Generates the set-up code: the guard and the routes. link-code.ts adds `prefetchOn`.
import { isSafe } from '../../../core/http/message';
import { compilePattern } from '../../../core/keys/url';
import { endsWith, Object, Set, startsWith, String } from '../../../platform';
import { verbParametersOf } from '../../observers/request-names';
import { isCall, namesOf, type Row } from '../log/row';
import { VERSION_COOKIE } from '../log/vocabulary';
import type { Endpoint, Findings } from './endpoints';
import { isLogOut, logOutActionOf, tokenParameterOf } from './heuristics';
import { ROUTE_MINUTES } from './hits';
import { codeForLinks } from './link-code';
import type { LinkGroup } from './links';
import { reasonFor, summaryOf } from './reasons';
import { cacheBustersIn } from './repeats';
import { CACHE, comment, toSource, unique, type Literal } from './source';

type Match = Exclude<Literal, boolean | Literal[]>;

function addressOf({ origin, path }: Row): string {
  // Without its origin, a path that begins with // would read as a host.
  return (origin === location.origin && !startsWith(path, '//') ? '' : origin) + path;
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

function hasVersion(rows: Row[]): boolean {
  return rows.some((row) => row.hasVersion);
}

function otherUsersNote(rows: Row[]): string {
  const text = hasVersion(rows)
    ? "Other users' changes show from the next page or request that reaches the server, since the guard reads the server's `version` from its cookie. On a page where every call hits, they show only after the cacheTTL below."
    : `Other users' changes show only after the cacheTTL below, ${ROUTE_MINUTES} minutes. To show them from the next page on, have the server send a \`version\` for the guard: see docs/guard.md.`;
  return comment(text).join('\n');
}

function scriptsNote(needsPreload: boolean): string {
  const addOns = ['', '.guard', ...(needsPreload ? ['.preload'] : [])];
  const names = addOns.map((addOn) => `jquery.ajax-localcache${addOn}.min.js`);
  return comment(`Load these scripts first: ${names.join(', ')}`).join('\n');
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
  if (hasVersion(rows)) {
    lines.push(`  version: () => ${String(VERSION_COOKIE)}.exec(document.cookie)?.[1],\n`);
  }
  return `${CACHE}.guard({\n${lines.join('')}  expireOnReload: true,\n});`;
}

function routesFor(endpoint: Endpoint, others: Row[]): string[] {
  const { sample, reads, hits } = endpoint;
  const isPost = sample.method === 'POST';
  const cacheBusters = cacheBustersIn(reads);
  const options = {
    methods: isPost ? 'POST' : undefined,
    cacheTTL: `${ROUTE_MINUTES}m`,
    cacheIgnoreParams: cacheBusters.length ? unique(cacheBusters) : undefined,
  };
  const address = addressOf(sample);
  const matchesRoute = compilePattern(address);
  const overlapping = others.filter(
    (row) => isSafe(row.method) !== isPost && matchesRoute(addressOf(row)),
  );
  const isExact = isPost || overlapping.some((row) => addressOf(row) === address);
  // An id is one segment of a path, but a `*` in a route also matches deeper paths.
  const deeper = endsWith(address, '*') ? [`${address}/*`] : [];
  const excluded = unique([
    ...deeper,
    ...overlapping.map(addressOf).filter((other) => other !== address),
  ]);
  return [
    `// Would have answered ${hits} of ${reads.length} calls.`,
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

/** Returns the suggested set-up: the guard, the links, and then the routes with a lifetime. */
export function codeFor(findings: Findings, groups: LinkGroup[], rows: Row[]): string {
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
  const { text, isTooLittle } = summaryOf(findings.endpoints, groups, rows);
  const guard = guardFor({ ...findings, writingGets }, addressable);
  const needsPreload = groups.some(({ call }) => call);
  const hasRoutes = blocks.length + withForms.length > 0;
  const parts = [
    ...(isTooLittle ? [`// ${text}`] : []),
    ...(needsPreload || hasRoutes ? [scriptsNote(needsPreload)] : []),
    guard,
    ...groups.flatMap((group) => codeForLinks(group, reads)),
    ...(hasRoutes ? [otherUsersNote(rows)] : []),
    ...blocks,
    ...withForms,
  ];
  return `${parts.join('\n\n')}\n`;
}
