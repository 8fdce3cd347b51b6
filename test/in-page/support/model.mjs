// What callers may get, worked out from the history of a run and the server's log alone.
import { HOUR } from './page.mjs';

const OFFLINE_STRATEGIES = ['network-first', 'stale-while-revalidate'];

/** Whether a change made between two calls keeps the response to the first from the second. */
function isBetween(change, origin, call) {
  const covers =
    (change.key ?? call.key) === call.key && (change.scope ?? call.scope) === call.scope;
  return covers && origin.step < change.step && change.step < call.step;
}

/** The least that a body can have aged: it was stored before anyone first got it. */
function leastAge(history, origin, call) {
  const firstSeen = Math.min(
    ...history.calls.filter((other) => other.origin === origin).map((other) => other.settledAt),
  );
  const clocks = history.clocks.slice(origin.step, firstSeen + 1);
  return Math.min(...history.clocks.slice(call.step, call.settledAt + 1)) - Math.max(...clocks);
}

function faultOfFailure(call, log) {
  const { textStatus, status } = call.outcome;
  if (textStatus === 'abort') return !call.aborted && 'was aborted by no one';
  // Support: WebKit, which fails the open requests of a page that it unloads.
  if (call.orphaned && status === 0) return false;
  if (status === 504) return call.strategy !== 'cache-only' && 'got a 504';
  return (
    !(status === 503 && log.some((request) => request.status === 503)) && `failed with ${status}`
  );
}

function faultOfSuccess(history, call) {
  const { origin, strategy } = call;
  const { cacheStatus } = call.outcome;
  if (call.aborted) return 'succeeded after its abort';
  if (origin?.key !== call.key) return 'got the body of another URL';
  if (origin.scope !== call.scope) return 'got the body of another scope';
  if ((cacheStatus === 'miss') !== (origin === call)) {
    return `is a ${cacheStatus}, against the server's log`;
  }
  const changes = history.changes.filter((change) => isBetween(change, origin, call));
  if (changes.some(({ type }) => type === 'remove')) return 'got a body from before a removal';
  if (cacheStatus !== 'stale' && changes.length) return 'got an expired body as fresh';

  const allowed = {
    reload: ['miss', 'shared'],
    'network-first': ['miss', 'shared', 'stale'],
    'cache-only': ['hit', 'stale'],
  };
  if (allowed[strategy]?.includes(cacheStatus) === false) {
    return `is a ${cacheStatus} under ${strategy}`;
  }
  if (cacheStatus !== 'hit' && cacheStatus !== 'stale') return false;

  const maxStale = call.maxStale ?? (OFFLINE_STRATEGIES.includes(strategy) ? 7 * 24 : 0);
  const limit = (call.ttl + (cacheStatus === 'stale' ? maxStale : 0)) * HOUR;
  if (leastAge(history, origin, call) > limit || !limit) return 'got a body that is too old';
  const newer = history.calls.find(
    (other) =>
      other.outcome?.cacheStatus === 'hit' &&
      other.settledAt < call.step &&
      other.key === call.key &&
      other.scope === call.scope &&
      other.version > call.version &&
      other.origin.step > origin.settledAt,
  );
  return !!newer && 'got an older body than an earlier hit';
}

/** Describes each call that settled in a way that the model forbids. `logs` are by key. */
export function violations(history, logs) {
  const settled = history.calls.filter((call) => call.outcome);
  for (const call of settled.filter(({ outcome }) => outcome.ok)) {
    const [key, version] = call.body.trim().split(':');
    call.version = Number(version);
    call.origin = history.calls[logs[key][call.version - 1].headers['x-call']];
  }
  const lostWrites = history.writes.flatMap(({ key }, i) => {
    const { length } = logs[key].filter(({ headers }) => headers['x-write'] === String(i));
    return length === 1 ? [] : [`write ${i} reached the server ${length} times`];
  });
  const wrongCalls = history.calls.flatMap((call, i) => {
    const fault =
      (call.settlings !== 1 &&
        !(call.orphaned && !call.settlings) &&
        `settled ${call.settlings} times`) ||
      (call.outcome &&
        (call.outcome.ok ? faultOfSuccess(history, call) : faultOfFailure(call, logs[call.key])));
    return fault ? [`call ${i} ${fault}`] : [];
  });
  return [...lostWrites, ...wrongCalls];
}
