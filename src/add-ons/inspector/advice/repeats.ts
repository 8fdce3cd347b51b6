// Finds the reads of one endpoint that ask for the same thing, and why others only seem to differ.
import { findIn, Object, Set } from '../../../platform';
import { toJson } from '../../../storage/json';
import { groupBy, isAnswered, namesOf, type Row } from '../log/row';
import { CACHE_BUSTER_NAME, TOKEN_NAME } from '../log/vocabulary';

/** Two requests for the same thing, one after the other. */
export interface Repeat {
  before: Row;
  after: Row;
  /** Whether both got the same answer. */
  isSame: boolean;
}

/** A 404 or a 410 is an answer too: it says that the data has gone. */
function answeredIn(reads: Row[]): Row[] {
  const isGone = ({ status }: Row): boolean => status === 404 || status === 410;
  return reads.filter(
    (row) => (isAnswered(row) || isGone(row)) && row.answer && row.cacheStatus !== 'stale',
  );
}

function pairsOf(rows: Row[], identityOf: (row: Row) => string): Repeat[] {
  return groupBy(answeredIn(rows), identityOf).flatMap((same) =>
    same.slice(1).map((after, i) => {
      const before = same[i] ?? after;
      return { before, after, isSame: before.answer === after.answer };
    }),
  );
}

function namesLike(reads: Row[], pattern: RegExp): string[] {
  return [...new Set(reads.flatMap(namesOf))].filter((name) => pattern.test(name));
}

/**
 * Returns the parameters that only defeat caches: named so, new in every call, and seen to leave
 * the answer the same.
 */
export function cacheBustersIn(reads: Row[]): string[] {
  // A row's digest leaves out all parameters with such a name.
  const equalAnswers = pairsOf(reads, ({ digest }) => digest).filter(({ isSame }) => isSame);
  return namesLike(reads, CACHE_BUSTER_NAME).filter((name) => {
    const values = reads.flatMap(({ parameters }) => parameters[name] ?? []);
    return (
      new Set(values).size === values.length &&
      equalAnswers.some(({ before, after }) => before.parameters[name] && after.parameters[name])
    );
  });
}

/** Returns a function that gives two reads the same text if they ask for the same thing. */
function identityFor(reads: Row[]): (row: Row) => string {
  const busters = cacheBustersIn(reads);
  const counted = namesLike(reads, CACHE_BUSTER_NAME).filter((name) => !busters.includes(name));
  return ({ digest, parameters }) => toJson([digest, counted.map((name) => parameters[name])]);
}

/** Groups the reads that ask for the same thing. */
export function sameRequestsIn(reads: Row[]): Row[][] {
  return groupBy(reads, identityFor(reads));
}

/** Pairs each read with the previous read that asked for the same thing. */
export function repeatsIn(reads: Row[]): Repeat[] {
  return pairsOf(reads, identityFor(reads));
}

/**
 * Returns a parameter that keeps reads from repeating: a token that has changed while the answer
 * has not.
 */
export function changingTokenIn(reads: Row[]): string | undefined {
  const names = new Set([
    ...namesLike(reads, TOKEN_NAME),
    ...reads.flatMap(({ volatile = [] }) => volatile),
  ]);
  const others = ({ url, parameters }: Row, name: string): string =>
    toJson([url, Object.entries(parameters).filter(([each]) => each !== name && each !== '_')]);
  return findIn(
    names,
    (name) =>
      name !== '_' &&
      pairsOf(reads, (row) => others(row, name)).some(
        ({ before, after, isSame }) => isSame && before.parameters[name] !== after.parameters[name],
      ),
  );
}

/** Returns where two answers differ, if they differ only in times and tokens. */
export function changingPlaceIn({ before, after }: Repeat): string | undefined {
  if (!before.steadyAnswer || before.steadyAnswer !== after.steadyAnswer) return undefined;
  const parts = Object.entries(before.changingParts ?? {});
  return findIn(parts, ([place, digest]) => after.changingParts?.[place] !== digest)?.[0];
}
