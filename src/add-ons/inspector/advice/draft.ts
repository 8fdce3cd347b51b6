// A first verdict on an endpoint, from its own requests alone.
import { isSafe } from '../../../core/http/message';
import { toJson } from '../../../storage/json';
import { groupBy, isCall, namesOf, type Row } from '../log/row';
import {
  fetchesForm,
  fetchesToken,
  isHeartbeat,
  isPoll,
  looksLikeWrite,
  tokenParameterOf,
} from './heuristics';
import { changingPlaceIn, changingTokenIn, repeatsIn, type Repeat } from './repeats';

export type Verdict =
  | 'cache'
  | 'write'
  | 'precedes a change'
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

/** An endpoint whose verdict may still change when it is compared with the others. */
export interface Draft {
  rows: Row[];
  /** The requests that seem only to read. */
  reads: Row[];
  repeats: Repeat[];
  /** Whether the endpoint gets a route, or else why not. reasons.ts has each verdict in words. */
  verdict: Verdict;
  /** The parameter, or the place in the answer, that the verdict is about. */
  culprit?: string;
}

function shapeOf(row: Row): string {
  return toJson(namesOf(row).sort());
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

/** Judges the requests of one endpoint. */
export function draftOf(rows: Row[]): Draft {
  const reads = readsIn(rows);
  const repeats = repeatsIn(reads);
  const draft = { rows, reads, repeats, verdict: firstVerdict(rows, reads, repeats) };
  if (!['cache', 'no repeats'].includes(draft.verdict)) return draft;
  const [place] = repeats.flatMap((repeat) => changingPlaceIn(repeat) ?? []);
  if (place) return { ...draft, verdict: 'changing time', culprit: place };
  const token = draft.verdict === 'no repeats' && changingTokenIn(reads);
  return token ? { ...draft, verdict: 'changing token', culprit: token } : draft;
}

/**
 * Whether an endpoint is a POST that the guard takes for a write, though nothing suggests that it
 * is one.
 */
export function isReadByPost({ rows, reads, verdict }: Draft): boolean {
  return (
    !['cache', 'write', 'precedes a change', 'heartbeat'].includes(verdict) &&
    reads.length === rows.length &&
    reads.every(({ method }) => method === 'POST')
  );
}
