import type { InspectorReport } from '../../../adapters/add-on-types';
import type { Via } from '../../../core/http/message';
import { findIn, Object, Set } from '../../../platform';
import { counted } from '../log/format';
import { groupBy, isCall, type Row } from '../log/row';
import { CACHE_BUSTER_NAME, TOKEN_NAME } from '../log/vocabulary';
import { endpointNameOf, type Findings } from './endpoints';
import { fetchesToken, looksLikeWrite } from './heuristics';
import { costOf } from './reasons';

type Warning = InspectorReport['warnings'][number];

const UNSEEN_BY: Partial<Record<Via, string>> = {
  xhr: 'a plain XMLHttpRequest',
  fetch: 'a plain fetch',
  form: 'a form',
  link: 'a link',
  navigation: 'a frame or a script',
  redirect: 'a redirect',
};

function titleOf({ method, action }: Row): string {
  return action ? `This ${method} (${action})` : `This ${method}`;
}

/**
 * Names the parameters and headers that differ in every call of an endpoint without seeming to
 * matter.
 */
function causesOfChangingKey(calls: Row[]): string[] {
  const differsEachTime = (valueOf: (row: Row) => string | undefined): boolean =>
    new Set(calls.map(valueOf)).size === calls.length;
  const [first] = calls;
  if (!first || calls.length < 3 || !differsEachTime(({ key }) => key)) return [];
  const hasOneAnswer = new Set(calls.map(({ answer }) => answer)).size === 1;
  const isNoise = (name: string): boolean =>
    hasOneAnswer ||
    CACHE_BUSTER_NAME.test(name) ||
    TOKEN_NAME.test(name) ||
    calls.every(({ volatile }) => volatile?.includes(name));
  const parameters = Object.keys(first.parameters).filter((name) =>
    differsEachTime((row) => row.parameters[name]),
  );
  const headers = Object.keys(first.headers ?? {}).filter((name) =>
    differsEachTime((row) => row.headers?.[name]),
  );
  // The key leaves out the `_` of `cache: false`, so `_` is blamed only if nothing else differs.
  const atFault = parameters.filter(
    (name) => isNoise(name) && (name !== '_' || parameters.length + headers.length === 1),
  );
  return [
    ...atFault.map((name) => `the parameter ${name} (see cacheIgnoreParams)`),
    ...headers.map((name) => `the header ${name} (see cacheIgnoreHeaders)`),
  ];
}

/** Returns what looks wrong about the page's present set-up. */
export function warningsFor(rows: Row[], { endpoints, writingGets }: Findings): Warning[] {
  const warnings: Warning[] = [];
  const warn = (row: Row | undefined, message: (title: string) => string): void => {
    if (row) warnings.push({ url: row.url, message: message(titleOf(row)) });
  };

  for (const endpoint of groupBy(rows, endpointNameOf)) {
    const cached = endpoint.filter(({ key }) => key);
    warn(
      findIn(cached, looksLikeWrite),
      (title) => `${title} is cached, and looks like a write. A hit never reaches the server.`,
    );
    warn(
      findIn(cached, fetchesToken),
      (title) => `${title} is cached, and seems to fetch a token, which has to be the current one.`,
    );
    warn(
      findIn(cached, ({ answerKind }) => answerKind === 'form'),
      (title) =>
        `${title} is cached, and its answer holds a form. An old form can be saved over another user's edit.`,
    );
    const causes = causesOfChangingKey(cached);
    if (causes.length) {
      warn(
        cached[0],
        (title) => `${title} never hits: its key changes at each call, by ${causes.join(' and ')}.`,
      );
    }
  }

  warn(
    findIn(rows, ({ key, unscoped }) => key && unscoped),
    () =>
      'The page has cookies and no scope. Keys cannot see who is logged in: set a scope, unless the guard sees every log-in and log-out.',
  );

  for (const endpoint of endpoints) {
    const cost = costOf(endpoint);
    if (cost) warn(endpoint.sample, (title) => `${title} counts as a write. ${cost}`);
  }

  // A write needs no guard while nothing is cached, and no warning once the guard is on.
  const unseen =
    rows[rows.length - 1]?.guarded || !rows.some(({ key }) => key)
      ? []
      : rows.filter(
          (row) => !row.guarded && !isCall(row) && (row.isWrite || writingGets.includes(row)),
        );
  for (const [first] of groupBy(unseen, endpointNameOf)) {
    warn(
      first,
      () =>
        `The cache cannot see this write, which is made by ${UNSEEN_BY[first?.via ?? 'ajax']}, and there is no guard.`,
    );
  }
  return warnings;
}

/** Lists the requests that `prefetchOn` would have sent in a trial, and that no click then did. */
export function unusedRequestsIn(all: Row[]): Warning[] {
  const unused = all.filter(({ unsent }) => unsent === 'early');
  return groupBy(unused, ({ url }) => url).map((rows) => ({
    url: rows[0]?.url ?? '',
    message: `A press or a hover would have sent this GET ${counted(rows.length, 'time')}, and the click then did not. Check that it only reads, or leave such links out of prefetchOn.`,
  }));
}
