// Turns the engine's hooks, and the requests that bypass the engine, into rows of the log.
import type { Engine } from '../../../core/engine';
import type { RequestEnd, SentRequest } from '../../../core/hooks';
import { isSafe } from '../../../core/http/methods';
import type { PageRequest } from '../../../core/http/page-request';
import { runIsolated } from '../../../core/isolate';
import { isLeftOut } from '../../../core/keys/key';
import { absoluteUrl, resolveUrl } from '../../../core/keys/url';
import { hasMethods } from '../../../core/options/checks';
import type { Call, Lookup } from '../../../core/queue/call';
import { parametersOf, type Parameter } from '../../../core/routes/parameters';
import { longChecksum } from '../../../storage/checksum';
import { cameByRedirect, observeNavigations } from '../../observers/navigations';
import { ignoringErrors, listenerFor, type Observer } from '../../observers/observer';
import { observeFetch } from '../../observers/plain-fetch';
import { observeXhr } from '../../observers/plain-xhr';
import { isRedirectedLikeWrite } from '../../observers/redirects';
import { hasWriteName, tokenParameterOf } from '../advice/heuristics';
import { describe, digestsOf } from '../log/describe';
import { describeAnswer } from '../log/describe-answer';
import type { RequestLog } from '../log/request-log';
import { isCall, isFromCache, type Row } from '../log/row';
import { holdsSecret } from '../log/vocabulary';
import { readAnswer, type SeenAnswer } from './answers';
import type { Outage } from './outage';
import { withTrial, type Difference, type TrialResult } from './trial';

/** The details of a row that are never stored. Only the page that made the request has them. */
export interface Details {
  url: string;
  parameters: Parameter[];
  removedKeys: string[];
  difference?: Difference;
}

/** Limits on the details: how many rows have them, how long a text can be, and how long a list. */
const MAX_DETAILS = 200;
const MAX_TEXT = 200;
const MAX_LISTED = 20;

export interface Recorder {
  detailsOf(row: Row): Details | undefined;
}

function routeNameOf(match: unknown): string {
  if (typeof match === 'function') return 'a function';
  const isObject = typeof match === 'object' && !hasMethods(match, 'exec');
  const show = (_: string, value: unknown): unknown =>
    hasMethods(value, 'exec') ? String(value) : value;
  return (isObject ? JSON.stringify(match, show) : String(match)).slice(0, MAX_TEXT);
}

function detailsFor(request: PageRequest): Details {
  const shown = (parametersOf(request) ?? []).slice(0, MAX_LISTED);
  return {
    url: absoluteUrl(request.url).slice(0, 5 * MAX_TEXT),
    parameters: shown.map(([name, value]) => [
      name.slice(0, MAX_TEXT),
      holdsSecret([name, value]) ? '(hidden)' : value.slice(0, MAX_TEXT),
    ]),
    removedKeys: [],
  };
}

/**
 * A password could be guessed from any digest that covers it, and a key covers the whole request.
 */
function keyPartsOf(
  { key, headers, policy, settings }: Call<unknown>,
  request: PageRequest,
  row: Row,
): Pick<Row, 'key' | 'headers'> {
  const counted = [...(headers ?? [])].filter(([name]) => !isLeftOut(policy, name));
  const kept = counted.filter(([, value]) => !/^basic /i.test(value));
  const digests = digestsOf(kept);
  const mayHoldSecret =
    row.opaque ||
    kept.length < counted.length ||
    [row.parameters, digests].some((each) => Object.values(each).includes('')) ||
    (settings as JQuery.AjaxSettings | undefined)?.password ||
    resolveUrl(request.url)?.password;
  return { key: mayHoldSecret ? 'hidden' : longChecksum(key), headers: digests };
}

interface Dependencies {
  engine: Engine;
  requestLog: RequestLog;
  outage: Outage;
  signal: AbortSignal;
}

export function createRecorder({ engine, requestLog, outage, signal }: Dependencies): Recorder {
  const page = Math.random().toString(36).slice(2, 8);
  const listen = listenerFor(signal);
  const details = new Map<string, Details>();
  /** These maps are keyed by a request's handle. */
  const lookups = new WeakMap<object, Lookup>();
  const trials = new WeakMap<object, TrialResult>();
  const removals = new WeakMap<object, string[]>();
  /** A form and a plain XMLHttpRequest are reported more than once, and must keep one row. */
  const rows = new WeakMap<object, Row>();
  let count = 0;
  let byUser = false;
  let isLeaving = false;

  const isGuarded = (): boolean => engine.guard?.signal.aborted === false;

  function put(row: Row, changes: Partial<Row>): void {
    if (signal.aborted) return;
    requestLog.put(Object.assign(row, changes));
    if (isLeaving) requestLog.flush();
  }

  function newRow(request: SentRequest): Row {
    count++;
    const row: Row = {
      ...describe(request),
      id: `${page}.${count}`,
      page,
      via: request.via ?? 'ajax',
      at: 0,
      time: 0,
      byUser,
      guarded: isGuarded(),
      isScript: request.isScript,
    };
    byUser = false;
    details.set(row.id, detailsFor(request));
    details.delete(`${page}.${count - MAX_DETAILS}`);
    return row;
  }

  /** Waits for a microtask, since the guard's `end` listener may run after this one. */
  function noteRemovals(row: Row, handle: object): void {
    queueMicrotask(() => {
      const keys = removals.get(handle) ?? [];
      removals.delete(handle);
      const listed = details.get(row.id)?.removedKeys;
      listed?.push(...keys.slice(0, MAX_LISTED - listed.length));
      if (keys.length || row.isWrite) put(row, { removed: (row.removed ?? 0) + keys.length });
    });
  }

  function noteAnswer(row: Row, request: SentRequest, { cacheStatus, text }: SeenAnswer): void {
    const { handle = request } = request;
    const [lookup, trial] = [lookups.get(handle), trials.get(handle)];
    const route = isCall(row) ? engine.routes.find(request) : undefined;
    const reason =
      route && !route.options.localCache ? 'a route excludes it' : 'no route, and no localCache';
    const why = lookup?.missed ?? (cacheStatus ? 'it cannot be cached' : reason);
    put(row, {
      ...(lookup && keyPartsOf(lookup.caller.call, request, row)),
      ...(text !== undefined && describeAnswer(text)),
      cacheStatus,
      route: route && routeNameOf(route.match),
      missed:
        isCall(row) && !row.isWrite && !trial && !isFromCache({ ...row, cacheStatus })
          ? why
          : undefined,
      unscoped: !!lookup && !lookup.caller.scope && !!ignoringErrors(() => document.cookie),
      wouldHit: trial && true,
    });
    void trial?.difference.then((difference) => {
      if (!difference) return;
      Object.assign(details.get(row.id) ?? {}, { difference });
      put(row, { wrongSince: trial.storedAt });
    });
  }

  function onEnd({ request, outcome, isWrite, startedAt }: RequestEnd): void {
    // `$.ajax` makes a new description for each report, and an observer reuses one.
    const identity = (!request.via && request.handle) || request;
    const known = rows.get(identity);
    const row = known ?? newRow(request);
    rows.set(identity, row);
    const isNavigation = ['form', 'link', 'navigation', 'redirect'].includes(row.via);
    const time = Math.round((performance.now() - startedAt) * 10) / 10;
    put(row, {
      at: Date.now(),
      time: known ? row.time + Date.now() - row.at : time,
      isWrite,
      status: isNavigation ? undefined : (outcome?.status ?? 0),
    });
    noteRemovals(row, request.handle ?? request);
    if (isNavigation) return;
    readAnswer(request, !!outcome, (answer) => {
      // Only a miss has this call's own response URL. Another call's can differ by ignored
      // parameters.
      const isOwn = (answer.cacheStatus ?? 'miss') === 'miss' && !request.expectsRedirect;
      if (isOwn && outcome && isSafe(row.method) && isRedirectedLikeWrite(request.url, outcome)) {
        row.redirected = true;
      }
      noteAnswer(row, request, answer);
    });
  }

  /**
   * Requests that the guard follows arrive through the `end` hook. Of the other GETs, only links
   * that may write are logged.
   */
  const observer: Observer = {
    signal,
    follow(request) {
      const isWrite = !isSafe(request.method);
      if (isGuarded() && (isWrite || engine.writes.mustSend(request))) return undefined;
      if (!isWrite) {
        const row =
          ['link', 'form', 'navigation'].includes(request.via ?? '') && (describe(request) as Row);
        if (!row || !(hasWriteName(row) || tokenParameterOf(row))) return undefined;
      }
      const startedAt = performance.now();
      return (outcome) => runIsolated(() => onEnd({ request, outcome, isWrite, startedAt }));
    },
  };

  const stop = engine.on({
    end: onEnd,
    lookup(lookup, strategy) {
      const { call } = lookup.caller;
      const { handle } = call;
      // `getOrSet` makes no request.
      if (!handle) return strategy;
      lookups.set(handle, lookup);
      outage.apply(call);
      return engine.trial
        ? withTrial(engine, lookup, strategy, (result) => trials.set(handle, result))
        : strategy;
    },
    change({ own }) {
      if (own?.cause) removals.set(own.cause, [...(removals.get(own.cause) ?? []), ...own.keys]);
    },
  });
  signal.addEventListener('abort', stop);

  for (const type of ['pointerdown', 'keydown', 'input']) {
    listen(window, type, () => (byUser = true));
  }
  listen(window, 'pageshow', () => (isLeaving = false));
  listen(window, 'pagehide', () => {
    isLeaving = true;
    requestLog.flush();
  });
  if (cameByRedirect()) {
    const request: SentRequest = {
      method: 'GET',
      url: document.URL,
      via: 'redirect',
      handle: document,
    };
    onEnd({ request, isWrite: true, startedAt: performance.now() });
  }
  observeXhr(engine, observer);
  observeFetch(engine, observer);
  observeNavigations(observer);

  return { detailsOf: ({ id }) => details.get(id) };
}
