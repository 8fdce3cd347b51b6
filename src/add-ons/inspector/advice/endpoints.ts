// Groups the calls into endpoints, and judges which are worth caching and safe to cache.
import { isSafe } from '../../../core/http/message';
import { Set } from '../../../platform';
import { READ_WORD, wordsOf } from '../../observers/request-names';
import { groupBy, isCall, type Row } from '../log/row';
import { findHiddenWrites, markPostsBeforeChanges, precedesAnyChange } from './changed-answers';
import { draftOf, isReadByPost, type Draft, type Verdict } from './draft';
import { hasAskedUser, hasWriteName, isLogOut, nameOf, tokenParameterOf } from './heuristics';
import { createHitCounter, type CountHits } from './hits';
import { sum } from './links';

/** The requests of one method, path and action. */
export interface Endpoint extends Omit<Draft, 'repeats'> {
  /** The first request. */
  sample: Row;
  /** How often a read was repeated and got the same answer. */
  repeats: number;
  /** How many of the reads a route would have answered. */
  hits: number;
  /**
   * How many more hits there would have been if the guard ignored this POST. It is 0 unless the POST
   * seems only to read, and no answer has changed after it.
   */
  hitsLost: number;
}

export interface Findings {
  /** Sorted by their hits, the most first. */
  endpoints: Endpoint[];
  /** The GETs and links that change something. */
  writingGets: Row[];
}

/** Returns the text that all requests of one endpoint share. */
export function endpointNameOf({ method, origin, path, action }: Row): string {
  return `${method} ${origin}${path} ${action}`;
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

/** Groups the requests into endpoints, and gives each its verdict. `all` also has the log's notes. */
export function findEndpoints(requests: Row[], all: Row[]): Findings {
  const drafts = groupBy(requests, endpointNameOf).map(draftOf);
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
    return requests.filter(
      (row) =>
        !harmless.has(row) &&
        (!isSafe(row.method) || row.via === 'redirect' || row.redirected || writingGets.has(row)),
    );
  }

  const writingGets = new Set(requests.filter(isWritingGet));
  const links = requests.filter((row) => isSafe(row.method) && !isCall(row));
  const posts = withVerdict('cache')
    .flatMap(({ reads }) => reads)
    .filter((row) => !isSafe(row.method) && !READ_WORD.test(wordsOf(nameOf(row))[0] ?? ''));
  const hiddenWrites = new Set(findHiddenWrites(drafts, knownWrites(), [...links, ...posts]));
  for (const link of links) if (hiddenWrites.has(link)) writingGets.add(link);
  for (const draft of drafts) {
    if (draft.reads.some((row) => hiddenWrites.has(row))) draft.verdict = 'write';
  }

  markPostsBeforeChanges(drafts, knownWrites());

  const worthARoute = withVerdict('cache');

  /** Takes the route from each endpoint that has no hit. A POST is then a write, and may cost others theirs. */
  function dropIdleRoutes(): CountHits {
    const countHits = createHitCounter(all, knownWrites());
    const idle = [...withVerdict('cache'), ...withVerdict('holds a form')].filter(
      ({ reads }) => !countHits(reads),
    );
    for (const draft of idle) draft.verdict = 'no repeats';
    return idle.length ? dropIdleRoutes() : countHits;
  }
  const countHits = dropIdleRoutes();

  function hitsLostTo(draft: Draft): number {
    if (!isReadByPost(draft) || precedesAnyChange(draft, drafts)) return 0;
    const others = knownWrites().filter((row) => !draft.rows.includes(row));
    const countIfIgnored = createHitCounter(all, others);
    const routed = worthARoute.filter((other) => other !== draft);
    return sum(routed.map(({ reads }) => countIfIgnored(reads) - countHits(reads)));
  }

  const endpoints = drafts.flatMap((draft): Endpoint[] => {
    const { rows, reads, repeats, verdict } = draft;
    const [sample] = rows;
    if (!sample || !(rows.some(isCall) || verdict === 'heartbeat')) return [];
    return [
      {
        ...draft,
        sample,
        repeats: repeats.filter(({ isSame }) => isSame).length,
        hits: countHits(reads),
        hitsLost: hitsLostTo(draft),
      },
    ];
  });
  endpoints.sort((a, b) => b.hits - a.hits);
  return { endpoints, writingGets: [...writingGets] };
}
