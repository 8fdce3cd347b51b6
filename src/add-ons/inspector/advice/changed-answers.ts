// Looks for the cause of each answer that has changed. A request that came just before may be a write.
import { startOf, type Row } from '../log/row';
import { isReadByPost, type Draft } from './draft';
import type { Repeat } from './repeats';

/** Returns the requests that were open at some time from `from` to `to`. */
export function between(rows: Row[], from: number, to: number): Row[] {
  return rows.filter((row) => row.at >= from && startOf(row) <= to);
}

/** Returns the rows that may have come between the two requests of a repeat. */
function during(rows: Row[], { before, after }: Repeat): Row[] {
  return between(rows, startOf(before), after.at).filter((row) => row !== before && row !== after);
}

/**
 * Looks at answers that changed with no known write between. A link or a POST that came between is
 * returned as a hidden write. If there was none, the endpoint's verdict becomes 'changes by
 * itself'.
 */
export function findHiddenWrites(drafts: Draft[], writes: Row[], suspects: Row[]): Row[] {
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

function changesIn(drafts: Draft[]): Repeat[] {
  return drafts.flatMap(({ repeats }) => repeats).filter(({ isSame }) => !isSame);
}

/**
 * Finds the POSTs that seem harmless, but after which an answer has changed with no other write to
 * explain it. Tokens, polls and times change anyway, and so prove nothing.
 */
export function markPostsBeforeChanges(drafts: Draft[], writes: Row[]): void {
  const posts = drafts.filter((draft) => draft.verdict === 'heartbeat' || isReadByPost(draft));
  const plainWrites = writes.filter((row) => !posts.some(({ rows }) => rows.includes(row)));
  const steady = drafts.filter(({ verdict }) =>
    ['cache', 'no repeats', 'holds a form', 'changes by itself'].includes(verdict),
  );
  const unexplained = changesIn(steady).filter((change) => !during(plainWrites, change).length);
  for (const post of posts) {
    if (unexplained.some((change) => during(post.rows, change).length)) {
      post.verdict = 'precedes a change';
    }
  }
}

/** Whether any answer has changed after one of an endpoint's requests, whatever else came between. */
export function precedesAnyChange({ rows }: Draft, drafts: Draft[]): boolean {
  return changesIn(drafts).some(
    ({ before, after }) => between(rows, startOf(before), after.at).length,
  );
}
