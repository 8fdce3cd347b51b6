// Turns the engine's hooks, and the requests that bypass the engine, into rows of the log.
import { runIsolated } from '../../../core/faults';
import type { Host, KeyedRequest, RequestEnd, SentRequest } from '../../../core/host';
import { isSafe } from '../../../core/http/message';
import { effectOf } from '../../../core/invalidation/change-description';
import {
  currentTime,
  Map,
  Math,
  Object,
  performance,
  queueMicrotask,
  Set,
  WeakMap,
  WeakSet,
} from '../../../platform';
import { longChecksum } from '../../../storage/checksum';
import { cameByRedirect, cameByReload, observeNavigations } from '../../observers/navigations';
import { ignoringErrors, listenerFor, type Observer } from '../../observers/observer';
import { observeFetch } from '../../observers/plain-fetch';
import { observeXhr } from '../../observers/plain-xhr';
import { isRedirectedLikeWrite } from '../../observers/redirects';
import { pageStateOf } from '../../page-state';
import { hasWriteName, tokenParameterOf } from '../advice/heuristics';
import { describe } from '../log/describe';
import { describeAnswer } from '../log/describe-answer';
import type { RequestLog } from '../log/request-log';
import { isCall, isFromCache, type Row } from '../log/row';
import { VERSION_COOKIE } from '../log/vocabulary';
import { readAnswer, type SeenAnswer } from './answers';
import { observeCalls } from './calls';
import type { Clicks } from './clicks';
import {
  detailsFor,
  keyPartsOf,
  MAX_DETAILS,
  MAX_LISTED,
  ownTtlOf,
  routeNameOf,
  type Details,
} from './details';
import type { Outage } from './outage';
import { withTrial, type TrialResult } from './trial';

export interface Recorder {
  detailsOf(row: Row): Details | undefined;
  valueFor: Clicks['valueFor'];
}

interface Dependencies {
  host: Host;
  requestLog: RequestLog;
  outage: Outage;
  signal: AbortSignal;
}

export function createRecorder({ host, requestLog, outage, signal }: Dependencies): Recorder {
  const page = Math.random().toString(36).slice(2, 8);
  const listen = listenerFor(signal);
  const details = new Map<string, Details>();
  /** These are keyed by a request's handle. */
  const lookups = new WeakMap<object, KeyedRequest>();
  const trials = new WeakMap<object, TrialResult>();
  const answeredByCopy = new WeakSet<object>();
  const removals = new WeakMap<object, string[]>();
  const countedKeys = new WeakMap<Row, Set<string>>();
  /** A form and a plain XMLHttpRequest are reported more than once, and must keep one row. */
  const rows = new WeakMap<object, Row>();
  const clicks = observeCalls({ host, signal, addNote, put });
  let count = 0;
  let notes = 0;
  let byUser = false;
  let isLeaving = false;

  const isGuarded = (): boolean => pageStateOf(host).guard?.signal.aborted === false;

  function put(row: Row, changes: Partial<Row>): void {
    if (signal.aborted) return;
    requestLog.put(Object.assign(row, changes));
    if (isLeaving) requestLog.flush();
  }

  function newRow(request: SentRequest): Row {
    count++;
    const row: Row = {
      ...describe(host, request),
      id: `${page}.${count}`,
      page,
      via: request.via ?? 'ajax',
      at: 0,
      time: 0,
      byUser,
      guarded: isGuarded(),
      isScript: request.isScript,
      hasVersion: VERSION_COOKIE.test(ignoringErrors(() => document.cookie) ?? '') || undefined,
      click: request.handle && clicks.clickOf(request.handle),
    };
    byUser = false;
    details.set(row.id, detailsFor(host, request));
    details.delete(`${page}.${count - MAX_DETAILS}`);
    return row;
  }

  function addNote(url: string, fields: Partial<Row>): Row {
    const id = `${++notes}.note.${page}`;
    const row: Row = {
      ...describe(host, { method: 'GET', url }),
      id,
      page,
      via: 'ajax',
      at: currentTime(),
      time: 0,
    };
    put(row, fields);
    return row;
  }

  /** Notes a removal by the page's own code. A key that no row has may cover a password, and is left out. */
  function notePageRemoval(keys: string[]): void {
    const removed = new Set(keys.map((key) => longChecksum(key)));
    const known = requestLog.rows().flatMap(({ key = '' }) => (removed.delete(key) ? key : []));
    if (known.length) addNote(location.href, { unsent: 'removal', keys: known });
  }

  /** Waits for a microtask, since the guard's `end` listener may run after this one. */
  function noteRemovals(row: Row, handle: object): void {
    queueMicrotask(() => {
      // An entry that only turns stale is covered again by each report of the same write.
      const counted = countedKeys.get(row) ?? new Set<string>();
      const keys = (removals.get(handle) ?? []).filter(
        (key) => !counted.has(key) && counted.add(key),
      );
      countedKeys.set(row, counted);
      removals.delete(handle);
      const listed = details.get(row.id)?.removedKeys;
      listed?.push(...keys.slice(0, MAX_LISTED - listed.length));
      if (keys.length || row.isWrite) put(row, { removed: (row.removed ?? 0) + keys.length });
    });
  }

  function noteAnswer(row: Row, request: SentRequest, { cacheStatus, text }: SeenAnswer): void {
    const { handle = request } = request;
    const [lookup, trial] = [lookups.get(handle), trials.get(handle)];
    const route = isCall(row) ? host.routes.routeFor(request) : undefined;
    const reason =
      route && !route.options.localCache ? 'a route excludes it' : 'no route, and no localCache';
    const why = lookup?.missReason ?? (cacheStatus ? 'it cannot be cached' : reason);
    put(row, {
      ...(lookup && keyPartsOf(lookup, request, row)),
      ...(text !== undefined && describeAnswer(text)),
      ownTtl: lookup && ownTtlOf(lookup),
      cacheStatus,
      route: route && routeNameOf(route.match),
      missed:
        isCall(row) && !row.isWrite && !trial && !isFromCache({ ...row, cacheStatus })
          ? why
          : undefined,
      unscoped: !!lookup && !lookup.scope && !!ignoringErrors(() => document.cookie),
      wouldHit: trial && true,
      isCopy: answeredByCopy.has(handle) || undefined,
    });
    void trial?.difference.then((difference) => {
      if (!difference) return;
      Object.assign(details.get(row.id) ?? {}, { difference });
      put(row, { wrongSince: trial.storedAt });
    });
  }

  function onEnd({ request, outcome, isWrite, startedAt }: Omit<RequestEnd, 'effect'>): void {
    // `$.ajax` makes a new description for each report, and an observer reuses one.
    const identity = (!request.via && request.handle) || request;
    const known = rows.get(identity);
    const row = known ?? newRow(request);
    rows.set(identity, row);
    const isNavigation = ['form', 'link', 'navigation', 'redirect'].includes(row.via);
    const time = Math.round((performance.now() - startedAt) * 10) / 10;
    const { doubt, open } = effectOf(outcome);
    // A redirect shows that the server has accepted the write, whatever comes after it.
    const isAccepted = doubt && outcome?.redirected;
    put(row, {
      at: currentTime(),
      time: known ? row.time + currentTime() - row.at : time,
      isWrite,
      isOpen: open && !isAccepted,
      isInDoubt: doubt && !isAccepted,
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
    safely: host.faults.attempt,
    follow(request) {
      const isWrite = !isSafe(request.method);
      if (isGuarded() && (isWrite || host.routes.isWrite(request))) return undefined;
      if (!isWrite) {
        const row =
          ['link', 'form', 'navigation'].includes(request.via ?? '') &&
          (describe(host, request) as Row);
        if (!row || !(hasWriteName(row) || tokenParameterOf(row))) return undefined;
      }
      const startedAt = performance.now();
      return (outcome) => runIsolated(() => onEnd({ request, outcome, isWrite, startedAt }));
    },
  };

  const stop = host.on({
    end: (ending) => host.faults.attempt(() => onEnd(ending)),
    lookup(lookup, strategy) {
      const { handle } = lookup.client;
      // `getOrSet` makes no request.
      if (!handle) return strategy;
      lookups.set(handle, lookup);
      outage.apply(lookup);
      if (pageStateOf(host).trial) {
        return withTrial(host, lookup, strategy, (result) => trials.set(handle, result));
      }
      return function* (actions) {
        const answer = yield* strategy(actions);
        if (answer.isCopy) answeredByCopy.add(handle);
        return answer;
      };
    },
    change({ own, type }) {
      if (!own || type === 'renewal') return;
      const { cause, keys } = own;
      if (cause) removals.set(cause, [...(removals.get(cause) ?? []), ...keys]);
      else if (type === 'clear') addNote(location.href, { unsent: 'removal' });
      else if (keys.length) notePageRemoval(keys);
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
  if (cameByReload()) addNote(location.href, { unsent: 'removal' });
  if (cameByRedirect()) {
    const request: SentRequest = {
      method: 'GET',
      url: location.href,
      via: 'redirect',
      handle: document,
    };
    const outcome = { status: 200, headers: '' };
    onEnd({ request, outcome, isWrite: true, startedAt: performance.now() });
  }
  observeXhr(host, observer);
  observeFetch(host, observer);
  observeNavigations(host, observer);

  return { detailsOf: ({ id }) => details.get(id), valueFor: clicks.valueFor };
}
