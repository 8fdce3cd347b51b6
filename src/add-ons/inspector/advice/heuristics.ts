// Guesses what a request does from its names and its answer.
import { isEdit, isSafe } from '../../../core/http/message';
import { findIn, Math, Object, Set } from '../../../platform';
import { hasWord, lastSegmentOf, LOG_OUT, writeNamesOf } from '../../observers/request-names';
import { groupBy, type Row } from '../log/row';
import { FETCHES_TOKEN, FORM_WORD, HEARTBEAT, POLL, TOKEN_NAME } from '../log/vocabulary';

/**
 * Returns the part of a request that says what it does: its action, or else the end of its path.
 */
export function nameOf({ actions, path }: Row): string {
  return Object.values(actions).join(' ') || lastSegmentOf(path);
}

/** Returns the name of a parameter that seems to hold a token, such as a CSRF token. */
export function tokenParameterOf({ parameters }: Row): string | undefined {
  return findIn(Object.keys(parameters), (name) => TOKEN_NAME.test(name));
}

/** Returns the parameter that makes a request a log-out, as `do=logout` does. */
export function logOutActionOf({ actions }: Row): [string, string] | undefined {
  return findIn(Object.entries(actions), ([, value]) => LOG_OUT.test(value));
}

export function isLogOut(row: Row): boolean {
  return !!logOutActionOf(row) || LOG_OUT.test(lastSegmentOf(row.path));
}

export function hasWriteName(row: Row): boolean {
  return writeNamesOf(row).length > 0;
}

/** A click that asks "Are you sure?" is a write, whatever its name. */
export function hasAskedUser({ click }: Row): boolean {
  return click?.doubt === 'asks';
}

/** Whether a request's method, name, click or answer suggests that it changes data. */
export function looksLikeWrite(row: Row): boolean {
  if (isEdit(row.method) || hasWriteName(row) || row.redirected || hasAskedUser(row)) return true;
  if (isSafe(row.method)) return false;
  const { verb, status, answerKind } = row;
  return !!verb || status === 201 || status === 204 || answerKind === 'receipt' || fetchesForm(row);
}

/** Whether a request has a name such as "edit" or "new". */
export function fetchesForm(row: Row): boolean {
  return nameOf(row)
    .split(' ')
    .some((name) => hasWord(name, FORM_WORD));
}

/** Whether a request's name or answer suggests that it asks for a token. */
export function fetchesToken(row: Row): boolean {
  return row.answerKind === 'token' || FETCHES_TOKEN.test(nameOf(row));
}

/** A request that takes longer than this is taken for a long poll. In milliseconds. */
const LONG_POLL = 10_000;

/**
 * Whether one page has made four such requests in a row, with similar pauses and no user input
 * between.
 */
function isRegular(rows: Row[]): boolean {
  return groupBy(rows, ({ page }) => page).some((calls) =>
    calls.some((_, first) => {
      const run = calls.slice(first, first + 4);
      const pauses = run
        .slice(1)
        .map(({ at, time, byUser }, i) => (byUser ? 0 : at - time - (run[i]?.at ?? at)));
      const shortest = Math.min(...pauses);
      return run.length === 4 && shortest > 25 && Math.max(...pauses) < shortest * 1.6;
    }),
  );
}

/** Whether the requests of one endpoint look like polling. */
export function isPoll(rows: Row[]): boolean {
  return rows.some((row) => POLL.test(nameOf(row)) || row.time > LONG_POLL) || isRegular(rows);
}

/** Whether the requests of one endpoint look like a poll by POST that changes nothing. */
export function isHeartbeat(rows: Row[]): boolean {
  const isHarmless = (row: Row): boolean =>
    row.method === 'POST' &&
    row.via !== 'form' &&
    !hasWriteName(row) &&
    !row.verb &&
    !fetchesForm(row);
  // An autosave is regular too, but sends something new each time.
  const isAlike = new Set(rows.map(({ digest }) => digest)).size === 1;
  return (
    rows.every(isHarmless) &&
    (rows.some((row) => HEARTBEAT.test(nameOf(row))) || (isAlike && isRegular(rows)))
  );
}
