// Groups the calls into endpoints, and judges which are worth caching and safe to cache.
import { isSafe } from '../../../core/http/message';
import { Map, Number, Set } from '../../../platform';
import { toJson } from '../../../storage/json';
import { READ_WORD, wordsOf } from '../../observers/request-names';
import { groupBy, isCall, isFromCache, namesOf, type Row } from '../log/row';
import {
  fetchesForm,
  fetchesToken,
  hasAskedUser,
  hasWriteName,
  isHeartbeat,
  isLogOut,
  isPoll,
  looksLikeWrite,
  nameOf,
  tokenParameterOf,
} from './heuristics';
import { changingPlaceIn, changingTokenIn, repeatsIn, type Repeat } from './repeats';

export type Verdict =
  | 'cache'
  | 'write'
  | 'heartbeat'
  | 'poll'
  | 'token'
  | 'form'
  | 'holds a form'
  | 'script'
  | 'changing token'
  | 'changing time'
  | 'changes by itself'
  | 'no repeats'
  | 'out of reach';

/** The requests of one method, path and action. */
export interface Endpoint {
  /** The first request. */
  sample: Row;
  rows: Row[];
  /** The requests that seem only to read. */
  reads: Row[];
  /** How often a read was repeated and got the same answer. */
  repeats: number;
  /**
   * How many repeats a guarded cache would have answered. `saved` is their time, in milliseconds.
   */
  hits: number;
  saved: number;
  /** Whether the endpoint gets a route, or else why not. reasons.ts has each verdict in words. */
  verdict: Verdict;
  /** The parameter, or the place in the answer, that the verdict is about. */
  culprit?: string;
  /**
   * How many more hits there would have been if the guard ignored this POST, which seems only to
   * read.
   */
  hitsLost: number;
}

export interface Findings {
  /** Sorted by the time that a cache would save, the most first. */
  endpoints: Endpoint[];
  /** The GETs and links that change something. */
  writingGets: Row[];
}

/** An endpoint whose verdict may still change when it is compared with the others. */
interface Draft extends Pick<Endpoint, 'rows' | 'reads' | 'verdict' | 'culprit'> {
  repeats: Repeat[];
}

function shapeOf(row: Row): string {
  return toJson(namesOf(row).sort());
}

/** Returns the text that all requests of one endpoint share. */
export function endpointNameOf({ method, origin, path, action }: Row): string {
  return `${method} ${origin}${path} ${action}`;
}

/**
 * Returns the requests that only read. A route tells requests apart by their parameter names. So if
 * one request looks like a write, all with the same names are left out.
 */
function readsIn(rows: Row[]): Row[] {
  const hasCallsWithoutToken = rows.some((row) => !tokenParameterOf(row));
  // If only some calls carry a token, those are the calls that change something.
  const isSuspect = (row: Row): boolean =>
    looksLikeWrite(row) || (hasCallsWithoutToken && !isSafe(row.method) && !!tokenParameterOf(row));
  return groupBy(rows, shapeOf)
    .filter((shape) => !shape.some(isSuspect))
    .flat()
    .filter((row) => isCall(row) && !row.opaque && /^(GET|HEAD|POST)$/.test(row.method))
    .sort((a, b) => a.at - b.at);
}

/** Judges an endpoint by its own requests alone. */
function firstVerdict(rows: Row[], reads: Row[], repeats: Repeat[]): Verdict {
  if (isHeartbeat(rows)) return 'heartbeat';
  if (!reads.length) {
    return rows.some((row) => looksLikeWrite(row) || row.isWrite) ? 'write' : 'out of reach';
  }
  if (reads.some(({ isScript }) => isScript)) return 'script';
  if (reads.some(fetchesToken)) return 'token';
  if (reads.some(fetchesForm)) return 'form';
  if (isPoll(reads)) return reads.every(({ method }) => isSafe(method)) ? 'poll' : 'write';
  if (!repeats.some(({ isSame }) => isSame)) return 'no repeats';
  return reads.some(({ answerKind }) => answerKind === 'form') ? 'holds a form' : 'cache';
}

/** Returns the requests that were open at some time from `from` to `to`. */
export function between(rows: Row[], from: number, to: number): Row[] {
  return rows.filter(({ at, time }) => at >= from && at - time <= to);
}

function draftOf(rows: Row[]): Draft {
  const reads = readsIn(rows);
  const repeats = repeatsIn(reads);
  const draft = { rows, reads, repeats, verdict: firstVerdict(rows, reads, repeats) };
  if (!['cache', 'no repeats'].includes(draft.verdict)) return draft;
  const [place] = repeats.flatMap((repeat) => changingPlaceIn(repeat) ?? []);
  if (place) return { ...draft, verdict: 'changing time', culprit: place };
  const token = draft.verdict === 'no repeats' && changingTokenIn(reads);
  return token ? { ...draft, verdict: 'changing token', culprit: token } : draft;
}

/** Returns the rows that may have come between the two requests of a repeat. */
function during(rows: Row[], { before, after }: Repeat): Row[] {
  return between(rows, before.at - before.time, after.at).filter(
    (row) => row !== before && row !== after,
  );
}

/**
 * A link is not judged by its name, since "add" mostly leads to a form. A token in a link suggests
 * a write.
 */
function isWritingGet(row: Row): boolean {
  if (!isSafe(row.method) || row.via === 'redirect') return false;
  return isCall(row)
    ? hasWriteName(row) || hasAskedUser(row)
    : !!tokenParameterOf(row) || isLogOut(row);
}

/**
 * Looks at answers that changed with no known write between. A link or a POST that came between is
 * returned as a hidden write. If there was none, the endpoint's verdict becomes 'changes by
 * itself'.
 */
function findHiddenWrites(drafts: Draft[], writes: Row[], suspects: Row[]): Row[] {
  return drafts.flatMap((draft) => {
    if (draft.verdict !== 'cache' && draft.verdict !== 'no repeats') return [];
    const causes = draft.repeats
      .filter((repeat) => !repeat.isSame && !during(writes, repeat).length)
      .map((repeat) => during(suspects, repeat));
    if (causes.every(({ length }) => length)) return causes.flat();
    draft.verdict = 'changes by itself';
    return [];
  });
}

function toEndpoint(
  { rows, reads, repeats, verdict, culprit }: Draft,
  wouldHit: (repeat: Repeat) => boolean,
  hitsLost: number,
): Endpoint[] {
  const [sample] = rows;
  if (!sample || !(rows.some(isCall) || verdict === 'heartbeat')) return [];
  const same = repeats.filter(({ isSame }) => isSame);
  const hits = same.filter(wouldHit);
  let saved = 0;
  for (const { before, after } of hits) saved += (isFromCache(after) ? before : after).time;
  if ((verdict === 'cache' || verdict === 'holds a form') && !hits.length) verdict = 'no repeats';
  return [
    {
      sample,
      rows,
      reads,
      repeats: same.length,
      hits: hits.length,
      saved,
      verdict,
      culprit,
      hitsLost,
    },
  ];
}

/** Returns a test of whether none of `writes` came between the two requests of a repeat. */
function hitTest(all: Row[], writes: Set<Row>): (repeat: Repeat) => boolean {
  // Writes are counted by their order, since two times can be the same to the millisecond.
  const writesBefore = new Map<Row, number>();
  let count = 0;
  for (const row of all) writesBefore.set(row, writes.has(row) ? count++ : count);
  return ({ before, after }) =>
    (writesBefore.get(after) ?? 0) - (writesBefore.get(before) ?? 0) === Number(writes.has(before));
}

/**
 * Whether an endpoint is a POST that the guard takes for a write, though nothing suggests that it
 * is one.
 */
function isReadByPost({ rows, reads, verdict }: Draft): boolean {
  return (
    !['cache', 'write', 'heartbeat'].includes(verdict) &&
    reads.length === rows.length &&
    reads.every(({ method }) => method === 'POST')
  );
}

/** Groups the logged requests into endpoints, and gives each its verdict. */
export function findEndpoints(all: Row[]): Findings {
  const drafts = groupBy(all, endpointNameOf).map(draftOf);
  const withVerdict = (wanted: Verdict): Draft[] =>
    drafts.filter(({ verdict }) => verdict === wanted);
  /**
   * Returns the requests that the guard would take for writes, if the advice so far were followed.
   */
  function knownWrites(): Row[] {
    const harmless = new Set([
      ...withVerdict('heartbeat').flatMap(({ rows }) => rows),
      ...withVerdict('cache').flatMap(({ reads }) => reads),
    ]);
    return all.filter(
      (row) =>
        !harmless.has(row) &&
        (!isSafe(row.method) || row.via === 'redirect' || row.redirected || writingGets.has(row)),
    );
  }

  const writingGets = new Set(all.filter(isWritingGet));
  const links = all.filter((row) => isSafe(row.method) && !isCall(row));
  const posts = withVerdict('cache')
    .flatMap(({ reads }) => reads)
    .filter((row) => !isSafe(row.method) && !READ_WORD.test(wordsOf(nameOf(row))[0] ?? ''));
  const hiddenWrites = new Set(findHiddenWrites(drafts, knownWrites(), [...links, ...posts]));
  for (const link of links) if (hiddenWrites.has(link)) writingGets.add(link);
  for (const draft of drafts) {
    if (draft.reads.some((row) => hiddenWrites.has(row))) draft.verdict = 'write';
  }

  const writes = knownWrites();
  const wouldHit = hitTest(all, new Set(writes));
  const lostHits = withVerdict('cache')
    .flatMap(({ repeats }) => repeats)
    .filter((repeat) => repeat.isSame && !wouldHit(repeat));
  function hitsLostTo(draft: Draft): number {
    if (!isReadByPost(draft)) return 0;
    const others = writes.filter((row) => !draft.rows.includes(row));
    return lostHits.filter(hitTest(all, new Set(others))).length;
  }

  const endpoints = drafts.flatMap((draft) => toEndpoint(draft, wouldHit, hitsLostTo(draft)));
  return { endpoints: endpoints.sort((a, b) => b.saved - a.saved), writingGets: [...writingGets] };
}
