// Groups the calls into endpoints, and judges which are worth caching and safe to cache.
import { isSafe } from '../../../core/http/methods';
import { toJson } from '../../../storage/json';
import { READ_WORD, wordsOf } from '../../observers/request-names';
import { groupBy, isAnswered, isCall, isFromCache, namesOf, type Row } from '../seen/row';
import {
  fetchesForm,
  fetchesToken,
  hasWriteName,
  isHeartbeat,
  isLogOut,
  isPoll,
  looksLikeWrite,
  nameOf,
  tokenParameterOf,
} from './signs';

export type Verdict =
  | 'cache'
  | 'write'
  | 'heartbeat'
  | 'poll'
  | 'token'
  | 'form'
  | 'changes by itself'
  | 'no repeats'
  | 'out of reach';

/** The requests of one method, path and action. */
export interface Endpoint {
  /** The first of them. */
  sample: Row;
  rows: Row[];
  /** Those that only read, as far as can be told. */
  reads: Row[];
  /** How often one has come again, and got the same answer. */
  repeats: number;
  /** How many of those a guarded cache would have answered, and in how many milliseconds the server did. */
  hits: number;
  saved: number;
  verdict: Verdict;
}

export interface Findings {
  /** Those that save most come first. */
  endpoints: Endpoint[];
  /** The GETs and links that change something. */
  writingGets: Row[];
}

/** Two requests for the same thing, one after the other. */
interface Repeat {
  before: Row;
  after: Row;
  isSame: boolean;
}

/** An endpoint, before it has been held against the others. */
interface Draft extends Pick<Endpoint, 'rows' | 'reads' | 'verdict'> {
  repeats: Repeat[];
}

function shapeOf(row: Row): string {
  return toJson(namesOf(row).sort());
}

export function endpointNameOf({ method, origin, path, action }: Row): string {
  return `${method} ${origin}${path} ${action}`;
}

/** A route knows a request by its names. So if one has looked like a write, all with its names are out. */
function readsIn(rows: Row[]): Row[] {
  const hasPlainOnes = rows.some((row) => !tokenParameterOf(row));
  // Where only some calls need a token, those are the ones that change something.
  const isSuspect = (row: Row): boolean =>
    looksLikeWrite(row) || (hasPlainOnes && !isSafe(row.method) && !!tokenParameterOf(row));
  return groupBy(rows, shapeOf)
    .filter((shape) => !shape.some(isSuspect))
    .flat()
    .filter((row) => isCall(row) && !row.opaque && /^(GET|HEAD|POST)$/.test(row.method))
    .sort((a, b) => a.at - b.at);
}

function repeatsIn(reads: Row[]): Repeat[] {
  const answered = reads.filter(
    (row) => isAnswered(row) && row.answer && row.cacheStatus !== 'stale',
  );
  return groupBy(answered, ({ digest }) => digest).flatMap((same) =>
    same.slice(1).map((after, i) => {
      const before = same[i] ?? after;
      return { before, after, isSame: before.answer === after.answer };
    }),
  );
}

/** What its own requests say about an endpoint. */
function firstVerdict(rows: Row[], reads: Row[], repeats: Repeat[]): Verdict {
  if (isHeartbeat(rows)) return 'heartbeat';
  if (!reads.length) {
    return rows.some((row) => looksLikeWrite(row) || row.isWrite) ? 'write' : 'out of reach';
  }
  if (reads.some(fetchesToken)) return 'token';
  if (reads.some(fetchesForm)) return 'form';
  if (isPoll(reads)) return 'poll';
  return repeats.some(({ isSame }) => isSame) ? 'cache' : 'no repeats';
}

export function between(rows: Row[], from: number, to: number): Row[] {
  return rows.filter(({ at, time }) => at >= from && at - time <= to);
}

/** The rows that may have come between the two requests of a repeat. */
function during(rows: Row[], { before, after }: Repeat): Row[] {
  return between(rows, before.at - before.time, after.at).filter(
    (row) => row !== before && row !== after,
  );
}

/** A link's name alone says little: "add" mostly leads to a form. A token in it says more. */
function isWritingGet(row: Row): boolean {
  if (!isSafe(row.method) || row.via === 'redirect') return false;
  return isCall(row) ? hasWriteName(row) : !!tokenParameterOf(row) || isLogOut(row);
}

/**
 * Where an answer has changed with no known write between, a link or a POST that came between is
 * taken for a write in disguise. If there was none, the answer changes by itself.
 */
function unmask(drafts: Draft[], writes: Row[], suspects: Row[]): Row[] {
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

function finish(
  { rows, reads, repeats, verdict }: Draft,
  wouldHit: (repeat: Repeat) => boolean,
): Endpoint[] {
  const [sample] = rows;
  if (!sample || !(rows.some(isCall) || verdict === 'heartbeat')) return [];
  const same = repeats.filter(({ isSame }) => isSame);
  const hits = same.filter(wouldHit);
  let saved = 0;
  for (const { before, after } of hits) saved += (isFromCache(after) ? before : after).time;
  if (verdict === 'cache' && !hits.length) verdict = 'no repeats';
  return [{ sample, rows, reads, repeats: same.length, hits: hits.length, saved, verdict }];
}

export function findEndpoints(all: Row[]): Findings {
  const drafts = groupBy(all, endpointNameOf).map((rows): Draft => {
    const reads = readsIn(rows);
    const repeats = repeatsIn(reads);
    return { rows, reads, repeats, verdict: firstVerdict(rows, reads, repeats) };
  });
  const having = (wanted: Verdict): Draft[] => drafts.filter(({ verdict }) => verdict === wanted);
  /** What the guard would take for writes, if the advice so far were followed. */
  function knownWrites(): Row[] {
    const quiet = new Set([
      ...having('heartbeat').flatMap(({ rows }) => rows),
      ...having('cache').flatMap(({ reads }) => reads),
    ]);
    return all.filter(
      (row) =>
        !quiet.has(row) && (!isSafe(row.method) || row.via === 'redirect' || writingGets.has(row)),
    );
  }

  const writingGets = new Set(all.filter(isWritingGet));
  const links = all.filter((row) => isSafe(row.method) && !isCall(row));
  const posts = having('cache')
    .flatMap(({ reads }) => reads)
    .filter((row) => !isSafe(row.method) && !READ_WORD.test(wordsOf(nameOf(row))[0] ?? ''));
  const disguised = new Set(unmask(drafts, knownWrites(), [...links, ...posts]));
  for (const link of links) if (disguised.has(link)) writingGets.add(link);
  for (const draft of drafts) {
    if (draft.reads.some((row) => disguised.has(row))) draft.verdict = 'write';
  }

  // By their order, since times can be the same to the millisecond.
  const writes = new Set(knownWrites());
  const writesBefore = new Map<Row, number>();
  let count = 0;
  for (const row of all) writesBefore.set(row, writes.has(row) ? count++ : count);
  const wouldHit = ({ before, after }: Repeat): boolean =>
    (writesBefore.get(after) ?? 0) - (writesBefore.get(before) ?? 0) === Number(writes.has(before));

  const endpoints = drafts.flatMap((draft) => finish(draft, wouldHit));
  return { endpoints: endpoints.sort((a, b) => b.saved - a.saved), writingGets: [...writingGets] };
}
